package org.robustcal.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Solutions;
import org.robustcal.testing.TestContext;

class HardDataTest {
    private final Field field = new Field(1);
    private TestContext context = new TestContext();

    HardDataTest() {
        field.sigma = 0.7;
    }

    private Solutions solve(HeldScene scene, String options) {
        context = new TestContext(options.split(" "));
        context.threads = 1;
        return scene.solve(new StudentSolver(), context);
    }

    private HeldScene.Gains usual(JonesMode mode) {
        return field.drifting(mode, 0.5, 0.2);
    }

    /** Flags must lie exactly where the gains are {@code lost}. */
    private void assertFlagsFollow(HeldScene scene, Solutions solutions, HeldScene.Gains lost) {
        for (int index = 0; index < field.times * field.channels * field.stations; index++) {
            int station = index % field.stations;
            int channel = index / field.stations % field.channels;
            int time = index / field.stations / field.channels;
            Jones gain = lost.of(0, station, time, channel);
            for (int feed = 0; feed < 2; feed++) {
                assertThat(solutions.isFlagged(scene.cell(solutions, time, channel), 0, station, feed))
                        .as("antenna %d, feed %d, time %d, channel %d", station, feed, time, channel)
                        .isEqualTo((feed == 0 ? gain.ar() : gain.dr()) == 0);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"antenna, auto", "antenna, off", "feed, auto", "interval, auto", "interval, off", "spell, auto"})
    void flagsWhatHoldsOnlyNoise(String what, String smooth) {
        field.times = 60;
        field.flux = new double[] {10, 3};
        HeldScene.Gains lost = (direction, station, time, channel) -> switch (what) {
            case "antenna" -> station == 5 ? Jones.ZERO : Jones.IDENTITY;
            case "feed" -> Jones.diagonal(1, 0, station == 5 ? 0 : 1, 0);
            case "interval" -> time / 10 == 2 ? Jones.ZERO : Jones.IDENTITY;
            default -> station == 5 && time >= 10 ? Jones.ZERO : Jones.IDENTITY;
        };
        HeldScene.Gains gains = usual(JonesMode.DIAGONAL);
        HeldScene scene = field.observe((direction, station, time, channel) ->
                lost.of(direction, station, time, channel).times(gains.of(direction, station, time, channel)));
        Solutions solutions = solve(scene, "mode=diagonal smooth=" + smooth);
        assertFlagsFollow(scene, solutions, lost);
        assertThat(scene.left(solutions)).isLessThan(1.02 * field.sigma);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "off"})
    void flagsASwampedChannel(String smooth) {
        field.channels = 6;
        field.times = 10;
        HeldScene scene = field.observe(usual(JonesMode.DIAGONAL));
        for (int row = 0; row < scene.data().rows().count(); row++) {
            scene.put(scene.data().index(2, row), field.noise(100));
        }
        assertFlagsFollow(
                scene,
                solve(scene, "mode=diagonal channels=1 smooth=" + smooth),
                (direction, station, time, channel) -> channel == 2 ? Jones.ZERO : Jones.IDENTITY);
    }

    @Test
    void keepsAWeakAntennaThatThePriorCanFollow() {
        field.times = 300;
        HeldScene.Gains gains = field.drifting(JonesMode.SCALAR, 0.3, 0.05);
        HeldScene scene = field.observe((direction, station, time, channel) ->
                gains.of(direction, station, time, channel).times(station == 5 ? 0.015 : 1));
        solve(scene, "mode=scalar");
        assertThat(context.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"fulljones, auto", "fulljones, off", "scalarphase, auto"})
    void givesZeroGainsToADirectionWithoutFluxButNotToAFaintOne(String mode, String smooth) {
        field.flux = new double[] {10, 5, 30, 0.01};
        HeldScene.Gains gains = usual(JonesMode.SCALARPHASE);
        HeldScene scene = field.observe((direction, station, time, channel) ->
                direction == 2 ? Jones.ZERO : gains.of(direction, station, time, channel));
        Solutions solutions = solve(scene, "mode=" + mode + " smooth=" + smooth);
        assertThat(solutions.isFlagged(1, 2, 3, 0)).isFalse();
        assertThat(scene.gains(solutions).of(2, 3, 15, 0).power()).isZero();
        assertThat(scene.left(solutions)).isLessThan(1.02 * field.sigma);
        assertThat(context.warnings).singleElement().asString().contains("no flux", "towards d2;");
    }

