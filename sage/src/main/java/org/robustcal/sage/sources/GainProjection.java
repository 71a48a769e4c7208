package org.robustcal.sage.sources;

/**
 * Takes out of a sample's values whatever a small change in one direction's gains could explain, for each antenna and
 * snapshot. What is left of a source beside that direction does not depend on how much of it a solve has absorbed.
 */
final class GainProjection {
    /**
     * Lengths of Jacobi steps. Among many antennas, the amplitude that all share moves twice as fast as any other mode, so a
     * half step settles it and a whole one the rest.
     */
    private static final float[] STEPS = {0.5f, 1, 0.5f, 1};

    private final ResidualSample sample;
    private final float[][] seen;
    private final float[] curvature;

    /** {@code seen} is the direction under its gains. */
    GainProjection(ResidualSample sample, float[][] seen) {
        this.sample = sample;
        this.seen = seen;
        curvature = new float[sample.gains];
        for (int at = 0; at < sample.count; at++) {
            float power = sample.weight[at] * (seen[0][at] * seen[0][at] + seen[1][at] * seen[1][at]);
            curvature[sample.first[at]] += power;
            curvature[sample.second[at]] += power;
        }
    }

    void apply(float[] real, float[] imaginary) {
        for (float step : STEPS) {
            float[] amplitude = new float[curvature.length];
            float[] phase = new float[curvature.length];
            for (int at = 0; at < sample.count; at++) {
                float along = sample.weight[at] * (seen[0][at] * real[at] + seen[1][at] * imaginary[at]);
                float across = sample.weight[at] * (seen[0][at] * imaginary[at] - seen[1][at] * real[at]);
                amplitude[sample.first[at]] += along;
                amplitude[sample.second[at]] += along;
                phase[sample.first[at]] += across;
                phase[sample.second[at]] -= across;
            }
            for (int gain = 0; gain < curvature.length; gain++) {
                amplitude[gain] = curvature[gain] > 0 ? step * amplitude[gain] / curvature[gain] : 0;
                phase[gain] = curvature[gain] > 0 ? step * phase[gain] / curvature[gain] : 0;
            }
            for (int at = 0; at < sample.count; at++) {
                float along = amplitude[sample.first[at]] + amplitude[sample.second[at]];
                float across = phase[sample.first[at]] - phase[sample.second[at]];
                real[at] -= seen[0][at] * along - seen[1][at] * across;
                imaginary[at] -= seen[0][at] * across + seen[1][at] * along;
            }
        }
    }
}
