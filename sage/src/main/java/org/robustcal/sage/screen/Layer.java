package org.robustcal.sage.screen;

import org.robustcal.api.data.SolvedTerm;

/**
 * A turbulent layer. The shares are variances, in units of the structure function at {@link #REFERENCE}.
 *
 * @param overhead whether the field is taken to be at the zenith, as in many simulations and where time stamps are wrong
 * @param height in metres
 * @param slope the structure function's power of the distance
 * @param freeShare of a screen that each direction has to itself, for what one thin layer cannot explain
 * @param antennaShare of an offset that each antenna has in all directions
 * @param noiseShare of each value's own error
 * @param strength that structure function, in TECU squared
 */
public record Layer(
        boolean overhead,
        double height,
        double slope,
        double freeShare,
        double antennaShare,
        double noiseShare,
        double strength) {
    static final double REFERENCE = 10e3;

    private static final double DIFFRACTIVE_FREQUENCY = 150e6;

    double structure(double[] one, double[] other) {
        return Math.pow(SightLines.distance(one, other) / REFERENCE, slope);
    }

    /** What each direction has to itself, over what the layer gives them all. */
    public double unexplained() {
        return freeShare + noiseShare;
    }

    /** The metres over which the phase at 150 MHz differs by a radian. */
    public double diffractiveScale() {
        double radians = SolvedTerm.Quantity.TEC.radiansPerUnit(DIFFRACTIVE_FREQUENCY);
        return REFERENCE * Math.pow(radians * radians * strength * (1 + freeShare), -1 / slope);
    }
}
