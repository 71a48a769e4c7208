package org.robustcal.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.api.InputException;

class RobustcalTest {
    @TempDir
    Path folder;

    private Robustcal open() throws IOException {
        Fakes.jar(folder.resolve("fakes.jar"), Map.of(), Fakes.Scale.class, Fakes.Write.class);
        return Robustcal.builder().plugins(folder).threads(2).open();
    }

    @Test
    void runsOnVisibilitiesInMemory() throws IOException {
        Pipeline pipeline = Pipeline.empty().step("scale").step("again", Map.of("type", "scale", "factor", 3));
        try (Robustcal robustcal = open();
                Outcome outcome = robustcal.run(pipeline.with("scale.factor=5"), Fakes.data(7))) {
            assertThat(outcome.step("scale").warnings()).isEmpty();
            assertThat(Fakes.value(outcome.visibilities())).isEqualTo(105);
            assertThat(outcome.step("scale").warnings()).containsExactly("scaled");
            assertThat(outcome.step("again").facts()).containsEntry("factor", 3f);
            assertThatThrownBy(() -> robustcal.run(pipeline)).isInstanceOf(InputException.class);
        }
    }

    @Test
    void aRepeatedStepTakesOtherDataAndWritesNothing() throws IOException {
        Path output = folder.resolve("out");
        Pipeline pipeline = Pipeline.empty().step("scale").step("write", Map.of("output", output));
        try (Robustcal robustcal = open();
                Outcome outcome = robustcal.run(pipeline, Fakes.data(1))) {
            assertThat(Fakes.value(outcome.step("scale")
                            .repeat(Fakes.data(4))
                            .visibilities()
                            .orElseThrow()))
                    .isEqualTo(8);
            outcome.step("write").repeat(Fakes.data(4));
        }
        assertThat(Files.readString(output)).isEqualTo("2.0");
    }
}
