package org.robustcal.sky.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Rows;
import org.robustcal.support.SkyVectors;

/**
 * The rows of one time, arranged for multiplying values that belong to antennas.
 *
 * @param blocks threes of a row (counted from the first), an antenna, and another. From that row on, for up to a vector's
 *     length, the one antenna stays and the other counts up.
 * @param firstStays whether the antenna that stays is a row's first
 * @param antennaUvw coordinates for each antenna, whose differences are the rows' to within {@code misfit} metres
 */
record Snapshot(
        int time, int firstRow, int rows, int[] blocks, boolean firstStays, double[][] antennaUvw, double misfit) {
    static List<Snapshot> of(Rows rows, int antennas, int lanes) {
        List<Snapshot> snapshots = new ArrayList<>();
        int end = 0;
        while (end < rows.count()) {
            int first = end;
            while (end < rows.count() && rows.time()[end] == rows.time()[first]) {
                end++;
            }
            boolean firstStays = repeats(rows.first(), first, end) >= repeats(rows.second(), first, end);
            int[] blocks = firstStays
                    ? blocks(rows.first(), rows.second(), first, end, lanes)
                    : blocks(rows.second(), rows.first(), first, end, lanes);
            double[][] uvw = new double[antennas][];
            double misfit = splitBaselines(rows, first, end, uvw);
            snapshots.add(new Snapshot(rows.time()[first], first, end - first, blocks, firstStays, uvw, misfit));
        }
        return snapshots;
    }

    private static long repeats(int[] antennas, int first, int end) {
        return IntStream.range(first + 1, end)
                .filter(row -> antennas[row] == antennas[row - 1])
                .count();
    }

    private static int[] blocks(int[] stays, int[] counts, int first, int end, int lanes) {
        int[] blocks = new int[3 * (end - first)];
        int size = 0;
        int start = first;
        for (int row = first; row < end; row++) {
            if (row == first
                    || row - start == lanes
                    || stays[row] != stays[start]
                    || counts[row] - counts[start] != row - start) {
                start = row;
                blocks[size++] = row - first;
                blocks[size++] = stays[row];
                blocks[size++] = counts[row];
            }
        }
        return Arrays.copyOf(blocks, size);
    }

    /** Walks out along the baselines from one antenna of each connected part of the array, and gives the misfit. */
    private static double splitBaselines(Rows rows, int first, int end, double[][] uvw) {
        for (int seed = first; seed < end; seed++) {
            boolean grown = uvw[rows.first()[seed]] == null;
            if (grown) {
                uvw[rows.first()[seed]] = new double[3];
            }
            while (grown) {
                grown = false;
                for (int row = seed; row < end; row++) {
                    int p = rows.first()[row];
                    int q = rows.second()[row];
                    if ((uvw[p] == null) != (uvw[q] == null)) {
                        double[] baseline = {rows.u()[row], rows.v()[row], rows.w()[row]};
                        boolean forward = uvw[q] == null;
                        uvw[forward ? q : p] = SkyVectors.add(uvw[forward ? p : q].clone(), forward ? -1 : 1, baseline);
                        grown = true;
                    }
                }
            }
        }
        Arrays.setAll(uvw, antenna -> uvw[antenna] == null ? new double[3] : uvw[antenna]);
        double misfit = 0;
        for (int row = first; row < end; row++) {
            double[] p = uvw[rows.first()[row]];
            double[] q = uvw[rows.second()[row]];
            misfit = Math.max(
                    misfit,
                    Math.abs(p[0] - q[0] - rows.u()[row])
                            + Math.abs(p[1] - q[1] - rows.v()[row])
                            + Math.abs(p[2] - q[2] - rows.w()[row]));
        }
        return misfit;
    }
}
