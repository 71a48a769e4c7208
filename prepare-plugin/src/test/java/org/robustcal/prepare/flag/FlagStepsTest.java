package org.robustcal.prepare.flag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.prepare.Prepared;
import org.robustcal.prepare.Prepared.Sample;
import org.robustcal.testing.Fixtures;

class FlagStepsTest {
    private static final FlagStep FLAG = new FlagStep();

    private final Visibilities input = Prepared.regular(4, 6);

    private void flags(Predicate<Sample> expected, String... options) {
        List<Sample> before = Prepared.samples(input);
        List<Sample> after = Prepared.samples(Prepared.run(FLAG, input, options), 4, 5);
        assertThat(after.stream().map(Sample::weight))
                .containsExactlyElementsOf(before.stream()
                        .map(each -> expected.test(each) ? -each.weight() : each.weight())
                        .toList());
    }

    @Test
    void aSampleMustMeetEveryCriterion() {
        flags(
                each -> each.first().equals("A1") && each.time() == 20 && each.frequency() == 151e6,
                "baselines=A1&A2,A3",
                "times=0,2..3",
                "elapsed=10..30s",
                "channels=0,nchan-1",
                "frequencies=150.5..");
        flags(each -> false);
        flags(each -> true, "mode=set-others");
    }

    @Test
    void timesAreDatesTimesOfDayOrSidereal() {
        flags(each -> each.time() == 10 || each.time() == 20, "dates=2017-04-27T08:53:35+-6s");
        flags(each -> each.time() != 30, "time-of-day=8:53:55..8:53:45");
        flags(each -> each.time() == 0, "sidereal-time=23:42:57+-5s");
    }

    @Test
    void thePhaseCentreIsLowInTheNorthEast() {
        flags(each -> true, "elevation=0..22deg", "azimuth=350deg..40deg");
        flags(each -> each.time() < 30, "elevation=0deg..21.19deg");
        flags(each -> false, "azimuth=40deg..350deg");
    }

    @Test
    void anExpressionBindsNotThenAndThenOr() {
        flags(
                each -> each.time() == 0
                        || (each.frequency() == 140e6 && !each.first().equals("A0")),
                "where=times('0') or not (baselines(\"A0\") or nothing) and channels('0')");
        assertThatThrownBy(() -> CriterionSyntax.parse("times('0') or chan('1')"))
                .hasMessageContaining("at 'chan('1')'");
        assertThatThrownBy(() -> CriterionSyntax.parse("(".repeat(5000))).hasMessageContaining("fewer parentheses");
    }

    @Test
    void oneCorrelationOutsideItsLimitsFlagsAll() {
        Window before = Fixtures.read(input);
        Window after =
                Fixtures.read(Prepared.run(FLAG, input, "amplitude-outside=0.5..,..,..,..2", "real-outside=-1.."));
        for (int at = 0; at < after.samples(); at++) {
            int sample = at;
            boolean amplitude = Math.hypot(before.real(0)[at], before.imaginary(0)[at]) < 0.5
                    || Math.hypot(before.real(3)[at], before.imaginary(3)[at]) > 2;
            boolean real = IntStream.range(0, 4).anyMatch(plane -> before.real(plane)[sample] < -1);
            assertThat(after.weight(1)[at] < 0).isEqualTo(amplitude && real);
        }
    }

    @Test
    void clearingSparesASampleThatWasNotFinite() {
        Visibilities spoiled = input.edited(window -> {
            window.weight(0)[0] = -2;
            window.weight(2)[1] = 0;
        });
        Window cleared = Fixtures.read(Prepared.run(FLAG, spoiled, "mode=clear-others"));
        assertThat(cleared.weight(0)[0]).isEqualTo(2);
        assertThat(cleared.weight(0)[1]).isNegative();
        Window joined = Fixtures.read(Prepared.run(FLAG, spoiled, "partly-flagged=true"));
        assertThat(IntStream.range(0, joined.samples()).filter(at -> joined.weight(3)[at] < 0))
                .containsExactly(0, 1);
    }

    @Test
    void anyRangeOfUvwFlags() {
        Window window =
                Fixtures.read(Prepared.run(new UvwFlagStep(), input, "uv-lambda=..300", "u=1km..", "w=-100+-20"));
        Rows rows = window.rows();
        for (int at = 0; at < window.samples(); at++) {
            int row = at % rows.count();
            double wavelength = Fixtures.C / input.observation().bands().get(0).frequency(at / rows.count());
            assertThat(window.weight(2)[at] < 0)
                    .isEqualTo(Math.hypot(rows.u()[row], rows.v()[row]) < 300 * wavelength
                            || rows.u()[row] > 1000
                            || Math.abs(rows.w()[row] + 100) < 20);
        }
    }

    @Test
    void aQuarterTurnToTheSouthMakesWOfMinusV() {
        Window turned = Fixtures.read(Prepared.run(new UvwFlagStep(), input, "w=200..", "towards=120deg,-42deg"));
        assertThat(turned.weight(0))
                .isEqualTo(Fixtures.read(Prepared.run(new UvwFlagStep(), input, "v=..-200"))
                        .weight(0))
                .isNotEqualTo(Fixtures.read(input).weight(0));
    }
}
