package org.robustcal.sage.solve;

import java.util.stream.IntStream;
import org.robustcal.api.data.Smoothing;
import org.robustcal.sage.fit.JonesFit;
import org.robustcal.sage.fit.TermFit;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.layout.SampleCoverage;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.prior.ComponentSeries;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.JonesTerm;
import org.robustcal.sage.term.MatrixArrays;
import org.robustcal.support.Quantiles;

/** Decides which of a direction's solutions can be trusted, and stores them. */
final class SolutionFlags {
    /** A solution with this many times the usual power has diverged. */
    private static final double DIVERGED = 1e6;
    /** The prior fills in a solution that has determined ones on both sides, each within this many time scales. */
    private static final double BRIDGE = 1;

    private final Problem problem;

    private final DirectionSolver solver;
    private final DirectionGains gains;
    private final SampleCoverage coverage;

    SolutionFlags(Problem problem, DirectionSolver solver, SampleCoverage coverage) {
        this.problem = problem;
        this.solver = solver;
        this.coverage = coverage;
        gains = solver.gains;
    }

    void store(Visits visits, PartResult result) {
        Smoothing finest = Smoothing.NONE;
        double usual = 2;
        for (int index = 0; index < problem.chain().size(); index++) {
            TermFit term = solver.chain.terms.get(index);
            if (term.spec.shared() && gains.direction > 0) {
                continue;
            }
            Smoothing scales = visits.constraints(index).scales(gains.direction);
            finest = finest.seconds() == 0 || scales.seconds() < finest.seconds() ? scales : finest;
            boolean[] usable = determined(term);
            if (scales.seconds() > 0) {
                bridge(term.cells, usable, (int)
                        Math.min(Integer.MAX_VALUE, BRIDGE * scales.seconds() / term.cells.axes.seconds()));
            }
            if (term instanceof JonesFit) {
                usual *= dropDiverged(term, usable) / 2;
            }
            result.setTerm(index, gains.direction, term, usable);
        }
        int cells = solver.chain.terms.stream()
                .mapToInt(term -> term.cells.count())
                .max()
                .orElseThrow();
        result.summaries[gains.direction] =
                new PartResult.Summary(finest, usual / 2, significance() * gains.cells.count() / cells, cells);
    }

    /** By cell, antenna and feed. */
    private boolean[] determined(TermFit term) {
        int[] samples = coverage.samples(term.cells);
        boolean[] usable = new boolean[samples.length];
        for (int feed = 0; feed < usable.length; feed++) {
            int matrix = feed / 2;
            usable[feed] = term.precision[matrix] > 0
                    && coverage.determines(term.cells, matrix / term.stations, matrix % term.stations, samples[feed]);
        }
        return usable;
    }

    /** Gives the usual power of a matrix. */
    private static double dropDiverged(TermFit term, boolean[] usable) {
        double[] powers = IntStream.range(0, usable.length / 2)
                .filter(matrix -> usable[2 * matrix] || usable[2 * matrix + 1])
                .mapToDouble(matrix -> MatrixArrays.power(term.values, matrix * MatrixArrays.SIZE))
                .toArray();
        double usual = powers.length == 0 ? 0 : Quantiles.upperMedian(powers);
        for (int feed = 0; feed < usable.length; feed++) {
            usable[feed] &= MatrixArrays.power(term.values, feed / 2 * MatrixArrays.SIZE) <= DIVERGED * usual;
        }
        return usual;
    }

    /** Marks the holes in each feed's series that the prior spans, and the thin solutions that it props up. */
    private void bridge(SolutionCells cells, boolean[] usable, int reach) {
        int stride = 2 * cells.blocks * gains.stations;
        boolean[] determined = usable.clone();
        for (int series = 0; series < stride; series++) {
            int last = -1;
            for (int interval = 0; interval < cells.intervals; interval++) {
                last = cells.axes.restarts()[interval] ? -1 : last;
                if (determined[interval * stride + series]) {
                    for (int hole = last + 1;
                            last >= 0 && interval - last - 1 <= 2 * reach && hole < interval;
                            hole++) {
                        usable[hole * stride + series] = true;
                    }
                    last = interval;
                }
            }
        }
    }

    /** The weighted power of the direction's fitted model for each number that was fitted. */
    private double significance() {
        double power = 0;
        int count = 0;
        for (int matrix = 0; matrix < solver.precision().length; matrix++) {
            power += solver.precision()[matrix] * MatrixArrays.power(gains.values, matrix * MatrixArrays.SIZE);
            count += solver.precision()[matrix] > 0 ? 1 : 0;
        }
        return count == 0 ? 0 : power / count / ComponentSeries.count(new JonesTerm(problem.mode()));
    }
}
