package org.robustcal.sage.kernel;

/** A solver's noise model, as the stages below the public package see it. */
@FunctionalInterface
public interface NoiseFitter {
    /** The factor on the input weights of {@code parts} real numbers with this power in all. */
    @FunctionalInterface
    interface Weighting {
        double weight(double power, int parts);
    }

    record Fitted(double sigma, double nu, Weighting weighting) {}

    Fitted fit(PowerHistogram.Bins powers, boolean starting);
}
