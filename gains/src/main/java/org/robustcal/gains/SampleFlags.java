package org.robustcal.gains;

import org.robustcal.api.data.Window;

/** Flags samples. */
public final class SampleFlags {
    private SampleFlags() {}

    /** Keeps the weight's size, so that a user can lift the flag again. */
    public static void flag(float[] weights, int sample) {
        if (weights[sample] > 0) {
            weights[sample] = -weights[sample];
        }
    }

    /**
     * Flags a sample that no solution was applied to. A weight of zero gets the sign too, so that a Measurement Set flags
     * it: a program that makes new weights would otherwise take it for calibrated.
     */
    public static void flagUnsolved(float[] weights, int sample) {
        weights[sample] = -Math.abs(weights[sample]);
    }

    /** A sample that is exactly zero in every correlation was never measured. */
    public static void flagZeros(Window window) {
        float[] first = window.real(0);
        for (int sample = 0; sample < first.length; sample++) {
            boolean zero = first[sample] == 0;
            for (int plane = 0; zero && plane < window.correlations(); plane++) {
                zero = window.real(plane)[sample] == 0 && window.imaginary(plane)[sample] == 0;
            }
            for (int plane = 0; zero && plane < window.correlations(); plane++) {
                flag(window.weight(plane), sample);
            }
        }
    }

    /** A window's values must stay finite, whatever gains a file held. */
    public static void flagOverflows(Window window, int plane) {
        float[] real = window.real(plane);
        float[] imaginary = window.imaginary(plane);
        for (int sample = 0; sample < real.length; sample++) {
            if (!(Math.abs(real[sample]) + Math.abs(imaginary[sample]) <= Float.MAX_VALUE)) {
                real[sample] = 0;
                imaginary[sample] = 0;
                flag(window.weight(plane), sample);
            }
        }
    }
}
