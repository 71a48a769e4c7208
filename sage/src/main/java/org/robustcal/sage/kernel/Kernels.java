package org.robustcal.sage.kernel;

import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Correlation;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.support.VectorSupport;

/**
 * The loops over samples. Each handles one correlation and one Pauli term for a run of a tile's baselines. Every number
 * named here is a vector of {@link SlotGrid#LANES} floats.
 */
interface Kernels {
    /** Numbers in a row of the tables that {@link #subtract} takes: four complex ones. */
    int CHANGE_ROW = 8;
    /** Numbers in a row of a Jones matrix. */
    int GAIN_ROW = 4;
    /** Numbers in a row of sums: a row of the gradient, then the curvature's diagonal and its upper entry. */
    int SUM_ROW = 8;
    /** Numbers in a projection: the weighted sum of conjugate model times residual, then that of the model's power. */
    int PROJECTION = 3;

    /** A run of baselines. {@code first} and {@code second} give each one's antennas. */
    record Run(int[] first, int[] second, int from, int to, int samples) {}

    static Kernels best() {
        return VectorSupport.isEnabled() ? new VectorKernels() : new ScalarKernels();
    }

    /** Subtracts the model times the product of a row of {@code left} with a conjugate row of {@code right}. */
    void subtract(Run run, Correlation feeds, float[] left, float[] right, float[] model, float[] residual);

    /** Adds weight times squared residual to {@code power}, from its start, for the places from one index up to another. */
    void addPower(float[] residual, float[] weight, int from, int to, float[] power);

    /** Fills {@code projections}, from its start, for each baseline of the run. */
    void project(
            Run run, float[] model, float[] residual, float[] realWeight, float[] imaginaryWeight, float[] projections);

    /**
     * Adds the projections, times the other antenna's gains, to the sums of each baseline's first or second antenna. A
     * probe takes the gradient too, negated if one of the two antennas' indices is odd.
     */
    void accumulate(
            Run run,
            Correlation feeds,
            boolean toFirst,
            float[] projections,
            float[] gains,
            float[] sums,
            float @Nullable [] probe);
}
