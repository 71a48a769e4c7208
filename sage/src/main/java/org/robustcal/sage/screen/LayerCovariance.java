package org.robustcal.sage.screen;

import java.util.List;
import java.util.stream.IntStream;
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
        pierce = directions.stream()
                .map(each -> samples.lines.pierce(each, layer))
                .toArray(double[][][]::new);
        slants = directions.stream()
                .mapToDouble(each -> samples.lines.slant(each, layer))
                .toArray();
    }

    double[] pierce(TecSamples.Point point) {
        return pierce[point.direction()][point.antenna()];
    }

    /** The same list twice costs half. */
    DMatrixRMaj of(List<TecSamples.Point> rows, List<TecSamples.Point> columns) {
        boolean square = rows.equals(columns);
        double[][] rowsToReference = toReferences(rows, columns);
        double[][] columnsToReference = square ? rowsToReference : toReferences(columns, rows);
        List<TecSamples.Point> references = IntStream.range(0, pierce.length)
                .mapToObj(direction -> new TecSamples.Point(direction, reference))
                .toList();
        double[][] betweenReferences = toReferences(references, columns);
        DMatrixRMaj covariance = new DMatrixRMaj(rows.size(), columns.size());
        for (int row = 0; row < rows.size(); row++) {
            TecSamples.Point one = rows.get(row);
            for (int column = 0; one.antenna() != reference && column < (square ? row + 1 : columns.size()); column++) {
                TecSamples.Point other = columns.get(column);
                double screen = slants[one.direction()]
                        * slants[other.direction()]
                        / 2
                        * (rowsToReference[other.direction()][row]
                                + columnsToReference[one.direction()][column]
                                - layer.structure(pierce(one), pierce(other))
                                - betweenReferences[other.direction()][one.direction()]);
                // The reference's own offset and error are in every difference.
                int antennas = other.antenna() == reference ? 0 : one.antenna() == other.antenna() ? 2 : 1;
                double own = one.direction() == other.direction()
                        ? layer.freeShare() * screen + antennas * layer.noiseShare()
                        : 0;
                covariance.set(row, column, screen + own + antennas * layer.antennaShare());
                if (square) {
                    covariance.set(column, row, covariance.get(row, column));
                }
            }
        }
        return covariance;
    }

    /** For each direction of the others, the structure function from its reference to each point. */
    private double[][] toReferences(List<TecSamples.Point> points, List<TecSamples.Point> others) {
        double[][] structure = new double[pierce.length][];
        others.stream()
                .mapToInt(TecSamples.Point::direction)
                .distinct()
                .forEach(direction -> structure[direction] = points.stream()
                        .mapToDouble(point -> layer.structure(pierce[direction][reference], pierce(point)))
                        .toArray());
        return structure;
    }
}
