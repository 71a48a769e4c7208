package org.robustcal.sage.sources;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.robustcal.support.Turns;

/** Fits one source at a time to residuals that still hold it, by Gauss-Newton steps. */
final class SourceFit {
    /** The chi-squared that a size must gain. Noise gives three free numbers that much once in fifty times. */
    private static final double RESOLVED = 10;
    /** The scatter of real spectral indices, with the beam's share, which holds the index where the band is narrow. */
    private static final double INDEX_SCATTER = 1;
    /** The logarithm of the amplitude is linear in 1, the log frequency, and the shape's three terms. */
    private static final int TERMS = 5;

    private static final int POINT_TERMS = 2;
    private static final int BEAM_SAMPLES = 4096;

    /**
     * A source's best flux as it stands.
     *
     * @param significance that flux over its error
     */
    private record Match(double flux, double significance) {}

    private final ResidualSample sample;
    private final SourceFringes fringes;
    /** For each sample, the weighted product of the conjugate source with the residual, and the source's weighted power. */
    private final float[] along;

    private final float[] across;
    private final float[] power;

    SourceFit(ResidualSample sample) {
        this.sample = sample;
        fringes = SourceFringes.best(sample.u, sample.v, sample.w);
        along = new float[sample.count];
        across = new float[sample.count];
        power = new float[sample.count];
    }

    /** Adds a multiple of a source to values for the samples. */
    void add(FoundSource source, int sign, float[] toReal, float[] toImaginary) {
        float[] spectrum = predict(source, sample.count);
        float[][] response = sample.response(source.host());
        float flux = (float) (sign * source.flux());
        for (int at = 0; at < sample.count; at++) {
            float real = flux * spectrum[sample.snapshot[at]] * fringes.real[at];
            float imaginary = flux * spectrum[sample.snapshot[at]] * fringes.imaginary[at];
            toReal[at] += response[0][at] * real - response[1][at] * imaginary;
            toImaginary[at] += response[0][at] * imaginary + response[1][at] * real;
        }
    }

    /** The source under whichever host fits the first {@code count} samples better. */
    FoundSource better(FoundSource source, int one, int other, int count) {
        float[] spectrum = predict(source, count);
        boolean first = project(one, spectrum, count).significance >= project(other, spectrum, count).significance;
        return source.withHost(first ? one : other);
    }

    /** The synthesised beam at an offset from a direction: the weighted mean of the fringe between the two. */
    double beam(FoundSource source, FoundSource centre) {
        double l = source.l() - centre.l();
        double m = source.m() - centre.m();
        double n = source.nLessOne() - centre.nLessOne();
        double sum = 0;
        double weights = 0;
        for (int at = 0; at < sample.count; at += 1 + sample.count / BEAM_SAMPLES) {
            sum += sample.weight[at]
                    * Turns.cosine(Turns.fraction(sample.u[at] * l + sample.v[at] * m + sample.w[at] * n));
            weights += sample.weight[at];
        }
        return weights > 0 ? sum / weights : 0;
    }

    /** A better source from the first {@code count} samples, whose noise is {@code excess} times what it seems. */
    Step step(FoundSource source, int count, double excess) {
        Match match = project(source.host(), predict(source, count), count);
        if (!(match.flux > 0)) {
            return new Step(source.withFlux(0), 0);
        }
        double unit = sample.lengthAt((count - 1.0) / sample.count);
        double[] sums = moments(count, (float) (1 / unit));
        double determinant = 2 * Math.PI * unit * match.flux * (sums[2] * sums[4] - sums[3] * sums[3]);
        double l = source.l() + (determinant > 0 ? (sums[4] * sums[20] - sums[3] * sums[21]) / determinant : 0);
        double m = source.m() + (determinant > 0 ? (sums[2] * sums[21] - sums[3] * sums[20]) / determinant : 0);
        return new Step(amplitude(source, l, m, sums, match.flux, unit, excess), match.significance);
    }

    /** A source after a step, and its significance before. */
    record Step(FoundSource source, double significance) {}

    /** Regresses the amplitude on the terms, with and without a size. */
    private static FoundSource amplitude(
            FoundSource source, double l, double m, double[] sums, double flux, double unit, double excess) {
        SourceShape shape = source.shape();
        double square = unit * unit;
        double scale = flux / excess;
        DMatrixRMaj curvature = new DMatrixRMaj(TERMS, TERMS);
        DMatrixRMaj gradient = new DMatrixRMaj(TERMS, 1);
        for (int row = 0, next = 0; row < TERMS; row++) {
            gradient.set(row, scale * scale * (sums[15 + row] / flux - sums[row]));
            for (int column = row; column < TERMS; column++, next++) {
                curvature.set(row, column, scale * scale * sums[next]);
                curvature.set(column, row, scale * scale * sums[next]);
            }
        }
        curvature.add(1, 1, 1 / (INDEX_SCATTER * INDEX_SCATTER));
        gradient.add(1, 0, -source.index() / (INDEX_SCATTER * INDEX_SCATTER));
        double[] step = new double[TERMS];
        double free = solve(curvature, gradient, TERMS, step);
        SourceShape fitted = new SourceShape(
                        shape.uu() - step[2] / square, shape.uv() - step[3] / square, shape.vv() - step[4] / square)
                .physical();
        double none = hold(curvature, gradient, shape, SourceShape.POINT, square, step);
        double sized = hold(curvature, gradient, shape, fitted, square, step);
        boolean resolved = Double.isFinite(free) && sized - none > RESOLVED;
        if (!resolved && shape.isPoint()) {
            hold(curvature, gradient, shape, shape, square, step);
        } else if (!resolved) {
            // The linear model does not reach that far, so the flux waits for the next step.
            Arrays.fill(step, 0);
        }
        return new FoundSource(
                l,
                m,
                flux * Math.max(0.5, Math.min(2, 1 + step[0])),
                source.index() + Math.max(-1, Math.min(1, step[1])),
                resolved ? fitted : SourceShape.POINT,
                source.host());
    }

