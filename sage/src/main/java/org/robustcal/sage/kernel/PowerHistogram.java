package org.robustcal.sage.kernel;

import java.util.function.DoubleUnaryOperator;

/** Collects powers of residuals. A power is an input weight times a squared real or imaginary part. */
public final class PowerHistogram {
    /** The top bits of a float give four bins an octave. */
    private static final int SHIFT = 21;

    private static final int BINS = 1 << (Integer.SIZE - 1 - SHIFT);

    /** The median of chi-squared with one degree of freedom. */
    private static final double GAUSSIAN_MEDIAN_POWER = 0.454936;

    /** The bins that are not empty: each one's mean power and count. */
    public record Bins(double[] powers, double[] counts, double total) {
        public double mean(DoubleUnaryOperator function) {
            double sum = 0;
            for (int bin = 0; bin < powers.length; bin++) {
                sum += counts[bin] * function.applyAsDouble(powers[bin]);
            }
            return sum / total;
        }

        /** The sigma of the Gaussian that has the same median power. Always positive. */
        public double medianSigma() {
            double wanted = total / 2;
            for (int bin = 0; bin < powers.length; bin++) {
                if (wanted <= counts[bin]) {
                    double withinBin = Math.pow(2, (wanted / counts[bin] - 0.5) / 4);
                    return Math.sqrt(powers[bin] * withinBin / GAUSSIAN_MEDIAN_POWER);
                }
                wanted -= counts[bin];
            }
            return 1;
        }
    }

    private final double[] sums = new double[BINS];
    private final double[] counts = new double[BINS];

    public void add(float power) {
        int bin = binOf(power);
        sums[bin] += power;
        counts[bin]++;
    }

    void add(Bins other) {
        for (int index = 0; index < other.powers().length; index++) {
            int bin = binOf((float) other.powers()[index]);
            sums[bin] += other.powers()[index] * other.counts()[index];
            counts[bin] += other.counts()[index];
        }
    }

    public Bins bins() {
        int size = 0;
        for (double count : counts) {
            size += count > 0 ? 1 : 0;
        }
        double[] means = new double[size];
        double[] filled = new double[size];
        double total = 0;
        int used = 0;
        for (int bin = 0; bin < BINS; bin++) {
            if (counts[bin] > 0) {
                means[used] = Math.min(Float.MAX_VALUE, Math.max(Float.MIN_NORMAL, sums[bin] / counts[bin]));
                filled[used++] = counts[bin];
                total += counts[bin];
            }
        }
        return new Bins(means, filled, total);
    }

    private static int binOf(float power) {
        return (Float.floatToRawIntBits(power) >>> SHIFT) & (BINS - 1);
    }
}
