package org.robustcal.apply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.testing.Complex;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

class ApplyTest {
    private final GainScene diagonal = new GainScene(JonesMode.DIAGONAL);
    private final Window before = Fixtures.read(diagonal.data);
    private TestContext context = new TestContext();

    private Window apply(Visibilities data, Solutions solutions, String... options) {
        context = new TestContext(options);
        return Fixtures.read(new Apply().apply(data, solutions, context));
    }

    private static void assertCorrupts(GainScene setting, Window clean, Window corrupted) {
        for (int sample = 0; sample < clean.samples(); sample++) {
            Complex[] matrix = new Complex[4];
            for (int plane = 0; plane < 4; plane++) {
                matrix[Fixtures.LINEAR.get(plane).entry()] = Complex.at(clean, plane, sample);
            }
            for (int plane = 0; plane < 4; plane++) {
                Complex expected = setting.corrupt(clean, sample, 0, Fixtures.LINEAR.get(plane), matrix);
                assertThat(expected.distance(Complex.at(corrupted, plane, sample)))
                        .isLessThan(1e-5);
            }
        }
    }

    @Property(tries = 12, seed = "1")
    void takesTheGainsOutOrPutsThemIn(@ForAll Fixtures.Order order, @ForAll boolean full, @ForAll long seed) {
        GainScene setting =
                new GainScene(5, Fixtures.LINEAR, order, full ? JonesMode.FULLJONES : JonesMode.DIAGONAL, seed);
        Window data = Fixtures.read(setting.data);
        assertCorrupts(setting, apply(setting.data, setting.solutions, "direction=plain"), data);
        assertCorrupts(setting, data, apply(setting.data, setting.solutions, "direction=plain", "invert=false"));
    }

    @Example
    void weightsFollowTheNoise() {
        GainScene setting = new GainScene(JonesMode.FULLJONES);
        setting.solutions.set(0, 0, 0, new float[] {2, 0, 2, 0, 0, 0, 0, 1});
        setting.solutions.set(0, 0, 1, new float[] {0, 3, 0, 0, 0, 0, 1, 0});
        Window after = apply(setting.data, setting.solutions, "direction=plain");
        // The first inverse has a top row of 1/2 and i, so XX comes from XX and YX.
        double variance = (0.25 / before.weight(0)[0] + 1 / before.weight(3)[0]) / 9;
        assertThat((double) after.weight(0)[0]).isCloseTo(1 / variance, withinPercentage(1e-3));
        assertThat(apply(setting.data, setting.solutions, "update-weights=false")
                        .weight(0))
                .isEqualTo(before.weight(0));
    }

    @Example
    void aFlagSpreadsOnlyWhereCorrelationsMix() {
        Visibilities data = diagonal.data.edited(window -> window.weight(2)[0] = 0);
        assertThat(flags(apply(data, diagonal.solutions), 0)).isEqualTo("..x.");
        assertThat(flags(apply(data, leaking(0.3f), "direction=plain"), 0)).isEqualTo("xxxx");
    }

    private static Solutions leaking(float leakage) {
        Solutions solutions = new GainScene(JonesMode.FULLJONES).solutions;
        solutions.set(0, 0, 0, new float[] {2, 0, 2 * leakage, 0, 0, leakage, 1, 0});
        solutions.set(0, 0, 1, new float[] {1, 0, leakage, 0, leakage, 0, 1, 0});
        return solutions;
    }

    @Example
    void smallLeakageSparesWhatAFlaggedCorrelationHardlyTouches() {
        Window zeroed = apply(
                diagonal.data.edited(window -> window.real(2)[0] = window.imaginary(2)[0] = 0),
                leaking(0.05f),
                "direction=plain");
        Visibilities spoiled = diagonal.data.edited(window -> {
            window.real(2)[0] = 1e6f;
            window.weight(2)[0] = 0;
        });
        Window after = apply(spoiled, leaking(0.05f), "direction=plain");
        assertThat(flags(after, 0)).isEqualTo("..x.");
        assertThat(after.real(0)[0]).isEqualTo(zeroed.real(0)[0]);
        Visibilities withoutHand = diagonal.data.edited(window -> window.weight(0)[0] = 0);
        assertThat(flags(apply(withoutHand, leaking(0.05f), "direction=plain"), 0))
                .isEqualTo("x.xx");
    }