    /** Fills the step that goes with a given change of shape, and returns the chi-squared that it gains. */
    private static double hold(
            DMatrixRMaj curvature,
            DMatrixRMaj gradient,
            SourceShape from,
            SourceShape to,
            double square,
            double[] step) {
        step[2] = (from.uu() - to.uu()) * square;
        step[3] = (from.uv() - to.uv()) * square;
        step[4] = (from.vv() - to.vv()) * square;
        return solve(curvature, gradient, POINT_TERMS, step);
    }

    /** Fills the first {@code free} numbers of the step, given the rest, and returns the chi-squared that it gains. */
    private static double solve(DMatrixRMaj curvature, DMatrixRMaj gradient, int free, double[] step) {
        Arrays.fill(step, 0, free, 0);
        DMatrixRMaj whole = DMatrixRMaj.wrap(TERMS, 1, step);
        DMatrixRMaj left = gradient.copy();
        CommonOps_DDRM.multAdd(-1, curvature, whole, left);
        DMatrixRMaj part = new DMatrixRMaj(free, 1);
        if (!CommonOps_DDRM.solve(
                CommonOps_DDRM.extract(curvature, 0, free, 0, free),
                CommonOps_DDRM.extract(left, 0, free, 0, 1),
                part)) {
            return Double.NaN;
        }
        System.arraycopy(part.data, 0, step, 0, free);
        return 2 * CommonOps_DDRM.dot(whole, gradient) - VectorVectorMult_DDRM.innerProdA(whole, curvature, whole);
    }

    /** The terms' curvature by rows of its upper triangle, their gradient, and then the gradient in l and m. */
    private double[] moments(int count, float perUnit) {
        double[] sums = new double[22];
        for (int at = 0; at < count; at++) {
            double x = sample.logFrequency[sample.snapshot[at]];
            double u = sample.u[at] * perUnit;
            double v = sample.v[at] * perUnit;
            double uu = u * u;
            double uv = u * v;
            double vv = v * v;
            double p = power[at];
            sums[0] += p;
            sums[1] += p * x;
            sums[2] += p * uu;
            sums[3] += p * uv;
            sums[4] += p * vv;
            sums[5] += p * x * x;
            sums[6] += p * x * uu;
            sums[7] += p * x * uv;
            sums[8] += p * x * vv;
            sums[9] += p * uu * uu;
            sums[10] += p * uu * uv;
            sums[11] += p * uu * vv;
            sums[13] += p * uv * vv;
            sums[14] += p * vv * vv;
            sums[15] += along[at];
            sums[16] += along[at] * x;
            sums[17] += along[at] * uu;
            sums[18] += along[at] * uv;
            sums[19] += along[at] * vv;
            sums[20] += across[at] * u;
            sums[21] += across[at] * v;
        }
        sums[12] = sums[11];
        return sums;
    }

    /** Leaves a unit source in {@link #fringes}, and returns its spectrum by snapshot. */
    private float[] predict(FoundSource source, int count) {
        fringes.clear(count);
        fringes.add(source, 1, 1, count);
        float[] spectrum = new float[sample.logFrequency.length];
        for (int index = 0; index < spectrum.length; index++) {
            spectrum[index] = (float) Math.exp(source.index() * sample.logFrequency[index]);
        }
        return spectrum;
    }

    private Match project(int host, float[] spectrum, int count) {
        float[][] response = sample.response(host);
        double product = 0;
        double norm = 0;
        for (int at = 0; at < count; at++) {
            float level = spectrum[sample.snapshot[at]];
            float real = level * (response[0][at] * fringes.real[at] - response[1][at] * fringes.imaginary[at]);
            float imaginary = level * (response[0][at] * fringes.imaginary[at] + response[1][at] * fringes.real[at]);
            along[at] = sample.weight[at] * (real * sample.real[at] + imaginary * sample.imaginary[at]);
            across[at] = sample.weight[at] * (real * sample.imaginary[at] - imaginary * sample.real[at]);
            power[at] = sample.weight[at] * (real * real + imaginary * imaginary);
            product += along[at];
            norm += power[at];
        }
        return norm > 0 ? new Match(product / norm, product / Math.sqrt(norm)) : new Match(0, 0);
    }
}
