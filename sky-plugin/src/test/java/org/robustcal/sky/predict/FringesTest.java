package org.robustcal.sky.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.support.Bessel;
import org.robustcal.support.VectorSupport;
import org.robustcal.testing.Fixtures;

class FringesTest {
    @Property(tries = 60, seed = "1")
    void vectorLoopsGiveTheScalarBits(@ForAll @IntRange(max = 150) int count, @ForAll long seed) {
        assertThat(VectorSupport.isEnabled()).isTrue();
        assertThat(everyLoop(Fringes.BEST, count, seed)).isDeepEqualTo(everyLoop(Fringes.SCALAR, count, seed));
    }

    private static float[][] everyLoop(Fringes loops, int count, long seed) {
        Random random = new Random(seed);
        Rows rows = new Rows(count + 3);
        for (double[] axis : new double[][] {rows.u(), rows.v(), rows.w()}) {
            Arrays.setAll(axis, row -> 1e6 * random.nextGaussian());
        }
        float[][] out = new float[10][count + 5];
        for (int index = 0; index < count; index++) {
            out[9][index] = (float) Math.exp(4 * random.nextGaussian());
        }
        loops.turns(
                new double[][] {rows.u(), rows.v(), rows.w()},
                3,
                count,
                new double[] {0.1, -0.2, 0.03},
                7.7,
                out[0],
                2);
        loops.phasors(out[0], count, out[1], out[2]);
        loops.phasors(out[0], count, out[3], out[4]);
        loops.rotate(out[3], out[4], out[1], out[2], count);
        loops.add(2.5f, out[3], count, out[5], 5);
        loops.decay(out[9], 1.3f, 1, count, out[6]);
        loops.decay(out[9], 0.1f, 0, count, out[7]);
        loops.decay(out[9], 0.01f, 0, count, out[8]);
        loops.fade(out[6], out[7], out[8], count);
        loops.add(1, out[7], count, out[5], 0);
        loops.multiply(out[6], out[1], count, out[7]);
        loops.smear(out[9], 0.7f, count, out[7]);
        float[][] phasors = {out[3], out[4], out[1], out[2]};
        loops.addAndStep(1.5f, null, phasors, count, out[5], out[8], 2);
        loops.addAndStep(-0.3f, out[6], phasors, count, out[5], out[8], 1);
        loops.multiplyAdd(phasors, new float[][] {out[6], out[7]}, new float[][] {out[5], out[8]}, 4, count);
        return out;
    }

    @Example
    void sineAndCosineAreGoodToSinglePrecision() {
        float[] turns = new float[20_001];
        for (int index = 0; index < turns.length; index++) {
            turns[index] = index / 20_000f - 0.5f;
        }
        float[] cos = new float[turns.length];
        float[] sin = new float[turns.length];
        Fringes.BEST.phasors(turns, turns.length, cos, sin);
        for (int index = 0; index < turns.length; index++) {
            double angle = 2 * Math.PI * turns[index];
            assertThat(Math.hypot(cos[index] - Math.cos(angle), sin[index] - Math.sin(angle)))
                    .isLessThan(1e-6);
        }
    }

    @Property(tries = 200, seed = "2")
    void decayAndSmearingFollowTheirFunctions(@ForAll @DoubleRange(min = 0, max = 40) double x) {
        float[] in = {(float) x};
        float[] out = new float[1];
        Fringes.BEST.decay(in, 1, 1, 1, out);
        assertThat((double) out[0]).isCloseTo(Math.exp(-x), within(3e-7));
        Fringes.BEST.decay(in, 1e-4f, 0, 1, out);
        assertThat(out[0] / 1e-4).isCloseTo(Math.expm1(-1e-4 * x) / 1e-4, within(5e-7 * x));
        out[0] = 1;
        Fringes.BEST.smear(in, 1, 1, out);
        assertThat((double) out[0]).isCloseTo(x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x), within(1e-6));
    }

    @Property(tries = 200, seed = "3")
    void besselFunctionsEqualTheirIntegrals(
            @ForAll @IntRange(max = 1) int order, @ForAll @DoubleRange(min = 0, max = 300) double x) {
        double sum = 0;
        for (int step = 0; step < 1000; step++) {
            double angle = Math.PI * (step + 0.5) / 1000;
            sum += Math.cos(order * angle - x * Math.sin(angle)) / 1000;
        }
        assertThat(Bessel.j(order, x)).isCloseTo(sum, within(1e-9));
    }

    @Property(tries = 30, seed = "4")
    void vectorProductsOfAntennasAreTheScalarOnes(
            @ForAll @IntRange(min = 4, max = 30) int antennas, @ForAll Fixtures.Order order) {
        Rows rows = Fixtures.read(
                        Fixtures.noise(Fixtures.observation(antennas, 1).build(), order, 1))
                .rows();
        float[][] fused = products(Fringes.BEST, rows, antennas);
        float[][] plain = products(Fringes.SCALAR, rows, antennas);
        for (int plane = 0; plane < plain.length; plane++) {
            assertThat(fused[plane]).containsExactly(plain[plane], within(2e-5f));
        }
    }

    private static float[][] products(Fringes loops, Rows rows, int antennas) {
        List<Snapshot> snapshots = Snapshot.of(rows, antennas);
        AntennaFactors factors = new AntennaFactors(null, new Span(0, 0, 1, 0, 1), antennas, 3, snapshots);
        Random random = new Random(antennas);
        float[][] values = new float[4][rows.count() + 4 * factors.stride];
        for (float[] plane : values) {
            for (int index = 0; index < plane.length; index++) {
                plane[index] = (float) random.nextGaussian();
            }
        }
        for (int term = 0; term < 3; term++) {
            loops.factors(factors, values, term * factors.stride, values, 2, term, 0.7f, 2 * term * factors.stride);
        }
        factors.counting = factors.side();
        float[][] out = new float[4][rows.count() + 1];
        factors.select(0, 1, List.of());
        loops.baselines(factors, snapshots.get(0), out[0], out[1], 1, rows.count());
        factors.select(0, 2, List.of(values[3]));
        loops.baselines(factors, snapshots.get(0), out[2], out[3], 0, rows.count());
        return out;
    }
}
