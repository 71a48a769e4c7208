package org.robustcal.sage.kernel;

import java.util.Arrays;
import org.robustcal.api.data.Correlation;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.term.MatrixArrays;

/**
 * One thread's copies of a tile's gains and sums, in the layout that the {@link Kernels} use: a row for each antenna and
 * feed. With one column, a row holds only its entry on the diagonal.
 */
final class LaneTables {
    private static final int LANES = SlotGrid.LANES;
    /** A column's sums: the gradient and the curvature. Two columns are followed by the curvature between them. */
    private static final int COLUMN_SUMS = 3;
    /** Where a row's sums go in {@link AntennaSums}: with two columns, then for each feed with one. */
    private static final int[][] PLACES = {{0, 1, 4, 2, 3, 5, 6, 7}, {0, 1, 4}, {2, 3, 5}};

    final int columns;
    /** For each Pauli term, the two factors of a change in the model. */
    final float[][] left;

    final float[] right;
    /** For each Pauli term, what the first antenna's gradient is weighed by, and the second's. */
    final float[][] forFirst;

    final float[][] forSecond;
    /** For each {@link Kernels#half} of the baselines. */
    final float[] sums;

    private final int rows;
    private final int rowSums;

    LaneTables(int stations, int columns, int terms) {
        this.columns = columns;
        rows = 2 * stations;
        rowSums = columns == 1 ? COLUMN_SUMS : AntennaSums.ROW;
        left = new float[terms][rows * 4 * columns * LANES];
        right = new float[left[0].length];
        forFirst = new float[terms][rows * 2 * columns * LANES];
        forSecond = new float[terms][forFirst[0].length];
        forSecond[0] = forFirst[0];
        sums = new float[2 * rows * rowSums * LANES];
    }

    private static Kernels.Ends ends(Correlation feeds, int row, int number) {
        return new Kernels.Ends(
                2 * row * LANES,
                (feeds.firstFeed() * row + number) * LANES,
                (feeds.secondFeed() * row + number) * LANES);
    }

    /** A change has as many pairs of products as there are columns. */
    Kernels.Ends changeEnds(Correlation feeds, int pair) {
        return ends(feeds, 4 * columns, 4 * pair);
    }

    Kernels.Ends gainEnds(Correlation feeds, int column) {
        return ends(feeds, 2 * columns, 2 * column);
    }

    /** Column 2 is the curvature between the others. */
    Kernels.Ends sumEnds(Correlation feeds, int column) {
        return ends(feeds, rowSums, COLUMN_SUMS * column);
    }

    /** Where a number of the table of gains is, among a cell's matrices. */
    private int source(int number) {
        return columns == 2 ? number : 2 * (number & ~3) + 3 * (number & 2) + (number & 1);
    }

    /** Writes new new^H - old old^H as (new - old) new^H + old (new - old)^H, which keeps small changes exact. */
    void setChange(ResidualPasses.Change change, int tile, int terms) {
        for (int lane = 0; lane < LANES; lane++) {
            int start = change.gains().at(change.gains().cells.ofSlot(tile * LANES + lane), 0);
            setChange(change.before(), change.after(), start, lane);
        }
        for (int term = 1; term < terms; term++) {
            timesBasis(left[0], term, 1, left[term]);
        }
    }

    private void setChange(float[] before, float[] after, int start, int lane) {
        int width = 2 * columns;
        float[] first = left[0];
        for (int number = 0; number < rows * width; number++) {
            int from = start + source(number);
            int into = (number + (number & -width)) * LANES + lane;
            float difference = after[from] - before[from];
            first[into] = difference;
            first[into + width * LANES] = before[from];
            right[into] = after[from];
            right[into + width * LANES] = difference;
        }
    }

    /** Takes the gains, and empties the sums. */
    void setGains(DirectionGains gains, int tile, int terms) {
        for (int lane = 0; lane < LANES; lane++) {
            setGains(gains.values, gains.at(gains.cells.ofSlot(tile * LANES + lane), 0), lane);
        }
        for (int term = 1; term < terms; term++) {
            // The last basis matrix is minus its own adjoint.
            timesBasis(forFirst[0], term, term == 3 ? -1 : 1, forFirst[term]);
            timesBasis(forFirst[0], term, 1, forSecond[term]);
        }
        clear(sums, 0, sums.length);
    }

    private void setGains(float[] values, int start, int lane) {
        float[] table = forFirst[0];
        for (int number = 0; number < rows * 2 * columns; number++) {
            table[number * LANES + lane] = values[start + source(number)];
        }
    }

    /** Copying is done in vectors, and filling is not. */
    private static void clear(float[] array, int start, int length) {
        Arrays.fill(array, start, start + Math.min(LANES, length), 0);
        for (int done = LANES; done < length; done *= 2) {
            System.arraycopy(array, start, array, start + done, Math.min(done, length - done));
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

    /** Writes one lane as {@link AntennaSums}. A {@code sign} of -1 negates half the baselines in the gradient. */
    void store(int lane, float sign, float[] into, int start) {
        if (columns == 1) {
            clear(into, start, rows * AntennaSums.ROW);
        }
        for (int feed = 0; feed < 2; feed++) {
            int[] places = PLACES[columns == 2 ? 0 : 1 + feed];
            for (int number = 0; number < rowSums; number++) {
                storeNumber(
                        (feed * rowSums + number) * LANES + lane,
                        places[number] < 4 ? sign : 1,
                        into,
                        start + feed * AntennaSums.ROW + places[number]);
            }
        }
    }

    private void storeNumber(int first, float sign, float[] into, int start) {
        int half = sums.length / 2;
        for (int from = first, at = start; from < half; from += 2 * rowSums * LANES, at += AntennaSums.SIZE) {
            into[at] = sums[from] + sign * sums[half + from];
        }
    }
}
