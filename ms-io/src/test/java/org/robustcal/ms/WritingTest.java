package org.robustcal.ms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.Location;
import org.robustcal.api.data.AppliedBeam;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.testing.Outside;
import org.robustcal.testing.TestContext;

@Tag(Outside.TAG)
class WritingTest {
    private static final String CONJUGATED = "gall(all(OUT == conj(DATA)))";

    @TempDir
    Path folder;

    private TestContext context = new TestContext();

    private static void conjugate(Window window) {
        for (int plane = 0; plane < window.correlations(); plane++) {
            for (int at = 0; at < window.samples(); at++) {
                window.imaginary(plane)[at] *= -1;
            }
        }
    }

    private void write(Path set, Object output, Consumer<Window> edit) {
        Location location = Location.parse(output.toString());
        Sets.FORMAT.checkOutput(location, context);
        try (Visibilities data =
                Sets.FORMAT.open(new Location(set, Optional.empty()), Optional.of("0"), new TestContext())) {
            Sets.FORMAT.write(data.edited(edit), location, context);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "shuffled", "hands"})
    void addsAColumnAndTouchesNoOther(String name) {
        Path set = Sets.copy(name, folder);
        Map<String, String> before = Sets.digests(set);
        write(set, set + ":OUT", WritingTest::conjugate);
        assertThat(Sets.query(CONJUGATED, set)).isEqualTo("True");
        assertThat(Sets.digests(set)).containsAllEntriesOf(before).hasSize(before.size() + 1);
        assertThat(context.warnings).isEmpty();
    }

    @Test
    void replacesAColumnOnlyOnRequest() {
        Path set = Sets.copy("plain", folder);
        assertThatThrownBy(() -> write(set, set + ":MODEL_DATA", window -> {})).hasMessageContaining("--overwrite");
        context.overwrite = true;
        assertThatThrownBy(() -> write(set, set + ":UVW", window -> {}))
                .hasMessageContaining("does not hold visibilities");
        assertThatThrownBy(() -> write(set, set, window -> {})).hasMessageContaining("is the input");
        write(set, set + ":MODEL_DATA", window -> {});
        write(set, set + ":MODEL_DATA", WritingTest::conjugate);
        assertThat(Sets.query("gall(all(MODEL_DATA == conj(DATA)))", set)).isEqualTo("True");
        assertThat(Sets.digests(set).keySet())
                .isEqualTo(Sets.digests(Sets.named("plain")).keySet());
        assertThat(Sets.query("APPLICATION", set + "/HISTORY")).isEqualTo("robustcal robustcal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tiled", "direct", "incremental", "bigendian", "shared"})
    void writesAColumnThroughItsOwnManager(String name) {
        Path set = Sets.copy(name, folder);
        context.overwrite = true;
        write(set, set + ":MODEL_DATA", Sets::negate);
        assertThat(Sets.aftermath(set, name)).isEqualTo(Map.of("MODEL_DATA", "-1"));
        assertThat(Sets.python("storage", set)).isEqualTo(Sets.python("storage", Sets.named(name)));
    }

    @Test
    void aColumnKeepsItsKeywordsAndANewOneTakesTheInputs() {
        Path set = Sets.copy("missing", folder);
        context.overwrite = true;
        write(set, set + ":MODEL_DATA", window -> {});
        AppliedBeam beam = new AppliedBeam("ArrayFactor", new SkyPosition(1.25, -0.5));
        try (Visibilities data = Sets.open(set, context)) {
            Observation corrected = data.observation().toBuilder()
                    .appliedBeam(Optional.of(beam))
                    .build();
            Sets.FORMAT.write(data.edited(corrected, window -> {}), Location.parse(set + ":OUT"), context);
        }
        assertThat(Sets.python("storage", set))
                .contains("MODEL_DATA StandardStMan {'UNIT': 'K'}")
                .contains("OUT TiledColumnStMan {'UNIT': 'Jy', 'LOFAR_APPLIED_BEAM_MODE': 'ArrayFactor'")
                .contains("'m0': {'value': 1.25, 'unit': 'rad'}");
        try (Visibilities data = Sets.open(set + ":OUT", context)) {
            assertThat(data.observation().appliedBeam()).contains(beam);
        }
    }

