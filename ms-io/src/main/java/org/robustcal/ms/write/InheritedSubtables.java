package org.robustcal.ms.write;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Subtable;
import org.robustcal.ms.layout.DataDescription;
import org.robustcal.ms.read.MeasurementSet;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.Table;
import org.robustcal.ms.table.TableFiles;

/** Gives a selected, averaged, shifted or joined set the subtables of its source, brought up to date. */
final class InheritedSubtables {
    private static final String WINDOWS = "SPECTRAL_WINDOW";
    private static final String ANTENNA_FIELDS = "LOFAR_ANTENNA_FIELD";
    private static final String ROW = "rowid()";
    private static final Set<String> MADE_ANEW =
            Set.of(WINDOWS, "DATA_DESCRIPTION", "POLARIZATION", "BDA_TIME_AXIS", "BDA_FACTORS", "SORTED_TABLE");

    private final MeasurementSet source;
    private final Observation observation;
    private final Path set;
    private final List<String> names = new ArrayList<>();

    InheritedSubtables(MeasurementSet source, Observation observation, Path set) {
        this.source = source;
        this.observation = observation;
        this.set = set;
    }

    /** Copies the subtables into the set's folder, and gives their names. The new SPECTRAL_WINDOW must be filled. */
    List<String> copy() {
        source.readers()
                .use(main -> main.keyword(Table.OWN, "").stream()
                        .filter(name -> !MADE_ANEW.contains(name) && name.matches("\\w+"))
                        .forEach(name ->
                                main.subtable(name).filter(Files::isDirectory).ifPresent(path -> copy(path, name))));
        List<Integer> windows =
                observation.bands().stream().map(this::sourceWindow).toList();
        edit(WINDOWS, table -> describeWindows(table, windows));
        if (!windows.equals(IntStream.range(0, subtable(WINDOWS).rows()).boxed().toList())) {
            names.forEach(name -> edit(name, table -> renumber(table, "SPECTRAL_WINDOW_ID", windows)));
        }
        keepAntennas();
        edit("FIELD", this::moveCentre);
        edit("OBSERVATION", this::describeExtent);
        return names;
    }

    private void copy(Path path, String name) {
        TableFiles.run(path, "cannot copy it", () -> {
            TableFiles.delete(set.resolve(name));
            try (Table table = Table.read(path)) {
                // A copy of a selection's files would still point at the original's rows.
                if (table.isView()) {
                    table.copyTo(set.resolve(name));
                } else {
                    TableFiles.copy(path, set.resolve(name));
                }
            }
        });
        names.add(name);
    }

    private int sourceWindow(Band band) {
        double[] edges = DataDescription.edges(band);
        return source.index().descriptions().stream()
                .min(Comparator.comparing(
                                (DataDescription each) -> each.band().referenceFrequency() != band.referenceFrequency())
                        .thenComparingDouble(each -> Math.abs(DataDescription.edges(each.band())[0] - edges[0])))
                .orElseThrow()
                .window();
    }

    private void describeWindows(Table table, List<Integer> windows) {
        Subtable old = subtable(WINDOWS);
        for (int row = 0; row < windows.size(); row++) {
            CellRange cell = CellRange.range(row, 1);
            for (String column : List.of("MEAS_FREQ_REF", "FREQ_GROUP", "IF_CONV_CHAIN", "NET_SIDEBAND")) {
                if (old.has(column)) {
                    table.put(column, cell, old.numbers(column, windows.get(row)));
                }
            }
            for (String column : List.of("NAME", "FREQ_GROUP_NAME")) {
                if (old.has(column)) {
                    table.putText(column, row, old.text(column, windows.get(row)));
                }
            }
        }
    }

    private void keepAntennas() {
        List<String> all =
                source.observation().antennas().stream().map(Antenna::name).toList();
        List<Integer> kept = observation.antennas().stream()
                .map(antenna -> all.indexOf(antenna.name()))
                .toList();
        if (kept.contains(-1) || !kept.equals(kept.stream().sorted().toList())) {
            throw new InputException(
                    source.path() + ": a step has added or reordered antennas, which a set cannot follow");
        }
        if (kept.size() == all.size()) {
            return;
        }
        edit("ANTENNA", table -> table.run("DELETE FROM $1 WHERE " + ROW + " NOT IN " + kept));
        source.observation().subtable(ANTENNA_FIELDS).ifPresent(fields -> {
            List<Integer> keptFields = IntStream.range(0, fields.rows())
                    .filter(row -> kept.contains((int) fields.numbers("ANTENNA_ID", row)[0]))
                    .boxed()
                    .toList();
            edit("LOFAR_ELEMENT_FAILURE", table -> renumber(table, "ANTENNA_FIELD_ID", keptFields));
        });
        names.forEach(name -> edit(
                name,
                table -> Stream.of("ANTENNA_ID", "ANTENNA1", "ANTENNA2")
                        .forEach(column -> renumber(table, column, kept))));
    }

    /** Drops the rows that refer to anything but what is kept. A negative number refers to all. */
    private static void renumber(Table table, String column, List<Integer> kept) {
        if (table.has(column) && !table.holdsArrays(column) && table.rows() > 0) {
            table.run("DELETE FROM $1 WHERE " + column + " >= 0"
                    + (kept.isEmpty() ? "" : " AND " + column + " NOT IN " + kept));
            CellRange rows = CellRange.range(0, Math.toIntExact(table.rows()));
            table.put(
                    column,
                    rows,
                    Arrays.stream(table.integers(column, rows))
                            .map(number -> number < 0 ? number : kept.indexOf(number))
                            .toArray());
        }
    }

    /** The delay and reference directions stay, because the beam still points there. */
    private void moveCentre(Table table) {
        if (!MeasurementSet.haveOneCentre(observation, source.observation(), 0)) {
            double scale = table.keyword("PHASE_DIR", "QuantumUnits").contains("deg") ? Math.toDegrees(1) : 1;
            CellRange cell = CellRange.range(source.field(), 1).shaped(table.shape("PHASE_DIR", source.field()));
            double[] terms = new double[cell.values()];
            terms[0] = scale * observation.phaseCentre().ra();
            terms[1] = scale * observation.phaseCentre().dec();
            table.put("PHASE_DIR", cell, terms);
        }
    }

    private void describeExtent(Table table) {
        if (table.rows() == 1) {
            table.put("TIME_RANGE", CellRange.range(0, 1).shaped(2), NewSubtables.timeRange(observation));
        }
    }

    private Subtable subtable(String name) {
        return source.observation().subtable(name).orElseThrow();
    }

    private void edit(String name, Consumer<Table> change) {
        if (Files.isDirectory(set.resolve(name))) {
            Table.own(set.resolve(name)).fillAndClose(change);
        }
    }
}
