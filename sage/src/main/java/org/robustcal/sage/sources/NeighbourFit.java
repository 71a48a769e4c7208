package org.robustcal.sage.sources;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.robustcal.sage.fringe.FoundSource;

/** Fits points beside one direction, using only what its gains cannot mimic. It takes that much out of the residuals. */
final class NeighbourFit {
    /** With less of its power left than this, a point cannot be told from the direction itself. */
    private static final double LEAST_SURVIVAL = 0.02;

    /**
     * A source after a step.
     *
     * @param survival the share of its power that the gains cannot mimic
     */
    record Step(FoundSource source, double significance, double survival) {}

    private final ResidualSample sample;
    private final SourceFit fit;
    private final GainProjection projection;
    private final double brightness;

    NeighbourFit(ResidualSample sample, SourceFit fit, int direction) {
        this.sample = sample;
        this.fit = fit;
        float[][] seen = sample.seen(direction);
        brightness = sample.amplitude(seen);
        projection = new GainProjection(sample, seen);
        projection.apply(sample.real, sample.imaginary);
    }

    /** The direction's usual amplitude in the data. */
    double brightness() {
        return brightness;
    }

    /** Adds a multiple of a source to the residuals. */
    void add(FoundSource source, int sign) {
        fit.add(source, sign, sample.real, sample.imaginary);
        projection.apply(sample.real, sample.imaginary);
    }

    /** A Gauss-Newton step in flux and position, on residuals that hold the source. */
    Step step(FoundSource source) {
        // The source of unit flux, and its derivatives by l and m.
        float[][][] basis = new float[3][2][sample.count];
        fit.add(source.withFlux(1), 1, basis[0][0], basis[0][1]);
        double unit = sample.lengthAt(1);
        float scale = (float) (1 / unit);
        for (int at = 0; at < sample.count; at++) {
            basis[1][0][at] = -scale * sample.u[at] * basis[0][1][at];
            basis[1][1][at] = scale * sample.u[at] * basis[0][0][at];
            basis[2][0][at] = -scale * sample.v[at] * basis[0][1][at];
            basis[2][1][at] = scale * sample.v[at] * basis[0][0][at];
        }
        double whole = dot(basis[0], basis[0]);
        fit.parallel(basis.length, row -> projection.apply(basis[row][0], basis[row][1]));
        DMatrixRMaj curvature = new DMatrixRMaj(3, 3);
        DMatrixRMaj gradient = new DMatrixRMaj(3, 1);
        for (int row = 0; row < 3; row++) {

            gradient.set(row, dot(basis[row], new float[][] {sample.real, sample.imaginary}));
            for (int column = 0; column <= row; column++) {
                curvature.set(row, column, dot(basis[row], basis[column]));
                curvature.set(column, row, curvature.get(row, column));
            }
        }
        double survival = curvature.get(0, 0) / whole;
        DMatrixRMaj step = new DMatrixRMaj(3, 1);
        if (!(survival > LEAST_SURVIVAL && CommonOps_DDRM.solve(curvature, gradient, step) && step.get(0) > 0)) {
            return new Step(source.withFlux(0), 0, 1);
        }
        double perStep = 1 / (2 * Math.PI * unit * step.get(0));
        FoundSource moved = FoundSource.point(
                source.l() + perStep * step.get(1), source.m() + perStep * step.get(2), step.get(0), source.host());
        return new Step(moved, Math.sqrt(CommonOps_DDRM.dot(step, gradient)), survival);
    }

    private double dot(float[][] one, float[][] other) {
        double sum = 0;
        for (int at = 0; at < sample.count; at++) {
            sum += sample.weight[at] * (one[0][at] * other[0][at] + one[1][at] * other[1][at]);
        }
        return sum;
    }
}
