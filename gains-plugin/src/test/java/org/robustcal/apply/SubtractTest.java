package org.robustcal.apply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.robustcal.api.InputException;
import org.robustcal.api.Product;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Window;
import org.robustcal.testing.Complex;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

class SubtractTest {
    private static final List<List<Correlation>> KINDS = List.of(
            Fixtures.LINEAR,
            Fixtures.CIRCULAR,
            Fixtures.STOKES,
            List.of(Correlation.YY),
            List.of(Correlation.RR, Correlation.LL));

    private final GainScene setting = new GainScene(JonesMode.FULLJONES);

    private static Window subtract(GainScene setting, Solutions solutions, String... options) {
        return Fixtures.read(new Subtract().subtract(setting.data, setting.model, solutions, new TestContext(options)));
    }

    private static Complex expected(GainScene setting, Window window, int plane, int sample, int direction) {
        Rows rows = window.rows();
        int row = sample % rows.count();
        double[] lmn = setting.model.directions().get(direction).position().cosinesAbout(Fixtures.CENTRE);
        double path = rows.u()[row] * lmn[0] + rows.v()[row] * lmn[1] + rows.w()[row] * lmn[2];
        Complex fringe = Complex.turns(path * (140e6 + 1e6 * (sample / rows.count())) / Fixtures.C);
        Correlation correlation = setting.observation.correlations().get(plane);
        double[] s = GainScene.STOKES[direction];
        Complex[] matrix;
        if (correlation.isStokes()) {
            matrix = new Complex[] {new Complex(s[plane], 0), Complex.ZERO, Complex.ZERO, Complex.ZERO};
        } else {
            double diagonal = correlation.isCircular() ? s[3] : s[1];
            Complex cross = correlation.isCircular() ? new Complex(s[1], s[2]) : new Complex(s[2], s[3]);
            matrix = new Complex[] {
                new Complex(s[0] + diagonal, 0), cross, cross.conjugate(), new Complex(s[0] - diagonal, 0)
            };
        }
        return setting.corrupt(window, sample, direction, correlation, matrix).times(fringe);
    }

    private static void assertResult(GainScene setting, Window result, double data, double... signs) {
        Window before = Fixtures.read(setting.data);
        double worst = 0;
        for (int plane = 0; plane < before.correlations(); plane++) {
            assertThat(result.weight(plane)).isEqualTo(before.weight(plane));
            for (int sample = 0; sample < before.samples(); sample++) {
                Complex value = Complex.at(before, plane, sample).times(data);
                for (int direction = 0; direction < signs.length; direction++) {
                    value = value.plus(
                            expected(setting, before, plane, sample, direction).times(signs[direction]));
                }
                worst = Math.max(worst, value.distance(Complex.at(result, plane, sample)));
            }
        }
        assertThat(worst).isLessThan(5e-5);
    }

    @Property(tries = 40, seed = "1")
    void followsTheMeasurementEquation(
            @ForAll @IntRange(min = 2, max = 21) int antennas,
            @ForAll @IntRange(max = 4) int kind,
            @ForAll Fixtures.Order order,
            @ForAll boolean full,
            @ForAll long seed) {
        GainScene random =
                new GainScene(antennas, KINDS.get(kind), order, full ? JonesMode.FULLJONES : JonesMode.DIAGONAL, seed);
        assertResult(random, subtract(random, random.solutions), 1, -1, -1);
    }

    @Example
    void takesChosenDirectionsAndOtherOperations() {
        assertResult(setting, subtract(setting, setting.solutions, "directions=[Polarised]"), 1, 0, -1);
        assertResult(setting, subtract(setting, setting.solutions, "directions=p*n", "operation=add"), 1, 1, 0);
        assertResult(setting, subtract(setting, setting.solutions, "operation=replace"), 0, 1, 1);
        assertThatThrownBy(() -> subtract(setting, setting.solutions, "directions=plane"))
                .isInstanceOf(InputException.class)
                .hasMessage("step.directions: nothing is named 'plane' among plain, polarised, dark");
    }

    @Example
    void needsNoSolutionsWithoutGains() {
        TestContext context = new TestContext("gains=false", "operation=replace");
        context.give(setting.data);
        context.give(setting.model);
        assertThat(new Subtract().needs(context)).doesNotContain(Product.SOLUTIONS);
        new Subtract().run(context);
        for (int index = 0; index < 6 * 3 * 4; index++) {
            setting.solutions.set(index / 12, index / 4 % 3, index % 4, new float[] {1, 0, 0, 0, 0, 0, 1, 0});
        }
        assertResult(setting, Fixtures.read(context.visibilities()), 0, 1, 1);
        assertThat(context.warnings).isEmpty();
    }

    @Example
    void flagsOnlyWhatNeedsAFlaggedGain() {
        setting.solutions.set(3, 1, 2, new float[] {1, 0, 0, 0, Float.NaN, 0, 0, 0});
        setting.solutions.set(0, 2, 1, GainScene.FLAGGED);
        Window result = subtract(setting, setting.solutions);
        for (int plane = 0; plane < 4; plane++) {
            Correlation correlation = Fixtures.LINEAR.get(plane);
            for (int sample = 0; sample < result.samples(); sample++) {
                int row = sample % result.rows().count();
                boolean needs = (result.rows().first()[row] == 2 && correlation.firstFeed() == 1)
                        || (result.rows().second()[row] == 2 && correlation.secondFeed() == 1);
                assertThat(result.weight(plane)[sample] <= 0).isEqualTo(needs && GainScene.cell(result, sample) == 3);
            }
        }
    }

    @Example
    void aGainThatOverflowsGivesAFlaggedZero() {
        for (int antenna = 0; antenna < 2; antenna++) {
            setting.solutions.set(0, 0, antenna, new float[] {1e30f, 0, 0, 0, 0, 0, 1e30f, 0});
        }
        Window result = subtract(setting, setting.solutions);
        assertThat(Complex.at(result, 0, 0)).isEqualTo(Complex.ZERO);
        assertThat(result.weight(0)[0]).isNegative();
    }

    /** The setting's gains for some of its directions, under other names and in another order. */
    private Solutions renamed(List<String> names, int... directions) {
        List<Direction> listed = IntStream.range(0, directions.length)
                .mapToObj(index -> new Direction(
                        names.get(index),
                        setting.model.directions().get(directions[index]).position()))
                .toList();
        Solutions other = new Solutions(JonesMode.FULLJONES, GainScene.GRID, listed, setting.observation.antennas());
        float[] matrix = new float[Solutions.MATRIX];
        for (int index = 0; index < 6 * 4 * directions.length; index++) {
            setting.solutions.get(index % 6, directions[index / 24], index / 6 % 4, matrix);
            other.set(index % 6, index / 24, index / 6 % 4, matrix);
        }
        return other;
    }

    @Example
    void findsDirectionsByNameOrElseByPosition() {
        assertResult(
                setting, subtract(setting, renamed(List.of("[dark]", "[polarised]", "[plain]"), 2, 1, 0)), 1, -1, -1);
        assertResult(setting, subtract(setting, renamed(List.of("x", "y", "z"), 1, 2, 0)), 1, -1, -1);
    }

    @Example
    void aDirectionWithoutSolutionsStopsTheRunOrIsSkipped() {
        Solutions one = renamed(List.of("plain"), 0);
        assertThatThrownBy(() -> subtract(setting, one))
                .hasMessageContaining("no solutions for polarised, dark, only for plain");
        assertResult(setting, subtract(setting, one, "missing-direction=skip"), 1, -1, 0);
    }
}
