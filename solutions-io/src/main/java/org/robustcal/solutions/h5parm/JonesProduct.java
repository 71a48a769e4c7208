package org.robustcal.solutions.h5parm;

import java.util.Arrays;
import java.util.List;
import org.robustcal.api.data.JonesMode;

/** Multiplies tables into Jones matrices: amplitudes and phases, entry by entry. */
final class JonesProduct {
    private final Soltab[] tables;
    private final int[][] antennaOffsets;
    private final int[][] directionOffsets;
    private final int[] cellOffsets;
    private final double[] scales;
    private final boolean leaks;

    JonesProduct(List<Soltab> factors, List<String> antennas, List<String> directions) {
        tables = factors.toArray(Soltab[]::new);
        antennaOffsets = factors.stream()
                .map(table -> table.offsets(Soltab.ANTENNA, antennas))
                .toArray(int[][]::new);
        directionOffsets = factors.stream()
                .map(table -> table.offsets(Soltab.DIRECTION, directions))
                .toArray(int[][]::new);
        cellOffsets = new int[tables.length];
        scales = new double[tables.length];
        leaks = factors.stream().anyMatch(table -> table.isFull() && table.term() == Term.AMPLITUDE);
    }

    /** The narrowest mode that holds the stored values. */
    JonesMode mode() {
        List<Soltab> factors = List.of(tables);
        if (leaks) {
            return JonesMode.FULLJONES;
        }
        boolean scalar = factors.stream().allMatch(Soltab::feedsAgree);
        if (factors.stream().allMatch(table -> table.term() != Term.AMPLITUDE || table.isUnity())) {
            return scalar ? JonesMode.SCALARPHASE : JonesMode.DIAGONALPHASE;
        }
        return scalar ? JonesMode.SCALAR : JonesMode.DIAGONAL;
    }

    void moveTo(double time, double hertz) {
        for (int index = 0; index < tables.length; index++) {
            cellOffsets[index] =
                    tables[index].offset(Soltab.TIME, time) + tables[index].offset(Soltab.FREQUENCY, hertz);
            scales[index] = tables[index].term().quantity().radiansPerUnit(hertz);
        }
    }

    /** The first table's own value, or NaN if it is flagged. */
    double value(int direction, int antenna) {
        return tables[0].value(offset(0, direction, antenna), 0);
    }

    /** A flagged feed's row gets a NaN. */
    void get(int direction, int antenna, float[] matrix) {
        Arrays.fill(matrix, 0);
        for (int entry = 0; entry < 4; entry += leaks ? 1 : 3) {
            double amplitude = 1;
            double phase = 0;
            for (int index = 0; index < tables.length; index++) {
                double value = tables[index].value(offset(index, direction, antenna), entry);
                if (tables[index].term() == Term.AMPLITUDE) {
                    amplitude *= value;
                } else {
                    phase += scales[index] * value;
                }
            }
            matrix[2 * entry] = (float) (amplitude * Math.cos(phase));
            matrix[2 * entry + 1] = (float) (amplitude * Math.sin(phase));
        }
    }

    private int offset(int table, int direction, int antenna) {
        return cellOffsets[table] + antennaOffsets[table][antenna] + directionOffsets[table][direction];
    }
}
