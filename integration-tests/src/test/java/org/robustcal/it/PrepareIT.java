package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.testing.Outside;

/** Selecting, flagging, shifting and averaging a real LOFAR set, judged by casacore and numpy. */
@Tag(Outside.TAG)
class PrepareIT {
    @TempDir
    Path folder;

    private Packaged robustcal;

    @BeforeEach
    void unpack() {
        robustcal = Packaged.in(folder);
        Packaged.tool(folder, "mkdir in.ms");
        Packaged.tool(folder, "tar -C in.ms --strip-components=1 -xzf", Outside.shared("data/ms/lofar_generic.ms.tgz"));
    }

    @Test
    void baselinesAreThoseThatCasacoreSelects() throws IOException {
        StringBuilder steps = new StringBuilder();
        List<Object> outputs = new ArrayList<>();
        for (String baselines : List.of(
                "CS*&",
                "[CR]S00*&&;!CS002HBA1",
                "!RS*",
                "^CS*&CS001HBA0,CS004*",
                "0~2&5;RS3*&",
                "/CS00[12].*/&/RS.*/",
                "<2km",
                "100m~20km;!CS001HBA0&RS*")) {
            int number = outputs.size();
            steps.append("  select%d: {type: select, from: load, baselines: '%s'}\n".formatted(number, baselines));
            steps.append("  write%d: {type: write, output: %d.ms}\n".formatted(number, number));
            outputs.addAll(List.of(folder.resolve(number + ".ms"), baselines));
        }
        robustcal.run("run", pipeline(steps.toString()));
        check("baselines_as_casacore", folder.resolve("in.ms"), outputs.toArray());
    }

    @Test
    void averagesAreWeightedMeansOfWhatIsSelectedAndUnflagged() throws IOException {
        robustcal.run("run", pipeline("""
                  select: {baselines: 'CS*&;!CS001HBA0', remove-antennas: true}
                  flag: {channels: 0}
                  average: {times: 3, channels: 2}
                  write: {output: core.ms}
                  average-baselines: {from: load, time-base: 2000, frequency-base: 10000}
                  again: {type: write, output: bda.ms}
                """));
        check("core_averaged", folder.resolve("in.ms"), folder.resolve("core.ms"));
        check("sums_kept", folder.resolve("in.ms"), folder.resolve("bda.ms"));
    }

    @Test
    void aSourceShiftedToTheCentreSurvivesAveraging() throws IOException {
        Files.writeString(
                folder.resolve("one.skymodel"), "FORMAT = Name, Type, Ra, Dec, I\na, POINT, 22deg, 31deg, 7\n");
        robustcal.run(
                "run msin=in.ms msout=out.ms steps=[predict,phaseshift,averager] predict.sourcedb=one.skymodel",
                "phaseshift.phasecenter=[22deg,31deg] averager.timestep=6 averager.freqstep=8");
        check("source_at_centre", folder.resolve("out.ms"), "22 31 7");
    }

    @Test
    void whatCannotBeDoneIsRefusedAndTheSetIsLeftAlone() {
        Packaged.tool(folder, "cp -r in.ms original.ms");
        assertThat(robustcal.refusal("run msin=in.ms msout=. steps=[averager] averager.timestep=2"))
                .contains("new set");
        assertThat(robustcal.refusal("run msin=in.ms msout=out.ms steps=[filter] filter.baseline=DE*&"))
                .contains("no baseline is left");
        assertThat(robustcal.refusal("run msin=in.ms msout=. steps=[preflagger] preflagger.baseline=CS*&&&&"))
                .contains("preflagger", "'CS*&&&&' is not valid");
        assertThat(folder.resolve("out.ms")).doesNotExist();
        Referee.check("other_columns_unchanged", folder.resolve("original.ms"), folder.resolve("in.ms"));
    }

    private Path pipeline(String steps) throws IOException {
        return Files.writeString(folder.resolve("prepare.yaml"), "steps:\n  load: {input: in.ms}\n" + steps);
    }

    private static void check(String function, Object... words) {
        Path script = Outside.checkout().resolve("integration-tests/src/test/python/prepare.py");
        Outside.python("casacore", Packaged.split(script, function, words).toArray());
    }
}
