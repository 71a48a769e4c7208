package org.robustcal.sky.predict;

import java.util.ArrayList;
import java.util.List;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Span;

/**
 * Evenly spaced channels of one width, across which fringes and envelopes follow from recurrences.
 *
 * @param first counted from the span's first channel
 * @param start the frequency of that channel
 */
record ChannelRun(int first, int channels, double start, double step, double width) {
    /** The most channels that a recurrence crosses, each adding a rounding error. */
    private static final int LONGEST = 32;

    /** How far a channel may lie off an even grid, relative to its frequency: rounding and no more. */
    private static final double UNEVEN = 1e-15;

    static List<ChannelRun> of(Band band, Span span) {
        List<ChannelRun> runs = new ArrayList<>();
        int first = span.firstChannel();
        while (first < span.endChannel()) {
            int count = 1;
            while (count < Math.min(LONGEST, span.endChannel() - first) && continues(band, first, count)) {
                count++;
            }
            runs.add(new ChannelRun(
                    first - span.firstChannel(),
                    count,
                    band.frequency(first),
                    step(band, first, count),
                    band.width(first)));
            first += count;
        }
        return runs;
    }

    double frequency(int index) {
        return start + index * step;
    }

    private static boolean continues(Band band, int first, int count) {
        double expected = band.frequency(first + count - 1) + step(band, first, count);
        return band.width(first + count) == band.width(first)
                && (count == 1 || Math.abs(band.frequency(first + count) - expected) <= UNEVEN * Math.abs(expected));
    }

    private static double step(Band band, int first, int count) {
        return (band.frequency(first + count - 1) - band.frequency(first)) / Math.max(1, count - 1);
    }
}
