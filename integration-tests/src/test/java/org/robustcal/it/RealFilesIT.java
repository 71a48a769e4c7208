package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.testing.Outside;

@Tag(Outside.TAG)
class RealFilesIT {
    @TempDir
    Path folder;

    private Packaged robustcal;

    @BeforeEach
    void unpack() throws IOException {
        robustcal = Packaged.in(folder);
        // One jansky at the phase centre, wherever that is.
        Files.writeString(folder.resolve("point.mod"), "1.0 0.0 0.0\n");
    }

    /** Runs a batch, and gives each refused file's name with the reason. */
    private Map<String, String> refusedIn(Object... words) throws IOException {
        robustcal.refusal(words, "--summary summary.json");
        Map<String, String> refused = new TreeMap<>();
        for (JsonNode run : robustcal.jsonFile("summary.json").required("runs")) {
            if (run.has("error")) {
                refused.put(
                        Path.of(run.get("input").asText()).getFileName().toString(),
                        run.get("error").asText());
            }
        }
        return refused;
    }

    @Test
    void loadThenWriteChangesNoSample() throws IOException {
        Path originals = Outside.shared("data/uvfits");
        Files.writeString(
                folder.resolve("copy.yaml"),
                "steps: {load: {input: '" + originals + "/*.uv*'}, write: {output: '{name}.uvfits'}}");
        robustcal.run("run copy.yaml");
        Referee.check("same_samples", originals, folder);
    }

    @Test
    void everyUvfitsFileCalibratesOrIsRefusedWithItsReason() throws IOException {
        Map<String, String> refused = refusedIn(
                "calibrate",
                Outside.shared("data/uvfits").resolve("*.uv*"),
                "--sky point.mod --mode diagonal --residual {name}.uvfits");
        Map<String, String> reasons = Map.of(
                "hera_casa_multi.uvfits", "every cross-correlation is flagged",
                "mwa_cotter_via_pyuvdata.uvfits", "flagged",
                "mwa_pyuvdata_allflagged.uvfits", "flagged",
                "paper_miriad_xy.uvfits", "only [XY]",
                "ska_sdc3_1row.uvfits", "no antenna can be solved for");
        assertThat(refused).containsOnlyKeys(reasons.keySet());
        reasons.forEach((file, reason) -> assertThat(refused.get(file)).contains(reason));
    }

    @Test
    void everyMeasurementSetCalibrates() throws IOException {
        for (String name : List.of("lofar_bda", "lofar_ddecal", "lofar_generic", "oskar")) {
            Packaged.tool(folder, "tar xzf", Outside.shared("data/ms/" + name + ".ms.tgz"));
        }
        robustcal.run(
                "calibrate *MS --sky point.mod --mode diagonal --residual {path}:RESIDUAL --summary summary.json");
        assertThat(robustcal.jsonFile("summary.json").required("runs")).hasSize(4);
    }

    @Test
    void infoCountsAndOtherFormatsAreRefusedByName() {
        JsonNode data = Packaged.json(robustcal
                .run("info --json", Outside.shared("data/uvfits/vlba_0235_15ghz_casa.uvf"))
                .out());
        assertThat(Stream.of("rows", "antennas", "channels", "correlations")
                        .map(key -> data.required(key).asInt()))
                .containsExactly(3072, 9, 4, 4);
        JsonNode sky = Packaged.json(robustcal
                .run("info --json", Outside.shared("data/uvfits/models/vlba_3c111_86ghz_cc.fits"))
                .out());
        assertThat(Stream.of("sources", "directions")
                        .map(key -> sky.required(key).asInt()))
                .containsExactly(268, 1);
        assertThat(robustcal.refusal("info", Outside.shared("data/uvfits/other_formats/lwa1_lsl.idifits")))
                .contains("FITS-IDI");
    }
}
