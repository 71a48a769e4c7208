package org.robustcal.sage.screen;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.robustcal.api.StepContext;
import org.robustcal.sage.term.LinearFit;

/** Learns a layer by its likelihood, on as many points as tell its height. */
public final class LayerFit {
    private static final int ANTENNAS = 12;
    private static final int MOST_POINTS = 200;

    /** A screen changes over minutes, so more times than this would repeat each other. */
    private static final int TIMES = 12;

    /** From the E layer to above the F layer's peak. The likelihood's peak is about a fifth of the height wide. */
    private static final double[] HEIGHTS = {100e3, 150e3, 210e3, 280e3, 360e3, 460e3, 600e3};

    /** Height, two less the slope, and the three shares: where each starts, its first step as a factor, and its range. */
    private static final double[] START = {0, 0.15, 0.03, 1e-3, 1e-3};

    private static final double[] STEP = {1.12, 2, 5, 10, 10};
    private static final double[] LEAST = {50e3, 0.03, 1e-3, 1e-6, 1e-6};
    private static final double[] MOST = {1000e3, 1, 100, 1e3, 1e3};

    private record Trial(double[] numbers, Layer layer, double deviance) {}

    private final TecSamples samples;
    private final List<TecSamples.Point> points;
    private final DMatrixRMaj differences;

    private LayerFit(TecSamples samples, IntFunction<float[]> values, int times, Comparator<Integer> bestFirst) {
        this.samples = samples;
        points = samples.points(samples.spread.subList(0, Math.min(ANTENNAS, samples.spread.size()))).stream()
                .sorted(Comparator.comparing(TecSamples.Point::direction, bestFirst))
                .limit(MOST_POINTS)
                .toList();
        int count = Math.min(TIMES, times);
        differences = samples.differences(
                points,
                values,
                IntStream.range(0, count)
                        .map(at -> (2 * at + 1) * times / (2 * count))
                        .toArray());
    }

    /** {@code values} are by direction, then by time and antenna; {@code bestFirst} orders the directions. */
    public static Layer of(
            TecSamples samples,
            IntFunction<float[]> values,
            int times,
            Comparator<Integer> bestFirst,
            StepContext context) {
        LayerFit fit = new LayerFit(samples, values, times, bestFirst);
        Trial[] scanned = new Trial[2 * HEIGHTS.length];
        context.parallel(scanned.length, index -> {
            double[] numbers = START.clone();
            numbers[0] = HEIGHTS[index / 2];
            scanned[index] = fit.trial(index % 2 == 1, numbers);
        });
        Trial best = Collections.min(List.of(scanned), Comparator.comparingDouble(Trial::deviance));
        for (int number = START.length - 1; number >= 0; number--) {
            best = fit.walk(best, number);
        }
        return best.layer();
    }

    private Trial walk(Trial start, int number) {
        Trial best = start;
        for (int sign = 1; sign >= -1 && best.equals(start); sign -= 2) {
            for (boolean better = true; better; ) {
                double[] numbers = best.numbers().clone();
                numbers[number] =
                        Math.max(LEAST[number], Math.min(MOST[number], numbers[number] * Math.pow(STEP[number], sign)));
                Trial next = trial(best.layer().overhead(), numbers);
                better = next.deviance() < best.deviance() - differences.numCols;
                best = better ? next : best;
            }
        }
        return best;
    }

    private static Layer layer(boolean overhead, double[] numbers, double strength) {
        return new Layer(overhead, numbers[0], 2 - numbers[1], numbers[2], numbers[3], numbers[4], strength);
    }

    private Trial trial(boolean overhead, double[] numbers) {
        DMatrixRMaj factor =
                new LayerCovariance(samples, samples.directions, layer(overhead, numbers, 1)).of(points, points);
        if (!DecompositionFactory_DDRM.chol(factor.numRows, true).decompose(factor)) {
            return new Trial(numbers, layer(overhead, numbers, 0), Double.POSITIVE_INFINITY);
        }
        DMatrixRMaj white = differences.copy();
        TriangularSolver_DDRM.solveL(factor.data, white.data, white.numRows, white.numCols);
        double strength = Math.max(Double.MIN_NORMAL, LinearFit.dot(white.data, white.data) / white.getNumElements());
        double deviance = white.getNumElements() * Math.log(strength);
        for (int row = 0; row < factor.numRows; row++) {
            deviance += 2 * white.numCols * Math.log(factor.get(row, row));
        }
        return new Trial(numbers, layer(overhead, numbers, strength), deviance);
    }
}
