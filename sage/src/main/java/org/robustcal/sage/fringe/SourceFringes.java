package org.robustcal.sage.fringe;

import java.util.Arrays;
import org.robustcal.support.Turns;
import org.robustcal.support.VectorSupport;

/**
 * Adds up sources' visibilities on a set of baselines, for one thread. Single precision is enough: the sources are faint,
 * and only have to be taken out roughly.
 */
public class SourceFringes {
    /** The envelope exp(-x) is the inverse of exp(x / 16)'s series, squared this many times. */
    static final int SQUARINGS = 4;

    /** Beyond this x / 16 the envelope is nothing, and its powers would be slow subnormal numbers. */
    static final float FARTHEST = 1.5f;

    /** Below this x / 16 the series fails. No real spectrum rises so far. */
    static final float STEEPEST = -0.75f;

    public final float[] real;
    public final float[] imaginary;
    final float[] u;
    final float[] v;
    final float[] w;
    final float[] envelope;

    /** Copying is done in vectors, and filling is not. */
    private final float[] zeros;

    private final float[] ones;
    private final float[][] spare;

    /** Takes arrays of a {@link #padded} length. */
    SourceFringes(float[] u, float[] v, float[] w) {
        this.u = u;
        this.v = v;
        this.w = w;
        real = new float[u.length];
        imaginary = new float[u.length];
        envelope = new float[u.length];
        zeros = new float[u.length];
        ones = new float[u.length];
        spare = new float[2][u.length];
        Arrays.fill(ones, 1);
    }

    public static SourceFringes best(float[] u, float[] v, float[] w) {
        return VectorSupport.isEnabled() ? SourceVectorFringes.of(u, v, w) : new SourceFringes(u, v, w);
    }

    /** The next length that holds whole vectors. */
    public static int padded(int count) {
        return (count + VectorSupport.MOST_FLOATS - 1) & -VectorSupport.MOST_FLOATS;
    }

    public final void clear() {
        System.arraycopy(zeros, 0, real, 0, real.length);
        System.arraycopy(zeros, 0, imaginary, 0, real.length);
    }

    /** The real and imaginary parts of a point of unit flux at the source's place. {@code scale} gives wavelengths. */
    public final float[][] phasor(FoundSource source, double scale) {
        float[][] phasor = new float[2][u.length];
        phasor(source, scale, phasor[0], phasor[1], u.length);
        return phasor;
    }

    final void phasor(FoundSource source, double scale, float[] cosines, float[] sines, int end) {
        phases(
                (float) (scale * source.l()),
                (float) (scale * source.m()),
                (float) (scale * source.nLessOne()),
                sines,
                end);
        cosinesAndSines(cosines, sines, end);
    }

    /** Adds a source of this flux, given its {@link #phasor}, which it then multiplies by that of the step to the next channel. */
    public final void addAndTurn(FoundSource source, double flux, double scale, float[][] phasor, float[][] step) {
        turn((float) flux, envelope(source.shape(), scale, 0, zeros, u.length), phasor, step);
    }

    /** The same for one channel alone. */
    public final void add(FoundSource source, double flux, double scale) {
        phasor(source, scale, spare[0], spare[1], u.length);
        addAndTurn(source, flux, scale, spare, spare);
    }

    /** What a shape and a spectral index leave of a unit flux, until the next call. */
    final float[] envelope(SourceShape shape, double scale, double index, float[] logFrequency, int end) {
        if (shape.isPoint() && index == 0) {
            return ones;
        }
        double factor = scale * scale / (1 << SQUARINGS);
        exponents(
                (float) (factor * shape.uu()),
                (float) (factor * shape.uv()),
                (float) (factor * shape.vv()),
                (float) (-index / (1 << SQUARINGS)),
                logFrequency,
                end);
        decay(end);
        return envelope;
    }

    void turn(float flux, float[] sizes, float[][] phasor, float[][] step) {
        for (int at = 0; at < real.length; at++) {
            float cosine = phasor[0][at];
            float sine = phasor[1][at];
            real[at] += sizes[at] * flux * cosine;
            imaginary[at] += sizes[at] * flux * sine;
            phasor[0][at] = cosine * step[0][at] - sine * step[1][at];
            phasor[1][at] = cosine * step[1][at] + sine * step[0][at];
        }
    }

    /** Adds {@code values} from one index up to another to a plane, in which they begin at {@code start}. */
    public void addTo(float[] plane, int start, float[] values, int from, int to) {
        for (int at = from; at < to; at++) {
            plane[start + at] += values[at];
        }
    }

    /** Writes fractions of a turn. */
    void phases(float l, float m, float n, float[] turns, int end) {
        for (int at = 0; at < end; at++) {
            turns[at] = Turns.fraction(u[at] * l + v[at] * m + w[at] * n);
        }
    }

    /** The sines take the place of the turns. */
    void cosinesAndSines(float[] cosines, float[] turns, int end) {
        for (int at = 0; at < end; at++) {
            cosines[at] = Turns.cosine(turns[at]);
            turns[at] = Turns.sine(turns[at]);
        }
    }

    void exponents(float uu, float uv, float vv, float tilt, float[] logFrequency, int end) {
        for (int at = 0; at < end; at++) {
            float shape = (u[at] * uu + v[at] * uv) * u[at] + v[at] * vv * v[at];
            envelope[at] = Math.max(STEEPEST, Math.min(FARTHEST, shape + logFrequency[at] * tilt));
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
}
