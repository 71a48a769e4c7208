package org.robustcal.sage.solve;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Smoothing;
import org.robustcal.api.solver.Proposal;
import org.robustcal.sage.fit.GainDrift;
import org.robustcal.sage.fit.JonesFit;
import org.robustcal.sage.fit.TermFit;
import org.robustcal.sage.layout.SampleCoverage;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;
import org.robustcal.sage.term.MatrixArrays;
import org.robustcal.support.Quantiles;

/** Decides which solutions can be trusted, and stores them. */
final class SolutionFlags {
    /** A solution with this many times the usual power has diverged: no real gain is a thousand times its fellows. */
    private static final double DIVERGED = 1e6;

    /** The prior fills in a solution that has determined ones on both sides, each within this many time scales. */
    private static final double BRIDGE = 1;

    /** A direction without flux stays under this significance, though it also fits the others' small errors. */
    private static final double ABSENT = 2 * Detections.DETECTED;

    /** It is called empty only if the model's flux would give this many times as much, so it has under a quarter. */
    private static final double SHORTFALL = 16;

    private final Problem problem;
    private final List<DirectionSolver> solvers;
    private final Visits visits;
    private final SampleCoverage coverage;

    SolutionFlags(Problem problem, List<DirectionSolver> solvers, Visits visits, SampleCoverage coverage) {
        this.problem = problem;
        this.solvers = solvers;
        this.visits = visits;
        this.coverage = coverage;
    }

    void store(FirstLook look, PartResult result) {
        double[] significances = new double[solvers.size()];
        problem.context()
                .parallel(
                        significances.length,
                        index -> significances[index] =
                                Detections.significance(solvers.get(index), problem.directions()));
        int best = IntStream.range(0, significances.length)
                .boxed()
                .max(Comparator.comparingDouble(index -> significances[index]))
                .orElseThrow();
        DirectionSolver clearest = solvers.get(best);
        Detections detections = new Detections(problem, solvers, clearest, coverage);

        problem.context().parallel(solvers.size(), index -> {
            DirectionSolver solver = solvers.get(index);
            int direction = solver.gains.direction;
            double share = IntStream.range(0, problem.chain().size())
                    .mapToDouble(term -> freeShare(solver, term))
                    .max()
                    .orElseThrow();
            double expected = significances[best] * look.powers[direction] / look.powers[clearest.gains.direction];
            boolean empty = significances[index] < ABSENT * share && expected > SHORTFALL * ABSENT * share;
            result.summaries[direction] = new PartResult.Summary(
                    storeTerms(solver, detections, empty, result),
                    empty ? 0 : significances[index] / (Detections.DETECTED * share),
                    empty,
                    index == best
                            ? GainDrift.measure(problem, visits.passes.data, clearest.gains)
                            : GainDrift.Shares.NONE);
        });
    }

    /** About what share of a term's cells are independent under the prior. */
    private double freeShare(DirectionSolver solver, int term) {
        Smoothing scales = visits.constraints(term).scales(solver.gains.direction);
        Proposal.Cells axes = solver.chain.terms.get(term).cells.axes;
        double width = axes.frequencies()[axes.blocks() - 1] - axes.frequencies()[0];
        // A curve has its mean, and about two more values for each scale.
        return Math.min(1, 1.0 / axes.intervals() + 2 * axes.seconds() / scales.seconds())
                * (scales.hertz() > 0 ? Math.min(1, (1 + Math.abs(width) / scales.hertz()) / axes.blocks()) : 1);
    }

    /** Gives the finest of the terms' scales. An {@code empty} direction gets zeros, so that nothing is subtracted. */
    private Smoothing storeTerms(DirectionSolver solver, Detections detections, boolean empty, PartResult result) {
        int direction = solver.gains.direction;
        Smoothing finest = Smoothing.NONE;
        for (int index = 0; index < problem.chain().size(); index++) {
            TermFit term = solver.chain.terms.get(index);
            if (term.spec.shared() && direction > 0) {
                continue;
            }
            Smoothing scales = visits.constraints(index).scales(direction);
            finest = finest.seconds() == 0 || scales.seconds() < finest.seconds() ? scales : finest;
            int[] samples = coverage.samples(term.cells);
            boolean[] usable = determined(term, samples, empty);
            if (scales.seconds() > 0) {
                bridge(term.cells, usable, (int)
                        Math.min(Integer.MAX_VALUE, BRIDGE * scales.seconds() / term.cells.axes.seconds()));
            }
            boolean[] silent = detections.silent(term.cells, samples, freeShare(solver, index));
            double least = problem.context().get(SolverOptions.MIN_VISIBILITIES);
            for (int cell = 0; cell < term.cells.count(); cell++) {
                boolean enough = least == 0 || coverage.unflaggedShare(term.cells, cell) >= least;
                for (int feed = 2 * cell * term.stations; feed < 2 * (cell + 1) * term.stations; feed++) {
                    usable[feed] &= enough && !silent[feed];
                }
            }
            if (term instanceof JonesFit && empty && !term.spec.shared()) {
                term.values = new float[term.values.length];
            } else if (term instanceof JonesFit) {
                dropDiverged(term, usable);
            }
            result.setTerm(index, direction, term, usable);
        }
        return finest;
    }

    /** By cell, antenna and feed. */
    private boolean[] determined(TermFit term, int[] samples, boolean empty) {
        boolean[] usable = new boolean[samples.length];
        for (int feed = 0; feed < usable.length; feed++) {
            int matrix = feed / 2;
            usable[feed] = (empty || term.precision[matrix] > 0)
                    && coverage.determines(term.cells, matrix / term.stations, matrix % term.stations, samples[feed]);
        }
        return usable;
    }

    private static void dropDiverged(TermFit term, boolean[] usable) {
        double[] powers = IntStream.range(0, usable.length / 2)
                .filter(matrix -> usable[2 * matrix] || usable[2 * matrix + 1])
                .mapToDouble(matrix -> MatrixArrays.power(term.values, matrix * MatrixArrays.SIZE))
                .toArray();
        double usual = powers.length == 0 ? 0 : Quantiles.upperMedian(powers);
        for (int feed = 0; feed < usable.length; feed++) {
            usable[feed] &= MatrixArrays.power(term.values, feed / 2 * MatrixArrays.SIZE) <= DIVERGED * usual;
        }
    }

    /** Marks the holes in each feed's series that the prior spans, and the thin solutions that it props up. */
    private void bridge(SolutionCells cells, boolean[] usable, int reach) {
        int stride = 2 * cells.blocks * problem.stations();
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
}
