package org.robustcal.sage.fringe;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SourceFringesTest {
    private static final int COUNT = 21;

    @Property(tries = 20, seed = "1")
    void aPhasorThatIsTurnedAcrossAThousandChannelsStaysOnTheFormula(@ForAll long seed) {
        Random random = new Random(seed);
        float[][] uvw = new float[3][SourceFringes.padded(COUNT)];
        for (int at = 0; at < 2 * COUNT; at++) {
            uvw[at % 2][at / 2] = (float) (5000 * random.nextGaussian());
        }
        FoundSource source = FoundSource.point(random.nextDouble(-0.1, 0.1), random.nextDouble(-0.1, 0.1), 1, 0);
        for (SourceFringes fringes :
                List.of(SourceFringes.best(uvw[0], uvw[1], uvw[2]), new SourceFringes(uvw[0], uvw[1], uvw[2]))) {
            float[][] phasor = fringes.phasor(source, 0.4);
            float[][] step = fringes.phasor(source, 2e-4);
            for (int channel = 0; channel <= 1000; channel++) {
                fringes.clear();
                fringes.addAndTurn(source, 3, 0.4 + 2e-4 * channel, phasor, step);
            }
            for (int at = 0; at < COUNT; at++) {
                double phase = 2 * Math.PI * 0.6 * (uvw[0][at] * source.l() + uvw[1][at] * source.m());
                assertEquals(3 * Math.cos(phase), fringes.real[at], 1e-2);
                assertEquals(3 * Math.sin(phase), fringes.imaginary[at], 1e-2);
            }
        }
    }

    @Property(tries = 50, seed = "1")
    void aGaussianFollowsTheFormulaInBothKernels(@ForAll long seed) {
        Random random = new Random(seed);
        float[][] uvw = new float[3][SourceFringes.padded(COUNT)];
        for (int at = 0; at < 3 * COUNT; at++) {
            uvw[at % 3][at / 3] = (float) (600 * random.nextGaussian());
        }
        double l = random.nextDouble(-0.1, 0.1);
        double m = random.nextDouble(-0.1, 0.1);
        double major = random.nextDouble(2e-4, 2e-3);
        double minor = major * random.nextDouble(0, 0.9);
        double angle = random.nextDouble(-1.5, 1.5);
        SourceShape shape = SourceShape.of(major, minor, angle);
        assertArrayEquals(
                new double[] {major, minor, angle}, new double[] {shape.major(), shape.minor(), shape.angle()}, 1e-9);
        SourceFringes best = SourceFringes.best(uvw[0], uvw[1], uvw[2]);
        SourceFringes scalar = new SourceFringes(uvw[0], uvw[1], uvw[2]);
        for (SourceFringes fringes : List.of(best, scalar)) {
            fringes.add(new FoundSource(l, m, 1, 0, shape, 0), 3, 0.5);
        }
        assertArrayEquals(scalar.real, best.real);
        assertArrayEquals(scalar.imaginary, best.imaginary);
        for (int at = 0; at < COUNT; at++) {
            double u = 0.5 * uvw[0][at];
            double v = 0.5 * uvw[1][at];
            double phase = 2 * Math.PI * (u * l + v * m + 0.5 * uvw[2][at] * (Math.sqrt(1 - l * l - m * m) - 1));
            double along = major * (u * Math.sin(angle) + v * Math.cos(angle));
            double across = minor * (u * Math.cos(angle) - v * Math.sin(angle));
            double flux = 3 * Math.exp(-Math.PI * Math.PI * (along * along + across * across) / (4 * Math.log(2)));
            assertEquals(flux * Math.cos(phase), best.real[at], 1e-3);
            assertEquals(flux * Math.sin(phase), best.imaginary[at], 1e-3);
        }
    }
}
