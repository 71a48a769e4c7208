package org.robustcal.sage.start;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.robustcal.sage.fit.GainChain;

/**
 * How well one direction's model matches the data.
 *
 * @param match their weighted product, which is the model's power if the model is right
 * @param power the model's weighted power
 * @param best the antenna that matches most
 */
record Agreement(double match, double power, int best) {
    /** Outside this range of the power, some antennas are out of line, or the units differ and nothing can be told. */
    private static final double LEAST = 0.8;

    private static final double MOST = 1.3;

    static Agreement of(GainChain chain, float[] sums) {
        int stations = chain.gains.stations;
        double[] matches = new double[stations];
        double power = 0;
        for (int matrix = 0; matrix < chain.gains.cells.count() * stations; matrix++) {
            float own = chain.power(sums, matrix);
            matches[matrix % stations] += own + chain.along(sums, matrix);
            power += own;
        }
        int best = IntStream.range(0, stations)
                .boxed()
                .max(Comparator.comparingDouble(station -> matches[station]))
                .orElseThrow();
        return new Agreement(Arrays.stream(matches).sum(), power, best);
    }

    boolean isPlainlyRight() {
        return match > LEAST * power && match < MOST * power;
    }
}
