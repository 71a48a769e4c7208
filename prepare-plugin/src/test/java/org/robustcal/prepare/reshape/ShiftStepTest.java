package org.robustcal.prepare.reshape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.prepare.Prepared;
import org.robustcal.testing.Fixtures;

class ShiftStepTest {
    private static final ShiftStep SHIFT = new ShiftStep();

    private static double phase(Observation observation, Window window, int at, SkyPosition source) {
        double[] cosines = source.cosinesAbout(observation.phaseCentre());
        Rows rows = window.rows();
        int row = at % rows.count();
        double path = rows.u()[row] * cosines[0] + rows.v()[row] * cosines[1] + rows.w()[row] * cosines[2];
        return 2 * Math.PI * path * observation.bands().get(0).frequency(at / rows.count()) / Fixtures.C;
    }

    @Property(tries = 20, seed = "1")
    void aSourceFollowsTheMeasurementEquationAboutTheNewCentre(
            @ForAll @IntRange(min = 90, max = 150) int ra, @ForAll @IntRange(min = 20, max = 90) int dec) {
        SkyPosition source = Fixtures.CENTRE.offset(0.02, -0.03);
        Visibilities noise = Prepared.regular(4, 2);
        Visibilities input =
                noise.edited(window -> IntStream.range(0, window.samples()).forEach(at -> {
                    window.real(3)[at] = (float) Math.cos(phase(noise.observation(), window, at, source));
                    window.imaginary(3)[at] = (float) Math.sin(phase(noise.observation(), window, at, source));
                }));
        Visibilities output = Prepared.run(SHIFT, input, "centre=" + ra + "deg," + dec + "deg");
        assertThat(output.observation().phaseCentre().dec()).isCloseTo(Math.toRadians(dec), within(1e-12));
        Window window = Fixtures.read(output);
        for (int at = 0; at < window.samples(); at++) {
            double phase = phase(output.observation(), window, at, source);
            assertThat(Math.hypot(window.real(3)[at] - Math.cos(phase), window.imaginary(3)[at] - Math.sin(phase)))
                    .isLessThan(1e-6);
        }
        assertThat(window.weight(1)).isEqualTo(Fixtures.read(input).weight(1));
    }

    @Test
    void withoutACentreItShiftsBack() {
        Visibilities input = Prepared.regular(3, 2);
        Window back = Fixtures.read(Prepared.run(SHIFT, Prepared.run(SHIFT, input, "centre=8h10m,47d30m")));
        assertThat(back.real(0)).containsExactly(Fixtures.read(input).real(0), within(1e-6f));
        assertThat(back.rows().v()).containsExactly(Fixtures.read(input).rows().v(), within(1e-9));
    }
}
