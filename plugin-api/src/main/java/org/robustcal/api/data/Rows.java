package org.robustcal.api.data;

import java.util.Arrays;

/**
 * The rows of a window, ordered by time. The arrays are live: whoever makes the rows fills them, and nobody changes
 * them afterwards. A row may be an autocorrelation, and its first antenna may have the higher index.
 */
public final class Rows {
    private final int[] time;
    private final int[] timesCovered;
    private final int[] first;
    private final int[] second;
    private final double[] u;
    private final double[] v;
    private final double[] w;

    /** Makes rows of zeros, which cover one time each. */
    public Rows(int count) {
        time = new int[count];
        timesCovered = new int[count];
        Arrays.fill(timesCovered, 1);
        first = new int[count];
        second = new int[count];
        u = new double[count];
        v = new double[count];
        w = new double[count];
    }

    /** How many rows there are. */
    public int count() {
        return time.length;
    }

    /** Indices into the observation's times. */
    public int[] time() {
        return time;
    }

    /**
     * How many consecutive times each row averages: 1 unless {@link Observation#isBaselineAveraged}. A row that covers n
     * times belongs to the middle one, or the earlier of two, so it starts (n - 1) / 2 times before its {@link #time}.
     */
    public int[] timesCovered() {
        return timesCovered;
    }

    /** Makes one row a copy of a row of {@code source}. */
    public void set(int row, Rows source, int sourceRow) {
        time[row] = source.time[sourceRow];
        timesCovered[row] = source.timesCovered[sourceRow];
        first[row] = source.first[sourceRow];
        second[row] = source.second[sourceRow];
        u[row] = source.u[sourceRow];
        v[row] = source.v[sourceRow];
        w[row] = source.w[sourceRow];
    }

    /** The first antennas' indices. */
    public int[] first() {
        return first;
    }

    /** The second antennas' indices. */
    public int[] second() {
        return second;
    }

    /** Baseline coordinates as stored, in metres. A source has the phase +2 pi (ul + vm + w(n - 1)) / wavelength. */
    public double[] u() {
        return u;
    }

    /** See {@link #u}. */
    public double[] v() {
        return v;
    }

    /** See {@link #u}. */
    public double[] w() {
        return w;
    }
}
