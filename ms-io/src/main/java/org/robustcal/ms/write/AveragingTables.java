package org.robustcal.ms.write;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.robustcal.api.data.Rows;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.Table;

/** The two subtables by which DP3 and WSClean know a set with baseline-dependent averaging. */
final class AveragingTables {
    private record Baseline(int first, int second, int band) {}

    private final Map<Baseline, Integer> factors = new LinkedHashMap<>();

    /** A baseline's factor is the most times that one of its rows covers; the last row may have fewer. */
    void note(Rows rows, int band) {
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
