package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.testing.Outside;

/** Sub-bands in separate files, solved as one observation. */
@Tag(Outside.TAG)
class JointIT {
    private static final String SCENE = "--stations 16 --times 24 --channels 12 --above 9 --noise 2";
    private static final String SOLVE = "--sky sky.skymodel --mode tec --interval 1 --window 8";
    private static final String JOINT = "calibrate sb0?.uvfits --joint " + SOLVE;

    @TempDir
    static Path folder;

    private static Packaged robustcal;

    @BeforeAll
    static void solveJointly() {
        Referee.run("ionosphere.py", "make", folder, SCENE, "--subbands 3 --ms");
        robustcal =
                Packaged.in(folder).with("SPARK_HOME", Outside.checkout().resolve("spark-runner/target/spark-home"));
        robustcal.run(JOINT, "--residual local-{name}.uvfits --solutions local-{name}.fits --report all.html");
    }

    private static double modelError(Path scene, String pattern, int files) {
        Object[] residuals = IntStream.range(0, files)
                .mapToObj(index -> scene.resolve(pattern.formatted(index)))
                .toArray();
        return Packaged.json(Referee.run("ionosphere.py", "score", scene, residuals))
                .required("model_error")
                .asDouble();
    }

    @Test
    void theyFitAsWellAsOneFileDoes(@TempDir Path whole) {
        Referee.run("ionosphere.py", "make", whole, SCENE);
        Packaged.in(whole).run("calibrate obs.uvfits", SOLVE, "--residual res.uvfits");
        assertThat(modelError(folder, "local-sb%02d.uvfits", 3))
                .isCloseTo(modelError(whole, "res.uvfits", 1), withinPercentage(10));
        assertThat(folder.resolve("all.html")).content().contains("TEC (mTECU)");
    }

    @Test
    void sparkGivesTheSameFiles() throws IOException {
        robustcal.run(
                JOINT, "--residual spark-{name}.uvfits --solutions spark-{name}.fits --spark local-cluster[2,1,1024]");
        for (String name : new String[] {"sb00.uvfits", "sb01.uvfits", "sb02.uvfits", "sb01.fits"}) {
            assertThat(Fits.body(folder.resolve("spark-" + name)))
                    .as(name)
                    .isEqualTo(Fits.body(folder.resolve("local-" + name)));
        }
    }

    @Test
    void measurementSetsGetAColumnEachAndAreSkippedOnResuming() {
        String command = "calibrate sb0?.ms --joint " + SOLVE + " --residual {path}:RESIDUAL --resume";
        robustcal.run(command);
        assertThat(modelError(folder, "sb%02d.ms:RESIDUAL", 3))
                .isCloseTo(modelError(folder, "local-sb%02d.uvfits", 3), withinPercentage(2));
        assertThat(robustcal.run(command).err()).contains("skipped");
    }

    @Test
    void aMissingSubBandIsLeftOutAndOneOutputForAllIsRefused() {
        String listed = "calibrate sb02.uvfits sb07.uvfits sb00.uvfits --joint " + SOLVE;
        assertThat(robustcal
                        .run(listed, "--residual some-{name}.uvfits --solutions some.h5")
                        .err())
                .contains("sb07.uvfits is missing");
        assertThat(folder.toFile().list((parent, name) -> name.startsWith("some")))
                .containsExactlyInAnyOrder("some-sb00.uvfits", "some-sb02.uvfits", "some.h5");
        assertThat(robustcal.refusal(JOINT, "--residual one.uvfits")).contains("one.uvfits", "{name}");
    }
}
