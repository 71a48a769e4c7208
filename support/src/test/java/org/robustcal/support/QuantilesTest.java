package org.robustcal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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

    @Property(tries = 300, seed = "1")
    void theyAgreeWithSorting(@ForAll long seed) {
        Random random = new Random(seed);
        // Few distinct values, so that many are equal.
        double[] values =
                random.ints(random.nextInt(1, 60), -8, 8).asDoubleStream().toArray();
        double[] given = values.clone();
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double place = random.nextDouble() * (values.length - 1);
        double below = sorted[(int) place];
        assertThat(Quantiles.lowerMedian(values)).isEqualTo(sorted[(values.length - 1) / 2]);
        assertThat(Quantiles.upperMedian(values)).isEqualTo(sorted[values.length / 2]);
        assertThat(Quantiles.quantile(values, place / Math.max(1, values.length - 1)))
                .isCloseTo(below + place % 1 * (sorted[(int) Math.ceil(place)] - below), within(1e-9));
        assertThat(values).isEqualTo(given);
    }
}
