package org.robustcal.ms.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.robustcal.api.data.Observation;
import org.robustcal.support.Quantiles;

/** The distinct times of one field, with their lengths and scans. Making them tells each run of rows its place. */
final class TimeSamples {
    /** Time stamps closer than this share of the shorter row's length belong to one sample. */
    private static final double JITTER = 0.1;
    /** More times than this in one row mean that INTERVAL is wrong, not that the row is an average. */
    private static final int MOST_COVERED = 1 << 12;

    private final List<RowRun> runs;
    private final double usual;
    private final double[] centres;
    private final double[] lengths;

    /** Takes each run's {@code timesCovered} as given. */
    private TimeSamples(List<RowRun> runs) {
        this.runs = runs;
        double stated = Quantiles.upperMedian(runs.stream()
                .mapToDouble(run -> run.interval / run.timesCovered)
                .filter(TimeSamples::isUsable)
                .toArray());
        Map<Double, Double> stamps = new TreeMap<>();
        for (RowRun run : runs) {
            double length = isUsable(run.interval) ? run.interval / run.timesCovered : isUsable(stated) ? stated : 0;
            for (int part = 0; part < run.timesCovered; part++) {
                stamps.merge(stamp(run, part), length, Math::max);
            }
        }
        double[] starts = new double[stamps.size()];
        double[] middles = new double[stamps.size()];
        double[] longest = new double[stamps.size()];
        int last = -1;
        for (Map.Entry<Double, Double> stamp : stamps.entrySet()) {
            if (last < 0 || stamp.getKey() - starts[last] > JITTER * Math.min(longest[last], stamp.getValue())) {
                starts[++last] = stamp.getKey();
            }
            middles[last] = (starts[last] + stamp.getKey()) / 2;
            longest[last] = Math.max(longest[last], stamp.getValue());
        }
        centres = Arrays.copyOf(middles, last + 1);
        usual = isUsable(stated) ? stated : last == 0 ? 1 : Quantiles.upperMedian(steps());
        lengths = Arrays.stream(longest, 0, last + 1)
                .map(length -> length > 0 ? length : usual)
                .toArray();
        for (RowRun run : runs) {
            int found = Arrays.binarySearch(starts, 0, last + 1, stamp(run, (run.timesCovered - 1) / 2));
            run.sample = found < 0 ? -found - 2 : found;
        }
    }

    /** One sample for each time stamp. */
    static TimeSamples asStamped(List<RowRun> runs) {
        runs.forEach(run -> run.timesCovered = 1);
        return new TimeSamples(runs);
    }

    /** The samples as they were before averaging, if every row covers a whole number of them. */
    static Optional<TimeSamples> beforeAveraging(List<RowRun> runs, double statedUnit) {
        double shortest = runs.stream().mapToDouble(run -> run.interval).min().orElseThrow();
        double unit = isUsable(statedUnit) ? Math.min(statedUnit, shortest) : shortest;
        for (RowRun run : runs) {
            double covered = run.interval / unit;
            if (!(unit > 0 && covered <= MOST_COVERED && Math.abs(covered - Math.rint(covered)) < JITTER)) {
                return Optional.empty();
            }
            run.timesCovered = (int) Math.rint(covered);
        }
        return Optional.of(new TimeSamples(runs))
                .filter(samples -> Arrays.stream(samples.steps()).allMatch(step -> step > (1 - 2 * JITTER) * unit));
    }

    /** Whether, among runs in time order, a long row spans the centre of a much shorter one. */
    static boolean mixesLengthsAtOnce(List<RowRun> runs) {
        return IntStream.range(1, runs.size()).anyMatch(at -> {
            double longer = Math.max(runs.get(at - 1).interval, runs.get(at).interval);
            double shorter = Math.min(runs.get(at - 1).interval, runs.get(at).interval);
            return longer > (2 - JITTER) * shorter && runs.get(at).time - runs.get(at - 1).time < longer / 2;
        });
    }

    private static boolean isUsable(double length) {
        return length > 0 && Double.isFinite(length);
    }

    private static double stamp(RowRun run, int part) {
        return run.timesCovered == 1 ? run.time : run.time + run.interval * ((part + 0.5) / run.timesCovered - 0.5);
    }

    private double[] steps() {
        return IntStream.range(1, centres.length)
                .mapToDouble(at -> centres[at] - centres[at - 1])
                .toArray();
    }

    int count() {
        return centres.length;
    }

    void describe(Observation.Builder builder) {
        builder.times(centres, usual).durations(lengths).scanStarts(scanStarts());
    }

    /** Subarrays may be in different scans at once, so a scan starts only where none of the two times before goes on. */
    private double[] scanStarts() {
        List<Set<Long>> scans = new ArrayList<>();
        Arrays.stream(centres).forEach(centre -> scans.add(new HashSet<>()));
        runs.forEach(run -> scans.get(run.sample).add(run.scan));
        int[] filled = IntStream.range(0, centres.length)
                .filter(time -> !scans.get(time).isEmpty())
                .toArray();
        double[] starts = IntStream.range(1, filled.length)
                .filter(at -> IntStream.range(Math.max(0, at - 2), at)
                        .allMatch(before -> Collections.disjoint(scans.get(filled[before]), scans.get(filled[at]))))
                .mapToDouble(at -> (centres[filled[at - 1]] + centres[filled[at]]) / 2)
                .toArray();
        // Some converters count integrations in SCAN_NUMBER.
        return starts.length > 1 && starts.length == filled.length - 1 ? new double[0] : starts;
    }
}
