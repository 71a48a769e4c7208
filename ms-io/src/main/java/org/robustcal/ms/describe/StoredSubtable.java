package org.robustcal.ms.describe;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Subtable;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.Table;

/** Consecutive rows of a subtable on disk. */
final class StoredSubtable implements Subtable, AutoCloseable {
    private static final int MOST_VALUES = 1 << 22;
    /** casacore's codes for frames, which a set uses where each row has its own and it lists no others. */
    private static final Map<Integer, String> FRAMES =
            Map.of(0, "J2000", 3, "APP", 4, "B1950", 5, "B1950_VLA", 8, "GALACTIC", 10, "AZEL", 21, "ICRS");

    private final Table table;
    private final int first;
    private final int rows;
    private final Map<String, List<String>> texts = new ConcurrentHashMap<>();

    StoredSubtable(Table table, int first, int rows) {
        this.table = table;
        this.first = first;
        this.rows = rows;
    }

    Path path() {
        return table.path();
    }

    /** One of these rows, valid until this is closed. */
    StoredSubtable only(int row) {
        return new StoredSubtable(table, place(row), 1);
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public boolean has(String column) {
        return table.has(column);
    }

    @Override
    public double[] numbers(String column, int row) {
        long[] shape = table.shape(column, place(row));
        if (shape.length == 0 && table.holdsArrays(column)) {
            return new double[0];
        }
        if (Arrays.stream(shape).asDoubleStream().reduce(1, (one, other) -> one * other) > MOST_VALUES) {
            throw new InputException(
                    path() + ": row " + row + " has more than the limit of " + MOST_VALUES + " values in " + column);
        }
        return table.doubles(column, CellRange.range(place(row), 1).shaped(shape));
    }

    /** A scalar, or {@code otherwise} if there is no such column. */
    double number(String column, int row, double otherwise) {
        return has(column) ? Arrays.stream(numbers(column, row)).findFirst().orElse(otherwise) : otherwise;
    }

    @Override
    public String text(String column, int row) {
        return texts.computeIfAbsent(column, table::texts).get(place(row));
    }

    @Override
    public String frame(String column, int row) {
        for (String coded : table.keyword(column, "MEASINFO/VarRefCol")) {
            if (table.holdsText(coded)) {
                return text(coded, row);
            }
            int code = (int) number(coded, row, 0);
            int listed = table.keyword(column, "MEASINFO/TabRefCodes").indexOf(String.valueOf(code));
            List<String> types = table.keyword(column, "MEASINFO/TabRefTypes");
            return listed >= 0 && listed < types.size()
                    ? types.get(listed)
                    : Objects.requireNonNullElse(FRAMES.get(code), "number " + code);
        }
        return table.keyword(column, "MEASINFO/Ref").stream().findFirst().orElse("");
    }

    /** The unit that a column states for its first axis, or an empty string. */
    String unit(String column) {
        return table.keyword(column, "QuantumUnits").stream().findFirst().orElse("");
    }

    private int place(int row) {
        if (row < 0 || row >= rows) {
            throw new InputException(path() + ": the set refers to row " + row + ", but there are " + rows + " rows");
        }
        return first + row;
    }

    @Override
    public void close() {
        table.close();
    }
}