    private static String flags(Window window, int sample) {
        StringBuilder marks = new StringBuilder();
        for (int plane = 0; plane < window.correlations(); plane++) {
            assertThat(window.real(plane)[sample] + window.imaginary(plane)[sample])
                    .isFinite();
            marks.append(window.weight(plane)[sample] > 0 ? '.' : 'x');
        }
        return marks.toString();
    }

    private String flagsWith(float... matrix) {
        diagonal.solutions.set(0, 0, 0, matrix);
        Window after = apply(diagonal.data, diagonal.solutions, "direction=plain");
        assertThat(flags(after, 3)).as("a baseline without that antenna").isEqualTo("....");
        return flags(after, 0);
    }

    @Example
    void flagsWhereAGainIsFlaggedOrSingular() {
        assertThat(flagsWith(GainScene.FLAGGED)).isEqualTo("xxxx");
        assertThat(flagsWith(1, 0, 0, 0, Float.NaN, 0, 0, 0)).isEqualTo(".x.x");
        assertThat(flagsWith(0, 0, 0, 0, 0, 0, 1, 0)).isEqualTo("x.x.");
        assertThat(flagsWith(1, 0, 2, 0, 0, 3, 0, 6)).isEqualTo("xxxx");
        assertThat(context.warnings).singleElement().asString().startsWith("Singular gains: 1.");
        assertThat(flagsWith(1, 0, 0.3f, 0, Float.NaN, 0, 0, 0)).isEqualTo("xxxx");
        assertThat(flagsWith(1, 0, 0.1f, 0, Float.NaN, 0, 0, 0)).isEqualTo(".x.x");
        assertThat(flagsWith(1e-44f, 0, 0, 0, 0, 0, 1e-44f, 0)).isEqualTo("xxxx");
        assertThat(flagsWith(1e-9f, 0, 1e-10f, 0, 0, 0, 1e-9f, 0))
                .as("zero beside the others")
                .isEqualTo("xxxx");
        assertThat(flagsWith(1e-4f, 0, 1e-5f, 0, 0, 0, 1e-4f, 0)).isEqualTo("....");
    }

    @Example
    void takesGainsOfAnyCommonScale() {
        for (int antenna = 0; antenna < 4; antenna++) {
            diagonal.solutions.set(0, 0, antenna, new float[] {1e-8f, 0, 0, 0, 0, 0, 1e-8f, 0});
        }
        assertThat(flags(apply(diagonal.data, diagonal.solutions, "direction=plain"), 0))
                .isEqualTo("....");
    }

    @Example
    void flagsSamplesThatAreAllZero() {
        Visibilities data = diagonal.data.edited(window -> {
            for (int plane = 0; plane < 4; plane++) {
                Arrays.fill(window.real(plane), 0, 2, 0);
                window.imaginary(plane)[0] = 0;
            }
        });
        assertThat(flags(apply(data, diagonal.solutions), 0)).isEqualTo("xxxx");
        assertThat(flags(apply(data, diagonal.solutions), 1)).isEqualTo("....");
        assertThat(flags(apply(data, diagonal.solutions, "keep-zeros=true"), 0)).isEqualTo("....");
        assertThat(flags(
                        Fixtures.read(
                                new Subtract().subtract(data, diagonal.model, diagonal.solutions, new TestContext())),
                        0))
                .isEqualTo("xxxx");
    }

    @Example
    void twoCorrelationsTakeTheDiagonalOfFullGains() {
        GainScene setting = new GainScene(
                4, List.of(Correlation.XX, Correlation.YY), Fixtures.Order.BY_FIRST, JonesMode.FULLJONES, 1);
        Window after = apply(setting.data, setting.solutions, "direction=plain");
        Complex gain =
                setting.gain(0, 0, 0, 1, 1).times(setting.gain(0, 0, 1, 1, 1).conjugate());
        assertThat(Complex.at(after, 1, 0).times(gain).distance(Complex.at(Fixtures.read(setting.data), 1, 0)))
                .isLessThan(1e-6);
        assertThat(context.warnings).singleElement().asString().contains("only their diagonals");
    }

