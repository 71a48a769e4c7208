package org.robustcal.gains;

import org.robustcal.support.VectorSupport;

/** The loops that corrupt a model, in scalar code. {@link VectorProducts} gives the same bits. */
final class ComplexProducts {
    static final ComplexProducts SCALAR = new ComplexProducts(false);
    static final ComplexProducts BEST = new ComplexProducts(VectorSupport.isEnabled());

    /** How far {@link #outer} may read and write beyond a run: the widest vector's floats. */
    static final int SLACK = 64;

    private final boolean vector;

    private ComplexProducts(boolean vector) {
        this.vector = vector;
    }

    /**
     * Multiplies a row of one antenna's matrix by the conjugate of a row of each of a run of antennas' matrices. It may
     * overwrite what follows the run.
     *
     * @param row the real and imaginary parts of two entries
     * @param others the same four numbers, each as a plane over the antennas
     */
    void outer(float[] row, float[][] others, int antenna, int count, float[] real, float[] imaginary, int offset) {
        if (vector && count > 1) {
            VectorProducts.outer(row, others, antenna, count, real, imaginary, offset);
            return;
        }
        for (int i = 0; i < count; i++) {
            float a = others[0][antenna + i];
            float b = others[1][antenna + i];
            float c = others[2][antenna + i];
            float d = others[3][antenna + i];
            real[offset + i] = a * row[0] + b * row[1] + (c * row[2] + d * row[3]);
            imaginary[offset + i] = a * row[1] - b * row[0] + (c * row[3] - d * row[2]);
        }
    }

    /** Adds gains times a model to sums. Each is a pair of planes, and the gains start at their planes' start. */
    void multiplyAdd(float[][] gains, float[][] model, float[][] sum, int offset, int count) {
        for (int i = vector ? VectorProducts.multiplyAdd(gains, model, sum, offset, count) : 0; i < count; i++) {
            int at = offset + i;
            sum[0][at] += gains[0][i] * model[0][at] - gains[1][i] * model[1][at];
            sum[1][at] += gains[0][i] * model[1][at] + gains[1][i] * model[0][at];
        }
    }
}
