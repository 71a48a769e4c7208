package org.robustcal.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class QuantilesTest {
    @Test
    void theMediansDifferOnlyForAnEvenCount() {
        double[] values = {8, Double.NaN, 1, 4, 2};
        assertThat(Quantiles.median(values)).isEqualTo(3);
        assertThat(Quantiles.lowerMedian(values)).isEqualTo(2);
        assertThat(Quantiles.upperMedian(values)).isEqualTo(4);
        assertThat(Quantiles.median(5, Double.POSITIVE_INFINITY, 1)).isEqualTo(5);
        assertThat(values).startsWith(8);
    }

    @Test
    void aQuantileIsLinearBetweenNeighbours() {
        double[] values = {30, 10, 20};
        assertThat(Quantiles.quantile(values, 0)).isEqualTo(10);
        assertThat(Quantiles.quantile(values, 0.75)).isEqualTo(25);
        assertThat(Quantiles.quantile(values, 1)).isEqualTo(30);
        assertThat(Quantiles.median(Double.NaN)).isNaN();
    }
}
