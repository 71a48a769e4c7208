package org.robustcal.sage.fringe;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SourceMatchTest {
    private static final int COUNT = 64;
    private static final int FROM = 16;

    private static float[] numbers(Random random, double least, double most) {
        float[] values = new float[COUNT];
        for (int at = 0; at < COUNT; at++) {
            values[at] = (float) random.nextDouble(least, most);
        }
        return values;
    }

    @Property(tries = 30, seed = "1")
    void bothKernelsAddAPowerLawAndFindItsFluxAgain(@ForAll long seed) {
        Random random = new Random(seed);
        float[] u = numbers(random, -500, 500);
        float[] v = numbers(random, -500, 500);
        float[] logFrequency = numbers(random, -0.4, 0.4);
        float[] weight = numbers(random, 0, 2);
        float[][] response = {numbers(random, -1, 1), numbers(random, -1, 1)};
        FoundSource source = new FoundSource(0.03, -0.02, 1, random.nextDouble(-3, 3), SourceShape.POINT, 0);
        SourceMatch.Samples samples = new SourceMatch.Samples(
                u, v, new float[COUNT], logFrequency, new float[COUNT], new float[COUNT], weight);
        for (SourceMatch match : List.of(SourceMatch.best(samples), new SourceMatch(samples))) {
            match.predict(source, FROM, COUNT);
            match.add(3, response, samples.real(), samples.imaginary());
            for (int at = 0; at < COUNT; at++) {
                double flux = at < FROM ? 0 : 3 * Math.exp(source.index() * logFrequency[at]);
                double phase = 2 * Math.PI * (u[at] * source.l() + v[at] * source.m());
                assertEquals(
                        flux * (response[0][at] * Math.cos(phase) - response[1][at] * Math.sin(phase)),
                        samples.real()[at],
                        2e-3);
                assertEquals(
                        flux * (response[0][at] * Math.sin(phase) + response[1][at] * Math.cos(phase)),
                        samples.imaginary()[at],
                        2e-3);
            }
            double[] sums = moments(match, source, response);
            assertEquals(3, sums[SourceMatch.GRADIENT] / sums[0], 1e-4);
            match.add(-3, response, samples.real(), samples.imaginary());
        }
    }

    @Property(tries = 30, seed = "1")
    void bothKernelsGiveTheSameMoments(@ForAll long seed) {
        Random random = new Random(seed);
        SourceMatch.Samples samples = new SourceMatch.Samples(
                numbers(random, -500, 500),
                numbers(random, -500, 500),
                numbers(random, -50, 50),
                numbers(random, -0.4, 0.4),
                numbers(random, -1, 1),
                numbers(random, -1, 1),
                numbers(random, 0, 2));
        float[][] response = {numbers(random, -1, 1), numbers(random, -1, 1)};
        FoundSource source = new FoundSource(0.03, -0.02, 1, -0.7, SourceShape.of(1e-3, 5e-4, 1), 0);
        assertArrayEquals(
                moments(new SourceMatch(samples), source, response),
                moments(SourceMatch.best(samples), source, response),
                1e-4);
    }

    private static double[] moments(SourceMatch match, FoundSource source, float[][] response) {
        double[] sums = new double[SourceMatch.MOMENTS];
        match.predict(source, FROM, COUNT);
        match.compare(response);
        match.addMoments(1 / 500f, sums);
        return sums;
    }
}
