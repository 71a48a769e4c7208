package org.robustcal.sage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Visibilities;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.layout.ArrayPool;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.marquardt.CellCost;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.PartPlanner;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.JonesTerm;
import org.robustcal.testing.TestContext;

class CellCostTest {
    private static final double STEP = 1e-4;

    /** With the residuals at zero, the cost's second differences are J^T W J; elsewhere its slope is J^T W e. */
    @ParameterizedTest
    @EnumSource(JonesMode.class)
    void jacobianMatchesFiniteDifferences(JonesMode mode) {
        Scene scene = new Scene();
        scene.stations = 4;
        scene.times = 3;
        scene.polarised = true;
        Visibilities data = Visibilities.of(scene.observation(), List.of(scene.window()));
        Problem problem = Problem.of(data, scene, new TestContext("mode=" + mode, "scale=1"));
        DataPart part = PartPlanner.plan(problem).get(0);
        TileSet tiles = new TileSet(problem, part, 2, new ArrayPool());
        Random random = new Random(1);
        for (float[] weights : tiles.tiles[0].weight) {
            for (int place = 0; place < weights.length; place++) {
                weights[place] = random.nextFloat();
            }
        }
        DirectionGains gains = new DirectionGains(0, SolutionCells.ofTerm(problem, part, tiles.slots, 0, 0), 4);
        JonesTerm parameters = new JonesTerm(mode);
        int size = 4 * parameters.parameters();
        double[] drawn = parameters.moved(
                IntStream.range(0, 32)
                        .mapToDouble(index -> index % 8 % 6 == 0 ? 1 : 0)
                        .toArray(),
                random.doubles(size).toArray());
        IntStream.range(0, drawn.length).forEach(index -> gains.values[index] = (float) drawn[index]);
        DMatrixRMaj normal = new DMatrixRMaj(size, size);
        DMatrixRMaj gradient = new DMatrixRMaj(size, 1);

        CellCost cost = new CellCost(problem, mode, tiles, gains, 0);
        double[] start = cost.start();
        cost.weigh(start, (residual, input, usual) -> usual);
        double[] elsewhere = parameters.moved(start, random.doubles(size).toArray());
        cost.linearise(elsewhere, normal, gradient);
        for (int index = 0; index < size; index++) {
            double[] step = new double[size];
            step[index] = STEP;
            double above = cost.at(parameters.moved(elsewhere, step));
            step[index] = -STEP;
            double slope = (above - cost.at(parameters.moved(elsewhere, step))) / (2 * STEP);
            assertThat(-2 * gradient.get(index)).isCloseTo(slope, within(1e-5 * (1 + Math.abs(slope))));
        }

        Arrays.stream(tiles.tiles[0].residual).forEach(plane -> Arrays.fill(plane, 0));
        cost.weigh(start, (residual, input, usual) -> usual);
        cost.linearise(start, normal, gradient);
        for (int trial = 0; trial < 10; trial++) {
            DMatrixRMaj step = new DMatrixRMaj(random.doubles(size, -STEP, STEP).toArray());
            double quadratic = CommonOps_DDRM.dot(step, CommonOps_DDRM.mult(normal, step, null));
            assertThat(cost.at(parameters.moved(start, step.data))).isCloseTo(quadratic, withinPercentage(0.1));
        }
    }
}
