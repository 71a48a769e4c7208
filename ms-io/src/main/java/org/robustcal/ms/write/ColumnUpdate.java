package org.robustcal.ms.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Visibilities;
import org.robustcal.ms.describe.BeamKeywords;
import org.robustcal.ms.describe.UnfinishedMark;
import org.robustcal.ms.describe.UpdateRecord;
import org.robustcal.ms.read.InputColumns;
import org.robustcal.ms.read.MeasurementSet;
import org.robustcal.ms.read.WeightReader;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.Table;
import org.robustcal.ms.table.TableEdit;
import org.robustcal.ms.table.TableFiles;
import org.robustcal.ms.table.TableLock;
import org.robustcal.ms.table.TableMirror;

/**
 * Writes into a user's set, through each column's own manager. Under one write lock it
 *
 * <ol>
 *   <li>keeps a copy of each column that the pipeline also reads, and reads that from then on;
 *   <li>marks the existing columns as unfinished;
 *   <li>fills the columns, of which new ones appear only at the end of this stage;
 *   <li>sets the new flags, and removes the marks.
 * </ol>
 */
public final class ColumnUpdate {
    private final MeasurementSet set;
    private final String output;
    private final OutputColumns outputs;
    private final StepContext context;
    private final TableLock lock;
    private final FlagChanges flags;
    private final Map<String, UnfinishedMark> marks = new HashMap<>();
    private final Map<String, UnfinishedMark> earlierMarks = new HashMap<>();
    private volatile boolean changed;

    public ColumnUpdate(MeasurementSet set, String column, StepContext context) {
        this.set = set;
        this.context = context;
        output = column;
        outputs = OutputColumns.ofExistingSet(column, context);
        lock = set.readers().lock();
        flags = new FlagChanges(set, true, outputs);
    }

    public void write(Visibilities visibilities) {
        SamplePlacement placement = new SamplePlacement(visibilities, set);
        String coverage = placement.coverage();
        lock.writing(context::info, () -> {
            set.readers().use(table -> {
                check(table, coverage);
                preserveInputs(table, coverage);
            });
            TableEdit.apply(lock, this::mark);
            fill(placement, visibilities.observation());
            outputs.names().forEach(set.inputs()::replaced);
        });
        String written = outputs.names().isEmpty() ? "" : "column " + String.join(", ", outputs.names()) + " and ";
        HistoryTable.add(set.path(), "wrote " + written + flags.count() + " new flags", context);
        context.record("new_flags", flags.count());
        if (flags.count() > 0) {
            context.warn(flags.count() + " values were newly flagged in FLAG, which serves every column; "
                    + FlagChanges.RECORD + " records which, so that they can be unflagged");
        }
    }

    private void check(Table table, String coverage) {
        outputs.check(table);
        for (String column : outputs.names()) {
            set.inputs().checkReplaceable(table, column);
            UnfinishedMark.of(table, column).ifPresent(mark -> {
                if (!coverage.equals(SamplePlacement.EVERYTHING) && !coverage.equals(mark.coverage())) {
                    throw new InputException(mark.refusal(table, column) + ". That run wrote " + mark.coverage()
                            + ", and this one writes " + coverage);
                }
                earlierMarks.put(column, mark);
            });
            for (CellRange cell : set.index().firstCells()) {
                if (table.isFilled(column, cell.firstRow())
                        && !Arrays.equals(table.shape(column, cell.firstRow()), cell.shape())) {
                    throw new InputException(table.path() + ": column " + column + " has cells of another shape than "
                            + Arrays.toString(cell.shape()) + "; write to a new column");
                }
            }
        }
    }

