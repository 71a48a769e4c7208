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

    /** Copying is done in vectors, and filling is not. */
    private final float[] zeros;

    private final float[] ones;

    /** Takes arrays of a {@link #padded} length. */
    SourceFringes(float[] u, float[] v, float[] w) {
        this.u = u;
        this.v = v;
        this.w = w;
        real = new float[u.length];
        imaginary = new float[u.length];
        turns = new float[u.length];
        envelope = new float[u.length];
        zeros = new float[u.length];
        ones = new float[u.length];
        Arrays.fill(ones, 1);
    }

    static SourceFringes best(float[] u, float[] v, float[] w) {
        return VectorSupport.isEnabled() ? SourceVectorFringes.of(u, v, w) : new SourceFringes(u, v, w);
    }

    /** The next length that holds whole vectors. */
    static int padded(int count) {
        return (count + VectorSupport.MOST_FLOATS - 1) & -VectorSupport.MOST_FLOATS;
    }

    final void clear(int count) {
        System.arraycopy(zeros, 0, real, 0, padded(count));
        System.arraycopy(zeros, 0, imaginary, 0, padded(count));
    }

    /** Adds a source of this flux on the first baselines, which {@code scale} turns into wavelengths. */
    final void add(FoundSource source, double flux, double scale, int count) {
        int end = padded(count);
        setEnvelope(source.shape(), scale, end);
        addFringe(source, (float) flux, scale, new float[][] {real, imaginary}, end);
    }

    /** The real and imaginary parts of a point of unit flux at the source's place. */
    final float[][] phasor(FoundSource source, double scale) {
        float[][] phasor = new float[2][u.length];
        setEnvelope(SourceShape.POINT, scale, u.length);
        addFringe(source, 1, scale, phasor, u.length);
        return phasor;
    }

    /** As {@link #add}, given the source's {@link #phasor}, which it then multiplies by that of the step to the next channel. */
    final void addAndTurn(FoundSource source, double flux, double scale, float[][] phasor, float[][] step) {
        setEnvelope(source.shape(), scale, u.length);
        turn((float) flux, phasor[0], phasor[1], step[0], step[1]);
    }

    private void addFringe(FoundSource source, float flux, double scale, float[][] into, int end) {
        phases((float) (scale * source.l()), (float) (scale * source.m()), (float) (scale * source.nLessOne()), end);
        addSines(0.25f, flux, into[0], end);
        addSines(0, flux, into[1], end);
    }

    private void setEnvelope(SourceShape shape, double scale, int end) {
        if (shape.isPoint()) {
            System.arraycopy(ones, 0, envelope, 0, end);
        } else {
            double factor = scale * scale / (1 << SQUARINGS);
            exponents((float) (factor * shape.uu()), (float) (factor * shape.uv()), (float) (factor * shape.vv()), end);
            decay(end);
        }
    }

    void turn(float flux, float[] cosines, float[] sines, float[] stepCosines, float[] stepSines) {
        for (int at = 0; at < cosines.length; at++) {
            float cosine = cosines[at];
            real[at] += envelope[at] * flux * cosine;
            imaginary[at] += envelope[at] * flux * sines[at];
            cosines[at] = cosine * stepCosines[at] - sines[at] * stepSines[at];
            sines[at] = cosine * stepSines[at] + sines[at] * stepCosines[at];
        }
    }

    /** Adds {@code values} from one index up to another to a plane, in which they begin at {@code start}. */
    void addTo(float[] plane, int start, float[] values, int from, int to) {
        for (int at = from; at < to; at++) {
            plane[start + at] += values[at];
        }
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
