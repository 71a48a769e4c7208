package org.robustcal.sky.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustcal.api.data.Rows;
import org.robustcal.support.VectorSupport;

/**
 * The rows of one time, arranged for multiplying values that belong to antennas.
 *
 * @param blocks threes of a row (counted from the first), an antenna, and another. From that row on, for up to two
 *     vectors, the one antenna stays and the other counts up.
 * @param firstStays whether the antenna that stays is a row's first
 * @param antennaUvw u, v and w of each antenna, whose differences are the rows' to within {@code misfit} metres
 */
record Snapshot(
        int time, int firstRow, int rows, int[] blocks, boolean firstStays, double[][] antennaUvw, double misfit) {
    static final int WIDEST_BLOCK = 2 * VectorSupport.MOST_FLOATS;

    static List<Snapshot> of(Rows rows, int antennas) {
        List<Snapshot> snapshots = new ArrayList<>();
        int[] blocks = {};
        int[] tree = {};
        boolean firstStays = true;
        int previous = 0;
        int first = 0;
        while (first < rows.count()) {
            int end = end(rows.time(), first);
            if (!Arrays.equals(rows.first(), previous, first, rows.first(), first, end)
                    || !Arrays.equals(rows.second(), previous, first, rows.second(), first, end)) {
                blocks = blocks(rows.first(), rows.second(), first, end);
                int[] swapped = blocks(rows.second(), rows.first(), first, end);
                firstStays = blocks.length <= swapped.length;
                blocks = firstStays ? blocks : swapped;
                tree = tree(rows, first, end, antennas);
            }
            double[][] axes = {rows.u(), rows.v(), rows.w()};
            double[][] uvw = new double[3][padded(antennas)];
            for (int axis = 0; axis < 3; axis++) {
                walk(rows, first, tree, axes[axis], uvw[axis]);
            }
            double misfit = misfit(rows, first, end, uvw);
            snapshots.add(new Snapshot(rows.time()[first], first, end - first, blocks, firstStays, uvw, misfit));
            previous = first;
            first = end;
        }
        return snapshots;
    }

    static int padded(int antennas) {
        return antennas + Math.floorMod(-antennas, VectorSupport.MOST_FLOATS);
    }

    /** Enough for the rows of any one time, and for the spare lanes of its last block. */
    static int room(List<Snapshot> snapshots) {
        int most = 0;
        for (Snapshot snapshot : snapshots) {
            most = Math.max(most, snapshot.rows);
        }
        return most + WIDEST_BLOCK;
    }

    private static int end(int[] times, int first) {
        int end = first;
        while (end < times.length && times[end] == times[first]) {
            end++;
        }
        return end;
    }

    private static int[] blocks(int[] stays, int[] counts, int first, int end) {
        int lanes = Fringes.BEST.lanes();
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

    /**
     * The rows that lead out from one antenna of each connected part of the array to all others. Each is twice its place
     * among this time's rows, plus one if it leads to its second antenna.
     */
    private static int[] tree(Rows rows, int first, int end, int antennas) {
        boolean[] reached = new boolean[antennas];
        int[] tree = new int[antennas];
        int size = 0;
        for (int seed = first; seed < end; seed++) {
            boolean grown = !reached[rows.first()[seed]];
            reached[rows.first()[seed]] = true;
            while (grown) {
                grown = false;
                for (int row = seed; row < end; row++) {
                    boolean forward = reached[rows.first()[row]];
                    if (forward != reached[rows.second()[row]]) {
                        reached[(forward ? rows.second() : rows.first())[row]] = true;
                        tree[size++] = 2 * (row - first) + (forward ? 1 : 0);
                        grown = true;
                    }
                }
            }
        }
        return Arrays.copyOf(tree, size);
    }

    private static void walk(Rows rows, int first, int[] tree, double[] baselines, double[] antennas) {
        for (int branch : tree) {
            int row = first + branch / 2;
            if (branch % 2 == 1) {
                antennas[rows.second()[row]] = antennas[rows.first()[row]] - baselines[row];
            } else {
                antennas[rows.first()[row]] = antennas[rows.second()[row]] + baselines[row];
            }
        }
    }

    private static double misfit(Rows rows, int first, int end, double[][] uvw) {
        double most = 0;
        for (int row = first; row < end; row++) {
            int p = rows.first()[row];
            int q = rows.second()[row];
            double misfit = Math.abs(uvw[0][p] - uvw[0][q] - rows.u()[row])
                    + Math.abs(uvw[1][p] - uvw[1][q] - rows.v()[row])
                    + Math.abs(uvw[2][p] - uvw[2][q] - rows.w()[row]);
            if (!(misfit <= most)) {
                most = Double.isNaN(misfit) ? Double.POSITIVE_INFINITY : misfit;
            }
        }
        return most;
    }
}
