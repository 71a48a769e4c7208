package org.robustcal.host.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.NotBlank;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustcal.api.InputException;

class PipelineFileTest {
    private static final String CLEAN = """
            steps:
              load: {input: données.uvfits}
              calibrate:
                uv-min: 010
                smooth: off
                intervals: {CasA: 2, b: 3min}
                patches: [[a, b], c]
              subtract:
            """;
    private static final String MEANING =
            "load input=données.uvfits calibrate uv-min=010 smooth=off intervals=CasA=2,b=3min patches=[a,b],c subtract";

    private static String meaning(List<StepSpec> steps) {
        StringBuilder text = new StringBuilder();
        for (StepSpec step : steps) {
            text.append(' ').append(step.name());
            step.options()
                    .forEach((key, value) ->
                            text.append(' ').append(key).append('=').append(value.text()));
        }
        return text.toString().strip();
    }

    static Stream<byte[]> savedForms() {
        return Stream.of(
                CLEAN.getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + CLEAN.replace("\n", "\r\n\r\n")).getBytes(StandardCharsets.UTF_8),
                CLEAN.getBytes(StandardCharsets.UTF_16),
                CLEAN.getBytes(StandardCharsets.UTF_16LE),
                CLEAN.getBytes(StandardCharsets.ISO_8859_1),
                CLEAN.replace("  ", "\t").replace(": ", ":\t").getBytes(StandardCharsets.UTF_8),
                CLEAN.replace("steps", "STEPS")
                        .replace("calibrate", "CALIBRATE")
                        .replace("uv-min", "UV_MIN")
                        .getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void textAsPeopleSaveItMeansTheSameInTurkish(byte[] saved, @TempDir Path folder) throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            assertThat(meaning(PipelineFile.read(Files.write(folder.resolve("p.yaml"), saved))))
                    .isEqualTo(MEANING);
        } finally {
            Locale.setDefault(before);
        }
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("", "p: it is empty"),
                Arguments.of("load: {}", "p:1: unknown key 'load'"),
                Arguments.of("steps:\n  - load", "p:2: expected a line"),
                Arguments.of("steps:\n  load: {}\n  LOAD: {}", "p:3: 'load' appears twice"),
                Arguments.of("steps:\n  load: {input:a}", "p:2: 'input:a' has no value"),
                Arguments.of("steps:\n  write:\n    output: {name}.ms", "in quotes"),
                Arguments.of("steps:\n  load: !!java.io.File [a]", "tag"),
                Arguments.of("steps:\n  load: {input: !env HOME}", "p:2: tags such as !env"),
                Arguments.of("steps: " + "[".repeat(100_000), "Depth exceeded"),
                Arguments.of("steps:\n  a: {x: &x [b], y: [" + "*x,".repeat(500) + "]}", "aliases"),
                Arguments.of("steps:\n  a: {x: &x " + "b".repeat(9000) + ", y: [" + "*x,".repeat(500) + "]}", "2 MiB"),
                Arguments.of("steps:\n  a: &a {<<: *a}", "limit of 20"),
                Arguments.of("steps:\n  a: {x: &x [*x]}", "p:2: expected a plain value"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void refusesWithPlaceAndCause(String text, String message) {
        assertThatThrownBy(() -> PipelineFile.parse("p", text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void twoStepsShareOptionsThroughAMerge() {
        assertThat(meaning(PipelineFile.parse("p", "steps:\n  a: &s {x: 1, y: 2}\n  b: {<<: *s, y: 3}")))
                .isEqualTo("a x=1 y=2 b y=3 x=1");
    }

    @Test
    void overridesSetUnsetAndTakeLists() {
        List<StepSpec> steps = PipelineFile.parse("p", "steps:\n  a: {x: 1, y: 2}");
        assertThat(meaning(Overrides.apply(steps, List.of("A.x=", "a.y=b.c=d", "a.z=[[p,q],r]", "a.w=[12]*.m[s]"))))
                .isEqualTo("a y=b.c=d z=[p,q],r w=[12]*.m[s]");
        assertThatThrownBy(() -> Overrides.apply(steps, List.of("x=1.5")))
                .hasMessageContaining("expected STEP.KEY=VALUE");
        assertThatThrownBy(() -> Overrides.apply(steps, List.of("b.x=1"))).hasMessageContaining("no step 'b'");
    }

    @Property(seed = "1", tries = 300)
    void anyValueSurvivesBeingPrinted(
            @ForAll @NotBlank @CharRange(from = ' ', to = '~') @Chars({'é', '\t'}) String value) {
        String printed = PipelineFile.format(List.of(StepSpec.of("a").with("x", value)));
        assertThat(PipelineFile.parse("p", printed).get(0).text("x")).contains(value);
    }

    @Property(seed = "2", tries = 3000)
    void aMutatedPipelineIsReadOrRefusedByName(@ForAll long seed) {
        Random random = new Random(seed);
        String alphabet = "{}[]:,&*!|>'\"%@`#-?<\\ \n\t\u0001\u0085\ud800xU0";
        StringBuilder text = new StringBuilder(CLEAN);
        for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at, at + random.nextInt(2), String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
        }
        try {
            assertThat(PipelineFile.parse("p.yaml", text.toString())).isNotEmpty();
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageStartingWith("p.yaml:");
        }
    }

    @Test
    void nestedMapsArePassedOnAsFlowText() {
        String yaml = """
       steps:
         calibrate:
           terms:
             clock: &slow {type: delay, interval: 10min}
             beam: {<<: *slow, type: diagonal, note: 'a, b'}
       """;
        List<StepSpec> steps = PipelineFile.parse("p", yaml);
        assertThat(steps.get(0).text("terms"))
                .contains(
                        "{clock: {type: delay, interval: 10min}, beam: {type: diagonal, note: 'a, b', interval: 10min}}");
        assertThat(Overrides.apply(steps, List.of("calibrate.terms=[{type: tec}]"))
                        .get(0)
                        .text("terms"))
                .contains("[{type: tec}]");
        assertThatThrownBy(() -> PipelineFile.parse("p", "steps: {a: {terms: &x {b: *x}}}"))
                .hasMessageContaining("aliases expand");
    }
}
