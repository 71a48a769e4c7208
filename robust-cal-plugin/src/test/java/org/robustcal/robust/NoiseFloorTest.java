package org.robustcal.robust;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustcal.api.data.JonesMode;
import org.robustcal.testing.TestContext;

class NoiseFloorTest {
    /** A solve stops when its steps are rounding, which in a slow one leaves up to this share of the brightest source. */
    private static final double ROUNDING = 3e-5;

    /** A solve of clean data, with its residual over the noise. */
    record Trial(String scene, double excess, TestContext context) {}

    static Trial trial(long seed, String... options) {
        Field field = new Field(seed);
        SplittableRandom random = field.random;
        JonesMode mode = JonesMode.values()[random.nextInt(JonesMode.values().length)];
        double range = Math.pow(10, random.nextDouble(6));
        double phase = random.nextDouble(3);
        field.stations = (int) Math.round(4 * Math.pow(15, random.nextDouble()));
        field.times = field.stations > 25 ? 20 : 40;
        field.flux =
                Arrays.copyOf(new double[] {range, 1, Math.sqrt(range)}, random.nextInt(1, field.stations < 8 ? 3 : 4));
        field.sigma = random.nextInt(5) == 0 ? 0 : range / 2 * Math.pow(100 * range, -random.nextDouble());
        HeldScene scene = field.observe(field.drifting(mode, phase, random.nextDouble(0.1, 1)));
        TestContext context = new TestContext(
                Stream.concat(Stream.of("mode=" + mode), Stream.of(options)).toArray(String[]::new));
        context.threads = 1;
        double left = scene.left(scene.solve(new StudentSolver(), context));
        String name = "%s, %d antennas, fluxes %s, sigma %.2g, phases %.1f"
                .formatted(mode, field.stations, Arrays.toString(field.flux), field.sigma, phase);
        return new Trial(name, left / Math.hypot(field.sigma, ROUNDING * range), context);
    }

    @Property(tries = 40, seed = "14", shrinking = ShrinkingMode.OFF)
    void reachesTheNoiseOrSaysThatItDidNot(@ForAll long seed) {
        Trial trial = trial(seed);
        if (trial.context().warnings.stream().noneMatch(warning -> warning.contains("had not converged"))) {
            assertThat(trial.excess()).as(trial.scene()).isLessThan(1.1);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {228, 340, 342, 580})
    void thePriorDoesNotHoldAFaintDirectionWithLargePhasesAtZero(long seed) {
        assertThat(trial(seed).excess()).isLessThan(1.1);
    }

    @ParameterizedTest
    @ValueSource(longs = {327, 337, 794, 899})
    void antennasThatFitEachOtherDoNotTakeTheRestForOutliers(long seed) {
        assertThat(trial(seed).excess()).isLessThan(1.1);
    }

    @Test
    void seldomNeedsToSaySo() {
        assertThat(IntStream.range(0, 10).filter(seed -> trial(seed).excess() < 1.1))
                .hasSizeGreaterThanOrEqualTo(9);
    }
}
