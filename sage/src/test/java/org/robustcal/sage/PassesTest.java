package org.robustcal.sage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.kernel.ResidualPasses;
import org.robustcal.sage.layout.ArrayPool;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.layout.Tile;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.PartPlanner;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;
import org.robustcal.testing.TestContext;

class PassesTest {
    private static final int STATIONS = 5;

    private static Scene scene() {
        Scene scene = new Scene();
        scene.stations = STATIONS;
        scene.times = 16;
        scene.flux = new double[] {1};
        return scene;
    }

    private static Problem problem(Scene scene, Window window, String... options) {
        return Problem.of(Visibilities.of(scene.observation(), List.of(window)), scene, new TestContext(options));
    }

    private static float[] randomGains(Random random, JonesMode mode, int length) {
        float[] gains = new float[length];
        for (int at = 0; at < length; at++) {
            gains[at] = (float) random.nextGaussian();
        }
        MatrixArrays.constrain(mode, gains, 0, length);
        return gains;
    }

    /** The weighted squared residuals of the first {@code times}, straight from the measurement equation. */
    private static double cost(Scene scene, Window window, float[] gains, int times) {
        float[][] real = new float[4][window.samples()];
        float[][] imaginary = new float[4][window.samples()];
        scene.predict(0, window.span(), window.rows(), real, imaginary);
        double cost = 0;
        double[] numbers = new double[MatrixArrays.SIZE];
        for (int row = 0; row < window.samples() && window.rows().time()[row] < times; row++) {
            for (int entry = 0; entry < 4; entry++) {
                int plane = scene.polarised || entry < 3 ? entry : 0;
                numbers[2 * entry] = real[plane][row];
                numbers[2 * entry + 1] = imaginary[plane][row];
            }
            Jones.of(gains, window.rows().first()[row] * MatrixArrays.SIZE)
                    .times(Jones.of(numbers, 0))
                    .times(Jones.of(gains, window.rows().second()[row] * MatrixArrays.SIZE)
                            .hermitian())
                    .store(numbers, 0);
            for (int entry = 0; entry < 4; entry++) {
                cost += window.weight(entry)[row]
                        * (Math.pow(window.real(entry)[row] - numbers[2 * entry], 2)
                                + Math.pow(window.imaginary(entry)[row] - numbers[2 * entry + 1], 2));
            }
        }
        return cost;
    }

    /** A weight of 1e4 makes the model stand far above the noise. An interval of 16 spans several slots. */
    @ParameterizedTest
    @CsvSource({
        "DIAGONAL, false, 1, 2",
        "DIAGONAL, false, 1e4, 16",
        "DIAGONAL, true, 1, 16",
        "DIAGONAL, true, 1e4, 1",
        "FULLJONES, false, 1, 1",
        "FULLJONES, false, 1e4, 2",
        "FULLJONES, true, 1, 2",
        "FULLJONES, true, 1e4, 16"
    })
    void sumsGiveTheCostOfMovingOneAntenna(JonesMode mode, boolean polarised, double weight, int interval) {
        Scene scene = scene();
        scene.polarised = polarised;
        Window window = scene.window();
        Random random = new Random(1);
        for (int index = 0; index < 4 * window.samples(); index++) {
            window.weight(index % 4)[index / 4] = (float) (weight * random.nextDouble());
        }
        Problem problem = problem(scene, window, "mode=" + mode, "interval=" + interval);
        DataPart part = PartPlanner.plan(problem).get(0);
        TileSet data = new TileSet(problem, part, 4, new ArrayPool());
        for (Tile tile : data.tiles) {
            Arrays.setAll(tile.weight, index -> tile.inputWeight[index / 2]);
        }
        DirectionGains gains = new DirectionGains(0, SolutionCells.ofTerm(problem, part, data.slots, 0, 0), STATIONS);
        ResidualPasses passes = new ResidualPasses(problem, data);
        passes.change(gains, randomGains(random, mode, gains.values.length));
        passes.change(gains, randomGains(random, mode, gains.values.length));
        ResidualPasses.Member member = new ResidualPasses.Member(gains, false);
        passes.pass(List.of(member));
        float[] sums = passes.sums(0, member).sums();

        boolean exact = data.models[0].isExact(0);
        assertThat(exact).isEqualTo(weight > 1);
        double before = cost(scene, window, gains.values, interval);
        for (int station = 0; station < STATIONS; station++) {
            Jones step = Jones.of(randomGains(random, mode, MatrixArrays.SIZE), 0);
            double[] costs = new double[2];
            for (int side = 0; side < 2; side++) {
                float[] moved = gains.values.clone();
                Jones.of(moved, gains.at(0, station))
                        .plus(step.times(1 - 2 * side))
                        .store(moved, gains.at(0, station));
                costs[side] = cost(scene, window, moved, interval) - before;
            }
            int at = station * AntennaSums.SIZE;
            double tolerance = before * (exact ? 1e-5 : 5e-3);
            assertThat(AntennaSums.slope(sums, at, step)).isCloseTo((costs[1] - costs[0]) / 4, within(tolerance));
            // For a polarised model, the curvature leaves out the products of different Pauli terms.
            if (!polarised) {
                assertThat(AntennaSums.curvature(sums, at, step, step))
                        .isCloseTo((costs[0] + costs[1]) / 2, within(tolerance));
            }
        }
    }

    @Test
    void leavesOutSamplesThatAreZeroInEveryCorrelation() {
        Scene scene = scene();
        Window window = scene.window();
        for (int plane = 0; plane < 4; plane++) {
            Arrays.fill(window.real(plane), 0, 30, 0);
            Arrays.fill(window.imaginary(plane), 0, 30, 0);
        }
        assertThat(scene.error(scene.solve(window, new TestContext("smooth=off"))))
                .isLessThan(1e-3);
    }
}
