package org.robustcal.ms.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.ms.table.CellRange;

/** Finds the rows that one field has at each time and in each band, whatever their order in the table. */
public final class RowIndex {
    /** One band's runs in time order, and for each time the first of them and how many rows precede it. */
    private record BandRows(DataDescription description, List<RowRun> runs, int[] firstRun, long[] rowsBefore) {}

    private final List<BandRows> bands = new ArrayList<>();
    private final List<CellRange> otherFields = new ArrayList<>();
    private final TimeSamples samples;
    private final boolean baselineAveraged;

    /** @param unaveragedLength present if the set says that its baselines are averaged; zero if it gives no length */
    public RowIndex(RowScan scan, int field, Map<Integer, DataDescription> described, OptionalDouble unaveragedLength) {
        List<RowRun> chosen = new ArrayList<>();
        List<RowRun> others = new ArrayList<>();
        scan.runs().forEach(run -> (run.field == field ? chosen : others).add(run));
        chosen.sort(Comparator.comparingDouble(run -> run.time));
        Map<Integer, List<RowRun>> byBand = byDescription(chosen);
        byBand.values().forEach(scan::requireOneFeedEach);
        List<Band> spectra = byBand.keySet().stream()
                .map(number -> Objects.requireNonNull(described.get(number)).band())
                .toList();
        boolean known = unaveragedLength.isPresent()
                || (spectra.size() > 1 && coverTheSame(spectra) && scan.haveOwnBaselines(List.copyOf(byBand.values())));
        Optional<TimeSamples> unaveraged = known || (spectra.size() == 1 && TimeSamples.mixesLengthsAtOnce(chosen))
                ? TimeSamples.beforeAveraging(chosen, unaveragedLength.orElse(0))
                : Optional.empty();
        baselineAveraged = known || unaveraged.isPresent();
        samples = unaveraged.orElseGet(() -> TimeSamples.asStamped(chosen));
        byBand.forEach((number, runs) -> bands.add(index(Objects.requireNonNull(described.get(number)), runs)));
        byDescription(others)
                .forEach((number, runs) -> otherFields.addAll(RowRun.pieces(
                        runs, Objects.requireNonNull(described.get(number)).shape())));
    }

    private static Map<Integer, List<RowRun>> byDescription(List<RowRun> runs) {
        Map<Integer, List<RowRun>> groups = new TreeMap<>();
        runs.forEach(run -> groups.computeIfAbsent(run.description, number -> new ArrayList<>())
                .add(run));
        return groups;
    }

    /** Whether each band's middle lies within every other band. */
    private static boolean coverTheSame(List<Band> spectra) {
        List<double[]> edges = spectra.stream().map(DataDescription::edges).toList();
        return edges.stream()
                .allMatch(one -> edges.stream()
                        .allMatch(other -> 2 * other[0] < one[0] + one[1] && one[0] + one[1] < 2 * other[1]));
    }

    private BandRows index(DataDescription description, List<RowRun> runs) {
        runs.sort(Comparator.<RowRun>comparingInt(run -> run.sample).thenComparingLong(run -> run.first));
        int[] firstRun = new int[times() + 1];
        long[] rowsBefore = new long[times() + 1];
        for (RowRun run : runs) {
            firstRun[run.sample + 1]++;
            rowsBefore[run.sample + 1] += run.count;
        }
        for (int time = 0; time < times(); time++) {
            firstRun[time + 1] += firstRun[time];
            rowsBefore[time + 1] += rowsBefore[time];
        }
        return new BandRows(description, runs, firstRun, rowsBefore);
    }

    private int times() {
        return samples.count();
    }

    /** Adds the bands, the times and the counts of rows. */
    public Observation.Builder describe(Observation.Builder builder) {
        samples.describe(builder);
        long total = 0;
        long most = 0;
        for (int band = 0; band < bands.size(); band++) {
            total += bands.get(band).rowsBefore()[times()];
            for (int time = 0; time < times(); time++) {
                most = Math.max(most, rows(band, time, time + 1));
            }
        }
        return builder.bands(descriptions().stream().map(DataDescription::band).toList())
                .baselineAveraged(baselineAveraged)
                .rows(total, Math.toIntExact(most));
    }

    public List<DataDescription> descriptions() {
        return bands.stream().map(BandRows::description).toList();
    }

    public DataDescription description(int band) {
        return bands.get(band).description();
    }

    public long rows(int band, int firstTime, int endTime) {
        long[] before = bands.get(band).rowsBefore();
        return before[endTime] - before[firstTime];
    }

    private List<RowRun> runs(Span span) {
        BandRows band = bands.get(span.band());
        return band.runs().subList(band.firstRun()[span.firstTime()], band.firstRun()[span.endTime()]);
    }

    /** A span's rows, with only their times filled in. */
    public Rows timedRows(Span span) {
        Rows rows = new Rows(Math.toIntExact(rows(span.band(), span.firstTime(), span.endTime())));
        int done = 0;
        for (RowRun run : runs(span)) {
            Arrays.fill(rows.time(), done, done + run.count, run.sample);
            Arrays.fill(rows.timesCovered(), done, done + run.count, run.timesCovered);
            done += run.count;
        }
        return rows;
    }

    /** The pieces of a span, in the order of its window. */
    public List<CellLayout> layouts(Span span) {
        int rows = Math.toIntExact(rows(span.band(), span.firstTime(), span.endTime()));
        List<CellLayout> layouts = new ArrayList<>();
        int done = 0;
        for (CellRange cells :
                RowRun.pieces(runs(span), description(span.band()).shape())) {
            layouts.add(new CellLayout(cells.channels(span.firstChannel(), span.channels()), done, rows));
            done += cells.rows();
        }
        return layouts;
    }

    /** The first cell of each band. */
    public List<CellRange> firstCells() {
        return bands.stream()
                .map(band -> CellRange.range(band.runs().get(0).first, 1)
                        .shaped(band.description().shape()))
                .toList();
    }

    /** The table's row for one of the rows at this time, or the nearest before or else after it. */
    public long rowNear(int time) {
        List<RowRun> nearby = bands.stream()
                .map(band -> band.runs().get(Math.max(0, band.firstRun()[time + 1] - 1)))
                .toList();
        return nearby.stream()
                .min(Comparator.comparingInt(run -> Math.abs(run.sample - time)))
                .orElseThrow()
                .first;
    }

    public List<CellRange> otherFields() {
        return otherFields;
    }

    /** Every row of the table. */
    public List<CellRange> allPieces() {
        return Stream.concat(
                        bands.stream()
                                .flatMap(band -> RowRun.pieces(
                                        band.runs(), band.description().shape())
                                        .stream()),
                        otherFields.stream())
                .toList();
    }

    /** The shapes of the table's cells. */
    public List<long[]> shapes() {
        return Stream.concat(firstCells().stream(), otherFields.stream())
                .map(CellRange::shape)
                .toList();
    }

    /** Whether the table is one band at two or more exact times, in time order, with as many rows at each. */
    public boolean isRegular() {
        List<RowRun> runs = bands.get(0).runs();
        long each = rows(0, 0, 1);
        return bands.size() == 1
                && otherFields.isEmpty()
                && times() > 1
                && IntStream.range(0, times()).allMatch(time -> rows(0, time, time + 1) == each)
                && IntStream.range(1, runs.size()).allMatch(at -> {
                    RowRun before = runs.get(at - 1);
                    RowRun run = runs.get(at);
                    return run.first == before.first + before.count
                            && (run.sample != before.sample || run.time == before.time);
                });
    }
}
