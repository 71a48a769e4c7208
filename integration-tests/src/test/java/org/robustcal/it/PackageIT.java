package org.robustcal.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.testing.Outside;

class PackageIT {
    @TempDir
    Path folder;

    private Packaged robustcal;

    @BeforeEach
    void unpack() {
        robustcal = Packaged.in(folder);
    }

    @Test
    void theDemoRunsThroughALinkAndRobustCalibrationWins() throws IOException {
        Files.createSymbolicLink(folder.resolve("first"), robustcal.launcher());
        Files.createSymbolicLink(folder.resolve("second"), Path.of("first"));
        Outside.Result demo = Outside.run(robustcal.program("./second demo out"));
        assertThat(demo.status()).as(demo.err()).isZero();
        assertThat(demo.out()).endsWith("Report: out/report.html\n");
        assertThat(folder.resolve("out/report.html")).content().contains("gaussian", "student-t");
        double[] gaussian = figures(demo.out(), "gaussian");
        double[] robust = figures(demo.out(), "student-t");
        assertThat(demo.err()).doesNotContain("had not converged");
        // Least squares takes up part of the interference, which has 50 times the noise's power, but does not run away.
        assertThat(gaussian[1]).isLessThan(1000);
        assertThat(robust[0]).isLessThan(gaussian[0] / 2);
        assertThat(robust[1]).isLessThan(gaussian[1] / 10);
    }

    private static double[] figures(String table, String solver) {
        String row = table.lines()
                .filter(line -> line.startsWith(solver))
                .findFirst()
                .orElseThrow();
        return Arrays.stream(row.replace("%", "").split(" +"))
                .skip(2)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void theVectorKernelsAreOnAndTheJvmIsSilent() {
        Outside.Result result = robustcal.run("plugins");
        assertThat(result.out()).contains("student-t", "gaussian", "vector kernels");
        assertThat(result.err()).isEmpty();
        assertThat(robustcal
                        .with("JAVA_OPTS", "-XX:+UseSerialGC -Drobustcal.scalar=true")
                        .run("plugins")
                        .out())
                .contains("scalar kernels");
    }

    @Test
    void aMissingOrOldJavaIsExplained() throws IOException {
        Packaged elsewhere = robustcal.with("JAVA_HOME", folder);
        assertThat(elsewhere.attempt("plugins").err()).contains("JAVA_HOME is", "no bin/java");
        Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho 'java version \"1.8.0_402\"' >&2\n")
                .toFile()
                .setExecutable(true);
        Outside.Result old = elsewhere.attempt("plugins");
        assertThat(old.err()).contains("Java 8, which is too old");
        assertThat(old.status()).isOne();
    }

    @Test
    void sparkIsNotInThePackage() {
        assertThat(robustcal.home().resolve("lib").toFile().list())
                .noneMatch(name -> name.matches(".*(spark|scala).*"));
        assertThat(robustcal.refusal("run p.yaml --spark local")).contains("SPARK_HOME");
    }

    @Test
    void theOptionReferenceIsCurrent() throws IOException {
        assertThat(Files.readString(Outside.checkout().resolve("docs/options.md")))
                .as("run: ./robustcal plugins --markdown > docs/options.md")
                .isEqualTo(robustcal.run("plugins --markdown").out());
    }

    @Test
    void theShellCompletesCommandsFlagsAndChoices() throws IOException {
        Files.writeString(folder.resolve("try.sh"), """
                source "$1"
                try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _robustcal; echo "${COMPREPLY[*]}"; }
                try "$2" cal; try "$2" calibrate --opt; try "$2" calibrate --mode dia
                """);
        assertThat(Outside.run(robustcal.program(
                                "bash try.sh",
                                robustcal.home().resolve("completion/robustcal.bash"),
                                robustcal.launcher()))
                        .out())
                .isEqualTo("calibrate\n--optimizer\ndiagonal diagonalphase diagonalamplitude\n");
    }

    @Test
    void mistakesOnTheCommandLineGetSuggestions() {
        assertThat(robustcal.refusal("calibrat")).contains("did you mean 'calibrate'?");
        assertThat(robustcal.refusal("calibrate a --sky b --intervall 3")).contains("did you mean '--interval'?");
        assertThat(robustcal.refusal("calibrate a --sky b --interval soon"))
                .startsWith("robustcal: --interval: 'soon'");
        assertThat(robustcal.refusal("calibrate a")).contains("--sky is required");
    }

    @Test
    void theShorthandPrintsThePipelineThatItRuns() throws IOException {
        String yaml = robustcal
                .run(
                        "calibrate a.ms --sky b --smear-time=true --smear-frequency=no --smooth off --residual a.ms:R --dry-run calibrate.sweeps=7")
                .out();
        assertThat(yaml)
                .contains("smear-time: true", "smooth: off", "sweeps: 7", "output: a.ms:R")
                .doesNotContain("smear-frequency");
        Files.writeString(folder.resolve("p.yaml"), yaml);
        assertThat(robustcal.run("run p.yaml --dry-run").out()).isEqualTo(yaml);
    }
}
