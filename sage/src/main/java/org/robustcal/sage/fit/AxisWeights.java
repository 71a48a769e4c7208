package org.robustcal.sage.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** How the fine cells along one axis take their values from a term's own cells, and give their sums back. */
final class AxisWeights {
    /** For each fine cell, the own cell at or before it, and the share that the next one has in it. */
    final int[] lower;

    final float[] share;

    /** For each own cell, the fine cells that it has a share in. */
    final int[][] members;

    /** Each fine cell takes the value of the cell that it is in. */
    AxisWeights(int[] owners, int count) {
        this(owners, new float[owners.length], count);
    }

    private AxisWeights(int[] lower, float[] share, int count) {
        this.lower = lower;
        this.share = share;
        IntStream.Builder[] lists = new IntStream.Builder[count];
        Arrays.setAll(lists, cell -> IntStream.builder());
        for (int fine = 0; fine < lower.length; fine++) {
            lists[lower[fine]].add(fine);
            if (share[fine] > 0) {
                lists[lower[fine] + 1].add(fine);
            }
        }
        members = Arrays.stream(lists).map(list -> list.build().toArray()).toArray(int[][]::new);
    }

    /** Values run linearly from one own cell's centre to the next, but not into one that {@code restarts}. */
    AxisWeights interpolating(double[] fineCentres, double[] centres, IntPredicate restarts) {
        int[] before = lower.clone();
        float[] next = new float[lower.length];
        for (int fine = 0; fine < lower.length; fine++) {
            for (int cell = Math.max(0, lower[fine] - 1); cell <= lower[fine] && cell + 1 < centres.length; cell++) {
                double along = (fineCentres[fine] - centres[cell]) / (centres[cell + 1] - centres[cell]);
                if (along > 0 && along < 1 && !restarts.test(cell + 1)) {
                    before[fine] = cell;
                    next[fine] = (float) along;
                }
            }
        }
        return new AxisWeights(before, next, centres.length);
    }

    float weight(int fine, int cell) {
        return cell == lower[fine] ? 1 - share[fine] : share[fine];
    }
}
