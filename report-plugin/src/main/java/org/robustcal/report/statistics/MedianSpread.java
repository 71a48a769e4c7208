package org.robustcal.report.statistics;

import java.util.Arrays;
import org.robustcal.support.Quantiles;

/** A mean and standard deviation that a minority of bad values cannot move. NaNs do not count. */
public record MedianSpread(double usual, double scatter) {
    public static final double DEVIATIONS_PER_MEDIAN = 1.4826;

    public static MedianSpread of(double[] values) {
        double median = Quantiles.lowerMedian(values);
        double[] distances =
                Arrays.stream(values).map(value -> Math.abs(value - median)).toArray();
        return new MedianSpread(median, DEVIATIONS_PER_MEDIAN * Quantiles.lowerMedian(distances));
    }
}
