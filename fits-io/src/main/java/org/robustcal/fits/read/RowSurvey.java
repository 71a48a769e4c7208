package org.robustcal.fits.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.robustcal.api.StepContext;
import org.robustcal.fits.aips.AntennaTables;
import org.robustcal.fits.aips.FrequencySetups;
import org.robustcal.fits.aips.SourceTable;
import org.robustcal.fits.groups.GroupBuffer;
import org.robustcal.fits.groups.GroupLayout;
import org.robustcal.fits.groups.RandomGroups;
import org.robustcal.fits.groups.RandomParameters;
import org.robustcal.support.Sizes;
import org.robustcal.support.fits.FitsLimits;

/** One pass over a file, which finds the times, antennas, sources and frequency set-ups of its rows. */
final class RowSurvey {

    private static final int PART_BYTES = 1 << 22;
    /** What a run costs at the peak of building the index. */
    private static final int RUN_BYTES = 32;

    /** The field's rows by {@link FrequencySetups#key}, in file order. */
    final SortedMap<Integer, List<RowRuns>> runs = new TreeMap<>();
    /** The rows of other fields, and those that cannot be placed. */
    final List<RowRuns> others = new ArrayList<>();
    /** The field's antennas, by {@link AntennaTables#key}. */
    final BitSet antennas = new BitSet();

    final BitSet sources = new BitSet();
    long nonFiniteSamples;
    long rowsWithoutUvw;
    long unplacedRows;
    int firstUnplacedRow = Integer.MAX_VALUE;

    private final RandomGroups groups;
    private final FrequencySetups setups;
    private final int wantedSource;
    private final int[] samples;
    private final long memory;
    private long runCount;

    RowSurvey(RandomGroups groups, FrequencySetups setups, int wantedSource, StepContext context) {
        this.groups = groups;
        this.setups = setups;
        this.wantedSource = wantedSource;
        samples = groups.layout.samples();
        memory = context.memory();
        int partRows = Math.max(1, PART_BYTES / groups.layout.rowBytes());
        context.parallel((groups.rows - 1) / partRows + 1, index -> {
            int first = index * partRows;
            merge(new Part().scan(first, first + Math.min(partRows, groups.rows - first)));
        });
        for (List<RowRuns> parts : runs.values()) {
            parts.sort((one, other) -> Integer.compare(one.start[0], other.start[0]));
        }
    }

    private synchronized void merge(Part part) {
        for (Map.Entry<Integer, RowRuns> entry : part.found.entrySet()) {
            runs.computeIfAbsent(entry.getKey(), absent -> new ArrayList<>())
                    .add(entry.getValue().trimmed());
            runCount += entry.getValue().count;
        }
        if (part.skipped.count > 0) {
            others.add(part.skipped.trimmed());
            runCount += part.skipped.count;
        }
        if (runCount * RUN_BYTES > memory) {
            throw groups.file.fault("the rows are far from time order, and sorting them needs up to "
                    + Sizes.format((long) groups.rows * RUN_BYTES) + " of heap; raise -Xmx in JAVA_OPTS");
        }
        setups.checkCount(runs.size());
        for (int subarray = 0; subarray < part.seenAntennas.length; subarray++) {
            BitSet seen = BitSet.valueOf(part.seenAntennas[subarray]);
            for (int number = seen.nextSetBit(0); number >= 0; number = seen.nextSetBit(number + 1)) {
                antennas.set(AntennaTables.key(subarray, number));
            }
        }
        sources.or(part.seenSources);
        nonFiniteSamples += part.nonFinite;
        rowsWithoutUvw += part.withoutUvw;
        unplacedRows += part.unplaced;
        firstUnplacedRow = Math.min(firstUnplacedRow, part.firstUnplaced);
    }

    /** What one thread finds in a stretch of rows. */
    private final class Part {
        final Map<Integer, RowRuns> found = new TreeMap<>();
        final RowRuns skipped = new RowRuns();
        /** For each subarray, a bit for each antenna number. */
        final long[][] seenAntennas = new long[FitsLimits.SUBARRAYS + 1][0];

