package org.robustcal.ms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustcal.api.Location;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.ms.table.Casacore;
import org.robustcal.testing.Outside;
import org.robustcal.testing.TestContext;

/** The sets that sets.py makes, and its view of any set. */
final class Sets {
    static final MeasurementSetFormat FORMAT = new MeasurementSetFormat();
    static final Path SCRIPT = Outside.checkout().resolve("ms-io/src/test/resources/sets.py");

    private static Path made;

    private Sets() {}

    static float real(int time, int first, int second, int channel) {
        return 1000 * time + 100 * first + 10 * second + channel;
    }

    static float imaginary(int field, int band, int entry) {
        return 100 * field + 10 * band + entry + 1;
    }

    /** A set that tests only read. */
    static synchronized Path named(String name) {
        if (made == null) {
            try {
                Path folder = Files.createTempDirectory(Outside.checkout().resolve("ms-io/target"), "sets");
                python("make_all", folder);
                made = folder;
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return made.resolve(name + ".ms");
    }

    static Path copy(String name, Path folder) {
        run("cp", "-r", named(name).toString(), folder.toString());
        return folder.resolve(name + ".ms");
    }

    static Path unpack(String archive, Path folder) throws IOException {
        Outside.require(Casacore.isAvailable(), "ms-io was built without casacore");
        run("tar", "xzf", Outside.shared("data/ms/" + archive).toString(), "-C", folder.toString());
        try (Stream<Path> sets = Files.list(folder)) {
            return sets.findFirst().orElseThrow();
        }
    }

    static Visibilities open(Object location, TestContext context) {
        return FORMAT.open(Location.parse(location.toString()), Optional.empty(), context);
    }

    static Map<String, String> digests(Path set) {
        return pairs(python("digests", set));
    }

    /** For each column that differs from the named set's: unfinished, damaged, or its multiple of DATA. */
    static Map<String, String> aftermath(Path set, String original) {
        return pairs(python("aftermath", set, named(original)));
    }

    static void negate(Window window) {
        for (int plane = 0; plane < window.correlations(); plane++) {
            for (int at = 0; at < window.samples(); at++) {
                window.real(plane)[at] *= -1;
                window.imaginary(plane)[at] *= -1;
            }
        }
    }

    private static Map<String, String> pairs(String lines) {
        return lines.lines()
                .map(line -> line.split(" "))
                .collect(Collectors.toMap(words -> words[0], words -> words[1]));
    }

    /** The values of TaQL expressions over a table's rows. */
    static String query(String expression, Object table) {
        return python("query", "select " + expression + " as Col_1 from '" + table + "'")
                .strip();
    }

    static String python(Object... arguments) {
        Outside.require(Casacore.isAvailable(), "ms-io was built without casacore");
        return Outside.python(
                "casacore.tables",
                Stream.concat(Stream.of(SCRIPT), Arrays.stream(arguments)).toArray());
    }

    private static void run(String... command) {
        assertThat(Outside.run(new ProcessBuilder(command)).status()).isZero();
    }
}
