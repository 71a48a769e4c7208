package org.robustcal.ms.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.robustcal.ms.read.MeasurementSet;
import org.robustcal.ms.read.WeightReader;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.CellType;
import org.robustcal.ms.table.Table;
import org.robustcal.support.MeasurementSetOptions;

/**
 * The flags that a pipeline adds to a set, or clears. FLAG serves every column, so a failed solve would cost the user good
 * data. In a user's set, new flags therefore go first to a column that records them, and can be taken back.
 */
final class FlagChanges {
    static final String RECORD = "ROBUSTCAL_FLAG";

    /**
     * One piece's flags.
     *
     * @param kept the stored flags that stay
     * @param added the new ones, if any
     */
    record Change(CellRange cells, boolean[] kept, Optional<boolean[]> added, boolean cleared) {
        boolean[] result() {
            return added.map(more -> union(kept, more)).orElse(kept);
        }
    }

    private final MeasurementSet set;
    private final boolean inPlace;
    private final boolean clearing;
    private final boolean writesWeights;
    private final Optional<String> ownColumn;
    private final List<CellRange> pending = new ArrayList<>();
    private final AtomicLong count = new AtomicLong();

    FlagChanges(MeasurementSet set, boolean inPlace, OutputColumns outputs) {
        this.set = set;
        this.inPlace = inPlace;
        clearing = !inPlace || outputs.flags().isPresent() || outputs.settings().get(MeasurementSetOptions.CLEAR_FLAGS);
        ownColumn = outputs.flags();
        writesWeights = outputs.weights().isPresent();
    }

    boolean isClearing() {
        return clearing;
    }

    /** How many flags FLAG gains. */
    long count() {
        return ownColumn.isPresent() ? 0 : count.get();
    }

    boolean arePending() {
        return !pending.isEmpty();
    }

    /** Compares the set's flags with those that signed weights ask for. Any thread may call this. */
    Change compare(CellRange cells, float[] wanted) {
        boolean[] kept = set.readers().read(table -> set.weights().flags(table, WeightReader.FLAG, cells));
        ownColumn.ifPresent(column -> keepLeftOut(column, cells, wanted, kept));
        boolean cleared = false;
        boolean lacking = false;
        for (int at = 0; at < kept.length; at++) {
            lacking |= !kept[at] && wanted[at] <= 0;
            if (clearing && kept[at] && wanted[at] > 0) {
                kept[at] = false;
                cleared = true;
            }
        }
        return new Change(cells, kept, lacking ? added(cells, wanted, kept) : Optional.empty(), cleared);
    }

    private void keepLeftOut(String column, CellRange cells, float[] wanted, boolean[] flags) {
        if (IntStream.range(0, wanted.length).anyMatch(at -> Float.isNaN(wanted[at]))) {
            boolean[] earlier = earlier(column, cells);
            IntStream.range(0, wanted.length)
                    .filter(at -> Float.isNaN(wanted[at]))
                    .forEach(at -> flags[at] = earlier[at]);
        }
    }

    /** A column's flags before this write. A new column starts as a copy of FLAG. */
    boolean[] earlier(String column, CellRange cells) {
        return set.readers()
                .read(table -> set.weights()
                        .flags(table, table.isFilled(column, cells.firstRow()) ? column : WeightReader.FLAG, cells));
    }

    /** A sample that its stored weight rules out needs no flag, unless a step flagged it or that weight is about to lose its sign. */
    private Optional<boolean[]> added(CellRange cells, float[] wanted, boolean[] flags) {
        float[] stored = set.readers().read(table -> set.weights().read(table, cells));
        boolean[] added = new boolean[flags.length];
        int found = 0;
        for (int at = 0; at < added.length; at++) {
            boolean marked = isSigned(wanted[at]) && !isSigned(stored[at]);
            added[at] = !flags[at]
                    && wanted[at] <= 0
                    && (!(stored[at] <= 0) || marked || (writesWeights && wanted[at] < 0));
            found += added[at] ? 1 : 0;
        }
        count.addAndGet(found);
        return found > 0 ? Optional.of(added) : Optional.empty();
    }

    /** Whether it is below zero, or minus zero. */
    private static boolean isSigned(float weight) {
        return Float.compare(weight, 0) < 0;
    }

    void store(Table target, Change change) {
        CellRange cells = change.cells();
        if (ownColumn.isPresent()) {
            target.put(ownColumn.get(), cells, change.result());
            return;
        }
        if (change.cleared() || (!inPlace && change.added().isPresent())) {
            putFlags(target, cells, inPlace ? change.kept() : change.result());
        }
        if ((change.cleared() || !inPlace) && target.has(WeightReader.FLAG_ROW)) {
            updateRowFlags(target, cells, inPlace ? change.kept() : change.result());
        }
        if (inPlace && change.added().isPresent()) {
            if (!target.has(RECORD)) {
                target.addColumn(RECORD, CellType.BOOLEAN, set.index().shapes());
                clearAll(target, RECORD);
            }
            boolean[] record = WeightReader.booleans(target, RECORD, cells);
            for (int at = 0; at < record.length; at++) {
                // A recorded flag that is no longer set was taken back.
                record[at] &= change.kept()[at];
            }
            target.put(RECORD, cells, union(record, change.added().get()));
            pending.add(cells);
        }
    }

    /** Sets the flags that have been recorded. */
    void setPending(Table target) {
        for (CellRange cells : pending) {
            putFlags(
                    target,
                    cells,
                    union(WeightReader.booleans(target, WeightReader.FLAG, cells), target.booleans(RECORD, cells)));
        }
    }

    private void putFlags(Table target, CellRange cells, boolean[] flags) {
        if (!target.isFilled(WeightReader.FLAG, cells.firstRow())) {
            clearAll(target, WeightReader.FLAG);
        }
        target.put(WeightReader.FLAG, cells, flags);
    }

    /** Fills the cells that have no values yet. */
    private void clearAll(Table target, String column) {
        set.index().allPieces().stream()
                .filter(cells -> !target.isFilled(column, cells.firstRow()))
                .forEach(cells -> target.put(column, cells, new boolean[cells.values()]));
    }

    /** Clears FLAG_ROW where a row is not wholly flagged. In a new set it also sets it where one is. */
    private void updateRowFlags(Table target, CellRange cells, boolean[] flags) {
        boolean[] stored = target.booleans(WeightReader.FLAG_ROW, cells.shaped());
        boolean[] rows = new boolean[stored.length];
        int each = flags.length / rows.length;
        for (int row = 0; row < rows.length; row++) {
            rows[row] = stored[row] || !inPlace;
            for (int at = row * each; rows[row] && at < (row + 1) * each; at++) {
                rows[row] = flags[at];
            }
        }
        if (!Arrays.equals(rows, stored)) {
            target.put(WeightReader.FLAG_ROW, cells.shaped(), rows);
        }
    }

    private static boolean[] union(boolean[] one, boolean[] other) {
        boolean[] both = one.clone();
        for (int at = 0; at < both.length; at++) {
            both[at] |= other[at];
        }
        return both;
    }
}
