package org.robustcal.sky.simulate;

import java.util.Arrays;

/** The least-squares amount of a signal that an error takes away. */
public final class FluxOverlap {
    private static final int TILE = 512;

    private double product;
    private double power;

    public static FluxOverlap[] array(int length) {
        FluxOverlap[] overlaps = new FluxOverlap[length];
        Arrays.setAll(overlaps, index -> new FluxOverlap());
        return overlaps;
    }

    public void add(double weight, double signalReal, double signalImaginary, double errorReal, double errorImaginary) {
        product += weight * (signalReal * errorReal + signalImaginary * errorImaginary);
        power += weight * (signalReal * signalReal + signalImaginary * signalImaginary);
    }

    /** Adds whole planes. The signal and the error are each a real plane and an imaginary one. */
    public void add(float[][] signal, float[][] error, float[] weights) {
        float[] x = signal[0];
        float[] y = signal[1];
        float[] real = error[0];
        float[] imaginary = error[1];
        for (int start = 0; start < weights.length; start += TILE) {
            // Single precision is twice as quick, and enough within a tile.
            float products = 0;
            float powers = 0;
            int end = Math.min(weights.length, start + TILE);
            for (int i = start; i < end; i++) {
                products += weights[i] * (x[i] * real[i] + y[i] * imaginary[i]);
                powers += weights[i] * (x[i] * x[i] + y[i] * y[i]);
            }
            product += products;
            power += powers;
        }
    }

    public void add(FluxOverlap other) {
        product += other.product;
        power += other.power;
    }

    public boolean isEmpty() {
        return power == 0;
    }

    public double lossPercent() {
        return isEmpty() ? 0 : -100 * product / power;
    }
}
