package org.robustcal.ms.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustcal.ms.table.CellRange;

/** Evenly spaced rows that share a time, a length, a data description and a field. Most sets have one a time and band. */
final class RowRun {
    /** Rows are read in pieces that the standard storage manager's cache can hold. */
    static final int PIECE_ROWS = 8192;
    /** A piece's values then stay in the processor's cache between casacore's copy and ours. */
    static final int PIECE_SAMPLES = 1 << 14;

    final long first;
    final double time;
    final double interval;
    final int description;
    final int field;
    /** OBSERVATION_ID and SCAN_NUMBER in one. */
    long scan;

    int count = 1;
    /** Its place among the field's times, and how many of them it averages. */
    int sample;

    int timesCovered = 1;
    private int step = 1;

    RowRun(long first, double time, double interval, int description, int field) {
        this.first = first;
        this.time = time;
        this.interval = interval;
        this.description = description;
        this.field = field;
    }

    /** Adds the row, if its place continues this run. */
    boolean extend(long row) {
        if (count > 1 && row != first + (long) count * step) {
            return false;
        }
        if (count == 1) {
            step = (int) (row - first);
        }
        count++;
        return true;
    }

    /** The runs' rows in order, in pieces of bounded size, where a cell has this shape. */
    static List<CellRange> pieces(List<RowRun> runs, long[] shape) {
        int most = (int) Math.max(1, Math.min(PIECE_ROWS, PIECE_SAMPLES / shape[1]));
        List<CellRange> pieces = new ArrayList<>();
        long[] triples = new long[3 * Math.min(most, runs.size())];
        int used = 0;
        int rows = 0;
        for (RowRun run : runs) {
            for (int done = 0; done < run.count; ) {
                int taken = Math.min(run.count - done, most - rows);
                long from = run.first + (long) done * run.step;
                if (used == 0 || triples[used - 1] != run.step || triples[used - 2] + run.step != from) {
                    triples[used] = from;
                    triples[used + 2] = run.step;
                    used += 3;
                }
                triples[used - 2] = from + (long) (taken - 1) * run.step;
                done += taken;
                rows += taken;
                if (rows == most) {
                    pieces.add(new CellRange(Arrays.copyOf(triples, used), rows, shape, CellRange.WHOLE));
                    used = 0;
                    rows = 0;
                }
            }
        }
        if (rows > 0) {
            pieces.add(new CellRange(Arrays.copyOf(triples, used), rows, shape, CellRange.WHOLE));
        }
        return pieces;
    }
}
