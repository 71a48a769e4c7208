package org.robustcal.host.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.host.Fakes;
import org.robustcal.host.pipeline.PipelineFile;
import org.robustcal.host.run.AtomicFiles;
import org.robustcal.host.run.ReportedFault;
import org.robustcal.host.run.RunServices;
import org.robustcal.host.run.Terminal;
import org.robustcal.host.run.WorkerThreads;

class JobTest {
    private static final ReplacePermissions PLAIN = ReplacePermissions.of(false, false);
    private static final ReplacePermissions OVERWRITE = ReplacePermissions.of(true, false);
    private static final ReplacePermissions RESUME = ReplacePermissions.of(false, true);
    private static final String BATCH = "load: {input: '@/*.in'}; scale: {}; write: {output: '@/{name}.res.in'}";

    @TempDir
    Path folder;

    @BeforeEach
    void writeInputs() throws IOException {
        Files.writeString(folder.resolve("a.in"), "3");
        Files.writeString(folder.resolve("b.in"), "5");
    }

    /** Steps are parted by semicolons, and @ is the test's folder. */
    private List<JobReport> run(String steps, ReplacePermissions permissions) {
        String yaml = "steps:\n  " + steps.replace("; ", "\n  ").replace("@", folder.toString());
        Job whole = new Job("job", List.of(PipelineFile.parse("p", yaml)), List.of(), permissions);
        try (WorkerThreads workers = new WorkerThreads(1)) {
            return Batch.of(whole, Fakes.catalog(), Terminal.silent()).stream()
                    .map(job -> job.run(Fakes.catalog(), RunServices.local(workers, Terminal.silent())))
                    .toList();
        }
    }

