package org.robustcal.sage.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

class MaternFilterTest {
    private static final int TIMES = 30;
    private static final int RESTART = 19;

    /** From the impulse response of three lags, (k + 1)(k + 2) / 2 times a^k. */
    private static double covariance(double lag, int distance) {
        double keep = Math.exp(-1 / lag);
        return IntStream.range(0, 3000)
                .mapToDouble(k -> (k + 1.0)
                        * (k + 2)
                        * (k + distance + 1)
                        * (k + distance + 2)
                        * Math.pow(keep, 2 * k + distance))
                .sum();
    }

    @Property(tries = 20, seed = "1")
    void matchesADenseGaussianProcess(@ForAll long seed) {
        Random random = new Random(seed);
        MaternFilter.Matern process =
                new MaternFilter.Matern(0.2 + 20 * random.nextDouble(), 0.1 + random.nextDouble());
        boolean[] restarts = new boolean[TIMES];
        restarts[0] = true;
        restarts[RESTART] = true;
        float[] values = new float[TIMES];
        float[] precision = new float[TIMES];
        double[] byDistance = IntStream.range(0, TIMES)
                .mapToDouble(distance -> covariance(process.lag(), distance))
                .toArray();
        DMatrixRMaj prior = new DMatrixRMaj(TIMES, TIMES);
        DMatrixRMaj system = CommonOps_DDRM.identity(TIMES);
        DMatrixRMaj weighted = new DMatrixRMaj(TIMES, 1);
        for (int one = 0; one < TIMES; one++) {
            values[one] = (float) random.nextGaussian();
            precision[one] = random.nextInt(4) * 5 * random.nextFloat();
            weighted.set(one, precision[one] * values[one]);
            for (int other = 0; other < TIMES; other++) {
                boolean sameScan = one < RESTART == other < RESTART;
                prior.set(
                        one,
                        other,
                        sameScan ? process.variance() * byDistance[Math.abs(one - other)] / byDistance[0] : 0);
                system.add(one, other, precision[one] * prior.get(one, other));
            }
        }
        DMatrixRMaj pull = new DMatrixRMaj(TIMES, 1);
        CommonOps_DDRM.solve(system, weighted, pull);
        double deviance = Math.log(CommonOps_DDRM.det(system))
                + IntStream.range(0, TIMES)
                        .mapToDouble(time -> values[time] * pull.get(time))
                        .sum();

        MaternFilter filter = new MaternFilter(restarts);
        assertThat(filter.deviance(process, values, precision, 0, 1)).isCloseTo(deviance, within(1e-4));
        filter.smooth(process, values, precision, 0, 1);
        DMatrixRMaj mean = CommonOps_DDRM.mult(prior, pull, null);
        for (int time = 0; time < TIMES; time++) {
            assertThat((double) values[time]).isCloseTo(mean.get(time), within(1e-5));
        }
    }

    @Property(tries = 30, seed = "1")
    void manySeriesSideBySideFareAsEachAlone(@ForAll long seed) {
        Random random = new Random(seed);
        MaternFilter.Matern process =
                new MaternFilter.Matern(0.2 + 20 * random.nextDouble(), 0.1 + random.nextDouble());
        boolean[] restarts = new boolean[TIMES];
        restarts[RESTART] = true;
        // The largest scales overflow a plain product of the spreads.
        double[] scales = random.doubles(random.nextInt(1, 20), 0, 20)
                .map(digits -> Math.pow(10, digits))
                .toArray();
        float[] values = new float[scales.length * TIMES];
        float[] precision = new float[values.length];
        for (int at = 0; at < values.length; at++) {
            values[at] = (float) random.nextGaussian();
            precision[at] = random.nextInt(4) * random.nextFloat();
        }
        MaternFilter filter = new MaternFilter(restarts);
        double[] together = filter.deviances(values, precision, scales).apply(process);
        for (int series = 0; series < scales.length; series++) {
            double alone = filter.deviance(process, values, precision, series * TIMES, scales[series]);
            assertThat(together[series]).isCloseTo(alone, within(1e-6 * alone));
        }
    }
}
