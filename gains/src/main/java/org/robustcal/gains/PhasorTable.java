package org.robustcal.gains;

import java.util.stream.IntStream;

/** Cosines and sines to single precision, from a table and a small turn, at a tenth of the library's cost. */
final class PhasorTable {
    /** The turn that is left is under 0.013 radians, so its fourth power is lost in rounding. */
    private static final int STEPS = 256;

    private static final double[] COSINES = IntStream.range(0, STEPS)
            .mapToDouble(step -> StrictMath.cos(2 * Math.PI * step / STEPS))
            .toArray();

    private PhasorTable() {}

    /** For finite angles, given in turns. */
    static void fill(double[] turns, float[] cosines, float[] sines) {
        for (int index = 0; index < turns.length; index++) {
            double steps = turns[index] * STEPS;
            double nearest = Math.rint(steps);
            int step = (int) (long) nearest;
            double rest = (steps - nearest) * (2 * Math.PI / STEPS);
            double cosine = 1 - rest * rest / 2;
            double sine = rest - rest * rest * rest * (1.0 / 6);
            double tableCosine = COSINES[step & (STEPS - 1)];
            double tableSine = COSINES[(step - STEPS / 4) & (STEPS - 1)];
            cosines[index] = (float) (tableCosine * cosine - tableSine * sine);
            sines[index] = (float) (tableSine * cosine + tableCosine * sine);
        }
    }
}
