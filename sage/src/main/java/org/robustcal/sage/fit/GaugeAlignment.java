package org.robustcal.sage.fit;

import java.util.Arrays;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.term.Gauge;
import org.robustcal.sage.term.MatrixArrays;

/** Turns each cell's gains, within their {@link Gauge}, towards the cells before it in time and frequency. */
final class GaugeAlignment {
    /** Aligning smooth solutions would only add drift, so it must remove more of their roughness than it can of noise. */
    private static final double WORTHWHILE = 0.25;

    private final Gauge gauge;
    private final TermFit gains;
    /** For the cell in hand, where each antenna's two neighbours start, or -1. */
    private final int[] neighbours;

    private final double[] product = new double[MatrixArrays.SIZE];

    GaugeAlignment(Gauge gauge, TermFit gains) {
        this.gauge = gauge;
        this.gains = gains;
        neighbours = new int[2 * gains.stations];
    }

    /** The aligned gains if that helps, and else the present ones. */
    float[] aligned() {
        float[] precision = gains.precision;
        SolutionCells cells = gains.cells;
        int stations = gains.stations;
        float[] turned = gains.values.clone();
        // Each antenna's latest cell with data, so that the alignment reaches across flagged ones.
        int[] latestInBlock = new int[cells.blocks * stations];
        int[] latest = new int[stations];
        Arrays.fill(latestInBlock, -1);
        double[] before = new double[2];
        double[] after = new double[2];
        for (int cell = 0; cell < cells.count(); cell++) {
            int block = cell % cells.blocks;
            Arrays.fill(neighbours, -1);
            for (int station = 0; station < stations; station++) {
                latest[station] = block == 0 ? -1 : latest[station];
                if (precision[cell * stations + station] > 0) {
                    neighbours[2 * station] = latestInBlock[block * stations + station];
                    neighbours[2 * station + 1] = latest[station];
                    latest[station] = gains.at(cell, station);
                    latestInBlock[block * stations + station] = latest[station];
                }
            }
            addRoughness(gains.values, cell, before);
            turn(turned, cell, false);
            turn(turned, cell, true);
            addRoughness(turned, cell, after);
        }
        boolean helps = after[0] < (1 - WORTHWHILE) * before[0] || after[1] < (1 - WORTHWHILE) * before[1];
        return helps ? turned : gains.values;
    }

    /** Antennas whose own phases race would twist the feeds against each other, so a second turn discounts those. */
    private void turn(float[] values, int cell, boolean withoutPhases) {
        double[] overlap = new double[MatrixArrays.SIZE];
        for (int index = 0; index < neighbours.length; index++) {
            if (neighbours[index] >= 0) {
                Arrays.fill(product, 0);
                MatrixArrays.addAdjointProduct(values, gains.at(cell, index / 2), values, neighbours[index], product);
                double real = product[0] + product[6];
                double imaginary = product[1] + product[7];
                double size = withoutPhases ? Math.sqrt(real * real + imaginary * imaginary) : 0;
                double cosine = size > 0 ? real / size : 1;
                double sine = size > 0 ? imaginary / size : 0;
                for (int part = 0; part < MatrixArrays.SIZE; part += 2) {
                    overlap[part] += cosine * product[part] + sine * product[part + 1];
                    overlap[part + 1] += cosine * product[part + 1] - sine * product[part];
                }
            }
        }
        MatrixArrays.multiplyAll(values, gains.at(cell, 0), gains.at(cell + 1, 0), gauge.nearest(overlap));
    }

    /** Adds the squared distances to the neighbours: as they are, and with each antenna's own phase taken out. */
    private void addRoughness(float[] values, int cell, double[] sums) {
        for (int index = 0; index < neighbours.length; index++) {
            if (neighbours[index] >= 0) {
                int one = gains.at(cell, index / 2);
                int other = neighbours[index];
                double real = 0;
                double imaginary = 0;
                for (int part = 0; part < MatrixArrays.SIZE; part += 2) {
                    real += (double) values[one + part] * values[other + part]
                            + (double) values[one + part + 1] * values[other + part + 1];
                    imaginary += (double) values[one + part] * values[other + part + 1]
                            - (double) values[one + part + 1] * values[other + part];
                }
                double distance = MatrixArrays.distance(values, one, values, other);
                sums[0] += distance;
                sums[1] += distance + 2 * (real - Math.sqrt(real * real + imaginary * imaginary));
            }
        }
    }
}
