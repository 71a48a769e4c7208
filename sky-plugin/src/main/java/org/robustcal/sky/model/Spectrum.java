package org.robustcal.sky.model;

import org.robustcal.api.data.Band;

/**
 * Stokes parameters against frequency.
 *
 * @param stokes I, Q, U and V in janskys: I at the reference frequency, with the plane of Q and U as at zero wavelength
 * @param terms if logarithmic, I scales by exp(sum of term[k] ln(f / reference)^(k + 1)); otherwise the sum of
 *     term[k] (f / reference - 1)^(k + 1) is added to it
 * @param rotationMeasure in radians per square metre
 * @param linearFollows whether Q and U keep their ratio to I, or else their flux
 * @param circularFollows the same for V
 */
public record Spectrum(
        double[] stokes,
        double reference,
        double[] terms,
        boolean logarithmic,
        double rotationMeasure,
        boolean linearFollows,
        boolean circularFollows) {
    /** With the same polarised fraction and angle at every frequency. */
    public Spectrum(double[] stokes, double reference, double[] terms, boolean logarithmic) {
        this(stokes, reference, terms, logarithmic, 0, true, true);
    }

    /** Unpolarised, and the same at every frequency. */
    public static Spectrum flat(double flux) {
        return new Spectrum(new double[] {flux, 0, 0, 0}, 0, new double[0], true);
    }

    /** Stokes I at the reference frequency. */
    public double flux() {
        return stokes[0];
    }

    public boolean isPolarised() {
        return stokes[1] != 0 || stokes[2] != 0 || stokes[3] != 0;
    }

    /** Stokes I. */
    public double fluxAt(double frequency) {
        if (terms.length == 0) {
            return flux();
        }
        return logarithmic ? flux() * growth(frequency) : flux() + series(frequency / reference - 1);
    }

    /** Puts I, Q, U and V into {@code into}. */
    public void stokesAt(double frequency, double[] into) {
        into[0] = fluxAt(frequency);
        if (!isPolarised()) {
            into[1] = 0;
            into[2] = 0;
            into[3] = 0;
            return;
        }
        double scale = scaleAt(frequency);
        double wavelength = Band.SPEED_OF_LIGHT / frequency;
        double turn = 2 * rotationMeasure * wavelength * wavelength;
        double cos = StrictMath.cos(turn);
        double sin = StrictMath.sin(turn);
        double linear = linearFollows ? scale : 1;
        into[1] = linear * (stokes[1] * cos - stokes[2] * sin);
        into[2] = linear * (stokes[1] * sin + stokes[2] * cos);
        into[3] = (circularFollows ? scale : 1) * stokes[3];
    }

    /** I over its value at the reference frequency. */
    public double scaleAt(double frequency) {
        return flux() != 0 ? fluxAt(frequency) / flux() : logarithmic && terms.length > 0 ? growth(frequency) : 1;
    }

    private double growth(double frequency) {
        return Math.exp(series(Math.log(frequency / reference)));
    }

    private double series(double x) {
        double sum = 0;
        for (int power = terms.length - 1; power >= 0; power--) {
            sum = (sum + terms[power]) * x;
        }
        return sum;
    }
}
