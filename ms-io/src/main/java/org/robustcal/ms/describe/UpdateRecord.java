package org.robustcal.ms.describe;

import java.util.ArrayList;
import java.util.List;
import org.robustcal.ms.table.Table;

/** A keyword of the set that lists each run that has replaced a column which it read, so that none is done twice. */
public final class UpdateRecord {
    private static final String KEYWORD = "ROBUSTCAL_UPDATES";

    private UpdateRecord() {}

    public static void add(Table table, String column, String recipe) {
        List<String> entries = new ArrayList<>(table.keyword(Table.OWN, KEYWORD));
        entries.add((column + " " + recipe).replace("'", ""));
        table.setKeyword(Table.OWN, KEYWORD, entries);
    }

    public static List<String> recipes(Table table) {
        return table.keyword(Table.OWN, KEYWORD).stream()
                .map(entry -> entry.substring(entry.indexOf(' ') + 1))
                .distinct()
                .toList();
    }

    public static long count(Table table, String column) {
        return table.keyword(Table.OWN, KEYWORD).stream()
                .filter(entry -> entry.startsWith(column + " "))
                .count();
    }

    public static void remove(Table table) {
        table.removeKeyword(Table.OWN, KEYWORD);
    }
}
