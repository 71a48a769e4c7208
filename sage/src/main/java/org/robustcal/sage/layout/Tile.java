package org.robustcal.sage.layout;

import java.util.Arrays;
import java.util.stream.Stream;
import org.robustcal.api.data.Window;
import org.robustcal.sage.problem.Problem;

/** The residuals and weights of eight slots, laid out by a {@link TileLayout}. */
public final class Tile {
    private static final int LANES = SlotGrid.LANES;
    /** Squares of larger values would overflow. No real visibility comes near. */
    private static final float LARGEST = 0x1p60f;

    public final int[] first;
    public final int[] second;
    public final float[] lengths;
    public final int samples;
    public final int[] present;
    final int[] offered;
    /** How many places have a weight in the first correlation. */
    public final int unflagged;
    /** For each fitted correlation. */
    public final float[][] residual;
    /** For each fitted correlation. Correlations with equal weights share an array. */
    public final float[][] inputWeight;
    /** What the solver uses, for each correlation's real and then imaginary part. Equal ones share an array. */
    public final float[][] weight;

    Tile(Problem problem, TileLayout layout, Window window, ArrayPool pool) {
        first = layout.first;
        second = layout.second;
        lengths = layout.lengths;
        samples = layout.samples;
        present = layout.present;
        offered = layout.offered;
        int[] planes = problem.planes();
        residual = new float[planes.length][];
        inputWeight = new float[planes.length][];
        weight = new float[2 * planes.length][];
        for (int plane : planes) {
            clean(window.real(plane), window.imaginary(plane), window.weight(plane));
        }
        dropZeros(window);
        boolean alone = problem.weighsDataAlone();
        for (int plane = 0; plane < planes.length; plane++) {
            residual[plane] = pool.take(2 * size());
            layout.gather(window.real(planes[plane]), window.imaginary(planes[plane]), residual[plane]);
            boolean shared = plane > 0 && Arrays.equals(window.weight(planes[plane]), window.weight(planes[0]));
            inputWeight[plane] =
                    shared ? inputWeight[0] : layout.gatherWeights(window.weight(planes[plane]), pool.take(size()));
            weight[2 * plane] = shared && !alone ? weight[0] : pool.take(size());
            weight[2 * plane + 1] = alone ? pool.take(size()) : weight[2 * plane];
        }
        unflagged = countPositive(inputWeight[0]);
    }

    /** A sample that is exactly zero in every correlation is one that the correlator dropped. */
    private static void dropZeros(Window window) {
        float[] first = window.real(0);
        for (int index = 0; index < first.length; index++) {
            if (first[index] == 0 && isZero(window, index)) {
                for (int plane = 0; plane < window.correlations(); plane++) {
                    window.weight(plane)[index] = 0;
                }
            }
        }
    }

    private static boolean isZero(Window window, int index) {
        for (int plane = 0; plane < window.correlations(); plane++) {
            if (window.real(plane)[index] != 0 || window.imaginary(plane)[index] != 0) {
                return false;
            }
        }
        return true;
    }

    private static int countPositive(float[] weights) {
        int count = 0;
        for (float weight : weights) {
            count += weight > 0 ? 1 : 0;
        }
        return count;
    }

    private static void clean(float[] real, float[] imaginary, float[] weight) {
        for (int index = 0; index < weight.length; index++) {
            if (!(weight[index] > 0 && Math.abs(real[index]) + Math.abs(imaginary[index]) < LARGEST)) {
                real[index] = 0;
                imaginary[index] = 0;
                weight[index] = 0;
            }
        }
    }

    Stream<float[]> arrays() {
        return Stream.of(residual, inputWeight, weight).flatMap(Arrays::stream);
    }

    public int baselines() {
        return first.length;
    }

    /** The length of an array of weights. */
    public int size() {
        return first.length * samples * LANES;
    }

    /** Where a place's real part is in an array of complex values. Its imaginary part is {@link SlotGrid#LANES} further. */
    public static int realIndex(int place) {
        return place + (place & -LANES);
    }
}