    @Test
    void keepsADirectionThatTheBeamHasDimmed() {
        field.flux = new double[] {10, 100};
        HeldScene.Gains gains = usual(JonesMode.DIAGONAL);
        HeldScene scene = field.observe((direction, station, time, channel) ->
                gains.of(direction, station, time, channel).times(direction == 1 ? 0.1 : 1));
        assertThat(scene.left(solve(scene, "mode=diagonal"))).isLessThan(1.02 * field.sigma);
        assertThat(context.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 4, 1e6})
    void findsPhasesWhateverTheUnit(double unit) {
        field.sigma *= unit;
        HeldScene.Gains gains = field.drifting(JonesMode.SCALARPHASE, 1, 0.2);
        HeldScene scene = field.observe((direction, station, time, channel) ->
                gains.of(direction, station, time, channel).times(Math.sqrt(unit)));
        HeldScene.Gains found = scene.gains(solve(scene, "mode=scalarphase"));
        for (int sample = 0; sample < scene.data().samples(); sample += 7) {
            Jones error = scene.visibility(found, sample).minus(scene.visibility(gains, sample));
            assertThat(Math.sqrt(error.power() / 2)).isLessThan(0.3);
        }
    }

    @Test
    void findsPhasesOnStationsOfUnlikeSizes() {
        field.flux = new double[] {100};
        HeldScene.Gains gains = field.drifting(JonesMode.SCALARPHASE, 1, 0.2);
        HeldScene scene = field.observe((direction, station, time, channel) ->
                gains.of(direction, station, time, channel).times(station % 3 == 0 ? 0.3 : 0.9));
        Solutions solutions = solve(scene, "mode=scalarphase");
        assertThat(solutions.fit(0).sigma()).isLessThan(1.1 * field.sigma);
        HeldScene.Gains found = scene.gains(solutions);
        for (int sample = 0; sample < scene.data().samples(); sample += 7) {
            Jones error = scene.visibility(found, sample).minus(scene.visibility(gains, sample));
            assertThat(Math.sqrt(error.power() / 2)).isLessThan(1.5);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"diagonal", "diagonalphase"})
    void findsACrossHandPhaseOfHalfATurn(String mode) {
        field.channels = 5;
        field.times = 10;
        field.sigma = 0.2;
        field.brightness = new Jones(1.05, 0, 0.1, 0, 0.1, 0, 0.95, 0);
        HeldScene.Gains gains = usual(JonesMode.SCALARPHASE);
        HeldScene scene = field.observe((direction, station, time, channel) -> Jones.diagonal(
                        -Math.cos(0.4 * (channel - 2)), Math.sin(0.4 * (channel - 2)), 1, 0)
                .times(gains.of(direction, station, time, channel)));
        assertThat(scene.left(solve(scene, "channels=1 mode=" + mode))).isCloseTo(0.2, within(0.004));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, ''", "0.02, 0, a shorter --interval", "0, 0.05, fewer --channels"})
    void saysWhenGainsChangeWithinASolution(double bySample, double byChannel, String advice) {
        field.channels = 4;
        field.times = 20;
        HeldScene scene = field.observe((direction, station, time, channel) ->
                Jones.IDENTITY.turned(Math.sin(station) * (bySample * time + byChannel * channel)));
        solve(scene, "mode=diagonal");
        if (advice.isEmpty()) {
            assertThat(context.warnings).isEmpty();
        } else {
            assertThat(context.warnings).singleElement().asString().endsWith("try --mode auto or " + advice);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "min-visibilities=0.69, false",
        "min-visibilities=0.71, true",
        "min-visibilities=0.69 uv-max-metres=17000, true"
    })
    void flagsAnIntervalWithTooFewSamples(String options, boolean flagged) {
        HeldScene scene = field.observe(usual(JonesMode.DIAGONAL));
        for (int row = 0; row < scene.data().samples(); row++) {
            int time = scene.data().rows().time()[row];
            for (int plane = 0; plane < 4 && time >= 10 && time < 13; plane++) {
                scene.data().weight(plane)[row] = 0;
            }
        }
        Solutions solutions = solve(scene, options);
        assertThat(solutions.isFlagged(1, 0, 2, 0)).isEqualTo(flagged);
        assertThat(solutions.isFlagged(2, 0, 2, 0)).isFalse();
    }
}