    @Test
    void aNegativeWeightBecomesAFlagWhenItLosesItsSign() {
        Path set = Sets.copy("missing", folder);
        Path copy = folder.resolve("new.ms");
        write(set, copy, window -> {});
        context = new TestContext("weight-column=WEIGHT_SPECTRUM");
        context.overwrite = true;
        write(set, set + ":OUT", window -> {});
        for (Path each : List.of(copy, set)) {
            assertThat(Sets.query("gsum(iif(rowid() == 2, ntrue(FLAG || WEIGHT_SPECTRUM <= 0), 0))", each))
                    .isEqualTo("6");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "incremental"})
    void clearsFlagsOnlyOnRequestOrInAnotherColumn(String name) {
        Path set = Sets.copy(name, folder);
        Consumer<Window> onlyOne = window -> {
            IntStream.range(0, 4).forEach(plane -> Arrays.fill(window.weight(plane), 1));
            window.weight(0)[0] = -1;
        };
        String counts = "[gsum(ntrue(FLAG)), gntrue(FLAG_ROW), gsum(ntrue(MINE))]";
        context = new TestContext("keep-data=true", "flag-column=MINE");
        write(set, set + ":DATA", onlyOne);
        assertThat(Sets.query(counts, set)).isEqualTo("10 1 1");
        context = new TestContext("keep-data=true", "clear-flags=true");
        write(set, set + ":DATA", onlyOne);
        assertThat(Sets.query(counts, set)).isEqualTo("1 0 1");
    }

    @ParameterizedTest
    @CsvSource({"plain,DyscoStMan", "shuffled,TiledShapeStMan"})
    void compressesNewColumnsWhereDyscoCan(String name, String manager) {
        Path set = Sets.copy(name, folder);
        context = new TestContext("storage-manager=dysco", "data-bits=16", "dysco-normalization=RF");
        write(set, set + ":OUT", Sets::negate);
        assertThat(Sets.python("storage", set)).contains("OUT " + manager);
        assertThat(Sets.query("gall(all(FLAG || FLAG_ROW || abs(OUT + DATA) < 5))", set))
                .isEqualTo("True");
        assertThat(context.warnings).hasSize(name.equals("plain") ? 0 : 1);
    }

    @Test
    void laterStepsStillSeeTheColumnThatWasLoaded() {
        Path set = Sets.copy("plain", folder);
        write(set, set + ":OUT", window -> {});
        context.overwrite = true;
        try (Visibilities data = Sets.open(set + ":OUT", context)) {
            Sets.FORMAT.write(data.edited(WritingTest::conjugate), Location.parse(set + ":OUT"), context);
            assertThat(data.read(new Span(0, 5, 6, 0, 3)).imaginary(0)).containsOnly(1);
        }
        assertThat(Sets.query(CONJUGATED, set)).isEqualTo("True");
    }

    @ParameterizedTest
    @CsvSource({"OUT,1", "MODEL_DATA,2", "MODEL_NEW,0"})
    void otherFieldsKeepTheirValues(String column, int multipleOfData) {
        Path set = Sets.copy("interleaved", folder);
        context.overwrite = true;
        write(set, set + ":" + column, WritingTest::conjugate);
        assertThat(Sets.query(
                        "gall(all(" + column + " == iif(FIELD_ID == 0, conj(DATA), " + multipleOfData + " * DATA)))",
                        set))
                .isEqualTo("True");
    }

