package org.robustcal.sage.screen;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.robustcal.api.data.SkyPosition;

/**
 * What the nearest lines of sight say of every antenna's TEC towards one direction. Their number is fixed, so the cost of
 * a screen grows only as its directions.
 */
public final class Kriging {
    /** The covariance that is left, by antenna, in TECU squared. */
    final DMatrixRMaj covariance;

    private final TecSamples samples;
    private final List<TecSamples.Point> points;
    private final DMatrixRMaj weights;

    /** Uses up to {@code most} points, none of the direction at {@code without}. */
    public Kriging(TecSamples samples, Layer layer, SkyPosition towards, int without, int most) {
        this.samples = samples;
        List<SkyPosition> directions = new ArrayList<>(samples.directions);
        directions.add(towards);
        LayerCovariance model = new LayerCovariance(samples, directions, layer);
        int antennas = samples.lines.antennas();
        List<TecSamples.Point> targets = IntStream.range(0, antennas)
                .mapToObj(antenna -> new TecSamples.Point(
                        samples.directions.size(), samples.lines.isPlaced(antenna) ? antenna : samples.reference))
                .toList();
        List<double[]> aims = samples.spread.stream().map(antenna -> model.pierce(targets.get(antenna))).toList();
        Map<TecSamples.Point, Double> distances = new LinkedHashMap<>();
        for (TecSamples.Point point : samples.points(samples.spread)) {
            if (point.direction() != without) {
                distances.put(point, aims.stream().mapToDouble(aim -> SightLines.distance(aim, model.pierce(point))).min().orElse(0));
            }
        }
        points = distances.entrySet().stream().sorted(Map.Entry.comparingByValue()).limit(most).map(Map.Entry::getKey).toList();
        int count = points.size();
        DMatrixRMaj all = model.of(Stream.concat(points.stream(), targets.stream()).toList());
        DMatrixRMaj between = CommonOps_DDRM.extract(all, 0, count, count, count + antennas);
        weights = new DMatrixRMaj(count, antennas);
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(count);
        if (solver.setA(CommonOps_DDRM.extract(all, 0, count, 0, count))) {
            solver.solve(between.copy(), weights);
        }
        covariance = CommonOps_DDRM.extract(all, count, count + antennas, count, count + antennas);
        CommonOps_DDRM.multAddTransA(-1, between, weights, covariance);
        CommonOps_DDRM.scale(layer.strength(), covariance);
    }

    /** The expected TEC by time and antenna. {@code values} are by direction, then by time and antenna. */
    public DMatrixRMaj mean(IntFunction<float[]> values, int times) {
        return CommonOps_DDRM.multTransA(samples.differences(points, values, IntStream.range(0, times).toArray()), weights, null);
    }
}
