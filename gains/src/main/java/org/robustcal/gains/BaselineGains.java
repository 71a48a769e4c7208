package org.robustcal.gains;

import java.util.Arrays;
import java.util.List;
import org.robustcal.api.data.Rows;

/**
 * Multiplies a model by the gains of each baseline of a tile. The factors are formed a run of baselines at a time from
 * planes over the antennas, so nothing is gathered sample by sample. One thread uses it.
 */
final class BaselineGains {
    /** In place of an entry: the model is a multiple of the identity. */
    static final int UNPOLARISED = -1;

    private final AntennaGains gains;

    /** By feed, then by part of that feed's row, then by antenna. */
    private final float[][][] planes;

    private final float[] row = new float[4];
    private final float[][] factors;

    BaselineGains(AntennaGains gains, List<GainTile> tiles) {
        this.gains = gains;
        planes = new float[][][] {Arrays.copyOfRange(gains.planes, 0, 4), Arrays.copyOfRange(gains.planes, 4, 8)};
        int most = tiles.stream().mapToInt(tile -> tile.stretch().baselines()).max().orElse(0);
        factors = new float[2][most + ComplexProducts.SLACK];
    }

    /**
     * Adds to {@code sum} what the model's entry {@code from} gives the entry {@code to}, times {@code sign}. The model
     * and the sum are each a real and an imaginary plane.
     */
    void add(GainTile tile, int from, float[][] model, int to, float[][] sum, float sign) {
        if (gains.leaks() || (from == UNPOLARISED ? to == 0 || to == 3 : from == to)) {
            form(tile.rows(), tile.stretch(), from, to, sign);
            for (int line = 0; line < tile.lines(); line++) {
                ComplexProducts.BEST.multiplyAdd(
                        factors, model, sum, tile.offset(line), tile.stretch().baselines());
            }
        }
    }

    private void form(Rows rows, RowStretch stretch, int from, int to, float sign) {
        // With the antennas' roles swapped, the same loop gives the conjugate transpose.
        boolean swapped = !stretch.firstStays();
        int[] staying = swapped ? rows.second() : rows.first();
        int[] counting = swapped ? rows.first() : rows.second();
        int shift = swapped ? 0 : 1;
        float[][] own = planes[to >> shift & 1];
        float[][] others = planes[to >> (1 - shift) & 1];
        int[] runs = stretch.runs();
        Arrays.fill(row, 0);
        for (int run = 0; run + 1 < runs.length; run++) {
            int start = stretch.start() + runs[run];
            int antenna = staying[start];
            if (from == UNPOLARISED) {
                for (int part = 0; part < 4; part++) {
                    row[part] = sign * own[part][antenna];
                }
            } else {
                int taken = 2 * (from >> shift & 1);
                int placed = 2 * (from >> (1 - shift) & 1);
                row[placed] = sign * own[taken][antenna];
                row[placed + 1] = sign * own[taken + 1][antenna];
            }
            ComplexProducts.BEST.outer(row, others, counting[start], runs[run + 1] - runs[run], factors[0], factors[1], runs[run]);
        }
        float[] imaginary = factors[1];
        for (int index = 0; swapped && index < stretch.baselines(); index++) {
            imaginary[index] = -imaginary[index];
        }
    }
}
