package org.robustcal.ms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.ms.table.TableFiles;
import org.robustcal.testing.Outside;
import org.robustcal.testing.TestContext;

/** Failures, kills and rival writers. {@code -Drobustcal.kills=50 -Drobustcal.pairs=20} gives the long form. */
@Tag(Outside.TAG)
class InterruptionTest {
    /** Sets whose visibilities share one tiled, standard or Dysco manager. */
    private static final List<String> KINDS = List.of("tiled", "plain", "shared");

    private static final int ROUNDS = 4;

    @TempDir
    Path folder;

    private static void write(Path set, String from, String to, Consumer<Window> edit) {
        TestContext context = new TestContext();
        Location output = Location.parse(set + ":" + to);
        context.overwrite = true;
        context.threads = 1;
        context.outputs.add(output);
        try (Visibilities data = Sets.open(set + ":" + from, context)) {
            Sets.FORMAT.write(data.edited(edit), output, context);
        }
    }

    private static Consumer<Window> failingAt(int band) {
        return window -> {
            Sets.negate(window);
            if (window.span().band() == band) {
                throw new InputException("stop");
            }
        };
    }

    @ParameterizedTest
    @CsvSource({"MODEL_DATA,0", "OUT,1"})
    void aFailureBeforeAnyChangeOrInANewColumnLeavesNoTrace(String column, int band) {
        Path set = Sets.copy("shuffled", folder);
        assertThatThrownBy(() -> write(set, "DATA", column, failingAt(band))).hasMessage("stop");
        Sets.open(set + ":MODEL_DATA", new TestContext()).close();
        assertThat(Sets.digests(set)).isEqualTo(Sets.digests(Sets.named("shuffled")));
        assertThat(set.toFile().list())
                .containsExactlyInAnyOrder(Sets.named("shuffled").toFile().list());
    }

    @Test
    void anUnfinishedColumnIsRefusedUntilItIsWrittenAgain() {
        Path set = Sets.copy("shuffled", folder);
        assertThatThrownBy(() -> write(set, "DATA", "MODEL_DATA", failingAt(1))).hasMessage("stop");
        assertThatThrownBy(() -> write(set, "MODEL_DATA", "MODEL_DATA", window -> {}))
                .hasMessageContainingAll("MODEL_DATA is unfinished", "write it again");
        try (Visibilities data = Sets.open(set, new TestContext())) {
            assertThatThrownBy(() -> new ModelColumns().predict(data, new TestContext()))
                    .hasMessageContaining("unfinished");
        }
        write(set, "DATA", "MODEL_DATA", Sets::negate);
        write(set, "MODEL_DATA", "OUT", Sets::negate);
        assertThat(Sets.query("gall(all(OUT == DATA))", set)).isEqualTo("True");
    }

    @Test
    void repeatingAnUpdateInPlaceAppliesItOnce() {
        Path set = Sets.copy("shuffled", folder);
        Location data = Location.parse(set + ":DATA");
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(() -> write(set, "DATA", "DATA", failingAt(1))).hasMessage("stop");
        }
        assertThatThrownBy(() -> write(set, "DATA", "OUT", window -> {})).hasMessageContaining("repeat that run");
        assertThat(Sets.FORMAT.updates(data)).isEmpty();
        write(set, "DATA", "DATA", Sets::negate);
        assertThat(Sets.query("gall(all(MODEL_DATA == -2 * DATA))", set)).isEqualTo("True");
        assertThat(Sets.FORMAT.updates(data)).hasSize(1);
        assertThat(set.toFile().list())
                .containsExactlyInAnyOrder(Sets.named("shuffled").toFile().list());
    }

    @Test
    void ofTwoUpdatesThatReadTheSameValuesTheSecondIsRefused() {
        Path set = Sets.copy("tiled", folder);
        TestContext context = new TestContext();
        context.overwrite = true;
        try (Visibilities data = Sets.open(set, context)) {
            write(set, "DATA", "DATA", Sets::negate);
            assertThatThrownBy(() -> Sets.FORMAT.write(data, Location.parse(set + ":DATA"), context))
                    .hasMessageContaining("another program has rewritten column DATA");
        }
    }

    /** Takes a set, a column and a number of rounds. Each fills the column, updates it in place, and adds a column and a flag. */
    public static void main(String[] arguments) {
        Path set = Path.of(arguments[0]);
        String column = arguments[1];
        for (int round = 0; round < Integer.parseInt(arguments[2]); round++) {
            int sample = round % 10;
            write(set, "DATA", column, window -> {});
            write(set, column, column, Sets::negate);
            write(set, "DATA", column + round, window -> window.weight(0)[sample] = 0);
            System.out.println("done");
        }
    }

    private static Process start(Path set, String column, int rounds) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        InterruptionTest.class.getName(),
                        set.toString(),
                        column,
                        String.valueOf(rounds))
                .redirectErrorStream(true)
                .start();
    }

    static IntStream kills() {
        return IntStream.range(0, Integer.getInteger("robustcal.kills", KINDS.size()));
    }

    static IntStream pairs() {
        return IntStream.range(0, Integer.getInteger("robustcal.pairs", KINDS.size()));
    }

    @ParameterizedTest
    @MethodSource("kills")
    void aKillLeavesEachColumnWholeOrMarked(int seed) throws IOException, InterruptedException {
        String kind = KINDS.get(seed % KINDS.size());
        Path set = Sets.copy(kind, folder);
        Process writer = start(set, "MODEL_DATA", 1000);
        try (BufferedReader output = writer.inputReader()) {
            assertThat(output.readLine()).isEqualTo("done");
            // From here on, the process does nothing but write.
            Thread.sleep(new SplittableRandom(seed).nextInt(400));
            assertThat(writer.isAlive()).isTrue();
        } finally {
            writer.destroyForcibly().waitFor();
        }
        assertThat(Sets.aftermath(set, kind)).isNotEmpty().allSatisfy((column, state) -> {
            assertThat(column).startsWith("MODEL_DATA");
            assertThat(state).isIn("1", "-1", "unfinished");
        });
        try {
            write(set, "MODEL_DATA", "MODEL_DATA", Sets::negate);
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageContaining("write it again");
            write(set, "DATA", "MODEL_DATA", Sets::negate);
        }
        assertThat(Sets.aftermath(set, kind))
                .doesNotContainValue("damaged")
                .doesNotContainEntry("MODEL_DATA", "unfinished");
        assertThat(set.toFile().list()).noneMatch(file -> file.startsWith(TableFiles.OURS));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void twoWritersBothSucceed(int number) throws IOException, InterruptedException {
        String kind = KINDS.get(number % KINDS.size());
        Path set = Sets.copy(kind, folder);
        Map<String, String> expected = new HashMap<>();
        List<Process> writers = new ArrayList<>();
        for (String column : List.of("MODEL_DATA", "OTHER")) {
            writers.add(start(set, column, ROUNDS));
            expected.put(column, "-1");
            IntStream.range(0, ROUNDS).forEach(round -> expected.put(column + round, "1"));
        }
        for (Process writer : writers) {
            String output = writer.inputReader().lines().collect(Collectors.joining("\n"));
            assertThat(writer.waitFor()).as(output).isZero();
        }
        assertThat(Sets.aftermath(set, kind)).isEqualTo(expected);
        assertThat(Sets.query("gcount()", set + "/HISTORY")).isEqualTo(String.valueOf(2 * 3 * ROUNDS));
    }
}
