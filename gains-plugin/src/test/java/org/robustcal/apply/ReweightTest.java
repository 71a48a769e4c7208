package org.robustcal.apply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.robustcal.api.data.Fit;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Window;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.Ran;
import org.robustcal.testing.TestContext;

class ReweightTest {
    private final GainScene setting = new GainScene(JonesMode.FULLJONES);
    private final Window before = Fixtures.read(setting.data);

    /** Every part of the residual is 1, but 10 in the first sample; the second has one correlation flagged. */
    private TestContext reweight(double nu, String... options) {
        for (int cell = 0; cell < setting.solutions.cells(); cell++) {
            setting.solutions.setFit(cell, new Fit(2, nu, true, 1));
        }
        TestContext subtracted = new TestContext();
        subtracted.give(setting.data.edited(window -> {
            for (int plane = 0; plane < 4; plane++) {
                Arrays.fill(window.real(plane), 1);
                Arrays.fill(window.imaginary(plane), 1);
                Arrays.fill(window.weight(plane), 4);
                window.real(plane)[0] = 10;
                window.imaginary(plane)[0] = 10;
            }
            window.real(2)[1] = 1000;
            window.weight(2)[1] = -1;
        }));
        TestContext context = new TestContext(options);
        context.results.add(new Ran("subtract", new Subtract(), subtracted));
        context.give(setting.data);
        context.give(setting.solutions);
        new Reweight().run(context);
        return context;
    }

    @Test
    void scalesTheWeightsOfOutliers() {
        Window after = Fixtures.read(reweight(3).visibilities());
        assertThat(after.weight(1)[0]).isCloseTo(before.weight(1)[0] * 11 / 803, within(1e-7f));
        assertThat(after.weight(1)[1]).isEqualTo(before.weight(1)[1]);
        assertThat(after.weight(1)[2]).isEqualTo(before.weight(1)[2]);
        assertThat(after.real(1)).isEqualTo(before.real(1));
    }

    @Test
    void flagsBelowAThresholdAndLeavesTheRest() {
        float[] expected = before.weight(3).clone();
        assertThat(Fixtures.read(reweight(3, "flag-below=0.01").visibilities()).weight(3))
                .isEqualTo(expected);
        expected[0] = -expected[0];
        assertThat(Fixtures.read(reweight(3, "flag-below=0.02").visibilities()).weight(3))
                .isEqualTo(expected);
    }

    @Test
    void saysWhenThereIsNothingToGoBy() {
        TestContext context = reweight(Double.POSITIVE_INFINITY);
        assertThat(context.warnings).singleElement().asString().contains("no Student's t fit");
        assertThat(Fixtures.read(context.visibilities()).weight(0)).isEqualTo(before.weight(0));
        assertThatThrownBy(() -> reweight(3, "residual=other")).hasMessageContaining("no earlier step is named other");
    }
}
