package org.robustcal.sage.fringe;

import org.robustcal.support.VectorSupport;

/** Sets a source against a run of residuals, for one thread. A run starts and ends on a whole vector. */
public class SourceMatch {
    /** The longest run, which stays in the second cache from the prediction to the sums. */
    public static final int RUN = 2048;

    /** How many numbers {@link #addMoments} gives, and where their gradient starts. */
    public static final int MOMENTS = 22;

    public static final int GRADIENT = 15;

    /**
     * Complex residuals, on baselines in wavelengths.
     *
     * @param logFrequency about the reference frequency
     */
    public record Samples(
            float[] u, float[] v, float[] w, float[] logFrequency, float[] real, float[] imaginary, float[] weight) {}

    /** For each sample of the run, the weighted product of the conjugate source with the residual. */
    public final float[] along = new float[RUN];

    public final float[] across = new float[RUN];

    /** The source's weighted power. */
    public final float[] power = new float[RUN];

    final Samples samples;
    final float[] logFrequency = new float[RUN];
    final SourceFringes fringes = SourceFringes.best(new float[RUN], new float[RUN], new float[RUN]);
    float[] sizes = {};
    int from;
    int count;

    SourceMatch(Samples samples) {
        this.samples = samples;
    }

    public static SourceMatch best(Samples samples) {
        return VectorSupport.isEnabled() ? MatchVectorKernels.of(samples) : new SourceMatch(samples);
    }

    /** Takes the source, with unit flux and no gains, on the samples from one index up to another. */
    public final void predict(FoundSource source, int first, int end) {
        from = first;
        count = end - first;
        System.arraycopy(samples.u(), from, fringes.u, 0, count);
        System.arraycopy(samples.v(), from, fringes.v, 0, count);
        System.arraycopy(samples.w(), from, fringes.w, 0, count);
        System.arraycopy(samples.logFrequency(), from, logFrequency, 0, count);
        fringes.phasor(source, 1, fringes.real, fringes.imaginary, count);
        sizes = fringes.envelope(source.shape(), 1, source.index(), logFrequency, count);
    }

    /** Adds a multiple of the source, times each sample's complex response, to values for all the samples. */
    public void add(float flux, float[][] response, float[] toReal, float[] toImaginary) {
        for (int at = 0; at < count; at++) {
            toReal[from + at] += flux * real(response, at);
            toImaginary[from + at] += flux * imaginary(response, at);
        }
    }

    /** Fills {@link #along}, {@link #across} and {@link #power} for the source times each sample's response. */
    public void compare(float[][] response) {
        for (int at = 0; at < count; at++) {
            float real = real(response, at);
            float imaginary = imaginary(response, at);
            float weight = samples.weight()[from + at];
            along[at] = weight * (real * samples.real()[from + at] + imaginary * samples.imaginary()[from + at]);
            across[at] = weight * (real * samples.imaginary()[from + at] - imaginary * samples.real()[from + at]);
            power[at] = weight * (real * real + imaginary * imaginary);
        }
    }

    private float real(float[][] response, int at) {
        return sizes[at] * (response[0][from + at] * fringes.real[at] - response[1][from + at] * fringes.imaginary[at]);
    }

    private float imaginary(float[][] response, int at) {
        return sizes[at] * (response[0][from + at] * fringes.imaginary[at] + response[1][from + at] * fringes.real[at]);
    }

    /**
     * Adds up the last comparison for the terms 1, log frequency, uu, uv and vv: their curvature by rows of its upper
     * triangle, their gradient, and then the gradient in l and m. {@code perUnit} scales u and v.
     */
    public void addMoments(float perUnit, double[] sums) {
        for (int at = 0; at < count; at++) {
            double u = fringes.u[at] * perUnit;
            double v = fringes.v[at] * perUnit;
            double[] terms = {1, logFrequency[at], u * u, u * v, v * v};
            for (int row = 0, next = 0; row < terms.length; row++) {
                for (int column = row; column < terms.length; column++) {
                    sums[next++] += power[at] * terms[row] * terms[column];
                }
                sums[GRADIENT + row] += along[at] * terms[row];
            }
            sums[MOMENTS - 2] += across[at] * u;
            sums[MOMENTS - 1] += across[at] * v;
        }
    }
}
