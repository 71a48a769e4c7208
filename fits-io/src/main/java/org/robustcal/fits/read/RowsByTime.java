package org.robustcal.fits.read;

import java.util.Arrays;
import java.util.List;

/** Finds the rows of each time in one frequency set-up. It takes at most four bytes a row, and far less if sorted. */
public final class RowsByTime {
    /** Time by time, in file order: a run's first row, followed by minus its length if that is above one. */
    private final int[] entries;

    private final int[] firstEntry;
    private final int[] rowsBefore;

    RowsByTime(List<RowRuns> parts, DistinctTimes slots) {
        firstEntry = new int[slots.count() + 1];
        rowsBefore = new int[slots.count() + 1];
        for (RowRuns runs : parts) {
            for (int run = 0; run < runs.count; run++) {
                int slot = slots.slotOf(runs.stamp[run]);
                firstEntry[slot + 1] += Math.min(2, runs.length[run]);
                rowsBefore[slot + 1] += runs.length[run];
            }
        }
        for (int slot = 0; slot < slots.count(); slot++) {
            firstEntry[slot + 1] += firstEntry[slot];
            rowsBefore[slot + 1] += rowsBefore[slot];
        }
        entries = new int[firstEntry[slots.count()]];
        int[] next = firstEntry.clone();
        for (RowRuns runs : parts) {
            for (int run = 0; run < runs.count; run++) {
                int slot = slots.slotOf(runs.stamp[run]);
                entries[next[slot]++] = runs.start[run];
                if (runs.length[run] > 1) {
                    entries[next[slot]++] = -runs.length[run];
                }
            }
        }
    }

    public int rows(int firstTime, int endTime) {
        return rowsBefore[endTime] - rowsBefore[firstTime];
    }

    int mostPerTime() {
        int most = 0;
        for (int time = 1; time < rowsBefore.length; time++) {
            most = Math.max(most, rows(time - 1, time));
        }
        return most;
    }

    /** Gives each row of a window its time. */
    void fillTimes(int firstTime, int endTime, int[] times) {
        for (int time = firstTime; time < endTime; time++) {
            Arrays.fill(times, rows(firstTime, time), rows(firstTime, time + 1), time);
        }
    }

    public Cursor cursor(int firstTime, int endTime, int mostRows) {
        return new Cursor(firstEntry[firstTime], firstEntry[endTime], mostRows);
    }

    /** Visits the rows of a range of times in file order, in stretches that one read can fetch. */
    public final class Cursor {
        /** For each row of the stretch, its place in the window. */
        public final int[] places;

        public int firstRow;
        public int rows;

        /** A run's first row in the high half, and its number in the low. */
        private final long[] order;

        private final int[] firstPlace;
        private final int runs;
        private int run;
        private int done;

        private Cursor(int from, int to, int mostRows) {
            places = new int[mostRows];
            order = new long[to - from];
            firstPlace = new int[to - from + 1];
            int count = 0;
            for (int entry = from; entry < to; entry++) {
                if (entries[entry] >= 0) {
                    order[count] = (long) entries[entry] << 32 | count;
                    firstPlace[count + 1] = firstPlace[count] + 1;
                    count++;
                } else {
                    firstPlace[count] = firstPlace[count - 1] - entries[entry];
                }
            }
            runs = count;
            Arrays.sort(order, 0, runs);
        }

        public boolean next() {
            if (run == runs) {
                return false;
            }
            firstRow = nextRow();
            rows = 0;
            while (run < runs && rows < places.length && nextRow() == firstRow + rows) {
                int number = (int) order[run];
                int place = firstPlace[number] + done;
                int count = Math.min(firstPlace[number + 1] - place, places.length - rows);
                for (int row = 0; row < count; row++) {
                    places[rows + row] = place + row;
                }
                rows += count;
                done += count;
                if (place + count == firstPlace[number + 1]) {
                    run++;
                    done = 0;
                }
            }
            return true;
        }

        private int nextRow() {
            return (int) (order[run] >> 32) + done;
        }
    }
}
