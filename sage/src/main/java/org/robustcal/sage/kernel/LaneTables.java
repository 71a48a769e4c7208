package org.robustcal.sage.kernel;

import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.term.MatrixArrays;

/** One thread's copies of a tile's gains, in the layout that the {@link Kernels} read. */
final class LaneTables {
    private static final int LANES = SlotGrid.LANES;

    /** For each Pauli term, the two factors of a change in the model. */
    final float[][] left;

    final float[] right;
    /** For each Pauli term, what the first antenna's gradient is weighed by, and the second's. */
    final float[][] forFirst;

    final float[][] forSecond;
    private final int stations;

    LaneTables(int stations, int terms) {
        this.stations = stations;
        left = new float[terms][2 * stations * Kernels.CHANGE_ROW * LANES];
        right = new float[left[0].length];
        forFirst = new float[terms][2 * stations * Kernels.GAIN_ROW * LANES];
        forSecond = new float[terms][forFirst[0].length];
        forSecond[0] = forFirst[0];
    }

    /** Writes new new^H - old old^H as (new - old) new^H + old (new - old)^H, which keeps small changes exact. */
    void setChange(ResidualPasses.Change change, int tile, int terms) {
        for (int lane = 0; lane < LANES; lane++) {
            int start = change.gains().at(change.gains().cells.ofSlot(tile * LANES + lane), 0);
            for (int row = 0; row < 2 * stations; row++) {
                setChangeRow(change.before(), change.after(), start + 4 * row, row * Kernels.CHANGE_ROW * LANES + lane);
            }
        }
        for (int term = 1; term < terms; term++) {
            timesBasis(left[0], term, 1, left[term]);
        }
    }

    private void setChangeRow(float[] before, float[] after, int from, int into) {
        for (int part = 0; part < 4; part++) {
            float difference = after[from + part] - before[from + part];
            left[0][into + part * LANES] = difference;
            left[0][into + (4 + part) * LANES] = before[from + part];
            right[into + part * LANES] = after[from + part];
            right[into + (4 + part) * LANES] = difference;
        }
    }

    void setGains(DirectionGains gains, int tile, int terms) {
        float[] table = forFirst[0];
        for (int lane = 0; lane < LANES; lane++) {
            int start = gains.at(gains.cells.ofSlot(tile * LANES + lane), 0);
            for (int number = 0; number < stations * MatrixArrays.SIZE; number++) {
                table[number * LANES + lane] = gains.values[start + number];
            }
        }
        for (int term = 1; term < terms; term++) {
            // The last basis matrix is minus its own adjoint.
            timesBasis(table, term, term == 3 ? -1 : 1, forFirst[term]);
            timesBasis(table, term, 1, forSecond[term]);
        }
    }

    private static void timesBasis(float[] table, int term, int sign, float[] into) {
        for (int number = 0; number < table.length / LANES; number++) {
            int from = (number - number % 4 + MatrixArrays.timesBasis(term, number % 4)) * LANES;
            int factor = sign * MatrixArrays.basisSign(term, number % 4);
            for (int lane = 0; lane < LANES; lane++) {
                into[number * LANES + lane] = factor * table[from + lane];
            }
        }
    }
}
