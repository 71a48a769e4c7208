package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.testing.Outside;

class SparkIT {
    private static final String RUN = "run job.yaml --plugins wire ";
    private static final String ON_SPARK = "--spark local-cluster[2,1,1024] ";
    /** Its trials, like the search for sources, must not read on the driver. */
    private static final String AUTO = "calibrate.mode=auto ";

    private static final String LOCALLY = "calibrate.solutions=local/{name}.fits write.output=local/{name}.uvfits ";

    @TempDir
    Path folder;

    private Packaged robustcal;
    private Path wire;

    @BeforeEach
    void writePipeline() throws IOException {
        robustcal =
                Packaged.in(folder).with("SPARK_HOME", Outside.checkout().resolve("spark-runner/target/spark-home"));
        wire = Tripwire.install(folder);
        Packaged.tool(folder, "mkdir local spark");
        Files.writeString(folder.resolve("job.yaml"), """
                steps:
                  load: {input: '*.uvfits'}
                  tripwire: {folder: '%s'}
                  predict: {sky: sky.skymodel}
                  calibrate: {interval: 5, window: 32, solutions: 'spark/{name}.fits'}
                  subtract: {}
                  write: {output: 'spark/{name}.uvfits'}
                """.formatted(wire));
    }

    private void assertSameAsLocalRun(int outputs, String options) throws IOException {
        robustcal.run(RUN, LOCALLY, options);
        String[] names = folder.resolve("local").toFile().list((parent, name) -> !name.startsWith("."));
        assertThat(names).hasSize(outputs);
        for (String name : names) {
            assertThat(Fits.body(folder.resolve("spark/" + name)))
                    .as(name)
                    .isEqualTo(Fits.body(folder.resolve("local/" + name)));
        }
    }

    @Test
    void aLongFileIsSpreadByWindowAndSurvivesAKilledExecutor() throws IOException, InterruptedException {
        robustcal.withScene("simulate.times=1200 simulate.stations=20");
        Files.createFile(wire.resolve("die"));
        // A site's choice of serializer must not matter.
        Process driver = robustcal
                .with("JAVA_OPTS", "-Dspark.serializer=org.apache.spark.serializer.KryoSerializer")
                .startUntil(() -> !Files.exists(wire.resolve("die")), RUN, ON_SPARK, AUTO);
        assertThat(driver.waitFor()).isZero();
        assertThat(Tripwire.readers(wire))
                .hasSizeGreaterThanOrEqualTo(2)
                .allMatch(reader -> reader.endsWith("-vector"))
                .noneMatch(reader -> reader.contains("-" + driver.pid() + "-"));
        assertSameAsLocalRun(2, AUTO);
    }

    @Test
    void aBatchOfEightResumesAfterItsDriverIsKilled() throws IOException, InterruptedException {
        for (int band = 0; band < 8; band++) {
            robustcal.withScene("--overwrite simulate.stations=16 simulate.realization=" + band + " write.output=sb"
                    + band + ".uvfits");
        }
        robustcal.run(RUN, "load.input=sb0.uvfits");
        Files.createFile(wire.resolve("stall"));
        Process driver = robustcal.startUntil(() -> Tripwire.readers(wire).size() > 1, RUN, ON_SPARK, "--resume");
        List<ProcessHandle> executors = driver.descendants().toList();
        driver.destroyForcibly().waitFor();
        executors.forEach(executor -> executor.onExit().join());
        assertThat(folder.resolve("spark").toFile().list((parent, name) -> !name.startsWith(".")))
                .containsExactlyInAnyOrder("sb0.fits", "sb0.uvfits");

        Files.delete(wire.resolve("stall"));
        assertThat(robustcal.run(RUN, ON_SPARK, "--resume").err()).contains("7 done, 1 skipped, 0 failed");
        assertSameAsLocalRun(16, "");
    }
}
