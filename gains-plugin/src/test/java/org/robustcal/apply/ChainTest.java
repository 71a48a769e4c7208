package org.robustcal.apply;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.api.data.SolvedTerm.Quantity;
import org.robustcal.api.data.Window;
import org.robustcal.testing.Complex;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.Ran;
import org.robustcal.testing.TestContext;

class ChainTest {
    private static final SolutionGrid ONE_BLOCK =
            new SolutionGrid(GainScene.GRID.intervals(), List.of(new SolutionGrid.Block(0, 139.5e6, 144.5e6)));

    private final GainScene scene = new GainScene(JonesMode.DIAGONAL);

    /** Each value is the unit times a number that tells the interval and the antenna. */
    private SolvedTerm term(Quantity quantity, double unit) {
        SolvedTerm term = new SolvedTerm(quantity.name(), quantity, ONE_BLOCK, 1, 4);
        for (int index = 0; index < 12; index++) {
            term.setValue(index / 4, 0, index % 4, unit * (index / 4 + 1) * (index % 4));
        }
        return term;
    }

    private Solutions chain(SolvedTerm... terms) {
        return Solutions.ofTerms(List.of(terms), ONE_BLOCK, scene.model.directions(), scene.observation.antennas());
    }

    /** The plain direction, of 2 Jy, as some solutions corrupt it, over that direction's fringe. */
    private Complex[] gainsOf(Solutions solutions, int plane, String... options) {
        List<String> all = new ArrayList<>(List.of("directions=plain", "operation=replace"));
        all.addAll(List.of(options));
        Window corrupted = Fixtures.read(new Subtract()
                .subtract(scene.data, scene.model, solutions, new TestContext(all.toArray(String[]::new))));
        float[][] real = new float[1][corrupted.samples()];
        float[][] imaginary = new float[1][corrupted.samples()];
        scene.model.predict(0, corrupted.span(), corrupted.rows(), real, imaginary);
        return IntStream.range(0, corrupted.samples())
                .mapToObj(at ->
                        Complex.at(corrupted, plane, at).times(new Complex(real[0][at] / 4, -imaginary[0][at] / 4)))
                .toArray(Complex[]::new);
    }

    @Example
    void followsTecDelayAndFaradayRotationWithinABlock() {
        Solutions chain =
                chain(term(Quantity.TEC, 0.3), term(Quantity.DELAY, 4e-8), term(Quantity.ROTATION_MEASURE, 0.2));
        Rows rows = Fixtures.read(scene.data).rows();
        Complex[] crossHand = gainsOf(chain, Fixtures.LINEAR.indexOf(Correlation.XY));
        for (int sample = 0; sample < crossHand.length; sample++) {
            int row = sample % rows.count();
            int channel = sample / rows.count();
            int interval = rows.time()[row] / 2;
            double hertz = 140e6 + 1e6 * channel;
            double count = (interval + 1) * (rows.first()[row] - rows.second()[row]);
            double turns = count * (-8.44797245e9 * 0.3 / hertz / (2 * Math.PI) + 4e-8 * hertz);
            double angle = count * 0.2 * Math.pow(Fixtures.C / hertz, 2);
            assertThat(crossHand[sample].distance(Complex.turns(turns).times(new Complex(-Math.sin(angle), 0))))
                    .isLessThan(1e-5);
        }
    }

    @Example
    void interpolatesAmplitudesAndPhasesTheShortWayRound() {
        Solutions gains = new Solutions(
                JonesMode.SCALAR,
                GainScene.GRID,
                List.of(scene.model.directions().get(0)),
                scene.observation.antennas());
        for (int index = 0; index < 24; index++) {
            int cell = index / 4;
            double size = index % 4 == 0 ? 1 + cell : 1;
            double phase = index % 4 == 0 ? 3 + 0.2 * cell : 0;
            float real = (float) (size * Math.cos(phase));
            float imaginary = (float) (size * Math.sin(phase));
            gains.set(cell, 0, index % 4, new float[] {real, imaginary, 0, 0, 0, 0, real, imaginary});
        }
        Window window = Fixtures.read(scene.data);
        Complex[] found =
                gainsOf(chain(new SolvedTerm("gain", gains), term(Quantity.DELAY, 1e-10)), 0, "interpolation=linear");
        // The second time is a quarter of the way between intervals, and the third channel 0.4 of it between blocks.
        double cell = 2 * 0.25 + 0.4;
        Complex expected = Complex.turns((3 + 0.2 * cell) / (2 * Math.PI) - 1.25e-10 * 142e6)
                .times(new Complex(1 + cell, 0));
        assertThat(found[window.index(2, window.rows().count() / 5)].distance(expected))
                .isLessThan(1e-5);
        assertThat(found[0].distance(Complex.turns(3 / (2 * Math.PI) - 1e-10 * 140e6)))
                .isLessThan(1e-5);
    }

    @Example
    void keepsACorruptedModelAndReusesItInDp3sOrder() {
        TestContext sky = new TestContext();
        sky.give(scene.model);
        TestContext kept = merge(new Ran("sky", new MergeModels(), sky), "models=solve.*=sky");
        kept.give(scene.data);
        kept.give(scene.solutions);
        new Corrupt().run(kept);
        Model reused = merge(new Ran("kept", new Corrupt(), kept), "models=kept:solve.p*,kept:*dark", "as-reused=true")
                .model();
        assertThat(reused.directions()).extracting(Direction::name).containsExactly("dark", "plain", "polarised");
        Window window = Fixtures.read(scene.data);
        float[][] real = new float[4][window.samples()];
        float[][] imaginary = new float[4][window.samples()];
        scene.model.predict(0, window.span(), window.rows(), real, imaginary);
        Complex plain = new Complex(real[0][7], imaginary[0][7]);
        reused.predict(1, window.span(), window.rows(), real, imaginary);
        Complex expected =
                scene.corrupt(window, 7, 0, Correlation.YY, new Complex[] {plain, Complex.ZERO, Complex.ZERO, plain});
        assertThat(expected.distance(new Complex(real[3][7], imaginary[3][7]))).isLessThan(1e-5);
    }

    private static TestContext merge(Ran earlier, String... options) {
        TestContext context = new TestContext(options);
        context.results.add(earlier);
        new MergeModels().run(context);
        return context;
    }
}