    private List<Object> statuses(String steps, ReplacePermissions permissions) {
        return run(steps, permissions).stream()
                .map(report -> report.json().get("status"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            scale: {facter: 2}                          | p:4: scale.facter: scale has no option 'facter'; did you mean 'factor'?
            scale: {factor: '1,5'}                      | p:4: scale.factor: '1,5' is not valid: expected a number
            scael: {}                                   | did you mean 'scale'?
            scale: {from: later}                        | no earlier step is named 'later'
            w: {type: write}                            | p:4: w.output is required
            l: {type: load, input: '@/none'}            | none: no such file or folder
            w: {type: write, output: '@/./a.in'}        | would write onto the input
            w: {type: write, output: '@/link'}          | would write onto the input
            w: {type: write, output: '@/hard'}          | would write onto the input
            w: {type: write, output: '@'}               | would write onto the input
            w: {type: write, output: '@/out'}           | write.output writes it too
            w: {type: write, output: '@/none/out'}      | none does not exist
            """)
    void theWholePipelineIsCheckedBeforeAnyStepRuns(String lastStep, String message) throws IOException {
        Files.createSymbolicLink(folder.resolve("link"), folder.resolve("a.in"));
        Files.createLink(folder.resolve("hard"), folder.resolve("a.in"));
        JobReport report = run("load: {input: '@/a.in'}; write: {output: '@/out'}; " + lastStep, OVERWRITE)
                .get(0);
        assertThat(report.fault().message()).contains(message);
        assertThat(report.fault().status()).isEqualTo(2);
        assertThat(report.steps()).isEmpty();
        assertThat(folder.resolve("a.in")).hasContent("3");
    }

    @Test
    void aMissingEarlierStepIsNamed() {
        assertThat(run("scale: {}", PLAIN).get(0).fault().message())
                .isEqualTo("p:2: step 'scale' needs visibilities, so a 'load' step must come before it");
    }

    @Test
    void fromBranchesWithoutChangingWhatLaterStepsGet() {
        run(
                "load: {input: '@/a.in'}; scale: {}; w: {type: write, from: load, output: '@/raw'}; write: {output: '@/out'}",
                PLAIN);
        assertThat(folder.resolve("raw")).hasContent("3.0");
        assertThat(folder.resolve("out")).hasContent("6.0");
    }

    @Test
    void aFullDiskKeepsTheOldOutputAndLeavesNothingElse() {
        ReportedFault fault = run("load: {input: '@/a.in'}; write: {output: '@/b.in', fail-if: '@'}", OVERWRITE)
                .get(0)
                .fault();
        assertThat(fault)
                .isEqualTo(new ReportedFault(1, folder.resolve("b.in") + ": cannot write it: No space left on device"));
        assertThat(folder.resolve("b.in")).hasContent("5");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.in", "b.in");
    }

    @Test
    void aBadFileDoesNotStopABatch() throws IOException {
        Files.writeString(folder.resolve("a.in"), "junk");
        assertThat(statuses(BATCH, PLAIN)).containsExactly("failed", "done");
        assertThat(folder.resolve("b.res.in")).hasContent("10.0");
    }

    @Test
    void listsBracesAndCommasInNamesAllWork() throws IOException {
        Files.writeString(folder.resolve("c,d"), "7");
        run("load: {input: ['@/c,d', '@/{b,a}.in']}; write: {output: '{dir}/{index}-{name}'}", PLAIN);
        assertThat(folder.resolve("0-c,d")).hasContent("7.0");
        assertThat(folder.resolve("1-a")).hasContent("3.0");
        assertThat(folder.resolve("2-b")).hasContent("5.0");
    }

    @Test
    void aBatchWhoseFilesClashIsRefusedWhole() throws IOException {
        assertThatThrownBy(() -> run("load: {input: '@/*.in'}; write: {output: '@/out'}", OVERWRITE))
                .hasMessageContaining("would both write");
        Files.writeString(folder.resolve("a.res.in"), "9");
        assertThatThrownBy(() -> run(BATCH, OVERWRITE)).hasMessageContaining("would write onto the input");
        assertThatThrownBy(() -> run("load: {input: '@/*.ms'}", PLAIN)).hasMessageContaining("no file matches");
    }

    @Test
    void resumeRedoesOnlyWhatChanged() throws IOException {
        assertThat(statuses(BATCH, PLAIN)).containsExactly("done", "done");
        assertThat(statuses(BATCH, PLAIN)).containsExactly("failed", "failed");
        assertThat(statuses(BATCH, RESUME)).containsExactly("skipped", "skipped");
        Files.writeString(folder.resolve("a.in"), "30");
        assertThat(statuses(BATCH, RESUME)).containsExactly("done", "skipped");
        Files.delete(folder.resolve("b.res.in"));
        assertThat(statuses(BATCH, RESUME)).containsExactly("skipped", "done");
        assertThat(statuses(BATCH.replace("scale: {}", "scale: {factor: 3}"), RESUME))
                .containsExactly("done", "done");
        assertThat(folder.resolve("a.res.in")).hasContent("90.0");
    }

    @Test
    void resumeFinishesAHalfDoneRunButSparesAFileThatTheUserChanged() throws IOException {
        String steps =
                "load: {input: '@/a.in'}; w: {type: write, output: '@/x'}; write: {output: '@/y', fail-if: '@/b.in'}";
        assertThat(statuses(steps, PLAIN)).containsExactly("failed");
        Files.delete(folder.resolve("b.in"));
        assertThat(statuses(steps, RESUME)).containsExactly("done");
        Files.writeString(folder.resolve("y"), "my own");
        assertThat(run(steps, RESUME).get(0).fault().message()).contains("add --overwrite");
        assertThat(folder.resolve("y")).hasContent("my own");
    }

    @Test
    void aFolderReplacesAFolderWhole() throws IOException {
        Path set = Files.createDirectory(folder.resolve("set"));
        Files.writeString(set.resolve("old"), "");
        AtomicFiles.write(
                set,
                true,
                temporary -> Files.writeString(Files.createDirectory(temporary).resolve("new"), ""));
        assertThat(set.toFile().list()).containsExactly("new");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.in", "b.in", "set");
    }

    @Test
    void runningOutOfMemoryIsExplainedWithoutATrace() {
        assertThat(ReportedFault.of(new OutOfMemoryError()).message())
                .contains("JAVA_OPTS=-Xmx")
                .doesNotContain("\n");
    }
}
