package org.robustcal.sage.kernel;

import org.robustcal.sage.layout.RoundedModel;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.support.VectorSupport;

/**
 * The loops over a run of a tile's baselines. Each handles one correlation, one Pauli term and one column of the gains, so
 * the caller leaves out whatever is zero. Every number named here is a vector of {@link SlotGrid#LANES} floats. Models,
 * factors and projections start with the run; residuals and weights start with the tile.
 */
interface Kernels {
    /** Numbers in a projection: the weighted sum of conjugate model times residual, then that of the model's power. */
    int PROJECTION = 3;

    /** A run of baselines. {@code first} and {@code second} give each one's antennas. */
    record Run(int[] first, int[] second, int from, int to, int samples) {
        Run reversed() {
            return new Run(second, first, from, to, samples);
        }
    }

    /**
     * Where a baseline's two antennas have their numbers in a table.
     *
     * @param stride the floats that each antenna has
     * @param first where the first antenna's numbers start among its floats
     */
    record Ends(int stride, int first, int second) {
        Ends reversed() {
            return new Ends(stride, second, first);
        }
    }

    /** An array for each of two correlations. */
    record Pair(float[] one, float[] other) {}

    /** Deals baselines into two halves. Odd and even antennas would not do, since they differ in real arrays. */
    static int half(int first, int second) {
        return Integer.bitCount(first ^ second) & 1;
    }

    static Kernels best() {
        return VectorSupport.isEnabled() ? new VectorKernels() : new ScalarKernels();
    }

    /** Fills {@code model} from the run's share of a {@link RoundedModel}. */
    void expand(Run run, float[] rounded, float[] model);

    /** Adds two complex numbers of {@code left}, each times the conjugate of one of {@code right}, to {@code earlier}. */
    void factors(Run run, Ends ends, float[] left, float[] right, float[] earlier, float[] factors);

    /** Subtracts the model times each baseline's factor. */
    void subtract(Run run, float[] factors, float[] model, float[] residual);

    /** Fills {@code projections}. */
    void project(
            Run run, float[] model, float[] residual, float[] realWeight, float[] imaginaryWeight, float[] projections);

    /** {@link #expand} and {@link #subtract} in one, for two correlations. */
    void subtract(Run run, Pair factors, float[] rounded, Pair residuals);

    /** {@link #expand} and {@link #project} in one, for two correlations whose real and imaginary parts weigh the same. */
    void project(Run run, float[] rounded, Pair residuals, Pair weights, Pair projections);

    /**
     * Adds each projection, times the other antenna's gain, to the gradient and curvature of both antennas. A baseline adds
     * to its own {@link #half} of {@code sums}.
     */
    void accumulate(
            Run run, float[] projections, Ends gains, float[] forFirst, float[] forSecond, Ends into, float[] sums);

    /** Adds the curvature between a row's two gains to the first antenna's sums, in either half. */
    void couple(Run run, float[] projections, Ends gains, float[] forFirst, Ends into, float[] sums);

    /** Adds weight times squared residual to {@code power}, from its start, for the places from one index up to another. */
    void addPower(float[] residual, float[] weight, int from, int to, float[] power);

    /** Writes the weights from {@code start} on, times a factor and the finite {@code robust} ones from {@code from} on. */
    void weigh(float[] weights, int start, int count, float factor, float[] robust, int from, float[] into);
}
