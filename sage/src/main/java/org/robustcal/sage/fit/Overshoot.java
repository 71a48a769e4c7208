package org.robustcal.sage.fit;

import org.robustcal.api.solver.Proposal;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.term.MatrixArrays;

/**
 * Smoothed gains scatter less of a faint source than the true ones do, so at the amplitude that fits best they subtract
 * too much at the source's own position. This finds the factor on the gains that leaves no hole there.
 */
public final class Overshoot {
    private static final double MOST = 0.15;
    /** Gains whose mean holds less than this share of their power have no one position to leave a hole at. */
    private static final double COHERENT = 0.5;

    private Overshoot() {}

    /** Takes a proposal that has not been smoothed, whose step is the residual as each antenna sees it. */
    public static double factor(TermFit gains, Proposal proposal) {
        SolutionCells cells = gains.cells;
        int series = cells.blocks * gains.stations;
        double[] gainSums = new double[series * MatrixArrays.SIZE];
        double[] stepSums = new double[gainSums.length];
        double[] weights = new double[series];
        double power = 0;
        double along = 0;
        for (int matrix = 0; matrix < proposal.precision().length; matrix++) {
            double weight = proposal.precision()[matrix];
            int into = matrix % series;
            weights[into] += weight;
            for (int part = 0; part < MatrixArrays.SIZE; part++) {
                double gain = gains.values[matrix * MatrixArrays.SIZE + part];
                double step = proposal.target()[matrix * MatrixArrays.SIZE + part] - gain;
                gainSums[into * MatrixArrays.SIZE + part] += weight * gain;
                stepSums[into * MatrixArrays.SIZE + part] += weight * step;
                power += weight * gain * gain;
                along += weight * gain * step;
            }
        }
        double meanPower = 0;
        double alongMean = 0;
        for (int index = 0; index < gainSums.length; index++) {
            double mean = gainSums[index] == 0 ? 0 : gainSums[index] / weights[index / MatrixArrays.SIZE];
            meanPower += mean * gainSums[index];
            alongMean += mean * stepSums[index];
        }
        double hole = (along / power * meanPower - alongMean) / Math.max(meanPower, COHERENT * power);
        // Both ends of a baseline add to the hole, and both take the factor.
        return hole > 0 ? 1 - Math.min(MOST, hole) : 1;
    }
}
