package org.robustcal.sky.predict;

import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Rows;
import org.robustcal.support.Turns;
import org.robustcal.support.VectorSupport;

/**
 * The loops of a prediction, in scalar code. {@link VectorFringes} does the same operations in the same order, with no
 * fused multiply-add, so both give the same bits. It does whole vectors, and the rest is done here.
 */
final class Fringes {
    static final Fringes SCALAR = new Fringes(false);
    static final Fringes BEST = new Fringes(VectorSupport.isEnabled());

    // A least-squares fit on Chebyshev nodes: exp(-x) for x <= 5/8.
    static final float E1 = (float) -0.999999924;
    static final float E2 = (float) 0.499997638;
    static final float E3 = (float) -0.166642095;
    static final float E4 = (float) 0.0415481829;
    static final float E5 = (float) -0.00804080321;
    static final float E6 = (float) 0.00102325189;
    static final float LARGEST_EXPONENT = 0.625f;
    static final int SQUARINGS = 5;

    /** Keeps sin(x) / x from dividing by zero. */
    static final float TINY = 1e-12f;

    /** Beyond this a float holds no fraction of a turn, and sin(x) / x is nothing. */
    static final float MOST_TURNS = 0x1p21f;

    private final boolean vector;

    private Fringes(boolean vector) {
        this.vector = vector;
    }

    /** The fraction of a turn, within a half of zero, in uvw times {@code towards} times {@code scale}. */
    void turns(Rows rows, int first, int count, double[] towards, double scale, float[] out) {
        double l = towards[0] * scale;
        double m = towards[1] * scale;
        double n = towards[2] * scale;
        double[] u = rows.u();
        double[] v = rows.v();
        double[] w = rows.w();
        for (int i = vector ? VectorFringes.turns(rows, first, count, l, m, n, out) : 0; i < count; i++) {
            out[i] = Turns.fraction(u[first + i] * l + v[first + i] * m + w[first + i] * n);
        }
    }

    /** The cosines and sines of fractions of a turn. */
    void phasors(float[] turns, int count, float[] cos, float[] sin) {
        for (int i = vector ? VectorFringes.phasors(turns, count, cos, sin) : 0; i < count; i++) {
            cos[i] = Turns.cosine(turns[i]);
            sin[i] = Turns.sine(turns[i]);
        }
    }

    /** Multiplies complex numbers, in place, by others. */
    void rotate(float[] real, float[] imaginary, float[] cos, float[] sin, int count) {
        for (int i = vector ? VectorFringes.rotate(real, imaginary, cos, sin, count) : 0; i < count; i++) {
            float was = real[i];
            real[i] = was * cos[i] - imaginary[i] * sin[i];
            imaginary[i] = was * sin[i] + imaginary[i] * cos[i];
        }
    }

    /**
     * Adds a source's fringe to part of a plane, and moves the fringe on by a channel.
     *
     * @param phasors the fringe's cosines and sines, then those of its step
     */
    void addAndStep(
            float flux,
            float @Nullable [] envelope,
            float[][] phasors,
            int count,
            float[] real,
            float[] imaginary,
            int offset) {
        int done = !vector
                ? 0
                : envelope == null
                        ? VectorFringes.addAndStep(flux, phasors, count, real, imaginary, offset)
                        : VectorFringes.addAndStep(flux, envelope, phasors, count, real, imaginary, offset);
        for (int i = done; i < count; i++) {
            float x = phasors[0][i];
            float y = phasors[1][i];
            float factor = envelope == null ? flux : envelope[i] * flux;
            real[offset + i] += x * factor;
            imaginary[offset + i] += y * factor;
            phasors[0][i] = x * phasors[2][i] - y * phasors[3][i];
            phasors[1][i] = x * phasors[3][i] + y * phasors[2][i];
        }
    }

    /** Adds a multiple of {@code values} to part of {@code sum}. */
    void add(float factor, float[] values, int count, float[] sum, int offset) {
        for (int i = vector ? VectorFringes.add(factor, values, count, sum, offset) : 0; i < count; i++) {
            sum[offset + i] += values[i] * factor;
        }
    }

    /** Multiplies element by element. */
    void multiply(float[] values, float[] factors, int count, float[] out) {
        for (int i = vector ? VectorFringes.multiply(values, factors, count, out) : 0; i < count; i++) {
            out[i] = values[i] * factors[i];
        }
    }

    /** Gives exp(-scale x) for x of zero or more. It never falls below exp(-20). */
    void decay(float[] x, float scale, int count, float[] out) {
        float reduced = scale / (1 << SQUARINGS);
        for (int i = vector ? VectorFringes.decay(x, reduced, count, out) : 0; i < count; i++) {
            float y = Math.min(x[i] * reduced, LARGEST_EXPONENT);
            float value = (((((y * E6 + E5) * y + E4) * y + E3) * y + E2) * y + E1) * y + 1;
            for (int squaring = 0; squaring < SQUARINGS; squaring++) {
                value *= value;
            }
            out[i] = value;
        }
    }

    /** Multiplies {@code envelope} by the mean of a fringe that moves through x times {@code scale} turns. */
    void smear(float[] x, float scale, int count, float[] envelope) {
        float half = scale / 2;
        for (int i = vector ? VectorFringes.smear(x, half, count, envelope) : 0; i < count; i++) {
            float turns = Math.min(Math.abs(x[i] * half), MOST_TURNS) + TINY;
            envelope[i] *= Turns.sine(Turns.fraction(turns)) / (turns * Turns.S1);
        }
    }

    /** The rows in a block of a {@link Snapshot}. */
    int lanes() {
        return vector ? VectorFringes.lanes() : 1;
    }

    /** Gives the sum of products for each row of some blocks. It may write a vector's length beyond the last. */
    void baselines(AntennaProducts products, int[] blocks, float[] real, float[] imaginary) {
        float[] table = products.table;
        for (int block = vector ? VectorFringes.baselines(products, blocks, real, imaginary) : 0;
                block < blocks.length;
                block += 3) {
            float x = 0;
            float y = 0;
            for (int term = 0; term < products.terms; term++) {
                int p = products.staying[term] + blocks[block + 1];
                int q = products.counting[term] + blocks[block + 2];
                float pr = table[p] * products.factors[term];
                float pi = table[p + products.half] * products.factors[term];
                x += table[q] * pr + table[q + products.half] * pi;
                y += table[q] * pi - table[q + products.half] * pr;
            }
            real[blocks[block]] = x;
            imaginary[blocks[block]] = y;
        }
    }
}
