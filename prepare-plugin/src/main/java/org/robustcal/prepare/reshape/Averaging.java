package org.robustcal.prepare.reshape;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

/**
 * Weighted means over times and channels, which may differ from baseline to baseline.
 *
 * @param timeByTime whether to read one time at once, so that {@link RecentReads} sees the same spans again
 */
record Averaging(List<Group> bands, SampleSums.Quorum quorum, boolean timeByTime) implements Reshaping {
    /**
     * The baselines that make one new band.
     *
     * @param band the source's band
     * @param edges each new channel's first source channel, and then the end of the last
     * @param timeBins all that its baselines use
     * @param binsOf a baseline's, by first * antennas + second, or null if it belongs to another band
     */
    record Group(int band, List<Integer> edges, Set<TimeBins> timeBins, IntFunction<@Nullable TimeBins> binsOf) {}

    /** What tells a new row from the others. */
    private record Key(int time, int first, int second, int covered) {}

    /** The band whose channels lie between these edges. Its reference frequency stays, as the beam depends on it. */
    static Band merged(Band band, List<Integer> edges) {
        double[] frequencies = new double[edges.size() - 1];
        double[] widths = new double[frequencies.length];
        for (int channel = 0; channel < frequencies.length; channel++) {
            int first = edges.get(channel);
            int end = edges.get(channel + 1);
            frequencies[channel] = (band.frequency(first) + band.frequency(end - 1)) / 2;
            widths[channel] =
                    IntStream.range(first, end).mapToDouble(band::width).sum();
        }
        return new Band(frequencies, widths, band.referenceFrequency());
    }

    /** Edges that share a band's channels as evenly as can be. */
    static List<Integer> edges(int channels, int newChannels) {
        return IntStream.rangeClosed(0, newChannels)
                .mapToObj(edge -> (int) ((long) edge * channels / newChannels))
                .toList();
    }

    /** The lazy result, given a description that lacks only the bands and the counts of rows. */
    Visibilities counted(Visibilities source, Observation.Builder description) {
        Observation draft = description
                .bands(bands.stream()
                        .map(group -> merged(source.observation().bands().get(group.band()), group.edges()))
                        .toList())
                .build();
        return of(source, RowCount.of(of(source, draft)).onto(draft).build());
    }

    @Override
    public Rows rows(Visibilities source, Span span) {
        // The sums of u, v and w, and their count.
        Map<Key, double[]> sums = new LinkedHashMap<>();
        for (Span piece : pieces(source.observation(), span, 0, 1)) {
            Rows from = source.rows(piece);
            for (int row = 0; row < from.count(); row++) {
                Key key = key(source.observation(), span, from, row);
                if (key != null) {
                    double[] sum = sums.computeIfAbsent(key, each -> new double[4]);
                    sum[0] += from.u()[row];
                    sum[1] += from.v()[row];
                    sum[2] += from.w()[row];
                    sum[3]++;
                }
            }
        }
        List<Map.Entry<Key, double[]>> ordered = sums.entrySet().stream()
                .sorted((one, other) -> Integer.compare(one.getKey().time, other.getKey().time))
                .toList();
        Rows rows = new Rows(ordered.size());
        for (int row = 0; row < rows.count(); row++) {
            Key key = ordered.get(row).getKey();
            double[] sum = ordered.get(row).getValue();
            rows.time()[row] = key.time;
            rows.timesCovered()[row] = key.covered;
            rows.first()[row] = key.first;
            rows.second()[row] = key.second;
            rows.u()[row] = sum[0] / sum[3];
            rows.v()[row] = sum[1] / sum[3];
            rows.w()[row] = sum[2] / sum[3];
        }
        return rows;
    }

    @Override
    public Window read(Visibilities source, Span span) {
        Observation observation = source.observation();
        Rows rows = rows(source, span);
        Map<Key, Integer> places = new HashMap<>();
        for (int row = 0; row < rows.count(); row++) {
            places.put(new Key(rows.time()[row], rows.first()[row], rows.second()[row], rows.timesCovered()[row]), row);
        }
        List<Integer> edges = bands.get(span.band()).edges().subList(span.firstChannel(), span.endChannel() + 1);
        SampleSums sums =
                new SampleSums(new Window(span, rows, observation.correlations().size()), edges);
        for (Span piece : pieces(observation, span, edges.get(0), edges.get(span.channels()))) {
            Window from = source.read(piece);
            sums.add(
                    from,
                    IntStream.range(0, from.rows().count())
                            .map(row -> places.getOrDefault(key(observation, span, from.rows(), row), -1))
                            .toArray());
        }
        return sums.means(quorum);
    }

    private List<Span> pieces(Observation source, Span span, int firstChannel, int endChannel) {
        Group group = bands.get(span.band());
        BitSet times = new BitSet();
        group.timeBins().forEach(bins -> bins.sources(span.firstTime(), span.endTime(), times));
        return timeByTime
                ? times.stream()
                        .mapToObj(time -> new Span(group.band(), time, time + 1, firstChannel, endChannel))
                        .toList()
                : Reshaping.pieces(source, times, group.band(), firstChannel, endChannel);
    }

    /** The new row that a source's row goes to, or null if that is not in the span. */
    private @Nullable Key key(Observation source, Span span, Rows rows, int row) {
        int first = rows.first()[row];
        int second = rows.second()[row];
        TimeBins bins =
                bands.get(span.band()).binsOf().apply(first * source.antennas().size() + second);
        int time = bins == null ? -1 : bins.target(rows.time()[row]);
        return bins != null && time >= span.firstTime() && time < span.endTime()
                ? new Key(time, first, second, bins.covered(rows.time()[row]))
                : null;
    }
}
