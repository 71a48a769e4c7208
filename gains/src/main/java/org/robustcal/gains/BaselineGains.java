package org.robustcal.gains;

import java.util.Arrays;
import java.util.List;

/**
 * Multiplies a model by the gains of each baseline of a tile. The factors are formed a run of baselines at a time from
 * planes over the antennas, so nothing is gathered sample by sample. One thread uses it.
 */
final class BaselineGains {
    /** In place of an entry: the model is a multiple of the identity. */
    static final int UNPOLARISED = -1;

    private final AntennaGains gains;

    /** The planes of each entry of the matrix, and then of each row. */
    private final float[][][] planes = new float[6][][];

    private final float[][] factors;

    BaselineGains(AntennaGains gains, List<GainTile> tiles) {
        this.gains = gains;
        Arrays.setAll(
                planes,
                at -> at < 4
                        ? Arrays.copyOfRange(gains.planes, 2 * at, 2 * at + 2)
                        : Arrays.copyOfRange(gains.planes, 4 * at - 16, 4 * at - 12));
        int most = tiles.stream()
                .mapToInt(tile -> tile.stretch().baselines())
                .max()
                .orElse(0);
        factors = new float[2][most + ComplexProducts.SLACK];
    }

    /**
     * Adds to {@code sum} what the model's entry {@code from} gives the entry {@code to}, times {@code sign}. The model
     * and the sum are each a real and an imaginary plane.
     */
    void add(GainTile tile, int from, float[][] model, int to, float[][] sum, float sign) {
        if (gains.leaks() || (from == UNPOLARISED ? to == 0 || to == 3 : from == to)) {
            form(tile.stretch(), from == UNPOLARISED && !gains.leaks() ? to : from, to, sign);
            for (int line = 0; line < tile.lines(); line++) {
                ComplexProducts.BEST.multiplyAdd(
                        factors, model, sum, tile.offset(line), tile.stretch().baselines());
            }
        }
    }

    private void form(RowStretch stretch, int from, int to, float sign) {
        float[][] first = planes[from == UNPOLARISED ? 4 + to / 2 : to / 2 * 2 + from / 2];
        float[][] second = planes[from == UNPOLARISED ? 4 + to % 2 : to % 2 * 2 + from % 2];
        boolean stays = stretch.firstStays();
        ComplexProducts.BEST.outer(stretch, stays ? first : second, stays ? second : first, sign, factors);
    }
}
