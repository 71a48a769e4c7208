package org.robustcal.ms.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Window;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.Table;

/** What DP3 and WSClean expect of a set with baseline-dependent averaging: two subtables, and rows in the order of their ends. */
final class AveragedBaselines {
    private record Baseline(int first, int second, int band) {}

    private final Map<Baseline, Integer> factors = new LinkedHashMap<>();
    /** The actions that store rows, by the last time that those cover. */
    private final Map<Integer, List<Runnable>> heldBack = new HashMap<>();

    /** Takes a window of one time, and gives the action that stores all rows which end then. DP3 drops any that come late. */
    Runnable inOrder(Window window, Function<Window, Runnable> append) {
        Rows rows = window.rows();
        int time = window.span().firstTime();
        Map<Integer, Runnable> byEnd = new HashMap<>();
        IntStream.range(0, rows.count())
                .boxed()
                .collect(Collectors.groupingBy(row -> time + rows.timesCovered()[row] / 2))
                .forEach((end, chosen) -> byEnd.put(end, append.apply(subset(window, chosen))));
        return () -> {
            note(rows, window.span().band());
            byEnd.forEach((end, store) ->
                    heldBack.computeIfAbsent(end, key -> new ArrayList<>()).add(store));
            Optional.ofNullable(heldBack.remove(time)).ifPresent(due -> due.forEach(Runnable::run));
        };
    }

    private static Window subset(Window from, List<Integer> chosen) {
        Window to = new Window(from.span(), new Rows(chosen.size()), from.correlations());
        for (int row = 0; row < chosen.size(); row++) {
            to.rows().set(row, from.rows(), chosen.get(row));
            for (int plane = 0; plane < to.correlations(); plane++) {
                for (int channel = 0; channel < to.span().channels(); channel++) {
                    int at = from.index(channel, chosen.get(row));
                    to.real(plane)[to.index(channel, row)] = from.real(plane)[at];
                    to.imaginary(plane)[to.index(channel, row)] = from.imaginary(plane)[at];
                    to.weight(plane)[to.index(channel, row)] = from.weight(plane)[at];
                }
            }
        }
        return to;
    }

    /** A baseline's factor is the most times that one of its rows covers; the last row may have fewer. */
    private void note(Rows rows, int band) {
        for (int row = 0; row < rows.count(); row++) {
            factors.merge(
                    new Baseline(rows.first()[row], rows.second()[row], band), rows.timesCovered()[row], Math::max);
        }
    }

    void write(Table main, double unit) {
        Table.own(main.path().resolve("SPECTRAL_WINDOW"))
                .fillAndClose(table -> addColumn(table, "BDA_SET_ID", "I4", 0));
        main.attachSubtable("BDA_TIME_AXIS");
        Table.own(main.path().resolve("BDA_TIME_AXIS")).fillAndClose(table -> {
            table.addRows(1);
            table.setKeyword(Table.OWN, "BDA_TIME_AXIS_VERSION", "'1.0'");
            addColumn(table, "BDA_TIME_AXIS_ID", "I4", 0);
            addColumn(table, "FIELD_ID", "I4", -1);
            addColumn(table, "BDA_FREQ_AXIS_ID", "I4", -1);
            Stream.of("IS_BDA_APPLIED", "SINGLE_FACTOR_PER_BASELINE", "INTEGER_INTERVAL_FACTORS", "HAS_BDA_ORDERING")
                    .forEach(column -> addColumn(table, column, "B", 1));
            addColumn(table, "MAX_TIME_INTERVAL", "R8", unit * Collections.max(factors.values()));
            addColumn(table, "MIN_TIME_INTERVAL", "R8", unit * Collections.min(factors.values()));
            addColumn(table, "UNIT_TIME_INTERVAL", "R8", unit);
        });
        main.attachSubtable("BDA_FACTORS");
        Table.own(main.path().resolve("BDA_FACTORS")).fillAndClose(table -> {
            table.addRows(factors.size());
            addColumn(table, "BDA_TIME_AXIS_ID", "I4", 0);
            addColumn(
                    table,
                    "ANTENNA1",
                    "I4",
                    factors.keySet().stream().mapToDouble(Baseline::first).toArray());
            addColumn(
                    table,
                    "ANTENNA2",
                    "I4",
                    factors.keySet().stream().mapToDouble(Baseline::second).toArray());
            addColumn(
                    table,
                    "FACTOR",
                    "I4",
                    factors.values().stream().mapToDouble(factor -> factor).toArray());
            addColumn(
                    table,
                    "SPECTRAL_WINDOW_ID",
                    "I4",
                    factors.keySet().stream().mapToDouble(Baseline::band).toArray());
        });
    }

    /** Rows beyond the values get zeros. */
    private static void addColumn(Table table, String column, String type, double... values) {
        table.run("ALTER TABLE $1 ADD COLUMN " + column + " " + type + " DMINFO [TYPE='StandardStMan', NAME='" + column
                + "']");
        int rows = Math.toIntExact(table.rows());
        table.put(column, CellRange.range(0, rows), Arrays.copyOf(values, rows));
    }
}
