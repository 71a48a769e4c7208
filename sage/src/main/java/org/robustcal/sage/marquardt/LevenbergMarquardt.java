package org.robustcal.sage.marquardt;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.JacobiPreconditioner;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.robustcal.api.data.JonesMode;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;

/** The weighted Levenberg-Marquardt iteration: lines 3 to 24 of the paper's Algorithm 1, whose names it keeps. */
public final class LevenbergMarquardt {
    /** The paper gives no values. This is the usual one for a start that is not known to be good. */
    private static final double TAU = 1e-3;

    /** A gradient this small is zero. */
    private static final double EPSILON_1 = 1e-15;

    /** The system is solved to this share of the gradient, which gives the step of a factorisation even along the gauge. */
    private static final double SOLVED = 1e-8;

    /** Enough rejected steps to raise the damping by ten orders of magnitude, and a few good ones. */
    private static final int MOST_ITERATIONS = 12;

    /** A step of this share of the gains is rounding. */
    private static final double ROUNDING = 1e-7;

    private LevenbergMarquardt() {}

    /** Replaces {@code target} by the gains after one accepted step in each cell, under the sweeps' weights. */
    public static void step(Problem problem, JonesMode mode, TileSet data, DirectionGains gains, float[] target) {
        forEachCell(problem, mode, data, gains, target, cost -> {
            cost.weigh(cost.start(), (residual, input, usual) -> usual);
            return minimise(cost, cost.start(), 1, ROUNDING);
        });
    }

    static void forEachCell(
            Problem problem,
            JonesMode mode,
            TileSet data,
            DirectionGains gains,
            float[] target,
            Function<CellCost, double[]> fit) {
        problem.context().parallel(gains.cells.count(), cell -> {
            double[] found = fit.apply(new CellCost(problem, mode, data, gains, cell));
            for (int index = 0; index < found.length; index++) {
                target[gains.at(cell, 0) + index] = (float) found[index];
            }
        });
    }

    /** From the gains at which the cost was weighed, for at most this many accepted steps. */
    static double[] minimise(CellCost cost, double[] start, int steps, double epsilon2) {
        int size = start.length / MatrixArrays.SIZE * cost.parameters().parameters();
        DMatrixRMaj normal = new DMatrixRMaj(size, size);
        DMatrixRMaj gradient = new DMatrixRMaj(size, 1);
        double[] theta = start;
        double least = 0;
        cost.linearise(theta, normal, gradient);
        double mu = TAU * CommonOps_DDRM.elementMaxAbs(normal);
        double eta = 2;
        int accepted = 0;
        for (int k = 0; k < MOST_ITERATIONS && CommonOps_DDRM.elementMaxAbs(gradient) > EPSILON_1; k++) {
            RealVector g = new ArrayRealVector(gradient.data, false);
            RealVector h = solve(normal, mu, g);
            if (h.getNorm() < epsilon2 * (new ArrayRealVector(theta, false).getNorm() + epsilon2)) {
                break;
            }
            double[] moved = cost.parameters().moved(theta, h.toArray());
            double reached = cost.at(moved);
            double rho = (least - reached) / (mu * h.dotProduct(h) + h.dotProduct(g));
            if (rho > 0) {
                theta = moved;
                least = reached;
                if (++accepted == steps) {
                    break;
                }
                cost.linearise(theta, normal, gradient);
                mu *= Math.max(1.0 / 3, 1 - Math.pow(2 * rho - 1, 3));
                eta = 2;
            } else {
                mu *= eta;
                eta *= 2;
            }
        }
        return theta;
    }

    /** Antennas hardly couple, so conjugate gradients take a dozen products where a factorisation would take a hundred. */
    private static RealVector solve(DMatrixRMaj normal, double mu, RealVector gradient) {
        int size = normal.numRows;
        RealLinearOperator damped = new RealLinearOperator() {
            @Override
            public int getRowDimension() {
                return size;
            }

            @Override
            public int getColumnDimension() {
                return size;
            }

            @Override
            public RealVector operate(RealVector x) {
                DMatrixRMaj product = CommonOps_DDRM.mult(normal, DMatrixRMaj.wrap(size, 1, x.toArray()), null);
                return new ArrayRealVector(product.data, false).combineToSelf(1, mu, x);
            }
        };
        double[] diagonal = new double[size];
        Arrays.setAll(diagonal, index -> normal.get(index, index) + mu);
        try {
            return new ConjugateGradient(MOST_ITERATIONS * size, SOLVED, false)
                    .solve(damped, new JacobiPreconditioner(diagonal, false), gradient);
        } catch (MaxCountExceededException notFinite) {
            return new ArrayRealVector(size);
        }
    }
}
