package org.robustcal.report.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;

class ResidualHistogramTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8})
    void recoversTheLawThatMadeTheResiduals(int nu) {
        Rows rows = new Rows(100_000);
        Arrays.fill(rows.second(), 1);
        Window window = new Window(new Span(0, 0, 1, 0, 1), rows, 1);
        Random random = new Random(nu);
        for (int row = 0; row < rows.count(); row++) {
            float weight = 1 + row % 5;
            double squares = 0;
            for (int part = 0; part < nu; part++) {
                squares += Math.pow(random.nextGaussian(), 2);
            }
            double size = 3 / Math.sqrt(weight * squares / nu);
            window.real(0)[row] = (float) (size * random.nextGaussian());
            window.imaginary(0)[row] = (float) (size * random.nextGaussian());
            window.weight(0)[row] = weight;
        }
        ResidualHistogram.Law law = ResidualHistogram.of(window, 4).student();
        assertThat(law.nu()).isCloseTo(nu, withinPercentage(10));
        assertThat(law.sigma()).isCloseTo(0.75, withinPercentage(3));
    }
}
