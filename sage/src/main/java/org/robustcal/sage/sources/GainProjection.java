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
        float[] moves = new float[2 * curvature.length];
        for (float step : STEPS) {
            moves = move(moves, real, imaginary);
            for (int at = 0; at < moves.length; at++) {
                moves[at] = curvature[at / 2] > 0 ? step * moves[at] / curvature[at / 2] : 0;
            }
        }
        move(moves, real, imaginary);
    }

    /** Subtracts what moves in each gain's amplitude and phase explain, and gives the gradient that is left for both. */
    private float[] move(float[] moves, float[] real, float[] imaginary) {
        float[] gradient = new float[moves.length];
        float[] seenReal = seen[0];
        float[] seenImaginary = seen[1];
        for (int at = 0; at < sample.count; at++) {
            int p = 2 * sample.first[at];
            int q = 2 * sample.second[at];
            float amplitude = moves[p] + moves[q];
            float phase = moves[p + 1] - moves[q + 1];
            float x = real[at] - (seenReal[at] * amplitude - seenImaginary[at] * phase);
            float y = imaginary[at] - (seenReal[at] * phase + seenImaginary[at] * amplitude);
            real[at] = x;
            imaginary[at] = y;
            float along = sample.weight[at] * (seenReal[at] * x + seenImaginary[at] * y);
            float across = sample.weight[at] * (seenReal[at] * y - seenImaginary[at] * x);
            gradient[p] += along;
            gradient[p + 1] += across;
            gradient[q] += along;
            gradient[q + 1] -= across;
        }
        return gradient;
    }
}
