package org.robustcal.sage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.InputException;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.testing.TestContext;

/** The scene's channels are 1 MHz wide, from 150 MHz. */
class ChainTest {
    private static double hertz(int channel) {
        return 150e6 + 1e6 * channel;
    }

    private static Scene scene(Scene.Weight phase, JonesMode still) {
        Scene scene = new Scene();
        scene.times = 8;
        scene.channels = 24;
        scene.sigma = 0.1;
        Scene.Gain base = still == null ? null : Scene.constant(still);
        scene.gain = (direction, station, entry, time, channel) -> Scene.polar(
                        entry % 3 == 0 ? 1 : 0, phase.of(direction, station, time, channel))
                .times(base == null ? Scene.polar(1, 0) : base.entry(0, station, entry, time, channel));
        return scene;
    }

    /** Up to three wraps, drifting. */
    private static double tec(int direction, int station, int time) {
        return 0.3 * Scene.draw(station, 5)
                + 0.05 * Scene.draw(direction, station, 6)
                + 0.004 * time * Scene.draw(station, 7);
    }

    private static double ionosphere(int direction, int station, int time, int channel) {
        return -8.44797245e9 * tec(direction, station, time) / hertz(channel);
    }

    private static double clock(int station, int channel) {
        return 2 * Math.PI * hertz(channel) * 6e-8 * Scene.draw(station, 8);
    }

    @Test
    void tecIsFoundOverSeveralWrapsAndTracked() {
        SolvedTerm solved = scene(ChainTest::ionosphere, null)
                .solve("mode=tec", "interval=1")
                .terms()
                .get(0);
        for (int index = 0; index < 8 * 2 * 9; index++) {
            int time = index / 18;
            int direction = index / 9 % 2;
            assertThat(solved.value(time, direction, index % 9) - solved.value(time, direction, 0))
                    .isCloseTo(tec(direction, index % 9, time) - tec(direction, 0, time), within(5e-4));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mode=delay                                                                                    | 0 | 1 |
            mode=tecandphase                                                                              | 1 | 0 | SCALARPHASE
            mode=tec+delay                                                                                | 1 | 1 |
            mode=tec+phase+delay                                                                          | 1 | 1 | SCALARPHASE
            terms={c: {type: delay, directions: shared, interval: 0}, tec: {}, diagonal: {interval: 0}}   | 1 | 1 | DIAGONAL
            """)
    void aChainFitsToBelowTheNoise(String chain, int tec, int delay, JonesMode still) {
        Scene scene = scene(
                (direction, station, time, channel) ->
                        tec * ionosphere(direction, station, time, channel) + delay * clock(station, channel),
                still);
        // Over this band the laws are so alike that a few percent of the signal cannot be shared out between them.
        scene.sigma = 1;
        assertThat(scene.error(scene.solve(chain, "interval=1"))).isLessThan(0.5 * scene.sigma);
    }

    @Test
    void aRotationIsFoundBehindADiagonalGain() {
        Scene scene = scene((direction, station, time, channel) -> 0, null);
        Scene.Gain feeds = Scene.constant(JonesMode.DIAGONAL);
        scene.channels = 2;
        scene.gain = (direction, station, entry, time, channel) -> {
            double angle = 0.6 * Scene.draw(direction, station, 9);
            double value = entry % 3 == 0 ? Math.cos(angle) : (2 * entry - 3) * Math.sin(angle);
            return feeds.entry(direction, station, entry / 2 * 3, time, channel).times(Scene.polar(value, 0));
        };
        assertThat(scene.error(scene.solve("mode=rotation+diagonal"))).isLessThan(0.5 * scene.sigma);
    }

    @Test
    void interpolationFollowsADriftWithinAnInterval() {
        Scene scene = scene((direction, station, time, channel) -> 0.02 * time * Scene.draw(station, direction), null);
        scene.times = 80;
        scene.channels = 1;
        double stepped = scene.error(scene.solve("mode=diagonal", "interval=5"));
        assertThat(scene.error(scene.solve("mode=diagonal", "interval=5", "interpolate=true")))
                .isLessThan(stepped / 2);
    }

    @Test
    void tiedAntennasAndAnAntennasOwnIntervalShareSolutions() {
        Scene scene = scene((direction, station, time, channel) -> 0.02 * time * Scene.draw(station, direction), null);
        Solutions solutions = scene.solve("mode=scalarphase", "interval=1", "tie=A1+A2", "antenna-intervals=A3=4");
        assertThat(matrix(solutions, 5, 1)).isEqualTo(matrix(solutions, 5, 2)).isNotEqualTo(matrix(solutions, 5, 4));
        assertThat(matrix(solutions, 0, 3))
                .containsExactly(matrix(solutions, 3, 3), within(1e-5f))
                .isNotEqualTo(matrix(solutions, 4, 3));
    }

    private static float[] matrix(Solutions solutions, int interval, int station) {
        float[] matrix = new float[Solutions.MATRIX];
        solutions.get(solutions.cell(interval, 0), 0, station, matrix);
        return matrix;
    }

    @Test
    void autoChoosesTecOnlyWhereThereIsAnIonosphereAndItsChoiceCanBePinned() {
        Scene scene = scene(ChainTest::ionosphere, JonesMode.DIAGONAL);
        scene.sigma = 1;
        TestContext context = new TestContext("mode=auto");
        assertThat(scene.error(scene.solve(scene.window(), context))).isLessThan(0.5 * scene.sigma);
        assertThat((String) context.facts.get("terms")).contains("type: tec");
        assertThat(scene.error(scene.solve("terms=" + context.facts.get("terms"))))
                .isLessThan(0.5 * scene.sigma);
        scene.gain = Scene.constant(JonesMode.FULLJONES);
        scene.solve(scene.window(), context);
        assertThat((String) context.facts.get("terms"))
                .contains("type: fulljones")
                .doesNotContain("tec");
    }

    @Test
    void autosChoiceHoldsBesideTheOptionToInterpolate() {
        Scene scene = scene(ChainTest::ionosphere, JonesMode.DIAGONAL);
        scene.sigma = 1;
        TestContext context = new TestContext("mode=auto", "interpolate=true");
        scene.solve(scene.window(), context);
        assertThat((String) context.facts.get("terms")).containsPattern("type: tec[^}]*interpolate: false");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {a: tek}                       | unknown type 'tek'
            {tec: {intervall: 1}}          | unknown key 'intervall'
            {tec: {interval: soon}}        | interval 'soon'
            [tec, tec]                     | different names
            {delay: {screen: auto}}        | needs a term of type tec
            {tec: {                        | expected
            """)
    void aBadChainIsRefusedByItsCause(String terms, String cause) {
        assertThatThrownBy(() -> new LeastSquares().check(new TestContext("terms=" + terms)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(".terms: ")
                .hasMessageContaining(cause);
    }
}
