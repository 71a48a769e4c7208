package org.robustcal.ms.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.StepContext;
import org.robustcal.ms.describe.UnfinishedMark;
import org.robustcal.ms.describe.UpdateRecord;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.CellType;
import org.robustcal.ms.table.Table;
import org.robustcal.ms.table.TableMirror;

/** The columns that a pipeline reads from a set. To the pipeline's end they keep the values that they had at first. */
public final class InputColumns implements AutoCloseable {
    private final StepContext context;
    private final List<CellRange> firstCells;
    /** How many updates each column had had when it was first used. */
    private final Map<String, Long> used = new ConcurrentHashMap<>();

    private final Map<String, Table> originals = new ConcurrentHashMap<>();
    private final Map<String, TableMirror> mirrors = new ConcurrentHashMap<>();
    private final List<TableMirror> spent = new ArrayList<>();

    InputColumns(List<CellRange> firstCells, StepContext context) {
        this.firstCells = firstCells;
        this.context = context;
    }

    /** Refuses a column that does not hold visibilities for this field. */
    void useVisibilities(Table table, String column) {
        if (!table.holds(column, CellType.COMPLEX)) {
            List<String> present = table.complexColumns();
            throw new InputException(table.path() + ": has no visibility column " + column + "; it has "
                    + (present.isEmpty() ? "none" : String.join(", ", present)));
        }
        use(table, column);
        for (CellRange cell : firstCells) {
            long[] shape = source(table, column).shape(column, cell.firstRow());
            if (!Arrays.equals(shape, cell.shape())) {
                throw new InputException(table.path() + ": row " + cell.firstRow() + " of column " + column
                        + (shape.length == 0 ? " was never filled" : " has the shape " + Arrays.toString(shape))
                        + ", where the subtables call for " + cell.shape()[0] + " correlations and "
                        + cell.shape()[1] + " channels");
            }
        }
    }

    /** An unfinished column is refused, unless its earlier values are kept and this run will write it again. */
    void use(Table table, String column) {
        Optional<UnfinishedMark> mark = UnfinishedMark.of(table, column);
        if (mark.isPresent() && !originals.containsKey(column)) {
            Location output = new Location(table.path(), Optional.of(mark.get().output()));
            TableMirror original = mark.get()
                    .earlierValues(table)
                    .filter(mirror -> context.writes(output))
                    .orElseThrow(() -> new InputException(mark.get().refusal(table, column)));
            context.info(table.path() + ": an interrupted run left column " + column
                    + " unfinished; starting again from its earlier values");
            readFrom(original, column);
        }
        used.putIfAbsent(column, UpdateRecord.count(table, column));
    }

    /** Refuses to go on if another run has changed one of the columns. */
    void check(Table table) {
        used.forEach((column, updates) -> {
            if (!originals.containsKey(column)
                    && (UnfinishedMark.of(table, column).isPresent() || UpdateRecord.count(table, column) != updates)) {
                throw changed(table, column);
            }
        });
    }

    /** Refuses to replace a column that another run has replaced since this one read it. */
    public void checkReplaceable(Table table, String column) {
        Long updates = used.get(column);
        if (updates != null && updates != UpdateRecord.count(table, column)) {
            throw changed(table, column);
        }
    }

    private static InputException changed(Table table, String column) {
        return new InputException(
                table.path() + ": another program has rewritten column " + column + " while this run was reading it");
    }

    public boolean contains(String column) {
        return used.containsKey(column);
    }

    /** The table that has a column's values: {@code current}, unless they are being replaced. */
    public Table source(Table current, String column) {
        return originals.getOrDefault(column, current);
    }

    /** From now on reads the column from a copy. Touching its cells opens the files, which then outlive their removal. */
    public void readFrom(TableMirror original, String column) {
        mirrors.putIfAbsent(column, original);
        originals.computeIfAbsent(column, key -> {
            Table table = original.read();
            for (CellRange first : firstCells) {
                if (table.isFilled(column, first.firstRow())) {
                    CellRange cell = first.shaped(table.shape(column, first.firstRow()));
                    boolean flags = table.holds(column, CellType.BOOLEAN);
                    table.get(column, cell, flags ? new boolean[cell.values()] : new float[2 * cell.values()]);
                }
            }
            return table;
        });
    }

    /** The copies that columns are read from. */
    public Map<String, TableMirror> copies() {
        return mirrors;
    }

    /** Notes this run's own update of a column. The copy of its earlier values goes when the set is closed. */
    public synchronized void replaced(String column) {
        used.computeIfPresent(column, (key, updates) -> updates + 1);
        Optional.ofNullable(mirrors.get(column)).ifPresent(spent::add);
    }

    @Override
    public synchronized void close() {
        originals.values().forEach(Table::close);
        spent.forEach(TableMirror::delete);
    }
}
