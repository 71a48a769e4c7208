package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.robustcal.it.ReleasedApiIT.RELEASE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.testing.Outside;

/** What release 1.0.0 wrote still opens, and what its users wrote still runs. */
class ReleasedFilesIT {
    private static final String CALIBRATE =
            "calibrate obs.uvfits --sky sky.skymodel --interval 5 --solutions gains.fits --residual residual.uvfits";

    /** 280 rows of 2 channels and 4 correlations hold at least this many numbers. */
    private static final int NUMBERS = 280 * 2 * 4 * 3;

    @TempDir
    Path folder;

    private Packaged robustcal;

    @BeforeEach
    void copyRelease() {
        robustcal = Packaged.in(folder);
        Packaged.tool(folder, "cp -r", RELEASE.resolve("."), ".");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gains.fits", "gains.h5", "gains.solutions"})
    void itsSolutionsGiveItsResidual(String solutions) throws IOException {
        Files.writeString(folder.resolve("subtract.yaml"), """
                steps:
                  load: {input: obs.uvfits}
                  predict: {sky: sky.skymodel}
                  subtract: {solutions: %s}
                  write: {output: again.uvfits}
                """.formatted(solutions));
        robustcal.run("run subtract.yaml");
        assertThat(numbers("again.uvfits")).containsExactly(numbers("residual.uvfits"), within(1e-3f));
    }

    private float[] numbers(String name) throws IOException {
        float[] numbers = new float[NUMBERS];
        ByteBuffer.wrap(Fits.body(folder.resolve(name))).asFloatBuffer().get(numbers);
        return numbers;
    }

    @Test
    void itsResumeRecordsStillTellItsOutputsFromTheUsersAndItsSummaryKeysRemain() throws IOException {
        assertThat(robustcal.refusal(CALIBRATE, "--resume")).contains("--overwrite");
        mark("gains.fits", "530c95769e9ad75f 37440@", 1797868155093L);
        mark("residual.uvfits", "530c95769e9ad75f 60480@", 1797868155253L);
        robustcal.run(CALIBRATE, "--resume --summary now.json");
        assertSameShape(robustcal.jsonFile("summary.json"), robustcal.jsonFile("now.json"), "");
        assertThat(robustcal.run(CALIBRATE, "--resume").err()).contains("skipped");
    }

    /** As on a file system without extended attributes. */
    private void mark(String output, String record, long modified) throws IOException {
        Files.setLastModifiedTime(folder.resolve(output), FileTime.fromMillis(modified));
        Files.writeString(folder.resolve("." + output + ".robustcal"), record + modified);
    }

    private static void assertSameShape(JsonNode released, JsonNode now, String place) {
        assertThat(now.getNodeType()).as(place).isEqualTo(released.getNodeType());
        released.properties()
                .forEach(key -> assertSameShape(key.getValue(), now.path(key.getKey()), place + "/" + key.getKey()));
        for (int index = 0; released.isArray() && index < released.size(); index++) {
            assertSameShape(released.get(index), now.path(index), place + "/" + index);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"scene", "calibrate", "selfcal", "two-stage", "peel"})
    void itsPipelinesRun(String name) throws IOException {
        robustcal.run("run " + name + ".yaml --overwrite --summary now.json");
        JsonNode summary = robustcal.jsonFile("now.json");
        assertThat(summary.findValues("flagged_percent")).allMatch(percent -> percent.asDouble() < 1);
        assertThat(folder.resolve(summary.findValue("output").asText())).isNotEmptyFile();
    }

    @Test
    @Tag(Outside.TAG)
    void itsParsetsRunAndAColumnThatItCorrectedInPlaceIsNotCorrectedAgain() throws IOException {
        Path scene = Files.createDirectory(folder.resolve("scene"));
        Referee.make(scene, "--above 5 --times 20 --stations 12 --ms");
        Packaged there = Packaged.in(scene);
        there.run("run ../solve.parset msin=obs.ms");
        there.run("run ../reuse.parset msin=obs.ms");
        assertThat(Referee.modelError(scene, "obs.ms:AGAIN"))
                .isCloseTo(Referee.modelError(scene, "obs.ms:CORRECTED_DATA"), withinPercentage(1));

        Files.writeString(scene.resolve(".obs.ms.robustcal.DATA"), "530c95769e9ad75f folder");
        assertThat(there.refusal("run ../reuse.parset msin=obs.ms msout.datacolumn=DATA --resume"))
                .contains("DATA", "1.0.0");
    }

    @Test
    void itsExamplePluginCompilesAndSolves() throws IOException {
        Path tools = Path.of(System.getProperty("java.home"), "bin");
        Path plugin = Files.createDirectory(folder.resolve("plugins")).resolve("huber.jar");
        // The bundled Gaussian solver's jar supplies sage and its libraries.
        Files.copy(robustcal.home().resolve("plugins/gaussian-cal-plugin.jar"), plugin);
        Files.copy(folder.resolve("HuberSolver.java.txt"), folder.resolve("HuberSolver.java"));
        Files.createDirectories(folder.resolve("classes/META-INF"));
        Files.writeString(folder.resolve("classes/META-INF/extensions.idx"), "org.example.huber.HuberSolver\n");
        Files.writeString(folder.resolve("manifest"), "Plugin-Id: huber-plugin\nPlugin-Requires: >=1.0.0\n");
        Path classPath = Path.of(plugin + ":" + System.getProperty("java.class.path"));
        Packaged.tool(folder, tools.resolve("javac"), "-proc:none -d classes -cp", classPath, "HuberSolver.java");
        Packaged.tool(folder, tools.resolve("jar"), "ufm", plugin, "manifest -C classes .");

        robustcal.run(CALIBRATE, "--plugins plugins --solver huber --overwrite --summary now.json");
        assertThat(robustcal.jsonFile("now.json").findValue("median_sigma").asDouble())
                .isCloseTo(15.4, withinPercentage(20));
    }
}
