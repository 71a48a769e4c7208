package org.robustcal.ms.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.Table;
import org.robustcal.ms.table.TableReaders;

/** One pass over the labels of a set's rows. */
public final class RowScan {
    private static final long ROWS_A_TASK = 16L * RowRun.PIECE_ROWS;
    private static final long[] SCALARS = {1, 1};

    private final TableReaders readers;
    private final List<RowRun> runs = new ArrayList<>();
    private final Set<Integer> feeds = ConcurrentHashMap.newKeySet();

    public RowScan(TableReaders readers, long rows, StepContext context) {
        this.readers = readers;
        List<List<RowRun>> parts = new ArrayList<>();
        for (long first = 0; first < rows; first += ROWS_A_TASK) {
            parts.add(new ArrayList<>());
        }
        context.parallel(
                parts.size(),
                part -> readers.use(table ->
                        scan(table, part * ROWS_A_TASK, Math.min(rows, (part + 1) * ROWS_A_TASK), parts.get(part))));
        parts.forEach(runs::addAll);
    }

    private void scan(Table table, long start, long end, List<RowRun> found) {
        Map<Integer, RowRun> latest = new HashMap<>();
        RowRun run = null;
        for (long first = start; first < end; first += RowRun.PIECE_ROWS) {
            CellRange cells = CellRange.range(first, (int) Math.min(RowRun.PIECE_ROWS, end - first));
            double[] times = table.doubles("TIME", cells);
            double[] intervals = table.doubles("INTERVAL", cells);
            int[] descriptions = table.integers("DATA_DESC_ID", cells);
            int[] fields = table.integers("FIELD_ID", cells);
            int known = found.size();
            for (int at = 0; at < times.length; at++) {
                if (run == null || run.description != descriptions[at]) {
                    run = latest.get(descriptions[at]);
                }
                if (run == null
                        || run.time != times[at]
                        || run.field != fields[at]
                        || Double.compare(run.interval, intervals[at]) != 0
                        || !run.extend(first + at)) {
                    if (!Double.isFinite(times[at])) {
                        throw new InputException(table.path() + ": row " + (first + at) + " has no usable TIME");
                    }
                    run = new RowRun(first + at, times[at], intervals[at], descriptions[at], fields[at]);
                    latest.put(run.description, run);
                    found.add(run);
                }
            }
            labelScans(table, found.subList(known, found.size()));
            noteFeeds(table.integersOrZeros("FEED1", cells));
            noteFeeds(table.integersOrZeros("FEED2", cells));
        }
    }

    private static void labelScans(Table table, List<RowRun> some) {
        CellRange starts =
                CellRange.of(some.stream().mapToLong(run -> run.first).toArray());
        int[] observations = table.integersOrZeros("OBSERVATION_ID", starts);
        int[] scans = table.integersOrZeros("SCAN_NUMBER", starts);
        for (int at = 0; at < scans.length; at++) {
            some.get(at).scan = ((long) observations[at] << Integer.SIZE) + scans[at];
        }
    }

    private void noteFeeds(int[] numbers) {
        for (int at = 0; at < numbers.length; at++) {
            if (at == 0 || numbers[at] != numbers[at - 1]) {
                feeds.add(numbers[at]);
            }
        }
    }

    /** Every row, as runs in the order of their first rows. */
    List<RowRun> runs() {
        return runs;
    }

    public SortedSet<Integer> fields() {
        return runs.stream().map(run -> run.field).collect(Collectors.toCollection(TreeSet::new));
    }

    public Set<Integer> descriptions() {
        return runs.stream().map(run -> run.description).collect(Collectors.toSet());
    }

    /** Each receiver has its own gain and its own view of the sky, so an antenna may use only one in a band. */
    void requireOneFeedEach(List<RowRun> band) {
        if (feeds.size() == 1) {
            return;
        }
        Map<Integer, Integer> feedOf = new HashMap<>();
        for (CellRange piece : RowRun.pieces(band, SCALARS)) {
            for (String end : List.of("1", "2")) {
                int[] antennas = readers.read(table -> table.integers("ANTENNA" + end, piece.shaped()));
                int[] used = readers.read(table -> table.integersOrZeros("FEED" + end, piece.shaped()));
                for (int at = 0; at < used.length; at++) {
                    Integer earlier = feedOf.putIfAbsent(antennas[at], used[at]);
                    if (earlier != null && earlier != used[at]) {
                        throw new InputException(readers.path() + ": antenna " + antennas[at] + " uses the feeds "
                                + earlier + " and " + used[at] + " in FEED1 and FEED2, which cannot share a gain; "
                                + "split the set by feed");
                    }
                }
            }
        }
    }

    /** Whether no baseline is in two of these bands, going by the first rows of each. */
    boolean haveOwnBaselines(List<List<RowRun>> bands) {
        Set<List<Integer>> taken = new HashSet<>();
        for (List<RowRun> band : bands) {
            CellRange piece = RowRun.pieces(band, SCALARS).get(0).shaped();
            int[] first = readers.read(table -> table.integers("ANTENNA1", piece));
            int[] second = readers.read(table -> table.integers("ANTENNA2", piece));
            Set<List<Integer>> own = new HashSet<>();
            for (int at = 0; at < first.length; at++) {
                own.add(List.of(Math.min(first[at], second[at]), Math.max(first[at], second[at])));
            }
            if (!own.stream().allMatch(taken::add)) {
                return false;
            }
        }
        return true;
    }
}
