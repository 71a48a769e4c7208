package org.robustcal.fits.read;

import java.util.Arrays;

/** Stretches of consecutive rows that share a time stamp. A file in time order has about one for each time. */
public final class RowRuns {
    public int[] start = new int[8];
    public int[] length = new int[8];
    double[] stamp = new double[8];
    public int count;

    void add(int row, int rows, double time) {
        int last = count - 1;
        if (last >= 0 && stamp[last] == time && start[last] + length[last] == row) {
            length[last] += rows;
            return;
        }
        if (count == start.length) {
            resize(2 * count);
        }
        start[count] = row;
        length[count] = rows;
        stamp[count++] = time;
    }

    RowRuns trimmed() {
        resize(count);
        return this;
    }

    private void resize(int capacity) {
        start = Arrays.copyOf(start, capacity);
        length = Arrays.copyOf(length, capacity);
        stamp = Arrays.copyOf(stamp, capacity);
    }
}
