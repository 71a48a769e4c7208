package org.robustcal.sage.layout;

import org.robustcal.support.VectorSupport;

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

    /** Short calls have the JIT compile the kernel once, and at once. */
    private static final int RUN = 128;

    private RoundedModel() {}

    /** Neighbouring samples should have neighbouring keys, which set the dither. */
    public static float pack(float real, float imaginary, int key) {
        return packWith(real, imaginary, dither(key));
    }

    static int dither(int key) {
        return (key * GOLDEN) >>> BITS;
    }

    /** Packs as many values as there are dithers, in place of the real parts. */
    public static void packAll(float[] real, float[] imaginary, int[] dithers) {
        int done = 0;
        for (; VectorSupport.isEnabled() && done + RUN <= dithers.length; done += RUN) {
            PackVectorKernels.pack(real, imaginary, dithers, done, done + RUN);
        }
        for (int at = done; at < dithers.length; at++) {
            real[at] = packWith(real[at], imaginary[at], dithers[at]);
        }
    }

    private static float packWith(float real, float imaginary, int dither) {
        return Float.intBitsToFloat(((Float.floatToRawIntBits(real) + dither) & REAL)
                | ((Float.floatToRawIntBits(imaginary) + dither) >>> BITS));
    }

    /** Lays out the places from one index up to another as a tile's residuals are, from the start of {@code into}. */
    public static void expand(float[] rounded, int from, int to, float[] into) {
        for (int place = from; place < to; place++) {
            int bits = Float.floatToRawIntBits(rounded[place]);
            int at = Tile.realIndex(place - from);
            into[at] = Float.intBitsToFloat(bits & REAL);
            into[at + SlotGrid.LANES] = Float.intBitsToFloat(bits << BITS);
        }
    }

    static float[] expand(float[] rounded) {
        float[] model = new float[2 * rounded.length];
        expand(rounded, 0, rounded.length, model);
        return model;
    }
}
