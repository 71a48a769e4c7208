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
