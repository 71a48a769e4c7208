package org.robustcal.ms.describe;

import java.util.List;
import java.util.Optional;
import org.robustcal.ms.table.Table;
import org.robustcal.ms.table.TableFiles;
import org.robustcal.ms.table.TableMirror;

/**
 * The keyword that a column bears from before its first value changes until its last is stored.
 *
 * @param output the column that the run names as its output; this one, unless it holds weights
 * @param coverage the samples that the run writes, in words
 * @param original the name of the mirror that keeps the earlier values, if the run also reads them, or else empty
 */
public record UnfinishedMark(String output, String coverage, String original) {
    private static final String KEYWORD = "ROBUSTCAL_UNFINISHED";

    public static Optional<UnfinishedMark> of(Table table, String column) {
        List<String> parts = table.has(column) ? table.keyword(column, KEYWORD) : List.of();
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                parts.size() == 3
                        ? new UnfinishedMark(parts.get(0), parts.get(1), parts.get(2))
                        : new UnfinishedMark(column, "", ""));
    }

    public void put(Table table, String column) {
        table.setKeyword(column, KEYWORD, List.of(output, coverage, original));
    }

    public static void remove(Table table, String column) {
        table.removeKeyword(column, KEYWORD);
    }

    /** The earlier values, if they were kept and are still there. */
    public Optional<TableMirror> earlierValues(Table table) {
        return Optional.of(original)
                .filter(name -> name.matches(TableFiles.OURS + "[-\\w]+"))
                .map(name -> new TableMirror(table.path(), name))
                .filter(TableMirror::exists);
    }

    /** Why the column cannot be read, and what to do. */
    public String refusal(Table table, String column) {
        return table.path() + ": column " + column
                + " is unfinished, because a run that was writing it was interrupted; "
                + (earlierValues(table).isPresent()
                        ? "its earlier values are kept, so repeat that run to finish it"
                        : "write it again");
    }
}
