package org.robustcal.experiment;

import java.util.Arrays;

/**
 * A mean over realizations.
 *
 * @param error its standard error, or NaN from one realization
 */
record MeanWithError(double mean, double error) {
    static MeanWithError of(double... values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new MeanWithError(mean, Math.sqrt(squares / (values.length - 1) / values.length));
    }
}
