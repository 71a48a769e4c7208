package org.robustcal.sage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.robustcal.api.data.Smoothing;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Window;
import org.robustcal.sage.term.MatrixArrays;
import org.robustcal.testing.TestContext;

class PriorTest {
    private static Scene noisy(Scene.Weight phase) {
        Scene scene = new Scene();
        scene.stations = 12;
        scene.times = 120;
        scene.sigma = 2;
        scene.gain = Scene.turning(phase);
        return scene;
    }

    private static double slow(int direction, int station, int time, int channel) {
        return Math.sin(time / 30.0 + 3 * Scene.draw(direction, station));
    }

    private static double errorRatio(Scene scene, String... options) {
        Window window = scene.window();
        String[] off =
                Stream.concat(Stream.of(options), Stream.of("smooth=off")).toArray(String[]::new);
        return scene.error(scene.solve(window, new TestContext(options)))
                / scene.error(scene.solve(window, new TestContext(off)));
    }

    @Test
    void halvesTheErrorOfSmoothGains() {
        assertThat(errorRatio(noisy(PriorTest::slow), "interval=2")).isLessThan(0.5);
    }

    @Test
    void followsPhasesThatWrap() {
        Scene scene = noisy((direction, station, time, channel) -> 0.25 * time * Scene.draw(station));
        assertThat(errorRatio(scene, "interval=1")).isLessThan(0.35);
    }

    @Test
    void followsSteepDelaysAcrossBlocks() {
        Scene scene = noisy((direction, station, time, channel) -> 1.2 * channel * Scene.draw(station));
        scene.times = 4;
        scene.channels = 24;
        scene.weight = (first, second, time, channel) -> channel == 7 ? 0 : 1;
        assertThat(errorRatio(scene, "interval=4", "channels=1")).isLessThan(0.6);
    }

    @Test
    void letsAJumpThrough() {
        Scene scene = noisy((direction, station, time, channel) -> station % 5 == 0 && time >= 60 ? 2.5 : 0);
        assertThat(errorRatio(scene, "interval=2")).isLessThan(0.6);
    }

    @Test
    void getsOutOfTheWayOfGainsThatAreNotSmooth() {
        Scene scene = noisy((direction, station, time, channel) -> 3 * Scene.draw(station, time / 4));
        assertThat(errorRatio(scene, "interval=4")).isLessThan(1.02);
    }

    @Test
    void restartsAtScanGaps() {
        Scene scene = noisy((direction, station, time, channel) -> Scene.draw(station, time / 30));
        scene.clock = time -> 10.0 * time + 3000 * Math.floor(time / 30.0);
        assertThat(errorRatio(scene, "interval=2")).isLessThan(0.45);
    }

    @Test
    void bridgesFlaggedIntervals() {
        Scene scene = noisy(PriorTest::slow);
        scene.weight = (first, second, time, channel) -> time >= 50 && time < 58 ? 0 : 1;
        Solutions solutions = scene.solve("interval=2");
        assertThat(solutions.isFlagged(26, 0, 3, 0)).isFalse();
        scene.weight = (first, second, time, channel) -> time >= 50 && time < 58 ? 1 : 0;
        assertThat(scene.error(solutions)).isLessThan(0.25 * scene.sigma);
    }

    @Test
    void leavesNoSeamBetweenWindows() {
        Scene scene = noisy((direction, station, time, channel) -> 0.1 * time * Scene.draw(station));
        scene.flux = new double[] {10};
        scene.times = 200;
        float[] gains = Scene.numbers(scene.solve("interval=1", "window=64"), scene.stations);
        int length = scene.stations * MatrixArrays.SIZE;
        double[] steps = IntStream.range(1, scene.times)
                .mapToDouble(time -> IntStream.range(0, scene.stations)
                        .mapToDouble(station -> MatrixArrays.distance(
                                gains,
                                time * length + station * MatrixArrays.SIZE,
                                gains,
                                (time - 1) * length + station * MatrixArrays.SIZE))
                        .sum())
                .sorted()
                .toArray();
        assertThat(steps[steps.length - 1]).isLessThan(2 * steps[steps.length / 2]);
    }

    @Test
    void storesTheScaleThatItLearnedOrWasGiven() {
        Scene fast = noisy((direction, station, time, channel) -> slow(direction, station, 6 * time, channel));
        assertThat(noisy(PriorTest::slow).solve("interval=2").smoothing(0, 0).seconds())
                .isGreaterThan(2 * fast.solve("interval=2").smoothing(0, 0).seconds());
        assertThat(fast.solve("interval=2", "smooth=5min").smoothing(0, 0).seconds())
                .isCloseTo(300, within(1e-6));
        assertThat(fast.solve("smooth=off").smoothing(0, 0)).isEqualTo(Smoothing.NONE);
    }
}
