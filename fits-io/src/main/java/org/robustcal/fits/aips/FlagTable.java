package org.robustcal.fits.aips;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;
import org.robustcal.fits.groups.RandomGroups;
import org.robustcal.fits.groups.RandomParameters;
import org.robustcal.support.fits.FitsLimits;
import org.robustcal.support.fits.FitsTable;

/** The entries of the latest AIPS FG table that concern one field. A zero in an entry stands for all. */
public final class FlagTable {
    private static final int CORRELATIONS = 4;

    /** Ranges include both ends; IFs and channels count from 1. */
    private static final class Entry {
        int subarray;
        int setup;
        int antenna;
        int partner;
        double start = Double.NEGATIVE_INFINITY;
        double end = Double.POSITIVE_INFINITY;
        int firstIf;
        int lastIf;
        int firstChannel;
        int lastChannel;
        int correlations;

        boolean covers(long baseline, double time) {
            int first = RandomParameters.first(baseline);
            int second = RandomParameters.second(baseline);
            return time >= start
                    && time <= end
                    && (subarray <= 0 || subarray == RandomParameters.subarray(baseline))
                    && (antenna <= 0
                            || (antenna == first && (partner <= 0 || partner == second))
                            || (antenna == second && (partner <= 0 || partner == first)));
        }
    }

    private final List<Entry> entries = new ArrayList<>();

    public FlagTable(RandomGroups groups, int source, long memory) {
        Optional<FitsTable> found =
                FitsTable.latest(groups.file, "AIPS FG", (int) Math.min(FitsLimits.FLAGS, memory / 256));
        if (found.isEmpty()) {
            return;
        }
        FitsTable table = found.get();
        for (int row = 0; row < table.rows(); row++) {
            int flagged = (int) table.optional(row, "SOURCE", 0, 0);
            if (flagged <= 0 || flagged == source || !groups.parameters.namesSources()) {
                entries.add(read(table, row, groups.parameters));
            }
        }
    }

    private static Entry read(FitsTable table, int row, RandomParameters parameters) {
        Entry entry = new Entry();
        entry.subarray = (int) table.optional(row, "SUBARRAY", 0, 0);
        entry.setup = (int) table.optional(row, "FREQ ID", 0, 0);
        entry.antenna = (int) Math.max(table.finite(row, "ANTS", 0), table.finite(row, "ANTS", 1));
        entry.partner = (int) Math.min(table.finite(row, "ANTS", 0), table.finite(row, "ANTS", 1));
        String times = table.has("TIMERANG", 2) ? "TIMERANG" : "TIME RANGE";
        float start = (float) table.finite(row, times, 0);
        float end = (float) table.finite(row, times, 1);
        if (start != 0 || end != 0) {
            // Widened by their rounding, so that a range made from one sample's time holds that sample.
            entry.start = parameters.timeOfDay(Math.nextDown(start)) - 1e-4;
            entry.end = parameters.timeOfDay(Math.nextUp(end)) + 1e-4;
            if (Double.isNaN(entry.start)) {
                throw table.fault("its times count from a date, but neither RDATE nor DATE-OBS gives one");
            }
        }
        entry.firstIf = (int) table.optional(row, "IFS", 0, 0);
        entry.lastIf = last(table.optional(row, "IFS", 1, 0));
        entry.firstChannel = (int) Math.max(1, table.optional(row, "CHANS", 0, 0));
        entry.lastChannel = last(table.optional(row, "CHANS", 1, 0));
        for (int correlation = 0; correlation < CORRELATIONS; correlation++) {
            entry.correlations |= table.optional(row, "PFLAGS", correlation, 1) != 0 ? 1 << correlation : 0;
        }
        return entry;
    }

    private static int last(double stored) {
        return stored < 1 ? Integer.MAX_VALUE : (int) stored;
    }

    public int size() {
        return entries.size();
    }

    /** Makes flagged weights negative, given each row's baseline and time stamp as the file has them. */
    public void apply(Window window, int setup, int ifIndex, long[] baselines, double[] stamps) {

        // Rows are in order of their slots, so these bounds ascend although the stamps themselves may not.
        double[] latestSoFar = stamps.clone();
        for (int row = 1; row < stamps.length; row++) {
            latestSoFar[row] = Math.max(stamps[row], latestSoFar[row - 1]);
        }
        double[] earliestFromHere = stamps.clone();
        for (int row = stamps.length - 2; row >= 0; row--) {
            earliestFromHere[row] = Math.min(stamps[row], earliestFromHere[row + 1]);
        }
        for (Entry entry : entries) {
            if (stamps.length == 0 || entry.end < earliestFromHere[0] || entry.start > latestSoFar[stamps.length - 1]) {
                continue;
            }
            if ((entry.setup > 0 && entry.setup != setup) || ifIndex + 1 < entry.firstIf || ifIndex >= entry.lastIf) {
                continue;
            }
            int row = firstReaching(latestSoFar, entry.start);
            for (; row < stamps.length && earliestFromHere[row] <= entry.end; row++) {
                if (entry.covers(baselines[row], stamps[row])) {
                    flag(window, row, entry);
                }
            }
        }
    }

    private static int firstReaching(double[] ascending, double value) {
        int low = 0;
        int high = ascending.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static void flag(Window window, int row, Entry entry) {
        Span span = window.span();
        int first = Math.max(entry.firstChannel - 1, span.firstChannel());
        int end = Math.min(entry.lastChannel, span.endChannel());
        for (int correlation = 0; correlation < window.correlations(); correlation++) {
            float[] weights = window.weight(correlation);
            for (int channel = first; channel < end && ((entry.correlations >> correlation) & 1) != 0; channel++) {
                int at = window.index(channel - span.firstChannel(), row);
                weights[at] = -Math.abs(weights[at]);
            }
        }
    }
}
