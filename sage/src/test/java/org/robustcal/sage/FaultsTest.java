package org.robustcal.sage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Fit;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Solutions;
import org.robustcal.sage.problem.SolverOptions;
import org.robustcal.testing.TestContext;

class FaultsTest {
    @ParameterizedTest
    @ValueSource(strings = {"smooth=off", "smooth=auto"})
    void aDeadAntennaLeavesTheOthersAsTheyWouldBeWithoutIt(String smooth) {
        Scene without = new Scene();
        without.sigma = 1;
        Scene with = new Scene();
        with.sigma = 1;
        with.stations = 10;
        with.weight = (first, second, time, channel) -> first == 9 || second == 9 ? 0 : 1;
        TestContext context = new TestContext(smooth);
        Solutions solutions = with.solve(with.window(), context);
        assertThat(solutions.isFlagged(1, 0, 9, 0)).isTrue();
        assertThat(context.warnings).singleElement().asString().contains("16 of 160", "A9");
        assertThat(Scene.numbers(solutions, 9)).containsExactly(Scene.numbers(without.solve(smooth), 9), within(2e-3f));
    }

    @Test
    void flagsAnAntennaWithOneBaselineAndAnEmptyInterval() {
        Scene scene = new Scene();
        scene.weight = (first, second, time, channel) ->
                time / 10 == 2 || (Math.min(first, second) == 0 && first + second != 1) ? 0 : 1;
        Solutions solutions = scene.solve("smooth=off");
        assertThat(solutions.isFlagged(0, 0, 0, 0)).isTrue();
        assertThat(solutions.isFlagged(0, 0, 1, 0)).isFalse();
        assertThat(solutions.isFlagged(2, 0, 1, 0)).isTrue();
    }

    @Test
    void findsTheTecOfDirectionsThatHaveNoPosition() {
        Scene scene = new Scene();
        scene.position = new SkyPosition(Double.NaN, Double.NaN);
        scene.channels = 8;
        scene.sigma = 0.5;
        scene.gain = (direction, station, entry, time, channel) ->
                Scene.polar(entry % 3 == 0 ? 1 : 0, Scene.draw(direction, station) * 150 / (150 + channel));
        assertThat(scene.error(scene.solve("mode=tec"))).isLessThan(0.1);
    }

    @Test
    void refusesWhollyFlaggedData() {
        Scene scene = new Scene();
        scene.weight = (first, second, time, channel) -> -1;
        assertThatThrownBy(scene::solve).isInstanceOf(InputException.class).hasMessageContaining("is flagged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"smooth=off", "smooth=auto"})
    void namesADirectionWithNoFluxAndStillSolvesTheOthers(String smooth) {
        Scene scene = new Scene();
        scene.sigma = 1;
        scene.flux = new double[] {10, 0, 1};
        scene.modelFlux = new double[] {10, 5, 1};
        TestContext context = new TestContext(smooth);
        assertThat(scene.error(scene.solve(scene.window(), context))).isLessThan(0.3);
        assertThat(context.warnings).singleElement().asString().contains("no flux", "towards d1;");
    }

    @ParameterizedTest
    @ValueSource(strings = {"smooth=off", "smooth=auto"})
    void namesAnIntervalOfNoiseAloneAndStillSolvesItsNeighbours(String smooth) {
        Scene scene = new Scene();
        scene.sigma = 1;
        scene.times = 100;
        Scene.Gain usual = scene.gain;
        scene.gain = (direction, station, entry, time, channel) ->
                time / 10 == 4 ? Scene.polar(0, 0) : usual.entry(direction, station, entry, time, channel);
        TestContext context = new TestContext(smooth);
        Solutions solutions = scene.solve(scene.window(), context);
        assertThat(context.warnings)
                .anyMatch(warning -> warning.contains("1 of 10 intervals") && warning.contains("400 s"));
        scene.weight = (first, second, time, channel) -> time / 10 == 4 ? 0 : 1;
        assertThat(scene.error(solutions)).isLessThan(0.25);
    }

    @Test
    void refusesAJobThatCannotFitAndSaysWhatWould() {
        TestContext context = new TestContext();
        context.memory = 1 << 20;
        Scene scene = new Scene();
        assertThatThrownBy(() -> scene.solve(scene.window(), context))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("needs 17 MiB", "-Xmx", "step.window");
    }

    @Test
    void countsIntervalsThatDidNotConverge() {
        Scene scene = new Scene();
        TestContext context = new TestContext("sweeps=2");
        assertThat(scene.solve(scene.window(), context).fit(0).converged()).isFalse();
        assertThat(context.warnings).anyMatch(warning -> warning.startsWith("4 of 4 intervals"));
    }

    @Test
    void startsOnlyFromSolutionsThatConverged() {
        Scene scene = new Scene();
        Solutions earlier = scene.solve("smooth=off");
        TestContext context = new TestContext("smooth=off", "sweeps=1", "initial=earlier.held");
        context.installed.add(new SolutionFormat() {
            @Override
            public List<String> extensions() {
                return List.of(".held");
            }

            @Override
            public Solutions read(Path file, StepContext unused) {
                return earlier;
            }

            @Override
            public void write(Solutions solutions, Path file, StepContext unused) {
                throw new AssertionError("nothing is written");
            }
        });
        assertThat(scene.error(scene.solve(scene.window(), context))).isLessThan(1e-3);
        IntStream.range(0, earlier.cells()).forEach(cell -> earlier.setFit(cell, new Fit(1, 2, false, 9)));
        assertThat(scene.error(scene.solve(scene.window(), context))).isGreaterThan(0.01);
    }

    @ParameterizedTest
    @CsvSource({
        "interval, 1.5, whole number",
        "interval, 0s, duration",
        "smooth, 100, 100s",
        "scale, 0, positive",
        "intervals, d0, DIRECTION=LENGTH"
    })
    void saysWhatAnOptionExpects(String name, String value, String expected) {
        Option<?> option = SolverOptions.ALL.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        assertThatThrownBy(() -> option.parse(value)).hasMessageContaining(expected);
    }

    @Test
    void namesAnUnknownDirection() {
        assertThatThrownBy(() -> new Scene().solve("intervals=CasA=2")).hasMessageContainingAll("CasA", "d0, d1");
    }
}
