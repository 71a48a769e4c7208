package org.robustcal.sage.sources;

import java.util.Arrays;
import org.robustcal.support.Turns;
import org.robustcal.support.VectorSupport;

/**
 * Adds up sources' visibilities on a set of baselines, for one thread. Single precision is enough: the sources are faint,
 * and only have to be taken out roughly.
 */
class SourceFringes {
    /** The envelope exp(-x) is the inverse of exp(x / 16)'s series, squared this many times. */
    static final int SQUARINGS = 4;
    /** Beyond this x / 16 the envelope is nothing, and its powers would be slow subnormal numbers. */
    static final float FARTHEST = 1.5f;

    final float[] real;
    final float[] imaginary;
    final float[] u;
    final float[] v;
    final float[] w;
    final float[] turns;
    final float[] envelope;

    /** Takes arrays of a {@link #padded} length. */
    SourceFringes(float[] u, float[] v, float[] w) {
        this.u = u;
        this.v = v;
        this.w = w;
        real = new float[u.length];
        imaginary = new float[u.length];
        turns = new float[u.length];
        envelope = new float[u.length];
    }

    static SourceFringes best(float[] u, float[] v, float[] w) {
        return VectorSupport.isEnabled() ? SourceVectorFringes.of(u, v, w) : new SourceFringes(u, v, w);
    }

    /** The next length that holds whole vectors. */
    static int padded(int count) {
        return (count + VectorSupport.MOST_FLOATS - 1) & -VectorSupport.MOST_FLOATS;
    }

    final void clear(int count) {
        Arrays.fill(real, 0, padded(count), 0);
        Arrays.fill(imaginary, 0, padded(count), 0);
    }

    /** Adds a source of this flux on the first baselines, which {@code scale} turns into wavelengths. */
    final void add(FoundSource source, double flux, double scale, int count) {
        int end = padded(count);
        phases((float) (scale * source.l()), (float) (scale * source.m()), (float) (scale * source.nLessOne()), end);
        SourceShape shape = source.shape();
        if (shape.isPoint()) {
            Arrays.fill(envelope, 0, end, 1);
        } else {
            double factor = scale * scale / (1 << SQUARINGS);
            exponents((float) (factor * shape.uu()), (float) (factor * shape.uv()), (float) (factor * shape.vv()), end);
            decay(end);
        }
        addSines(0.25f, (float) flux, real, end);
        addSines(0, (float) flux, imaginary, end);
    }

    void phases(float l, float m, float n, int end) {
        for (int at = 0; at < end; at++) {
            turns[at] = u[at] * l + v[at] * m + w[at] * n;
        }
    }

    void exponents(float uu, float uv, float vv, int end) {
        for (int at = 0; at < end; at++) {
            envelope[at] = Math.min(FARTHEST, (u[at] * uu + v[at] * uv) * u[at] + v[at] * vv * v[at]);
        }
    }

    void decay(int end) {
        for (int at = 0; at < end; at++) {
            float x = envelope[at];
            float value = 1 / (((x * (1f / 6) + 0.5f) * x + 1) * x + 1);
            for (int squaring = 0; squaring < SQUARINGS; squaring++) {
                value *= value;
            }
            envelope[at] = value;
        }
    }

    void addSines(float shift, float flux, float[] sum, int end) {
        for (int at = 0; at < end; at++) {
            sum[at] += Turns.sine(Turns.fraction(turns[at] + shift)) * envelope[at] * flux;
        }
    }
}
