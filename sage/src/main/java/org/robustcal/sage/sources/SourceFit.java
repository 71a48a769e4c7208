package org.robustcal.sage.sources;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.robustcal.api.StepContext;
import org.robustcal.sage.fringe.FoundSource;
import org.robustcal.sage.fringe.SourceMatch;
import org.robustcal.sage.fringe.SourceShape;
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

    /** The samples of one task. */
    private static final int CHUNK = 4 * SourceMatch.RUN;

    /**
     * A source's best flux as it stands.
     *
     * @param significance that flux over its error
     */
    private record Match(double flux, double significance) {
        static Match of(double[] moments) {
            double product = moments[SourceMatch.GRADIENT];
            double norm = moments[0];
            return norm > 0 ? new Match(product / norm, product / Math.sqrt(norm)) : new Match(0, 0);
        }
    }

    private final ResidualSample sample;
    private final StepContext context;
    private final Queue<SourceMatch> idle = new ConcurrentLinkedQueue<>();

    SourceFit(ResidualSample sample, StepContext context) {
        this.sample = sample;
        this.context = context;
    }

    /** Runs tasks on the solve's threads. */
    void parallel(int count, IntConsumer task) {
        context.parallel(count, task);
    }

    /** Adds a multiple of a source to values for the samples. */
    void add(FoundSource source, int sign, float[] toReal, float[] toImaginary) {
        float[][] response = sample.response(source.host());
        sum(
                source,
                sample.count,
                (match, sums) -> match.add((float) (sign * source.flux()), response, toReal, toImaginary));
    }

    /** The source under whichever host fits the first {@code count} samples better. */
    FoundSource better(FoundSource source, int one, int other, int count) {
        double first = Match.of(moments(source.withHost(one), count)).significance;
        return source.withHost(first >= Match.of(moments(source.withHost(other), count)).significance ? one : other);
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
        double unit = unit(count);
        double[] sums = moments(source, count);
        Match match = Match.of(sums);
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
            gradient.set(row, scale * scale * (sums[SourceMatch.GRADIENT + row] / flux - sums[row]));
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

    /** The longest of the first {@code count} baselines. */
    private double unit(int count) {
        return sample.lengthAt(Math.max(0, count - 1.0) / sample.count);
    }

    private double[] moments(FoundSource source, int count) {
        float perUnit = (float) (1 / unit(count));
        return sum(source, count, (match, sums) -> {
            match.compare(sample.response(source.host()));
            match.addMoments(perUnit, sums);
        });
    }

    /** Predicts a unit source on the first {@code count} samples, and adds up the moments that the work gives. */
    private double[] sum(FoundSource source, int count, BiConsumer<SourceMatch, double[]> work) {
        double[][] byChunk = new double[(count + CHUNK - 1) / CHUNK][SourceMatch.MOMENTS];
        context.parallel(byChunk.length, chunk -> {
            SourceMatch match = Objects.requireNonNullElseGet(idle.poll(), sample::match);
            for (int from = chunk * CHUNK; from < Math.min(count, (chunk + 1) * CHUNK); from += SourceMatch.RUN) {
                match.predict(source, from, Math.min(count, from + SourceMatch.RUN));
                work.accept(match, byChunk[chunk]);
            }
            idle.add(match);
        });
        double[] total = new double[SourceMatch.MOMENTS];
        for (double[] sums : byChunk) {
            for (int number = 0; number < total.length; number++) {
                total[number] += sums[number];
            }
        }
        return total;
    }
}
