package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.testing.Outside;

/** The Java API and the options of release 1.0.0 may grow, and never shrink or change. */
class ReleasedApiIT {
    static final Path RELEASE = Outside.checkout().resolve("integration-tests/src/test/releases/1.0.0");

    @TempDir
    Path folder;

    static Path jarOf(String module) {
        return Outside.checkout()
                .resolve(module + "/target/" + module + "-" + System.getProperty("robustcal.version") + ".jar");
    }

    @Test
    void japicmpFindsNoBreakInTheFourPackages() throws IOException {
        assertThat(breaksSince(Files.readString(RELEASE.resolve("api.txt")))).isEmpty();
    }

    @Test
    void aMethodThatHasGoneIsFound() throws IOException {
        String withOneMore = Files.readString(RELEASE.resolve("api.txt")) + "  1 gone ()V -\n";
        assertThat(breaksSince(withOneMore)).contains("REMOVED METHOD", "gone()");
    }

    /** Both sides go through a listing, so that they are seen alike. */
    private String breaksSince(String released) throws IOException {
        String current = ApiListing.of(Stream.of("plugin-api", "sage", "host")
                .map(ReleasedApiIT::jarOf)
                .toList());
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.getClassPathEntries()
                .addAll(List.of(System.getProperty("java.class.path").split(":")));
        options.getClassPathEntries().add(jarOf("sage").toString());
        List<JApiClass> broken = new ArrayList<>(
                new JarArchiveComparator(options).compare(archive(released, "old"), archive(current, "new")));
        broken.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
        Options shown = Options.newDefault();
        shown.setOutputOnlyModifications(true);
        return broken.isEmpty() ? "" : new StdoutOutputGenerator(shown, broken).generate();
    }

    private JApiCmpArchive archive(String listing, String name) throws IOException {
        return new JApiCmpArchive(
                ApiListing.toJar(listing, folder.resolve(name + ".jar")).toFile(), name);
    }

    @Test
    void everyStepKeyAndFlagKeepsItsNameDefaultAndChoices() throws IOException {
        Map<String, Row> now =
                rows(Packaged.in(folder).run("plugins --markdown").out());
        Map<String, Row> released = rows(Files.readString(RELEASE.resolve("options.txt")));
        assertThat(released).hasSizeGreaterThan(150);
        assertThat(now.keySet()).containsAll(released.keySet());
        released.forEach((name, row) -> {
            // A key may become optional.
            assertThat(now.get(name).preset())
                    .as(name)
                    .isIn(row.preset(), row.preset().replace("required", ""));
            if (row.choices().size() > 1) {
                assertThat(now.get(name).choices()).as(name).containsAll(row.choices());
            }
        });
    }

    private record Row(List<String> choices, String preset) {}

    /** The option reference's rows, by section and key. */
    private static Map<String, Row> rows(String reference) {
        Map<String, Row> rows = new LinkedHashMap<>();
        for (String section : reference.split("### ")) {
            String name = section.lines().findFirst().orElse("");
            Matcher twin = Pattern.compile("It has the options of \\[(.+)]").matcher(section);
            String table = twin.find()
                    ? reference.split("### " + twin.group(1) + "\\R")[1].split("### ")[0]
                    : section;
            table.lines()
                    .filter(line -> line.startsWith("| `"))
                    .map(line -> line.split("\\s*(?<!\\\\)\\|\\s*", -1))
                    .forEach(cells -> rows.put(
                            name + " " + cells[1],
                            new Row(List.of(cells[2].replaceAll(" \\(.*", "").split(" \\\\\\| ")), cells[3])));
            Pattern.compile("The type `(.+?)` selects")
                    .matcher(section)
                    .results()
                    .forEach(alias -> rows.put(name + " as " + alias.group(1), new Row(List.of(), "")));
        }
        return rows;
    }
}
