package org.robustcal.sage.marquardt;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;

/** Algorithm 1 of Kazemi and Yatawatta (2013), as printed, for one direction in one cell. */
public final class PaperAlgorithm {
    /** The paper leaves the count open. Under three, nu would never act. */
    private static final int EM_ITERATIONS = 3;

    /** The paper leaves this open too. It ends a fit at steps well below the error that its noise leaves. */
    private static final double EPSILON_2 = 1e-3;

    private static final double LEAST_NU = 2;
    private static final double MOST_NU = 30;
    private static final double NU_ACCURACY = 1e-6;

    private final double variance;
    private double lambda = 1;
    private double nu = LEAST_NU;
    private double weights;
    private double logarithms;
    private long count;

    private PaperAlgorithm(double sigma) {
        variance = sigma * sigma;
    }

    /** Replaces {@code target} by the fitted gains. If not {@code robust}, the weights stay 1: the paper's normal fit. */
    public static void fit(Problem problem, TileSet data, DirectionGains gains, boolean robust, float[] target) {
        double sigma = problem.context().get(SolverOptions.SCALE).orElse(1);
        LevenbergMarquardt.forEachCell(
                problem, problem.mode(), data, gains, target, cost -> new PaperAlgorithm(sigma).fit(cost, robust));
    }

    private double[] fit(CellCost cost, boolean robust) {
        cost.weigh(cost.start(), (residual, input, usual) -> input / variance);
        double[] theta = LevenbergMarquardt.minimise(cost, cost.start(), Integer.MAX_VALUE, EPSILON_2);
        for (int l = 1; robust && l < EM_ITERATIONS; l++) {
            weights = 0;
            logarithms = 0;
            count = 0;
            cost.weigh(theta, this::weight);
            if (count > 0) {
                lambda = weights / count;
                nu = solveForNu(logarithms / count - lambda);
            }
            theta = LevenbergMarquardt.minimise(cost, theta, Integer.MAX_VALUE, EPSILON_2);
        }
        return theta;
    }

    private double weight(double residual, float input, float usual) {
        double weight = lambda * (nu + 1) / (nu + input / variance * residual * residual);
        weights += weight;
        logarithms += Math.log(weight);
        count++;
        return weight * input / variance;
    }

    /** The root of the digamma equation, whose left side falls as nu grows. {@code mean} is that of log w - w. */
    private static double solveForNu(double mean) {
        UnivariateFunction left = nu -> Gamma.digamma((nu + 1) / 2)
                - Math.log((nu + 1) / 2)
                - Gamma.digamma(nu / 2)
                + Math.log(nu / 2)
                + mean
                + 1;
        if (!(left.value(LEAST_NU) > 0)) {
            return LEAST_NU;
        }
        return left.value(MOST_NU) >= 0 ? MOST_NU : new BrentSolver(NU_ACCURACY).solve(100, left, LEAST_NU, MOST_NU);
    }
}
