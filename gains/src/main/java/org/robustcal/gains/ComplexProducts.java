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
     * For each baseline of a stretch, sums over one or two entries the first antenna's times the conjugate of the
     * second's, and multiplies by {@code sign}. It may overwrite what follows the last baseline.
     *
     * @param staying the real and imaginary part of each entry, as planes over the antennas, for the antenna that stays
     * @param counting the same for the other antenna
     * @param products a real and an imaginary plane
     */
    void outer(RowStretch stretch, float[][] staying, float[][] counting, float sign, float[][] products) {
        // With the antennas' roles swapped, the same loop gives the conjugate.
        float imaginarySign = stretch.firstStays() ? sign : -sign;
        int[] runs = stretch.runs();
        if (vector && runs.length <= stretch.baselines()) {
            VectorProducts.outer(stretch, staying, counting, sign, imaginarySign, products);
            return;
        }
        for (int run = 0; run + 1 < runs.length; run++) {
            int own = stretch.staying()[run];
            for (int at = runs[run], other = stretch.counting()[run]; at < runs[run + 1]; at++, other++) {
                for (int part = 0; part < staying.length; part += 2) {
                    float x = staying[part][own];
                    float y = staying[part + 1][own];
                    float a = counting[part][other];
                    float b = counting[part + 1][other];
                    float real = a * (sign * x) + b * (sign * y);
                    float imaginary = a * (imaginarySign * y) - b * (imaginarySign * x);
                    products[0][at] = part == 0 ? real : products[0][at] + real;
                    products[1][at] = part == 0 ? imaginary : products[1][at] + imaginary;
                }
            }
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
