package org.robustcal.sage;

import java.util.function.DoubleUnaryOperator;
import org.robustcal.sage.kernel.PowerHistogram;

/** The distribution of powers in a stretch of data. A power is an input weight times a squared real or imaginary part. */
public final class Residuals {
    private final PowerHistogram.Bins bins;

    Residuals(PowerHistogram.Bins bins) {
        this.bins = bins;
    }

    /** The distribution of residuals of weight 1, for testing a noise model. */
    public static Residuals of(double... residuals) {
        PowerHistogram histogram = new PowerHistogram();
        for (double residual : residuals) {
            histogram.add((float) (residual * residual));
        }
        return new Residuals(histogram.bins());
    }

    /** The mean of a smooth function of the power. */
    public double mean(DoubleUnaryOperator function) {
        return bins.mean(function);
    }

    /** The sigma of the Gaussian that has the same median power, which outliers hardly move. Always positive. */
    public double medianSigma() {
        return bins.medianSigma();
    }
}