        final BitSet seenSources = new BitSet();
        long nonFinite;
        int withoutUvw;
        int unplaced;
        int firstUnplaced = Integer.MAX_VALUE;

        private final RandomParameters parameters = groups.parameters;
        private RowRuns current = skipped;
        private int currentKey = -1;
        private int currentSource = Integer.MIN_VALUE;

        Part scan(int first, int end) {
            GroupBuffer block = groups.blocks.take();
            for (int start = first; start < end; start += block.rows) {
                block.load(groups.file, start, Math.min(block.capacity, end - start));
                boolean finite = isFinite(block.values, block.rows * block.layout.values);
                long[] baselines = parameters.baselines(block);
                for (int row = 0; row < block.rows; ) {
                    int runEnd = parameters.endOfRun(block, baselines, row);
                    if (place(block, row, runEnd - row, start + row) && !finite) {
                        countFaults(block, row, runEnd);
                    }
                    row = runEnd;
                }
            }
            groups.blocks.giveBack(block);
            return this;
        }

        /** Files a run of rows, and tells whether it belongs to the field. */
        private boolean place(GroupBuffer block, int row, int rows, int fileRow) {
            long baseline = block.baselines[row];
            double time = parameters.time(block, row);
            if (baseline == RandomParameters.NO_BASELINE || Double.isNaN(time)) {
                unplaced += rows;
                firstUnplaced = Math.min(firstUnplaced, fileRow);
                skipped.add(fileRow, rows, 0);
                return false;
            }
            int source = parameters.source(block, row);
            if (source != currentSource) {
                noteSource(source, fileRow);
            }
            if (source != wantedSource && wantedSource != SourceTable.ANY_SOURCE) {
                skipped.add(fileRow, rows, 0);
                return false;
            }
            int subarray = RandomParameters.subarray(baseline);
            int key = setups.key(parameters.setup(block, row), subarray);
            if (key != currentKey) {
                currentKey = key;
                current = found.computeIfAbsent(key, absent -> new RowRuns());
            }
            current.add(fileRow, rows, time);
            if (seenAntennas[subarray].length == 0) {
                seenAntennas[subarray] = new long[(FitsLimits.ANTENNA_NUMBER + 1) / Long.SIZE];
            }
            noteAntennas(block.baselines, row, row + rows, seenAntennas[subarray]);
            return true;
        }

        private void noteAntennas(long[] baselines, int from, int to, long[] seen) {
            for (int row = from; row < to; row++) {
                int first = RandomParameters.first(baselines[row]);
                int second = RandomParameters.second(baselines[row]);
                seen[first >> 6] |= 1L << first;
                seen[second >> 6] |= 1L << second;
            }
        }

        private void noteSource(int source, int fileRow) {
            if (source < 0 || source > FitsLimits.SOURCES) {
                throw groups.file.fault("row " + (fileRow + 1) + ": the source number " + source
                        + " is outside the limits of 0 and " + FitsLimits.SOURCES);
            }
            currentSource = source;
            seenSources.set(source);
        }

        private void countFaults(GroupBuffer block, int from, int to) {
            for (int row = from; row < to; row++) {
                countFaults(block, row);
            }
        }

        private void countFaults(GroupBuffer block, int row) {
            double uvw = parameters.u.of(block, row) + parameters.v.of(block, row) + parameters.w.of(block, row);
            withoutUvw += Double.isFinite(uvw) ? 0 : 1;
            GroupLayout.Axis complex = block.layout.complex;
            for (int sample : samples) {
                boolean finite = true;
                for (int part = 0; part < complex.length(); part++) {
                    finite &=
                            Float.isFinite(block.values[row * block.layout.values + sample + part * complex.stride()]);
                }
                nonFinite += finite ? 0 : 1;
            }
        }
    }

    private static boolean isFinite(float[] values, int count) {
        for (int at = 0; at < count; at++) {
            if (!(Math.abs(values[at]) <= Float.MAX_VALUE)) {
                return false;
            }
        }
        return true;
    }
}
