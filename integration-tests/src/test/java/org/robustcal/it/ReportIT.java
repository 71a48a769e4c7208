package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.testing.Outside;

/** Images against WSClean's, and the report's verdict after a real solve. */
@Tag(Outside.TAG)
class ReportIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"90, natural", "48, uniform"})
    void theImageHasWscleansPeaksWhereTheModelPutsThem(int dec, String weighting) throws IOException {
        Referee.make(folder, "--above 5 --times 40 --ms --dec " + dec);
        Files.writeString(folder.resolve("image.yaml"), """
                steps:
                  load: {input: obs.uvfits}
                  image: {output: ours.fits, size: 512, cell: 96arcsec}
                """);
        Packaged.in(folder).run("run image.yaml image.weighting=" + weighting);
        Packaged.tool(
                folder,
                "env OPENBLAS_NUM_THREADS=1",
                Outside.program("wsclean"),
                "-quiet -use-wgridder -size 512 512 -scale 96asec -weight",
                weighting,
                "obs.ms");
        python("same_peaks", "ours.fits", "wsclean-dirty.fits", "sky.skymodel");
    }

    @Test
    void theReportNamesABadAntennaAndAChannelWithInterference() throws IOException {
        Referee.make(folder, "--above 5 --times 30 --stations 20 --channels 8 --width 195312.5");
        python("spoil", "obs.uvfits", "bad.uvfits");
        Packaged.in(folder).run("calibrate bad.uvfits --sky sky.skymodel --interval 10 --report report.html");
        assertThat(Files.readString(folder.resolve("report.html")))
                .containsOnlyOnce("looks bad")
                .containsOnlyOnce("Interference is likely")
                .contains("Antenna ST007 looks bad", "likely in channel 5 (150.977 MHz)");
    }

    @Test
    void aMeasurementSetGivesTheReportThatUvfitsDoes() throws IOException {
        Referee.make(folder, "--above 5 --times 20 --stations 14 --channels 2 --ms");
        List<JsonNode> fields = new ArrayList<>();
        for (String input : List.of("obs.uvfits", "obs.ms --residual obs.ms:RESIDUAL")) {
            Packaged.in(folder).run("calibrate", input, "--sky sky.skymodel --report report.html --overwrite");
            String page = Files.readString(folder.resolve("report.html"));
            fields.add(Packaged.json(page.split("id=\"data\">")[1].split("</script>")[0])
                    .required("field"));
        }
        List<JsonNode> peaks = fields.get(0).findValues("peak");
        assertThat(peaks).hasSize(2 * (1 + 7));
        for (int image = 0; image < peaks.size(); image++) {
            assertThat(fields.get(1).findValues("peak").get(image).asDouble())
                    .isCloseTo(peaks.get(image).asDouble(), withinPercentage(2));
        }
    }

    @Test
    void theScreenIsWrittenTowardsOtherDirectionsAndDrawnWithASlider() throws IOException {
        Referee.run("ionosphere.py", "make", folder, "--stations 16 --times 8 --channels 6 --above 5 --noise 2");
        Files.writeString(folder.resolve("facets.skymodel"), """
                FORMAT = Name, Type, Patch, Ra, Dec, I
                , , north, 00:00:00, 61.00.00
                , , south, 00:00:00, 59.00.00
                a, POINT, north, 00:00:00, 61.00.00, 1
                b, POINT, south, 00:00:00, 59.00.00, 1
                """);
        Packaged robustcal = Packaged.in(folder);
        String solve = "calibrate obs.uvfits --sky sky.skymodel --mode tec --interval 1";
        assertThat(robustcal.refusal(solve, "--screen-directions facets.skymodel"))
                .contains("needs --screen");
        robustcal.run(solve, "--screen screen.h5 --screen-directions facets.skymodel --report report.html");
        assertThat(Packaged.json(robustcal.run("info screen.h5 --json").out()).required("direction_names"))
                .map(JsonNode::asText)
                .containsExactly("north", "south");
        JsonNode visit = Packaged.json(Outside.python(
                        "selenium",
                        Outside.checkout().resolve("report-plugin/src/test/python/browse.py"),
                        Outside.program("chromium"),
                        Outside.program("chromedriver"),
                        folder.resolve("report.html")))
                .get(0);
        assertThat(visit.required("console")).isEmpty();
        assertThat(visit.required("slides").asBoolean()).isTrue();
        assertThat(folder.resolve("report.html")).content().contains("\"diffractive_km\":");
    }

    /** WSClean 3.1 takes a point's right ascension as written and a centroid's as signed, and wraps neither. */
    @Test
    void aScreenForWscleanHasEachFacetsRightAscensionAsWscleanDoes() throws IOException {
        Referee.run("ionosphere.py", "make", folder, "--stations 16 --times 8 --channels 6 --above 5 --noise 2");
        Files.writeString(folder.resolve("facets.reg"), """
                fk5
                polygon(357,59,359,59,359,60,357,60)
                point(358,59.5)
                polygon(357,60,359,60,359,61,357,61)
                """);
        Packaged robustcal = Packaged.in(folder);
        robustcal.run(
                "calibrate obs.uvfits --sky sky.skymodel --mode tec --interval 1",
                "--screen screen.h5 --screen-directions facets.reg");
        robustcal.run("convert screen.h5 facets.h5 --layout product --data obs.uvfits");
        Referee.check("right_ascensions", folder.resolve("facets.h5"), 358, -2);
    }

    private void python(String function, String... files) {
        Path script = Outside.checkout().resolve("integration-tests/src/test/python/report.py");
        Outside.python(
                "astropy", Packaged.split(script, folder, function, files).toArray());
    }
}
