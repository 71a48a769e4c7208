package org.robustcal.prepare.reshape;

import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Window;

/** The weighted sums from which one window's means come. They do not depend on how the source was cut up. */
final class SampleSums {
    /**
     * How many unflagged samples a mean needs.
     *
     * @param fraction of all its samples
     * @param keepsFlagged whether a mean without them is that of all its samples, flagged, and not just zero
     */
    record Quorum(int samples, double fraction, boolean keepsFlagged) {}

    /** A sample's sums: the real part, imaginary part and weight if unflagged, the same if flagged, and a count. */
    private static final int STRIDE = 7;

    private static final int FLAGGED = 3;
    private static final int COUNT = 6;

    private final Window window;
    private final List<Integer> edges;
    private final double[][] sums;
    private final int[] timesAdded;

    SampleSums(Window window, List<Integer> edges) {
        this.window = window;
        this.edges = edges;
        sums = new double[window.correlations()][Math.multiplyExact(STRIDE, window.samples())];
        timesAdded = new int[window.rows().count()];
    }

    /** Adds each row of a source's window to the row that {@code targets} names, unless that is negative. */
    void add(Window from, int[] targets) {
        int[] used = IntStream.range(0, targets.length)
                .filter(row -> targets[row] >= 0)
                .toArray();
        int[] times = from.rows().time();
        for (int start = 0; start < used.length; ) {
            // One time at once, so that the terms of a sum always come in the same order.
            int end = start;
            while (end < used.length && times[used[end]] == times[used[start]]) {
                timesAdded[targets[used[end++]]]++;
            }
            for (int plane = 0; plane < sums.length; plane++) {
                add(from, plane, targets, used, start, end);
            }
            start = end;
        }
    }

    private void add(Window from, int plane, int[] targets, int[] used, int start, int end) {
        float[] real = from.real(plane);
        float[] imaginary = from.imaginary(plane);
        float[] weight = from.weight(plane);
        double[] sum = sums[plane];
        for (int channel = 0; channel < edges.size() - 1; channel++) {
            int to = window.index(channel, 0);
            for (int source = edges.get(channel); source < edges.get(channel + 1); source++) {
                int first = from.index(source - edges.get(0), 0);
                for (int index = start; index < end; index++) {
                    int at = first + used[index];
                    int cell = STRIDE * (to + targets[used[index]]);
                    int part = weight[at] > 0 ? cell : cell + FLAGGED;
                    double size = Math.abs(weight[at]);
                    sum[part] += size * real[at];
                    sum[part + 1] += size * imaginary[at];
                    sum[part + 2] += size;
                    sum[cell + COUNT] += weight[at] > 0 ? 1 : 0;
                }
            }
        }
    }

    Window means(Quorum quorum) {
        for (int plane = 0; plane < sums.length; plane++) {
            double[] sum = sums[plane];
            for (int channel = 0; channel < edges.size() - 1; channel++) {
                int width = edges.get(channel + 1) - edges.get(channel);
                for (int row = 0; row < timesAdded.length; row++) {
                    int at = window.index(channel, row);
                    int cell = STRIDE * at;
                    double needed = Math.max(quorum.samples(), quorum.fraction() * width * timesAdded[row] - 1e-9);
                    boolean good = sum[cell + COUNT] >= Math.max(1, needed);
                    double flagged = good ? 0 : 1;
                    double weight = sum[cell + 2] + flagged * sum[cell + FLAGGED + 2];
                    if (weight > 0 && (good || quorum.keepsFlagged())) {
                        window.real(plane)[at] = (float) ((sum[cell] + flagged * sum[cell + FLAGGED]) / weight);
                        window.imaginary(plane)[at] =
                                (float) ((sum[cell + 1] + flagged * sum[cell + FLAGGED + 1]) / weight);
                        window.weight(plane)[at] = (float) Math.min(weight, Float.MAX_VALUE) * (good ? 1 : -1);
                    }
                }
            }
        }
        return window;
    }
}
