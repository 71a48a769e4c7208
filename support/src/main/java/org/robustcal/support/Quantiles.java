package org.robustcal.support;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Order statistics. NaNs do not count, no values give NaN, and the argument is left as it is. */
public final class Quantiles {
    private static final double GOLDEN = 0.618;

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
        double[] numbers = numbers(values);
        return numbers.length == 0 ? Double.NaN : select(numbers, 0, (numbers.length - 1) / 2);
    }

    /** The middle value, or the higher of the middle two: always one of the values. */
    public static double upperMedian(double... values) {
        double[] numbers = numbers(values);
        return numbers.length == 0 ? Double.NaN : select(numbers, 0, numbers.length / 2);
    }

    /** The value a fraction of the way from the least to the greatest, linear between neighbours. */
    public static double quantile(double[] values, double fraction) {
        double[] numbers = numbers(values);
        if (numbers.length == 0) {
            return Double.NaN;
        }
        double place = fraction * (numbers.length - 1);
        double below = select(numbers, 0, (int) place);
        double above = select(numbers, (int) place, (int) Math.ceil(place));
        double share = place - (int) place;
        return below == above ? below : (1 - share) * below + share * above;
    }

    private static double[] numbers(double[] values) {
        double[] numbers = new double[values.length];
        int count = 0;
        for (double value : values) {
            numbers[count] = value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
    }

    /** Hoare's selection: puts the value of this rank in its place, and the greater ones after it. All before {@code start} are no greater. */
    private static double select(double[] numbers, int start, int rank) {
        int low = start;
        int high = numbers.length - 1;
        while (low < high) {
            // The value at the rank itself would be a poor pivot for a series that rises and falls.
            double pivot = numbers[low + (int) (GOLDEN * (high - low))];
            int up = low;
            int down = high;
            while (up <= down) {
                while (numbers[up] < pivot) {
                    up++;
                }
                while (numbers[down] > pivot) {
                    down--;
                }
                if (up <= down) {
                    double swapped = numbers[up];
                    numbers[up++] = numbers[down];
                    numbers[down--] = swapped;
                }
            }
            low = down < rank ? up : low;
            high = rank < up ? down : high;
        }
        return numbers[rank];
    }
}
