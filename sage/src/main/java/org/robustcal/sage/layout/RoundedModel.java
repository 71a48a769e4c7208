package org.robustcal.sage.layout;

/**
 * A model in half the memory: each place's float holds the top halves of its real and its imaginary part. The rounding is
 * dithered, so that it acts as a little more noise, and biases no gain even where the model is the same in every sample.
 */
public final class RoundedModel {
    /** The bits that each part keeps. */
    public static final int BITS = 16;

    /** The real part's bits. */
    public static final int REAL = -1 << BITS;

    /** The rounding's power, against the model's. */
    public static final double ERROR_POWER = 6e-6;

    /** Multiples of the golden ratio spread evenly. */
    private static final int GOLDEN = 0x9E3779B9;

    private RoundedModel() {}

    /** Neighbouring samples should have neighbouring keys, which set the dither. */
    public static float pack(float real, float imaginary, int key) {
        return packWith(real, imaginary, dither(key));
    }

    static int dither(int key) {
        return (key * GOLDEN) >>> BITS;
    }

    /** Packs as many values as there are dithers, in place of the real parts. The JIT often boxes a vector form. */
    static void packAll(float[] real, float[] imaginary, int[] dithers) {
        for (int at = 0; at < dithers.length; at++) {
            real[at] = packWith(real[at], imaginary[at], dithers[at]);
        }
    }

    private static float packWith(float real, float imaginary, int dither) {
        return Float.intBitsToFloat(((Float.floatToRawIntBits(real) + dither) & REAL)
                | ((Float.floatToRawIntBits(imaginary) + dither) >>> BITS));
    }

    static float real(float packed) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(packed) & REAL);
    }

    static float imaginary(float packed) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(packed) << BITS);
    }

    /** Lays out the places from one index up to another as a tile's residuals are, from the start of {@code into}. */
    public static void expand(float[] rounded, int from, int to, float[] into) {
        for (int place = from; place < to; place++) {

            int at = Tile.realIndex(place - from);
            into[at] = real(rounded[place]);
            into[at + SlotGrid.LANES] = imaginary(rounded[place]);
        }
    }

    static float[] expand(float[] rounded) {
        float[] model = new float[2 * rounded.length];
        expand(rounded, 0, rounded.length, model);
        return model;
    }
}
