package org.robustcal.sage.sources;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.robustcal.api.StepContext;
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
    private static final int MOMENTS = 22;
    private static final int BEAM_SAMPLES = 4096;

    /** The samples of one task, which then stay in the second cache from the prediction to the sums. */
    private static final int CHUNK = 4096;

    /**
     * A source's best flux as it stands.
     *
     * @param significance that flux over its error
     */
    private record Match(double flux, double significance) {
        static Match of(double product, double norm) {
            return norm > 0 ? new Match(product / norm, product / Math.sqrt(norm)) : new Match(0, 0);
        }
    }

    /** Work on the samples from one index up to another, whose unit source starts at the start of {@code unit}. */
    private interface ChunkWork {
        double[] sums(SourceFringes unit, int from, int to);
    }

    private final ResidualSample sample;
    private final StepContext context;
    /** For each chunk of the samples. */
    private final SourceFringes[] fringes;
    /** For each sample, the weighted product of the conjugate source with the residual, and the source's weighted power. */
    private final float[] along;

    private final float[] across;
    private final float[] power;

    SourceFit(ResidualSample sample, StepContext context) {
        this.sample = sample;
        this.context = context;
        fringes = new SourceFringes[(sample.count + CHUNK - 1) / CHUNK];
        Arrays.setAll(
                fringes,
                chunk -> SourceFringes.best(slice(sample.u, chunk), slice(sample.v, chunk), slice(sample.w, chunk)));
        along = new float[sample.count];
        across = new float[sample.count];
        power = new float[sample.count];
    }

    private static float[] slice(float[] values, int chunk) {
        return Arrays.copyOfRange(values, chunk * CHUNK, (chunk + 1) * CHUNK);
    }

    /** Adds a multiple of a source to values for the samples. */
    void add(FoundSource source, int sign, float[] toReal, float[] toImaginary) {
        float[] spectrum = spectrum(source);
        float[][] response = sample.response(source.host());
        float flux = (float) (sign * source.flux());
        sum(source, sample.count, 0, (unit, from, to) -> {
            for (int at = from; at < to; at++) {
                float real = flux * spectrum[sample.snapshot[at]] * unit.real[at - from];
                float imaginary = flux * spectrum[sample.snapshot[at]] * unit.imaginary[at - from];
                toReal[at] += response[0][at] * real - response[1][at] * imaginary;
                toImaginary[at] += response[0][at] * imaginary + response[1][at] * real;
            }
            return new double[0];
        });
    }

    /** The source under whichever host fits the first {@code count} samples better. */
    FoundSource better(FoundSource source, int one, int other, int count) {
        float[] spectrum = spectrum(source);
        double[] sums = sum(source, count, 4, (unit, from, to) -> {
            double[] first = project(one, spectrum, unit, from, to);
            double[] second = project(other, spectrum, unit, from, to);
            return new double[] {first[0], first[1], second[0], second[1]};
        });
        return source.withHost(
                Match.of(sums[0], sums[1]).significance >= Match.of(sums[2], sums[3]).significance ? one : other);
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
        float[] spectrum = spectrum(source);
        double unit = sample.lengthAt(Math.max(0, count - 1.0) / sample.count);
        double[] sums = sum(source, count, MOMENTS, (fringe, from, to) -> {
            project(source.host(), spectrum, fringe, from, to);
            return moments(from, to, (float) (1 / unit));
        });
        Match match = Match.of(sums[15], sums[0]);
        if (!(match.flux > 0)) {
            return new Step(source.withFlux(0), 0);
        }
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
    private double[] moments(int from, int to, float perUnit) {
        double[] sums = new double[MOMENTS];
        for (int at = from; at < to; at++) {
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

    /** Predicts a unit source on the first {@code count} samples, and adds up what the work gives for each chunk. */
    private double[] sum(FoundSource source, int count, int numbers, ChunkWork work) {
        double[][] byChunk = new double[(count + CHUNK - 1) / CHUNK][];
        context.parallel(byChunk.length, chunk -> {
            int length = Math.min(CHUNK, count - chunk * CHUNK);
            fringes[chunk].clear(length);
            fringes[chunk].add(source, 1, 1, length);
            byChunk[chunk] = work.sums(fringes[chunk], chunk * CHUNK, chunk * CHUNK + length);
        });
        double[] total = new double[numbers];
        for (double[] sums : byChunk) {
            Arrays.setAll(total, number -> total[number] + sums[number]);
        }
        return total;
    }

    /** By snapshot. */
    private float[] spectrum(FoundSource source) {
        float[] spectrum = new float[sample.logFrequency.length];
        for (int index = 0; index < spectrum.length; index++) {
            spectrum[index] = (float) Math.exp(source.index() * sample.logFrequency[index]);
        }
        return spectrum;
    }

    /** Gives the source's weighted product with the residuals, and with itself. */
    private double[] project(int host, float[] spectrum, SourceFringes unit, int from, int to) {
        float[][] response = sample.response(host);
        double product = 0;
        double norm = 0;
        for (int at = from; at < to; at++) {
            float level = spectrum[sample.snapshot[at]];
            float cosine = unit.real[at - from];
            float sine = unit.imaginary[at - from];
            float real = level * (response[0][at] * cosine - response[1][at] * sine);
            float imaginary = level * (response[0][at] * sine + response[1][at] * cosine);
            along[at] = sample.weight[at] * (real * sample.real[at] + imaginary * sample.imaginary[at]);
            across[at] = sample.weight[at] * (real * sample.imaginary[at] - imaginary * sample.real[at]);
            power[at] = sample.weight[at] * (real * real + imaginary * imaginary);
            product += along[at];
            norm += power[at];
        }
        return new double[] {product, norm};
    }
}