    @Test
    void addsNewFlagsAndKeepsTheWeights() {
        Path set = Sets.copy("nan", folder);
        Map<String, String> before = Sets.digests(set);
        write(set, set + ":OUT", window -> {
            window.weight(2)[window.index(0, 4)] = 0;
            window.weight(0)[0] = 7;
        });
        // Ten flags were there; three values are NaN, and the step flagged one.
        assertThat(Sets.query("[gsum(ntrue(FLAG)), gsum(iif(rowid() == 4 && FLAG[0,2], 1, 0))]", set))
                .isEqualTo("14 1");
        assertThat(context.facts).containsEntry("new_flags", 4L);
        assertThat(context.messages).anyMatch(message -> message.contains("weight-column"));
        before.remove("FLAG");
        assertThat(Sets.digests(set)).containsAllEntriesOf(before).hasSize(before.size() + 3);
        write(set, set + ":SECOND", window -> window.weight(3)[0] = 0);
        assertThat(Sets.query("[gsum(ntrue(FLAG)), gsum(ntrue(FLAG && !ROBUSTCAL_FLAG))]", set))
                .isEqualTo("15 10");
    }

    @Test
    void storesWeightsWhereAsked() {
        Path set = Sets.copy("interleaved", folder);
        context = new TestContext("weight-column=WEIGHT_SPECTRUM");
        context.overwrite = true;
        write(set, set + ":OUT", window -> Arrays.fill(window.weight(1), 7));
        assertThat(Sets.query(
                        "gall(all(WEIGHT_SPECTRUM[,1] == iif(FIELD_ID == 0, 7, 2)) && all(WEIGHT_SPECTRUM[,3] == 4))",
                        set))
                .isEqualTo("True");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "tiled"})
    void aProgramThatHasTheSetOpenCanGoOnWriting(String name) throws IOException, InterruptedException {
        Path set = Sets.copy(name, folder);
        Process other =
                new ProcessBuilder("/usr/bin/python3", Sets.SCRIPT.toString(), "linger", set.toString()).start();
        try (BufferedReader output = other.inputReader()) {
            assertThat(output.readLine()).isEqualTo("open");
            context.overwrite = true;
            write(set, set + ":MODEL_DATA", Sets::negate);
        } finally {
            other.getOutputStream().close();
        }
        assertThat(other.waitFor()).isZero();
        assertThat(Sets.query("gall(all(DATA == -3 * MODEL_DATA))", set)).isEqualTo("True");
    }

    @Test
    void waitsForAnotherProgramsLock() throws IOException, InterruptedException {
        Path set = Sets.copy("plain", folder);
        Process holder = new ProcessBuilder("/usr/bin/python3", Sets.SCRIPT.toString(), "hold", set.toString()).start();
        CompletableFuture<Void> writing;
        try (BufferedReader output = holder.inputReader()) {
            assertThat(output.readLine()).isEqualTo("locked");
            writing = CompletableFuture.runAsync(() -> {
                try (Visibilities data = Sets.open(set, context)) {
                    Sets.FORMAT.write(data.edited(WritingTest::conjugate), Location.parse(set + ":OUT"), context);
                }
            });
            while (context.messages.isEmpty() && !writing.isDone()) {
                Thread.sleep(20);
            }
            assertThat(writing).isNotDone();
        } finally {
            holder.getOutputStream().close();
        }
        writing.join();
        assertThat(context.messages.get(0)).contains("locked by another program");
        assertThat(Sets.query(CONJUGATED + " && gall(ADDED_MEANWHILE == 0)", set))
                .isEqualTo("True");
    }

    @ParameterizedTest
    @CsvSource({"plain,60 60 10", "hypercube,60 60 10", "view,36 36 6"})
    void aNewSetIsACopyWithOneColumnOfVisibilities(String name, String counts) {
        Path copy = folder.resolve("new.ms");
        write(Sets.named(name), copy, WritingTest::conjugate);
        assertThat(Sets.query(
                        "[gcount(), gntrue(all(imag(DATA) < 0) && all(WEIGHT_SPECTRUM[,2] == 3)), gsum(ntrue(FLAG))]",
                        copy))
                .isEqualTo(counts);
        assertThat(Sets.digests(copy)).doesNotContainKey("MODEL_DATA");
        assertThatThrownBy(() -> write(copy, Sets.named("view") + ":OUT", window -> {}))
                .hasMessageContaining("selection");
    }

    @Test
    void aNewSetLeavesADyscoInputAlone() {
        Path set = Sets.copy("shared", folder);
        Path copy = folder.resolve("new.ms");
        write(set, copy, Sets::negate);
        assertThat(Sets.aftermath(set, "shared")).isEmpty();
        assertThat(Sets.python("storage", copy).lines())
                .containsExactly("DATA TiledColumnStMan {}", "WEIGHT_SPECTRUM TiledColumnStMan {}");
    }

    @Test
    void turnsAnotherEquinoxToJ2000AndKeepsTheMounts() {
        Path made = folder.resolve("made.ms");
        try (Visibilities data = Sets.open(Sets.named("plain"), context)) {
            Observation observation = data.observation().toBuilder()
                    .equinox(2020)
                    .mounts(Map.of("B", "EQUATORIAL"))
                    .build();
            Visibilities held = Visibilities.of(observation, List.of(data.read(new Span(0, 0, 6, 0, 3))));
            Sets.FORMAT.write(held, Location.parse(made.toString()), context);
        }
        // To first order, 20 years move a place by m + n sin(ra) tan(dec) and n cos(ra), and turn it by n sin(ra)
        // sec(dec).
        double m = Math.toRadians(20 * 46.124 / 3600);
        double n = Math.toRadians(20 * 20.043 / 3600);
        assertThat(Sets.query(
                        "all(nearAbs(flatten(PHASE_DIR), [" + (1 - m - n * Math.sin(1) * Math.tan(0.5)) + ", "
                                + (0.5 - n * Math.cos(1)) + "], 2e-5))",
                        made + "/FIELD"))
                .isEqualTo("True");
        assertThat(Sets.query(
                        "gall(nearAbs(UVW[0], ANTENNA1 - ANTENNA2 * " + n * Math.sin(1) / Math.cos(0.5) + ", 1e-4))",
                        made))
                .isEqualTo("True");
        assertThat(Sets.query("MOUNT", made + "/ANTENNA")).isEqualTo("ALT-AZ EQUATORIAL ALT-AZ ALT-AZ");
    }

    @Test
    void writesIntoAnotherSetOnlyIfItsRowsMatch() {
        Path set = Sets.copy("plain", folder);
        assertThatThrownBy(() -> write(Sets.named("hands"), set + ":OUT", window -> {}))
                .hasMessageContaining("channels");
        assertThatThrownBy(() -> write(Sets.named("view"), set + ":OUT", window -> {}))
                .hasMessageContaining("baselines");
        write(Sets.named("tiled"), set + ":OUT", WritingTest::conjugate);
        assertThat(Sets.query(CONJUGATED, set)).isEqualTo("True");
    }

    @Test
    void makesASetFromVisibilitiesInMemory() {
        Path made = folder.resolve("made.ms");
        try (Visibilities data = Sets.open(Sets.named("shuffled"), context)) {
            List<Window> bands = List.of(data.read(new Span(0, 0, 6, 0, 3)), data.read(new Span(1, 0, 6, 0, 5)));
            Sets.FORMAT.write(Visibilities.of(data.observation(), bands), Location.parse(made.toString()), context);
        }
        String formula = "1000 * UVW[2] + 100 * ANTENNA1 + 10 * ANTENNA2 + 2 + (10 * DATA_DESC_ID + 4) * 1i";
        assertThat(Sets.query(
                        "[gcount(), gntrue(DATA[2,3] == " + formula + "), gsum(ntrue(FLAG)), gntrue(WEIGHT[1] == 2)]",
                        made))
                .isEqualTo("120 120 52 120");
        assertThat(Sets.query("CHAN_FREQ[1] / 1e6", made + "/SPECTRAL_WINDOW")).isEqualTo("99.0 199.0");
    }
}
