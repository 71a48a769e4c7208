package org.robustcal.sage.prior;

import java.util.Arrays;

/**
 * Measures the noise in a proposal from its probe. Sources that the model lacks make that noise larger than the weights
 * say, and correlated in time; a prior that took it for white would follow it as if it were gain.
 */
final class ProbeNoise {
    /** The most intervals in an average. Longer ones would be too few to give a variance. */
    private static final int LONGEST_AVERAGE = 8;
    /** An antenna's own estimate starts from that of all, which counts as this many averages. */
    private static final double PRIOR_COUNT = 10;
    /** Beyond this excess over the white level, smoothing would cost more than it saved. */
    private static final double MOST_EXCESS = 4;

    /** The probe lacks the noise that was fitted, up to a tenth or two of it. Too low a level would read as gain. */
    private static final double MARGIN = 1.15;

    /** An antenna counts as at most this many times the median, which a healthy one's estimate never reaches. */
    private static final double OUTLIER = 10;

    /** Keeps the precision finite on data without noise. */
    private static final double LEAST_VARIANCE = 1e-6;

    private ProbeNoise() {}

    /** For each antenna, the factor on its precision that gives the noise's level at low frequency. */
    static double[] precisionScales(float[] probe, float[] precision, int stations) {
        int length = Math.max(1, Math.min(LONGEST_AVERAGE, probe.length / stations / 3));
        double[] slow = variances(probe, precision, stations, length);
        double[] white = variances(probe, precision, stations, 1);
        Arrays.setAll(
                slow,
                station ->
                        1 / MARGIN / Math.max(LEAST_VARIANCE, Math.min(slow[station], MOST_EXCESS * white[station])));
        return slow;
    }

    /** For each antenna, the variance of averages of {@code length} intervals over what the precision predicts. */
    static double[] variances(float[] probe, float[] precision, int stations, int length) {
        int times = probe.length / stations;
        double[] power = new double[stations];
        double[] count = new double[stations];
        for (int station = 0; station < stations; station++) {
            int end = (station + 1) * times;
            for (int start = station * times; start < end; start += length) {
                double sum = 0;
                double weight = 0;
                for (int index = start; index < Math.min(end, start + length); index++) {
                    sum += (double) precision[index] * probe[index];
                    weight += precision[index];
                }
                if (weight > 0) {
                    power[station] += sum * sum / weight;
                    count[station]++;
                }
            }
        }
        double pooled = pooled(power, count);
        Arrays.setAll(power, station -> (power[station] + PRIOR_COUNT * pooled) / (count[station] + PRIOR_COUNT));
        return power;
    }

    /** The mean over antennas, which no single bad one can carry away. */
    private static double pooled(double[] power, double[] count) {
        double[] means = new double[power.length];
        int live = 0;
        for (int station = 0; station < power.length; station++) {
            if (count[station] > 0) {
                means[live++] = power[station] / count[station];
            }
        }
        Arrays.sort(means, 0, live);
        double sum = 0;
        for (int index = 0; index < live; index++) {
            sum += Math.min(means[index], OUTLIER * means[live / 2]);
        }
        return live == 0 ? 1 : sum / live;
    }
}
