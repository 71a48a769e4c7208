package org.robustcal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Solutions;
import org.robustcal.testing.Outside;

/** Opens pages in headless Chromium. */
@Tag(Outside.TAG)
class BrowserTest {
    private static final String MARKUP = "</script><img src=x onerror=console.error(1)>{{data}}$1 &amp; <!--";

    @TempDir
    Path folder;

    @Test
    void plotsFollowTheMenusWithNoErrorOrRequest() throws IOException {
        List<?> visits = JSON.std.listFrom(Outside.python(
                "selenium",
                Outside.checkout().resolve("report-plugin/src/test/python/browse.py"),
                Outside.program("chromium"),
                Outside.program("chromedriver"),
                comparison(),
                smallest(),
                new PastRun(new Scene(), Files.createDirectory(folder.resolve("bare")))
                        .report()
                        .file()));
        assertThat(visits).hasSize(3).allSatisfy(visit -> {
            assertThat(((Map<?, ?>) visit).get("zooms")).isEqualTo(true);
            assertThat(((Map<?, ?>) visit).get("console")).isEqualTo(List.of());
            assertThat(((Map<?, ?>) visit).get("requests")).isEqualTo(List.of());
        });
        Map<?, ?> full = (Map<?, ?>) visits.get(0);
        assertThat(full.get("sections"))
                .isEqualTo(List.of(
                        "verdict",
                        "field",
                        "cutouts",
                        "terms",
                        "gains",
                        "residuals",
                        "solver",
                        "outliers",
                        "flux",
                        "pipeline"));
        assertThat(full.get("redrawn")).isEqualTo(List.of("direction", "antenna", "reference", "measure"));
        assertThat(full.get("images")).isEqualTo(0);
        assertThat((String) full.get("text")).contains("Antenna " + MARKUP + "3 looks bad", "subtract: " + MARKUP);
        assertThat(((Map<?, ?>) visits.get(2)).get("sections"))
                .isEqualTo(List.of("verdict", "field", "cutouts", "pipeline"));
    }

    private Path comparison() throws IOException {
        Scene scene = new Scene();
        scene.antennaPrefix = MARKUP;
        scene.sources = List.of(new Scene.Source(MARKUP, 0.05, 0.01, 10), new Scene.Source("west", -0.03, -0.04, 4));
        Solutions gappy = scene.solutions(JonesMode.FULLJONES, PastRun.ROBUST);
        gappy.set(gappy.cell(2, 4), 0, 3, new float[] {Float.NaN, 0, 0, 0, 0, 0, Float.NaN, 0});
        PastRun run = new PastRun(
                        scene,
                        Files.createDirectory(folder.resolve("full")),
                        PastRun.noise(10, (first, second, time, channel) -> first == 3 || second == 3 || channel == 5))
                .solve("gaussian", PastRun.GAUSSIAN)
                .solve("chain", scene.chain())
                .solve("student-t", gappy)
                .checkFlux(97);
        run.warnings = List.of(MARKUP);
        return run.subtract("subtract", "").report().file();
    }

    private Path smallest() throws IOException {
        Scene scene = new Scene();
        scene.antennas = 2;
        scene.times = 1;
        scene.channels = 1;
        return new PastRun(scene, Files.createDirectory(folder.resolve("pair")))
                .solve("calibrate", scene.solutions(JonesMode.SCALAR, PastRun.ROBUST))
                .apply()
                .report()
                .file();
    }
}