    private void preserveInputs(Table table, String coverage) {
        InputColumns inputs = set.inputs();
        Set<String> needed = new HashSet<>();
        inputs.copies().values().forEach(copy -> needed.add(copy.name()));
        table.columns()
                .forEach(column -> UnfinishedMark.of(table, column).ifPresent(mark -> needed.add(mark.original())));
        TableMirror.deleteAllBut(set.path(), needed);
        List<String> unkept = outputs.names().stream()
                .filter(column -> inputs.contains(column) && !inputs.copies().containsKey(column))
                .toList();
        if (!unkept.isEmpty()) {
            TableMirror copy = TableMirror.preserve(lock, table, unkept);
            unkept.forEach(column -> inputs.readFrom(copy, column));
        }
        for (String column : outputs.names()) {
            String original = Optional.ofNullable(inputs.copies().get(column))
                    .map(TableMirror::name)
                    .or(() -> Optional.ofNullable(earlierMarks.get(column)).map(UnfinishedMark::original))
                    .orElse("");
            marks.put(column, new UnfinishedMark(output, coverage, original));
        }
    }

    private void mark(Table table) {
        marks.forEach((column, mark) -> {
            if (table.has(column)) {
                if (!table.isWritable(column)) {
                    throw new InputException(table.path() + ": the manager of column " + column + ", "
                            + table.manager(column).type() + ", cannot write; write to a new column");
                }
                mark.put(table, column);
            }
        });
    }

    private void fill(SamplePlacement placement, Observation observation) {
        List<String> written = new ArrayList<>(outputs.names());
        written.add(FlagChanges.RECORD);
        if (flags.isClearing()) {
            written.addAll(List.of(WeightReader.FLAG, WeightReader.FLAG_ROW));
        }
        // Only what replaces an input cannot be made again, and is worth the wait for the disk.
        boolean replacesInput = outputs.names().stream().anyMatch(set.inputs()::contains);
        try {
            TableEdit.apply(lock, restructured(written), table -> {
                new ColumnFiller(set, placement, outputs, flags, table, context).fill(() -> changed = true);
                if (flags.arePending() || replacesInput) {
                    mark(table);
                } else {
                    finish(table, observation);
                }
            });
        } catch (RuntimeException failure) {
            if (!changed) {
                restoreMarks();
            }
            throw failure;
        }
        if (replacesInput) {
            Predicate<String> files = set.readers().read(table -> TableMirror.filesOf(table, outputs.names()));
            TableFiles.run(set.path(), "cannot write it", () -> TableFiles.sync(set.path(), files));
        }
        if (flags.arePending() || replacesInput) {
            TableEdit.apply(lock, restructured(flags.arePending() ? List.of(WeightReader.FLAG) : List.of()), table -> {
                flags.setPending(table);
                finish(table, observation);
            });
        }
    }

    /** The files of those columns in which a write moves other values about, or makes new cells. */
    private Predicate<String> restructured(List<String> columns) {
        List<CellRange> cells = Stream.concat(set.index().firstCells().stream(), set.index().otherFields().stream())
                .toList();
        return set.readers()
                .read(table -> TableMirror.filesOf(
                        table,
                        columns.stream()
                                .filter(table::has)
                                .filter(column -> table.manager(column).isIncremental()
                                        || (table.manager(column).isStandard()
                                                && table.holdsArrays(column)
                                                && !cells.stream()
                                                        .allMatch(cell -> table.isFilled(column, cell.firstRow()))))
                                .toList()));
    }

    private void finish(Table table, Observation observation) {
        outputs.data().ifPresent(column -> BeamKeywords.write(table, column, observation.appliedBeam()));
        for (String column : outputs.names()) {
            UnfinishedMark.remove(table, column);
            if (set.inputs().contains(column)) {
                UpdateRecord.add(table, column, context.recipe());
            }
        }
    }

    /** After a failure that came before the first value, the columns are as good as they were. */
    private void restoreMarks() {
        TableEdit.apply(
                lock,
                table -> outputs.names().stream().filter(table::has).forEach(column -> {
                    UnfinishedMark.remove(table, column);
                    Optional.ofNullable(earlierMarks.get(column)).ifPresent(mark -> mark.put(table, column));
                }));
    }
}
