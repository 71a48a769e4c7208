package org.robustcal.sky.fluxcheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.robustcal.api.CalibrateStep;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;
import org.robustcal.sky.predict.SkyModel;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.Ran;
import org.robustcal.testing.TestContext;

class CheckFluxTest {
    private final Observation observation = Fixtures.observation(2, 400).build();
    private final Visibilities noise = Fixtures.noise(observation, Fixtures.Order.BY_FIRST, 1);
    private final Model model = new SkyModel(
            observation,
            List.of(Patch.around(
                    "a", List.of(new SkyComponent("a", Fixtures.CENTRE, Spectrum.flat(1), SourceShape.POINT)))));

    /** With one baseline and a gain for each sample, it absorbs a known share of whatever the short baselines hold. */
    private record Absorber(float share, double longest) implements CalibrateStep {
        @Override
        public String type() {
            return "absorber";
        }

        @Override
        public String summary() {
            return "";
        }

        @Override
        public Solutions calibrate(Visibilities visibilities, Model model, StepContext context) {
            Observation observation = visibilities.observation();
            List<SolutionGrid.Interval> intervals = new ArrayList<>();
            for (int time = 0; time < observation.times(); time++) {
                intervals.add(new SolutionGrid.Interval(observation.time(time) - 5, observation.time(time) + 5));
            }
            List<SolutionGrid.Block> blocks = new ArrayList<>();
            for (int channel = 0; channel < 5; channel++) {
                blocks.add(new SolutionGrid.Block(0, 139.5e6 + 1e6 * channel, 140.5e6 + 1e6 * channel));
            }
            Solutions solutions = new Solutions(
                    JonesMode.SCALAR, new SolutionGrid(intervals, blocks), model.directions(), observation.antennas());
            Window window = Fixtures.read(visibilities);
            for (int sample = 0; sample < window.samples(); sample++) {
                float taken = TypicalSample.length(observation, window, sample) < longest ? share : 0;
                float real = taken * window.real(0)[sample];
                float imaginary = taken * window.imaginary(0)[sample];
                int cell = solutions.cell(sample % observation.times(), sample / observation.times());
                solutions.set(cell, 0, 0, new float[] {real, imaginary, 0, 0, 0, 0, real, imaginary});
                solutions.set(cell, 0, 1, new float[] {1, 0, 0, 0, 0, 0, 1, 0});
            }
            return solutions;
        }
    }

    private TestContext check(Absorber solver) {
        return check(solver, noise);
    }

    private TestContext check(Absorber solver, Visibilities data) {
        TestContext solve = new TestContext();
        solve.give(data);
        solve.give(model);
        solver.run(solve);
        TestContext context = new TestContext();
        context.give(data);
        context.results.add(new Ran("solve", solver, solve));
        new CheckFluxStep().run(context);
        return context;
    }

    @Test
    void findsTheShareThatASolverAbsorbsAndLeavesTheData() {
        TestContext context = check(new Absorber(0.3f, 1e9));
        for (String kind : List.of("", "compact_", "extended_", "near_")) {
            assertThat((Double) context.facts.get(kind + "loss_percent"))
                    .as(kind)
                    .isCloseTo(30, within(0.01));
        }
        assertThat((Double) context.facts.get("survived_percent")).isCloseTo(70, within(0.01));
        assertThat(context.facts).containsEntry("extended_power_percent", 0.0);
        assertThat(context.printed.get(0)).contains("70.0% of the probes' flux survived");
        assertThat(context.visibilities()).isSameAs(noise);
    }

    @Test
    void tellsWhichBaselinesLoseIt() {
        List<?> bins = (List<?>) check(new Absorber(0.8f, 512)).facts.get("by_baseline");
        assertThat(bins).hasSizeGreaterThan(4);
        for (Object each : bins) {
            Map<?, ?> bin = (Map<?, ?>) each;
            double expected = (Long) bin.get("max_wavelengths") <= 512 ? 20 : 100;
            assertThat((Double) bin.get("survived_percent")).isCloseTo(expected, within(0.01));
        }
    }

    @Test
    void aSkyThatOnlyShortBaselinesSeeLosesWhatTheyLose() {
        Visibilities diffuse = noise.edited(window -> {
            for (int sample = 0; sample < window.samples(); sample++) {
                for (int hand = 0; hand < 2 && TypicalSample.length(observation, window, sample) < 512; hand++) {
                    window.real(hand)[sample] += 6;
                }
            }
        });
        Map<String, Object> facts = check(new Absorber(0.4f, 512), diffuse).facts;
        assertThat((Double) facts.get("extended_power_percent")).isGreaterThan(97);
        assertThat((Double) facts.get("loss_percent")).isCloseTo(40, within(1.0));
        assertThat((Double) facts.get("compact_loss_percent")).isLessThan(25);
        assertThat((Double) facts.get("extended_loss_percent")).isGreaterThan(35);
    }

    @Test
    void oneKindsLossIsNotLaidToAnotherThatResemblesIt() {
        float[][][] signals = {{{1, 1}, {0, 1}}, {{1, 0}, {1, 0}}, {{1, 1}, {0, 0}}};
        ProbeFit fit = new ProbeFit();
        for (int sample = 0; sample < 2; sample++) {
            fit.add(2, signals, sample, -0.5 * signals[2][0][sample], -0.5 * signals[2][1][sample]);
        }
        assertThat(fit.lossPercent(ProbeKind.COMPACT)).isCloseTo(0, within(0.1));
        assertThat(fit.lossPercent(ProbeKind.EXTENDED)).isCloseTo(0, within(0.1));
        assertThat(fit.lossPercent(ProbeKind.NEAR)).isCloseTo(50, within(0.1));
    }

    @Test
    void theFieldFollowsTheDirectionsButNotAnOutlier() {
        List<Direction> directions = new ArrayList<>();
        for (int index = 0; index < 100; index++) {
            directions.add(
                    new Direction("", Fixtures.CENTRE.offset((index % 10 - 4.5) / 100, (index / 10 - 4.5) / 100)));
        }
        directions.add(new Direction("", Fixtures.CENTRE.offset(0.7, 0)));
        assertThat(ProbeSources.halfWidth(observation, directions)).isCloseTo(0.05, within(0.001));
    }

    @Test
    void needsASolveToRepeat() {
        assertThatThrownBy(() -> new CheckFluxStep().run(new TestContext())).hasMessageContaining("repeats a solve");
    }
}
