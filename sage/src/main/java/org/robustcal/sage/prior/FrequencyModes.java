package org.robustcal.sage.prior;

import java.util.Arrays;

/**
 * Orthonormal polynomials across a part's blocks. A gain that is smooth in frequency has its variance in the first few,
 * so learning a prior for each one learns the smoothness in frequency.
 */
final class FrequencyModes {
    private final float[][] basis;

    /** Takes each block's centre. They need not be evenly spaced: a joint solve may lack sub-bands. */
    FrequencyModes(double[] frequencies) {
        int blocks = frequencies.length;
        double middle = Arrays.stream(frequencies).average().orElseThrow();
        // Blocks at one frequency would leave a mode empty, so they are told apart by their order.
        boolean distinct = Arrays.stream(frequencies).distinct().count() == blocks;
        double[][] exact = new double[blocks][blocks];
        basis = new float[blocks][blocks];
        for (int mode = 0; mode < blocks; mode++) {
            double[] row = exact[mode];
            for (int block = 0; block < blocks; block++) {
                double place = distinct ? frequencies[block] - middle : 2 * block + 1 - blocks;
                row[block] = mode == 0 ? 1 : exact[mode - 1][block] * place;
            }
            // The three-term recurrence is unstable at high degree, so take out every earlier mode, and twice for gaps.
            for (int turn = 2 * mode - 1; turn >= 0; turn--) {
                int earlier = turn % mode;
                double overlap = dot(row, exact[earlier]);
                for (int block = 0; block < blocks; block++) {
                    row[block] -= overlap * exact[earlier][block];
                }
            }
            double norm = Math.sqrt(dot(row, row));
            for (int block = 0; block < blocks; block++) {
                row[block] /= norm;
                basis[mode][block] = (float) row[block];
            }
        }
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int index = 0; index < one.length; index++) {
            sum += one[index] * other[index];
        }
        return sum;
    }

    float[][] toModes(float[][] blocks) {
        return transform(blocks, false);
    }

    float[][] toBlocks(float[][] modes) {
        return transform(modes, true);
    }

    private float[][] transform(float[][] from, boolean inverse) {
        if (from.length == 1) {
            return from;
        }
        float[][] into = new float[from.length][from[0].length];
        for (int row = 0; row < from.length; row++) {
            for (int column = 0; column < from.length; column++) {
                addMultiple(inverse ? basis[column][row] : basis[row][column], from[column], into[row]);
            }
        }
        return into;
    }

    private static void addMultiple(float factor, float[] from, float[] into) {
        for (int index = 0; index < into.length; index++) {
            into[index] += factor * from[index];
        }
    }
}
