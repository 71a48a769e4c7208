package org.robustcal.support;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Order statistics. NaNs do not count, no values give NaN, and the argument is left as it is. */
public final class Quantiles {
    private Quantiles() {}

    /** The middle value, or the mean of the middle two. */
    public static double median(double... values) {
        return quantile(values, 0.5);
    }

    public static double median(DoubleStream values) {
        return median(values.toArray());
    }

    /** The middle value, or the lower of the middle two: always one of the values. */
    public static double lowerMedian(double... values) {
        double[] sorted = sorted(values);
        return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
    }

    /** The middle value, or the higher of the middle two: always one of the values. */
    public static double upperMedian(double... values) {
        double[] sorted = sorted(values);
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    /** The value a fraction of the way from the least to the greatest, linear between neighbours. */
    public static double quantile(double[] values, double fraction) {
        double[] sorted = sorted(values);
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double place = fraction * (sorted.length - 1);
        double below = sorted[(int) place];
        double above = sorted[(int) Math.ceil(place)];
        double share = place - (int) place;
        return below == above ? below : (1 - share) * below + share * above;
    }

    private static double[] sorted(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Double.isNaN(sorted[count - 1])) {
            count--;
        }
        return count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
    }
}
