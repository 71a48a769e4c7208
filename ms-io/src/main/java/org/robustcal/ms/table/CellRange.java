package org.robustcal.ms.table;

import java.util.Arrays;

/**
 * Some rows of a table, and the shape that a column's cells have there.
 *
 * @param runs the first row, last row and step of each run of rows
 * @param rows how many rows that makes
 * @param shape fastest axis first; empty for scalars
 * @param firstChannel where the shape starts along the second axis, or {@link #WHOLE}
 */
public record CellRange(long[] runs, int rows, long[] shape, int firstChannel) {
    public static final int WHOLE = -1;

    /** Scalars in consecutive rows. */
    public static CellRange range(long first, int count) {
        return new CellRange(new long[] {first, first + count - 1, 1}, count, new long[0], WHOLE);
    }

    /** Scalars in these rows. */
    public static CellRange of(long[] rows) {
        long[] runs = new long[3 * rows.length];
        Arrays.setAll(runs, at -> at % 3 == 2 ? 1 : rows[at / 3]);
        return new CellRange(runs, rows.length, new long[0], WHOLE);
    }

    public CellRange shaped(long... axes) {
        return new CellRange(runs, rows, axes, WHOLE);
    }

    public CellRange channels(int first, int count) {
        return count == shape[1] ? this : new CellRange(runs, rows, new long[] {shape[0], count}, first);
    }

    public long firstRow() {
        return runs[0];
    }

    public int values() {
        long count = rows;
        for (long axis : shape) {
            count *= axis;
        }
        return Math.toIntExact(count);
    }
}
