package org.robustcal.parset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.robustcal.parset.keys.KeyTable;
import org.robustcal.parset.steps.SetKeys;
import org.robustcal.testing.Outside;

class KeyReferenceTest {
    private static final String HEAD = """
            # DP3's keys

            What each key does in a [parset run](replacing-dp3-and-sagecal.md). A key that is not here stops the run, and
            `*` stands for any text. The `applycal.*` keys of a step that predicts are those of `applycal`, where `*.*`
            means the keys of its sub-steps. This page is made from the tables that the code reads.
            """;

    @Test
    void theManualListsTheKeysOfTheTables() throws IOException {
        StringBuilder page = new StringBuilder(HEAD);
        page.append(section("The run", Parsets.TOP))
                .append(section("msin", SetKeys.MSIN))
                .append(section("msout", SetKeys.MSOUT));
        Parsets.mappings("").forEach(step -> page.append(section(String.join(", ", step.types()), step.table())));
        Path made = Files.writeString(Outside.checkout().resolve("parset/target/dp3-keys.md"), page);
        assertThat(Outside.checkout().resolve("docs/dp3-keys.md"))
                .as("after a change to the tables, copy " + made + " to docs")
                .hasSameTextualContentAs(made);
    }

    private static String section(String title, KeyTable table) {
        Map<String, List<String>> keys = new LinkedHashMap<>();
        table.rows().stream()
                .sorted(Comparator.comparing(KeyTable.Row::effect))
                .forEach(row -> keys.computeIfAbsent(effect(row), effect -> new ArrayList<>())
                        .addAll(row.keys()));
        String rows = keys.entrySet().stream()
                .map(row -> "| `" + String.join("`, `", row.getValue()) + "` | " + row.getKey() + " |\n")
                .collect(Collectors.joining());
        return "\n## " + title + "\n\n"
                + (rows.isEmpty() ? "It has no keys.\n" : "| keys | effect |\n| --- | --- |\n" + rows);
    }

    private static String effect(KeyTable.Row row) {
        return switch (row.effect()) {
            case HONOURED -> "honoured";
            case NOTICE -> row.reason();
            case REFUSED -> "stops the run unless off: " + row.reason();
        };
    }
}
