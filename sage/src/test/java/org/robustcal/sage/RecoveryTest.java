package org.robustcal.sage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.sage.problem.PartPlanner;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.solve.MemoryBudget;
import org.robustcal.testing.TestContext;

class RecoveryTest {
    @ParameterizedTest
    @EnumSource(JonesMode.class)
    void recoversNoiselessGains(JonesMode mode) {
        for (boolean polarised : new boolean[] {false, true}) {
            for (String variant : List.of("smooth=off optimizer=fast", "smooth=off optimizer=lm", "smooth=auto")) {
                Scene scene = new Scene();
                scene.times = 20;
                scene.polarised = polarised;
                scene.gain = Scene.constant(mode);
                assertThat(scene.error(scene.solve(("mode=" + mode + " " + variant).split(" "))))
                        .as("polarised %s, %s", polarised, variant)
                        .isLessThan(1e-3);
            }
        }
    }

    @Test
    void bothOptimizersReachTheSameCost() {
        Scene scene = new Scene();
        scene.sigma = 2;
        Window window = scene.window();
        double fast = scene.misfit(window, scene.solve("smooth=off"));
        assertThat(scene.misfit(window, scene.solve("smooth=off", "optimizer=lm")))
                .isCloseTo(fast, withinPercentage(0.05));
        // A fit of 2 x 68 free numbers to 2,880 leaves the rest of the noise.
        assertThat(fast).isCloseTo(2 * Math.sqrt(1 - 136.0 / 2880), withinPercentage(1.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.2, 6, 3e3})
    void findsGainsFarFromTheIdentity(double amplitude) {
        Scene scene = new Scene();
        Scene.Gain turned = Scene.turning((direction, station, time, channel) -> 3 * Scene.draw(station, 9));
        scene.gain = (direction, station, entry, time, channel) ->
                turned.entry(direction, station, entry ^ 2, time, channel).times(Scene.polar(amplitude, 0));
        scene.sigma = 0.5 * amplitude * amplitude;
        assertThat(scene.error(scene.solve())).isLessThan(0.2 * scene.sigma);
    }

    @Test
    void staysBoundedWhenThereIsOnlyNoise() {
        Scene scene = new Scene();
        scene.flux = new double[] {1, 1, 1, 1, 1, 1};
        scene.sigma = 100;
        assertThat(scene.misfit(scene.window(), scene.solve("smooth=off"))).isLessThan(100);
    }

    @Test
    void doesNotDependOnTheUnit() {
        Scene scene = new Scene();
        scene.sigma = 2;
        double error = scene.error(scene.solve());
        scene.unit = 1e-6;
        assertThat(scene.error(scene.solve())).isCloseTo(error, withinPercentage(2));
    }

    @Test
    void followsInputWeights() {
        Scene scene = new Scene();
        scene.weight = (first, second, time, channel) -> time % 10 == 3 ? 1e-9 : 1;
        Window window = scene.window();
        for (int row = 0; row < window.samples(); row++) {
            window.real(0)[row] += window.rows().time()[row] % 10 == 3 ? 50 : 0;
        }
        assertThat(scene.error(scene.solve(window, new TestContext()))).isLessThan(1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"uv-min-metres=150", "uv-min=75"})
    void leavesOutBaselinesBeyondTheUvRange(String limit) {
        Scene scene = new Scene();
        Window window = scene.window();
        for (int row = 0; row < window.samples(); row++) {
            window.real(0)[row] += window.rows().u()[row] < 150 ? 50 : 0;
        }
        assertThat(scene.error(scene.solve(window, new TestContext(limit)))).isLessThan(1e-3);
        assertThat(scene.error(scene.solve(window, new TestContext()))).isGreaterThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({"XX YY, DIAGONAL", "LL, DIAGONAL", "I, SCALAR"})
    void narrowsTheModeToWhatTheDataHold(String names, JonesMode expected) {
        Scene scene = new Scene();
        scene.correlations =
                Arrays.stream(names.split(" ")).map(Correlation::valueOf).toList();
        scene.gain = Scene.constant(expected);
        TestContext context = new TestContext();
        Solutions solutions = scene.solve(scene.window(), context);
        assertThat(solutions.mode()).isEqualTo(expected);
        assertThat(scene.error(solutions)).isLessThan(1e-3);
        assertThat(context.warnings).isEmpty();
    }

    @Test
    void solvesEachChannelBlockAndEachDirectionsOwnInterval() {
        Scene scene = new Scene();
        scene.channels = 5;
        scene.times = 24;
        scene.gain = Scene.turning((direction, station, time, channel) ->
                Scene.draw(station, time / (direction == 0 ? 3 : 8), channel / 2) / 2);
        Solutions solutions = scene.solve("smooth=off", "channels=2", "interval=8", "intervals=d0=30s");
        assertThat(solutions.grid().blocks()).hasSize(3);
        assertThat(solutions.grid().intervals()).hasSize(10);
        assertThat(scene.error(solutions)).isLessThan(1e-3);
    }

    @Test
    void givesTheSameBitsWhateverTheThreadsOrTheHeap() {
        Scene scene = new Scene();
        scene.stations = 24;
        scene.flux = new double[] {9, 7, 5, 3, 2, 2};
        scene.sigma = 2;
        scene.times = 320;
        Window window = scene.window();
        TestContext tight = new TestContext();
        tight.threads = 1;
        Problem problem = Problem.of(Visibilities.of(scene.observation(), List.of(window)), scene, tight);
        tight.memory = 64 << 20;
        while (new MemoryBudget(problem, PartPlanner.plan(problem)).heldDirections() > 2) {
            tight.memory -= 200_000;
        }
        assertThat(Scene.numbers(scene.solve(window, tight), 24))
                .containsExactly(Scene.numbers(scene.solve(window, new TestContext()), 24));
    }
}
