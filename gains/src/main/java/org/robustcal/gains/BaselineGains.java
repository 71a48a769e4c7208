package org.robustcal.gains;

import java.util.Arrays;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Solutions;
import org.robustcal.support.GainLookup;

/**
 * The factors by which one cell's gains carry an entry of a model's matrix into a correlation, for each baseline of a
 * time. They are formed a run at a time from planes over the antennas, so nothing is gathered sample by sample.
 */
final class BaselineGains {
    /** In place of an entry: the model is a multiple of the identity. */
    static final int UNPOLARISED = -1;

    private final ComplexProducts loops;
    private final GainLookup gains;
    private final boolean scalar;

    /** By feed, then by part of that feed's row, then by antenna. */
    private final float[][][] planes;

    private final int[] flags;
    private final float[] matrix = new float[Solutions.MATRIX];
    private final float[] row = new float[4];
    private final float[][] factors;
    private boolean leaks;
    private boolean flagged;

    /** If {@code scalar}, only the first feed's own gain counts. */
    BaselineGains(ComplexProducts loops, GainLookup gains, int antennas, int baselines, boolean scalar) {
        this.loops = loops;
        this.gains = gains;
        this.scalar = scalar;
        planes = new float[2][4][antennas + ComplexProducts.SLACK];
        flags = new int[antennas];
        factors = new float[2][baselines + ComplexProducts.SLACK];
    }

    void load(int cell, int direction) {
        leaks = false;
        flagged = false;
        for (int antenna = 0; antenna < flags.length; antenna++) {
            flags[antenna] = gains.get(cell, direction, antenna, matrix);
            if (scalar) {
                Arrays.fill(matrix, 2, Solutions.MATRIX, 0);
            }
            flagged |= flags[antenna] != 0;
            leaks |= matrix[2] != 0 || matrix[3] != 0 || matrix[4] != 0 || matrix[5] != 0;
            for (int part = 0; part < 4; part++) {
                planes[0][part][antenna] = matrix[part];
                planes[1][part][antenna] = matrix[4 + part];
            }
        }
    }

    boolean hasFlags() {
        return flagged;
    }

    boolean isFlagged(int antenna, int feed) {
        return (flags[antenna] >> feed & 1) != 0;
    }

    /** Whether the model's entry {@code from} adds anything to the entry {@code to}. */
    boolean carries(int from, int to) {
        return leaks || (from == UNPOLARISED ? to == 0 || to == 3 : from == to);
    }

    /** The real and imaginary planes of the factors, times {@code sign}, valid until the next call. */
    float[][] factors(Rows rows, RowStretch stretch, int from, int to, float sign) {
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
            loops.outer(row, others, counting[start], runs[run + 1] - runs[run], factors[0], factors[1], runs[run]);
        }
        float[] imaginary = factors[1];
        for (int index = 0; swapped && index < stretch.baselines(); index++) {
            imaginary[index] = -imaginary[index];
        }
        return factors;
    }
}