    /** Every gain in a cell is one more than the cell's number. */
    private Solutions counting(SolutionGrid grid, List<Antenna> antennas) {
        Solutions solutions = new Solutions(
                JonesMode.SCALAR, grid, diagonal.model.directions().subList(0, 1), antennas);
        for (int cell = 0; cell < solutions.cells(); cell++) {
            for (int antenna = 0; antenna < antennas.size(); antenna++) {
                solutions.set(cell, 0, antenna, new float[] {cell + 1, 0, 0, 0, 0, 0, cell + 1, 0});
            }
        }
        return solutions;
    }

    @Example
    void dataOutsideTheGridTakeTheNearestCellWithAWarning() {
        SolutionGrid grid = new SolutionGrid(
                List.of(GainScene.interval(-600, -30), GainScene.interval(8, 12), GainScene.interval(22, 25)),
                List.of(new SolutionGrid.Block(0, 150e6, 151e6), new SolutionGrid.Block(0, 133e6, 135e6)));
        Window after = apply(diagonal.data, counting(grid, Fixtures.antennas(4)));
        for (int sample = 0; sample < after.samples(); sample++) {
            int time = after.rows().time()[sample % after.rows().count()];
            int cell = (time < 2 ? 2 : 4) + (sample / after.rows().count() < 3 ? 1 : 0);
            assertThat(after.real(0)[sample] * (cell + 1) * (cell + 1))
                    .isCloseTo(before.real(0)[sample], within(1e-5f));
            assertThat(flags(after, sample)).isEqualTo("....");
        }
        assertThat(context.warnings).hasSize(2);
        assertThat(context.warnings.toString()).contains("0.2500 minutes", "7.000 MHz");
    }

    @Example
    void theUserChoosesWhatBecomesOfAMissingAntenna() {
        List<Antenna> all = Fixtures.antennas(5);
        Solutions solutions = counting(GainScene.GRID, List.of(all.get(4), all.get(3), all.get(1), all.get(0)));
        IntPredicate missing =
                row -> before.rows().first()[row] == 2 || before.rows().second()[row] == 2;
        assertThatThrownBy(() -> apply(diagonal.data, solutions))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("A2", "step.missing-antenna");
        Window flagged = apply(diagonal.data, solutions, "missing-antenna=flag");
        Window identity = apply(diagonal.data, solutions, "missing-antenna=identity");
        assertThat(context.warnings).singleElement().asString().contains("A2");
        for (int row = 0; row < 6; row++) {
            int sample = before.index(4, row);
            assertThat(flags(flagged, sample)).isEqualTo(missing.test(row) ? "xxxx" : "....");
            assertThat(flags(identity, sample)).isEqualTo("....");
            assertThat(identity.real(0)[sample]).isEqualTo(before.real(0)[sample] / (missing.test(row) ? 2 : 4));
        }
        Visibilities without = diagonal.data.edited(window -> {
            for (int index = 0; index < 4 * window.samples(); index++) {
                window.weight(index % 4)[index / 4] =
                        missing.test(index / 4 % window.rows().count()) ? 0 : 1;
            }
        });
        assertThat(flags(apply(without, solutions), 0))
                .as("no data, so no error")
                .isEqualTo("....");
    }

    @Example
    void refusesSolutionsForAnotherArray() {
        Solutions other = counting(GainScene.GRID, List.of(new Antenna("CS001", 0, 0, 0)));
        assertThatThrownBy(() -> apply(diagonal.data, other, "missing-antenna=identity"))
                .hasMessageContainingAll("no antenna of obs", "CS001");
    }

    @Example
    void takesTheDirectionNearestThePhaseCentreByDefault() {
        apply(diagonal.data, diagonal.solutions);
        assertThat(context.facts).containsEntry("direction", "polarised");
    }
}
