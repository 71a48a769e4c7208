package org.robustcal.support;

/** Sines and cosines of fractions of a turn in single precision, as polynomials that vector kernels repeat. */
public final class Turns {
    // Adding and then subtracting one of these rounds to a whole number.
    public static final double ROUND = 0x1.8p52;
    public static final float ROUND_FLOAT = 0x1.8p23f;

    // Least-squares fits on Chebyshev nodes: sin(2 pi t) and cos(2 pi t) for |t| <= 1/2.
    public static final float S1 = (float) 6.28318527;
    public static final float S3 = (float) -41.341697;
    public static final float S5 = (float) 81.6050236;
    public static final float S7 = (float) -76.7015377;
    public static final float S9 = (float) 42.0160758;
    public static final float S11 = (float) -14.8683227;
    public static final float S13 = (float) 3.19933884;
    public static final float C2 = (float) -19.7392057;
    public static final float C4 = (float) 64.9391567;
    public static final float C6 = (float) -85.4506773;
    public static final float C8 = (float) 60.1712161;
    public static final float C10 = (float) -25.9790717;
    public static final float C12 = (float) 6.54277809;

    private Turns() {}

    /** What is left, within a half of zero, without the whole turns. */
    public static float fraction(double turns) {
        return (float) (turns - (turns + ROUND - ROUND));
    }

    /** For a fraction within a half of zero. */
    public static float sine(float turns) {
        float s = turns * turns;
        return ((((((s * S13 + S11) * s + S9) * s + S7) * s + S5) * s + S3) * s + S1) * turns;
    }

    /** For a fraction within a half of zero. */
    public static float cosine(float turns) {
        float s = turns * turns;
        return (((((s * C12 + C10) * s + C8) * s + C6) * s + C4) * s + C2) * s + 1;
    }
}
