package org.robustcal.sage.sources;

import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.sage.problem.Excerpt;
import org.robustcal.sage.problem.Problem;

/** A range of an observation's times, which excludes its end. */
record Stretch(int first, int end) {
    /** The pilot takes this share of the times, which sets its share of the run. */
    private static final int DIVISOR = 16;
    /** Over longer observations the Earth turns so far that one stretch would not fix positions for the rest. */
    private static final double LONG_SECONDS = 2 * 3600;

    private static final double MOST_SAMPLES = 1e6;

    /** The stretches to solve first: none if they would cost a good part of a long run. */
    static List<Stretch> pilot(Observation observation) {
        int times = observation.times();
        double perTime = (double) observation.rowsPerTime()
                * observation.bands().stream().mapToInt(Band::channels).sum();
        double samples = Math.max(ResidualSample.WANTED, Math.min(MOST_SAMPLES, perTime * times / DIVISOR));
        int length = (int) Math.min(times, Math.ceil(samples / perTime));
        if (length * perTime > MOST_SAMPLES && 4 * length > times) {
            return List.of();
        }
        int count = observation.time(times - 1) - observation.time(0) > LONG_SECONDS && 2 * length < times ? 2 : 1;
        int each = (length + count - 1) / count;
        return IntStream.range(0, count)
                .map(index -> ((2 * index + 1) * times / count - each) / 2)
                .mapToObj(start -> new Stretch(start, start + each))
                .toList();
    }

    /** The same problem on these times alone. Learning a screen would cost as much as the rest of so short a solve. */
    Problem of(Problem whole) {
        List<Integer> all = IntStream.range(0, whole.directions()).boxed().toList();
        Excerpt excerpt = new Excerpt(whole.visibilities(), whole.model(), first, end, all);
        return whole.with(excerpt, excerpt).withoutScreen();
    }
}
