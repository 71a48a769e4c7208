package org.robustcal.prepare.reshape;

import java.util.Arrays;
import java.util.BitSet;
import org.robustcal.api.data.Observation;

/** Which of a source's times are averaged together, and the time that their average has. */
final class TimeBins {
    /** Each source time's index among the new times, which never descends. */
    private final int[] target;
    /** How many of the new times its average covers. */
    private final int[] covered;

    private final double[] centres;
    private final double[] lengths;

    private TimeBins(int[] target, int[] covered, double[] centres, double[] lengths) {
        this.target = target;
        this.covered = covered;
        this.centres = centres;
        this.lengths = lengths;
    }

    /** New times of {@code factor} samples each, on one grid across any gaps. The last is as long as the others. */
    static TimeBins coarser(Observation source, int factor) {
        int[] target = new int[source.times()];
        double[] centres = new double[target.length];
        double[] lengths = new double[target.length];
        double step = source.integration();
        int bins = 0;
        for (int time = 0; time < target.length; time++) {
            double end = bins == 0 ? Double.NEGATIVE_INFINITY : centres[bins - 1] + lengths[bins - 1] / 2;
            double duration = source.duration(time);
            if (factor == 1 || source.time(time) >= end) {
                double gap = source.time(time) - duration / 2 - end;
                long missing = bins == 0 || duration > 1.5 * step ? 0 : Math.max(0, Math.round(gap / step)) % factor;
                lengths[bins] = factor == 1 ? duration : Math.max(factor * step, duration);
                centres[bins] = source.time(time) + (lengths[bins] - duration) / 2 - missing * step;
                bins++;
            }
            target[time] = bins - 1;
        }
        int[] ones = new int[target.length];
        Arrays.fill(ones, 1);
        return new TimeBins(target, ones, Arrays.copyOf(centres, bins), Arrays.copyOf(lengths, bins));
    }

    /** Runs of up to {@code factor} of the source's own times, which end at a gap or a new scan. */
    static TimeBins runs(Observation source, int factor) {
        int[] target = new int[source.times()];
        int[] covered = new int[target.length];
        for (int first = 0; first < target.length; ) {
            int end = first + 1;
            while (end < target.length && end - first < factor && follows(source, end)) {
                end++;
            }
            Arrays.fill(target, first, end, first + (end - first - 1) / 2);
            Arrays.fill(covered, first, end, end - first);
            first = end;
        }
        TimeBins same = coarser(source, 1);
        return new TimeBins(target, covered, same.centres, same.lengths);
    }

    private static boolean follows(Observation source, int time) {
        return !source.startsScan(time) && source.time(time) - source.time(time - 1) < 1.5 * source.duration(time);
    }

    int target(int time) {
        return target[time];
    }

    int covered(int time) {
        return covered[time];
    }

    /** Sets the bits of the source times that these new times draw on. */
    void sources(int firstTime, int endTime, BitSet times) {
        times.set(firstReaching(firstTime), firstReaching(endTime));
    }

    Observation.Builder describe(Observation.Builder builder, double integration) {
        return builder.times(centres, integration).durations(lengths);
    }

    private int firstReaching(int time) {
        int low = 0;
        for (int high = target.length; low < high; ) {
            int middle = (low + high) >>> 1;
            low = target[middle] < time ? middle + 1 : low;
            high = target[middle] < time ? high : middle;
        }
        return low;
    }
}
