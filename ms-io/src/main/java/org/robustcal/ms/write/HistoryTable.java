package org.robustcal.ms.write;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.StepResult;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.Table;
import org.robustcal.ms.table.TableEdit;
import org.robustcal.ms.table.TableLock;

/** Records a run in a set's HISTORY table. */
final class HistoryTable {
    private static final double UNIX_EPOCH = 40587 * 86400.0;
    private static final String APPLICATION = "robustcal";

    private HistoryTable() {}

    static void add(Path set, String message, StepContext context) {
        Path path = set.resolve("HISTORY");
        if (!Files.isDirectory(path)) {
            return;
        }
        List<String> options = new ArrayList<>();
        for (StepResult step : context.earlier()) {
            options.add(step.name() + ".type=" + step.step().type());
            step.options().forEach((key, value) -> options.add(step.name() + "." + key + "=" + value));
        }
        try (TableLock lock = TableLock.of(path)) {
            lock.writing(
                    context::info, () -> TableEdit.apply(lock, file -> true, table -> addRow(table, message, options)));
        } catch (InputException failure) {
            context.warn("the data were written, but no HISTORY row: " + failure.getMessage());
        }
    }

    private static void addRow(Table history, String message, List<String> options) {
        CellRange row = history.addRows(1);
        history.put("TIME", row, new double[] {UNIX_EPOCH + Instant.now().getEpochSecond()});
        history.putText("APPLICATION", row.firstRow(), APPLICATION);
        history.putText("ORIGIN", row.firstRow(), APPLICATION);
        history.putText("PRIORITY", row.firstRow(), "NORMAL");
        history.putText("MESSAGE", row.firstRow(), APPLICATION + " " + message);
        history.putText("CLI_COMMAND", row.firstRow(), "");
        history.putText(
                "APP_PARAMS", row.firstRow(), options.isEmpty() ? new String[] {""} : options.toArray(String[]::new));
    }
}
