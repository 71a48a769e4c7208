package org.robustcal.sage.screen;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.robustcal.api.data.SkyPosition;

/**
 * What the lines of sight nearest to some directions say of every antenna's TEC towards them. The number of those lines is
 * fixed, so the cost of a screen grows only as its directions.
 */
final class Kriging {
    private final TecSamples samples;
    private final Layer layer;
    private final LayerCovariance model;
    private final List<TecSamples.Point> points;
    private final DMatrixRMaj factor;

    /** Uses up to {@code most} points around the first of {@code targets}, none of the direction at {@code without}. */
    Kriging(TecSamples samples, Layer layer, List<SkyPosition> targets, int without, int most) {
        this.samples = samples;
        this.layer = layer;
        model = new LayerCovariance(
                samples,
                Stream.concat(samples.directions.stream(), targets.stream()).toList(),
                layer);
        List<double[]> aims =
                samples.spread.stream().map(target(0)::get).map(model::pierce).toList();
        Map<TecSamples.Point, Double> distances = new LinkedHashMap<>();
        for (TecSamples.Point point : samples.points(samples.spread)) {
            if (point.direction() != without) {
                distances.put(
                        point,
                        aims.stream()
                                .mapToDouble(aim -> SightLines.distance(aim, model.pierce(point)))
                                .min()
                                .orElse(0));
            }
        }
        points = distances.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(most)
                .map(Map.Entry::getKey)
                .toList();
        factor = model.of(points, points);
        if (!DecompositionFactory_DDRM.chol(factor.numRows, true).decompose(factor)) {
            throw new IllegalStateException("a layer's covariance is positive, since each point has noise");
        }
    }

    private List<TecSamples.Point> target(int index) {
        return IntStream.range(0, samples.lines.antennas())
                .mapToObj(antenna -> new TecSamples.Point(
                        samples.directions.size() + index,
                        samples.lines.isPlaced(antenna) ? antenna : samples.reference))
                .toList();
    }

    /** The covariance of each point with each antenna towards a target. */
    DMatrixRMaj between(int target) {
        return model.of(points, target(target));
    }

    /** The points' values by time. {@code values} are by direction, then by time and antenna. */
    DMatrixRMaj read(IntFunction<float[]> values, int times) {
        return samples.differences(points, values, IntStream.range(0, times).toArray());
    }

    /** Divides by the points' covariance, in place. Either factor of the expected TEC, read^T between, may take that. */
    DMatrixRMaj divide(DMatrixRMaj matrix) {
        TriangularSolver_DDRM.solveL(factor.data, matrix.data, matrix.numRows, matrix.numCols);
        DMatrixRMaj columns = CommonOps_DDRM.transpose(matrix, null);
        double[] column = new double[matrix.numRows];
        for (int index = 0; index < matrix.numCols; index++) {
            System.arraycopy(columns.data, index * column.length, column, 0, column.length);
            TriangularSolver_DDRM.solveTranL(factor.data, column, column.length);
            System.arraycopy(column, 0, columns.data, index * column.length, column.length);
        }
        return CommonOps_DDRM.transpose(columns, matrix);
    }

    /** The covariance that is left towards the first target, in TECU squared, given its {@link #between}, plain and divided. */
    DMatrixRMaj remaining(DMatrixRMaj between, DMatrixRMaj weights) {
        DMatrixRMaj covariance = model.of(target(0), target(0));
        CommonOps_DDRM.multAddTransA(-1, between, weights, covariance);
        CommonOps_DDRM.scale(layer.strength(), covariance);
        return covariance;
    }
}
