package org.robustcal.sage.solve;

import org.robustcal.sage.fit.GainChain;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;

/** How far one direction has come: whether it is still searching, when it learns its priors, and how much it moves. */
final class DirectionSolver {
    /** A direction is searching while its steps have this share of its gains' power. */
    private static final double FAR = 0.35;

    /** A search that has not ended by then is chasing noise. */
    private static final int MOST_SEARCH_VISITS = 8;

    final GainChain chain;
    final DirectionGains gains;
    /** For each fine cell, the weighted power of the last change in the model. */
    final double[] change;

    private final Problem problem;
    private boolean searching;
    private boolean learning;
    private boolean learned;
    private int visits;
    private double relativeStep;
    private float[] precision = {};

    DirectionSolver(Problem problem, GainChain chain, boolean warm) {
        this.problem = problem;
        this.chain = chain;
        gains = chain.gains;
        searching = !warm;
        change = new double[gains.cells.count()];
    }

    /** Whether the gains are still far from any solution. */
    boolean isSearching() {
        return searching;
    }

    /** Whether the next visit fits the priors again. */
    boolean isLearning() {
        return learning;
    }

    /** Whether the priors, if there are any, have been fitted. */
    boolean isReady() {
        return !searching && (!problem.isSmooth() || learned);
    }

    /** For each fine cell and antenna, the information in each number of the matrix at the last visit. */
    float[] precision() {
        return precision;
    }

    /** The last step's power over the gains'. */
    double relativeStep() {
        return relativeStep;
    }

    /** Decides whether the next visit fits the priors again. It touches nothing that directions share. */
    void prepare(boolean relearn) {
        learning = problem.isSmooth() && !searching && (relearn || !learned);
        if (learning && precision.length > 0) {
            chain.align();
        }
        if (!searching && precision.length > 0) {
            chain.interpolate();
        }
    }

    /** Measures the step from the gains that the residuals have to the chain's product. */
    void endVisit(AntennaSums sums) {
        precision = chain.precision(sums);
        float[] values = chain.product();
        double moved = 0;
        double power = 0;
        for (int cell = 0; cell < change.length; cell++) {
            change[cell] = 0;
            for (int at = gains.at(cell, 0); at < gains.at(cell + 1, 0); at += MatrixArrays.SIZE) {
                change[cell] += precision[at / MatrixArrays.SIZE] * MatrixArrays.distance(values, at, gains.values, at);
                power += precision[at / MatrixArrays.SIZE] * MatrixArrays.power(gains.values, at);
            }
            moved += change[cell];
        }
        relativeStep = power > 0 ? moved / power : 0;
        learned |= !searching;
        searching &= relativeStep > FAR && ++visits < MOST_SEARCH_VISITS;
    }
}
