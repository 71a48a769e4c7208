package org.robustcal.sage.screen;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.robustcal.api.data.SkyPosition;

/** The covariance that a layer gives to differences from the reference antenna, over its strength. */
final class LayerCovariance {
    private final Layer layer;
    private final int reference;
    /** By direction and antenna. */
    private final double[][][] pierce;

    private final double[] slants;

    LayerCovariance(TecSamples samples, List<SkyPosition> directions, Layer layer) {
        this.layer = layer;
        reference = samples.reference;
        pierce = directions.stream().map(each -> samples.lines.pierce(each, layer)).toArray(double[][][]::new);
        slants = directions.stream().mapToDouble(each -> samples.lines.slant(each, layer)).toArray();
    }

    double[] pierce(TecSamples.Point point) {
        return pierce[point.direction()][point.antenna()];
    }

    DMatrixRMaj of(List<TecSamples.Point> points) {
        int[] directions = points.stream().mapToInt(TecSamples.Point::direction).distinct().toArray();
        double[][] toReference = new double[pierce.length][];
        double[][] betweenReferences = new double[pierce.length][pierce.length];
        for (int direction : directions) {
            double[] origin = pierce[direction][reference];
            toReference[direction] = points.stream().mapToDouble(point -> layer.structure(origin, pierce(point))).toArray();
            for (int other : directions) {
                betweenReferences[direction][other] = layer.structure(origin, pierce[other][reference]);
            }
        }
        DMatrixRMaj covariance = new DMatrixRMaj(points.size(), points.size());
        for (int row = 0; row < points.size(); row++) {
            TecSamples.Point one = points.get(row);
            for (int column = 0; one.antenna() != reference && column <= row; column++) {
                TecSamples.Point other = points.get(column);
                double screen = slants[one.direction()] * slants[other.direction()] / 2
                        * (toReference[other.direction()][row]
                                + toReference[one.direction()][column]
                                - layer.structure(pierce(one), pierce(other))
                                - betweenReferences[one.direction()][other.direction()]);
                // The reference's own offset and error are in every difference.
                int antennas = other.antenna() == reference ? 0 : one.antenna() == other.antenna() ? 2 : 1;
                double own = one.direction() == other.direction() ? layer.freeShare() * screen + antennas * layer.noiseShare() : 0;
                covariance.set(row, column, screen + own + antennas * layer.antennaShare());
                covariance.set(column, row, covariance.get(row, column));
            }
        }
        return covariance;
    }
}
