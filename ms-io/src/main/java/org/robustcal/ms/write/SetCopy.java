package org.robustcal.ms.write;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Visibilities;
import org.robustcal.ms.describe.BeamKeywords;
import org.robustcal.ms.describe.UpdateRecord;
import org.robustcal.ms.read.MeasurementSet;
import org.robustcal.ms.read.WeightReader;
import org.robustcal.ms.table.CellType;
import org.robustcal.ms.table.DataManager;
import org.robustcal.ms.table.Table;
import org.robustcal.ms.table.TableFiles;

/** Makes a new set as a copy of the one that the visibilities came from, with them as its only visibilities. */
public final class SetCopy {
    /** More than a Dysco file's header. */
    private static final int HEAD_BYTES = 1 << 12;

    private SetCopy() {}

    /** A correlator's own manager, for one, would drop new flags. */
    public static boolean suits(MeasurementSet origin) {
        DataManager manager = origin.readers().read(table -> table.manager(WeightReader.FLAG));
        return manager.isStandard()
                || manager.isIncremental()
                || manager.isTiled()
                || !origin.index().otherFields().isEmpty();
    }

    public static void write(
            Visibilities visibilities, MeasurementSet origin, Path copy, String column, StepContext context) {
        OutputColumns outputs = OutputColumns.ofNewSet(column, context);
        origin.readers().use(source -> {
            outputs.checkKinds(source);
            copyWithoutResults(source, outputs, copy);
        });
        FlagChanges flags = new FlagChanges(origin, false, outputs);
        Table.own(copy).fillAndClose(table -> {
            new ColumnFiller(origin, new SamplePlacement(visibilities, origin), outputs, flags, table, context)
                    .fill(() -> {});
            BeamKeywords.write(table, column, visibilities.observation().appliedBeam());
            UpdateRecord.remove(table);
        });
        context.record("new_flags", flags.count());
        HistoryTable.add(copy, "made this set from " + origin.path(), context);
    }

    /** An imager would prefer a CORRECTED_DATA column, inherited from the input, to the column that is written. */
    private static void copyWithoutResults(Table source, OutputColumns outputs, Path copy) {
        List<String> unwanted = source.columns().stream()
                .filter(name ->
                        source.holds(name, CellType.COMPLEX) || outputs.names().contains(name))
                .toList();
        if (source.isView()) {
            // Only casacore can gather a selection's rows, and it passes the paths to a shell in single quotes.
            if ((source.path().toAbsolutePath() + " " + copy.toAbsolutePath()).contains("'")) {
                throw new InputException(
                        source.path() + ": casacore cannot copy a selection when a path has an apostrophe");
            }
            source.copyTo(copy);
        } else {
            TableFiles.run(
                    source.path(), "cannot copy it", () -> copyFiles(source, lostManagers(source, unwanted), copy));
        }
        Table.own(copy).fillAndClose(table -> {
            Set<DataManager> lost = lostManagers(table, unwanted);
            List<String> removed = table.columns().stream()
                    .filter(name -> unwanted.contains(name) || lost.contains(table.manager(name)))
                    .toList();
            table.removeColumns(removed);
            removed.stream().filter(name -> !unwanted.contains(name)).forEach(name -> table.copyColumn(source, name));
        });
    }

    /** Tiled managers and Dysco can lose only all their columns at once. */
    private static Set<DataManager> lostManagers(Table table, List<String> unwanted) {
        return unwanted.stream()
                .map(table::manager)
                .filter(manager -> manager.isDysco() || manager.isTiled())
                .collect(Collectors.toSet());
    }

    /** Of the files of values that are about to be removed, casacore looks only at the start. */
    private static void copyFiles(Table source, Set<DataManager> lost, Path copy) throws IOException {
        Predicate<String> doomed = file ->
                lost.stream().anyMatch(manager -> manager.owns(file) && (manager.isDysco() || file.contains("_TSM")));
        // Hidden files say what made the original's columns.
        TableFiles.copy(source.path(), copy, file -> !doomed.test(file) && !file.startsWith("."));
        for (String file : TableFiles.names(source.path())) {
            if (doomed.test(file)) {
                try (InputStream stream = Files.newInputStream(source.path().resolve(file))) {
                    Files.write(copy.resolve(file), stream.readNBytes(HEAD_BYTES));
                }
            }
        }
    }
}
