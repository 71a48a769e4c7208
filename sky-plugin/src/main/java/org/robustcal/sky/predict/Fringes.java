package org.robustcal.sky.predict;

import org.jspecify.annotations.Nullable;
import org.robustcal.support.Turns;
import org.robustcal.support.VectorSupport;

/**
 * The loops of a prediction, in scalar code. {@link VectorFringes} does the same operations in the same order, so
 * both give the same bits, except that it fuses the multiplications and additions in {@link #baselines}. It does whole vectors, and the rest is done here.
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

    private static final float[] ZEROS = new float[1024];

    private final boolean vector;

    private Fringes(boolean vector) {
        this.vector = vector;
    }

    /** The fraction of a turn, within a half of zero, in uvw times {@code towards} times {@code scale}. */
    void turns(double[][] uvw, int first, int count, double[] towards, double scale, float[] out, int offset) {
        double l = towards[0] * scale;
        double m = towards[1] * scale;
        double n = towards[2] * scale;
        double[] u = uvw[0];
        double[] v = uvw[1];
        double[] w = uvw[2];
        for (int i = vector ? VectorFringes.turns(uvw, first, count, l, m, n, out, offset) : 0; i < count; i++) {
            out[offset + i] = Turns.fraction(u[first + i] * l + v[first + i] * m + w[first + i] * n);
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

    /** Zeroes part of a plane. A copy is several times as quick as a loop that the compiler is told not to unroll. */
    static void clear(float[] plane, int offset, int count) {
        for (int done = 0; done < count; done += ZEROS.length) {
            System.arraycopy(ZEROS, 0, plane, offset + done, Math.min(ZEROS.length, count - done));
        }
    }

    /** Multiplies element by element. */
    void multiply(float[] values, float[] factors, int count, float[] out) {
        for (int i = vector ? VectorFringes.multiply(values, factors, count, out) : 0; i < count; i++) {
            out[i] = values[i] * factors[i];
        }
    }

    /** Adds {@code factors} times part of {@code values} to that part of {@code sum}. Each is a pair of planes. */
    void multiplyAdd(float[][] factors, float[][] values, float[][] sum, int offset, int count) {
        for (int i = vector ? VectorFringes.multiplyAdd(factors, values, sum, offset, count) : 0; i < count; i++) {
            int at = offset + i;
            sum[0][at] += factors[0][i] * values[0][at] - factors[1][i] * values[1][at];
            sum[1][at] += factors[0][i] * values[1][at] + factors[1][i] * values[0][at];
        }
    }

    /** Gives exp(-scale x) - 1 + {@code plus}, for x of zero or more. Without the one, small values keep their digits. */
    void decay(float[] x, float scale, float plus, int count, float[] out) {
        float reduced = scale / (1 << SQUARINGS);
        for (int i = vector ? VectorFringes.decay(x, reduced, plus, count, out) : 0; i < count; i++) {
            float y = Math.min(x[i] * reduced, LARGEST_EXPONENT);
            float value = (((((y * E6 + E5) * y + E4) * y + E3) * y + E2) * y + E1) * y;
            for (int squaring = 0; squaring < SQUARINGS; squaring++) {
                value *= value + 2;
            }
            out[i] = value + plus;
        }
    }

    /** Multiplies each value by 1 + fall, and then that factor by 1 + bend. */
    void fade(float[] values, float[] fall, float[] bend, int count) {
        for (int i = vector ? VectorFringes.fade(values, fall, bend, count) : 0; i < count; i++) {
            values[i] += values[i] * fall[i];
            fall[i] += fall[i] * bend[i] + bend[i];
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

    /** Fills one term of the table, from the phasors at {@code at} and two planes of a beam at {@code from}. */
    void factors(
            AntennaFactors factors,
            float[][] phasors,
            int at,
            float[][] beam,
            int plane,
            int from,
            float flux,
            int into) {
        float[] table = factors.table;
        int stride = factors.stride;
        int second = into + factors.side();
        for (int i = vector ? VectorFringes.factors(factors, phasors, at, beam, plane, from, flux, into) : 0;
                i < stride;
                i++) {
            float x = phasors[0][at + i] * beam[plane][from + i] - phasors[1][at + i] * beam[plane + 1][from + i];
            float y = phasors[0][at + i] * beam[plane + 1][from + i] + phasors[1][at + i] * beam[plane][from + i];
            table[into + i] = x * flux;
            table[into + stride + i] = y * flux;
            table[second + i] = x;
            table[second + stride + i] = -y;
        }
    }

    /** Puts the sum of the selected terms for each row of a time into a plane, overwriting at most {@code room} values. */
    void baselines(AntennaFactors factors, Snapshot snapshot, float[] real, float[] imaginary, int offset, int room) {
        int[] blocks = snapshot.blocks();
        int done = !vector
                ? 0
                : factors.points == 1 && factors.shaped == 0
                        ? VectorFringes.product(factors, blocks, room, real, imaginary, offset)
                        : VectorFringes.products(factors, blocks, room, real, imaginary, offset);
        for (int block = done; block < blocks.length; block += 3) {
            int end = block + 3 < blocks.length ? blocks[block + 3] : snapshot.rows();
            for (int row = blocks[block]; row < end; row++) {
                baseline(
                        factors,
                        blocks[block + 1],
                        blocks[block + 2] + row - blocks[block],
                        row,
                        real,
                        imaginary,
                        offset);
            }
        }
    }

    private static void baseline(
            AntennaFactors factors, int stays, int counts, int row, float[] real, float[] imaginary, int offset) {
        float[] table = factors.table;
        int stride = factors.stride;
        float x = 0;
        float y = 0;
        for (int term = 0; term < factors.points + factors.shaped; term++) {
            int p = factors.staying + 2 * stride * term + stays;
            int q = factors.counting + 2 * stride * term + counts;
            float envelope = term < factors.points ? 1 : factors.envelopes[term - factors.points][row];
            x += (table[q] * table[p] - table[q + stride] * table[p + stride]) * envelope;
            y += (table[q] * table[p + stride] + table[q + stride] * table[p]) * envelope;
        }
        real[offset + row] = x;
        imaginary[offset + row] = y;
    }
}
