package org.robustcal.sage.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.StepContext;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;

/**
 * Watches how much each sweep changes the model, as a share of the noise's power. That says when the robust start is over,
 * when the prior must be learned again, and when to stop.
 */
public final class Convergence {
    public static final int PROGRESS_UNITS = 100;

    /** A solve has converged when a sweep would change the model by this share of the error that noise leaves in it. */
    private static final double CONVERGED = 0.01;
    /** The largest error that is allowed for, since the prior leaves less than the count of unknowns suggests. */
    private static final double MOST_ERROR = 0.04;
    /** One cell may lag this far behind the mean. */
    private static final double CELL_SLACK = 30;
    /** The next sweep's change is taken to be at least this share of the last one's. */
    private static final double FASTEST_FALL = 0.15;
    /** The start is over below this change. */
    private static final double NEAR = 0.05;
    /** The prior is learned again after changes that add up to this. */
    private static final double RELEARN = 0.02;
    /** A step with this share of the gains' power is rounding. */
    private static final double ROUNDING = 1e-12;

    private static final int MOST_STARTING_SWEEPS = 12;

    private final List<DirectionSolver> solvers;
    private final double[] dataBySlot;
    private final StepContext.Progress progress;
    private final int mostSweeps;
    private final double tolerance;
    /** For each slot, the change that the next sweep is expected to make. */
    private final double[] expected;

    private double last;
    private double sinceLearning;
    private boolean starting = true;
    private boolean ready;
    private boolean converged;
    private int sweeps;
    private int shown;

    Convergence(Problem problem, List<DirectionSolver> solvers, double[] dataBySlot, StepContext.Progress progress) {
        this.solvers = solvers;
        this.dataBySlot = dataBySlot;
        this.progress = progress;
        mostSweeps = problem.context().get(SolverOptions.SWEEPS);
        expected = new double[dataBySlot.length];
        // Noise moves a model by its number of unknowns over that of the data.
        double unknowns = solvers.stream()
                .flatMap(solver -> solver.chain.terms.stream())
                .distinct()
                .mapToDouble(term -> (double) term.cells.count()
                        * term.stations
                        * term.spec.term().parameters())
                .sum();
        tolerance = CONVERGED
                * Math.min(MOST_ERROR, unknowns / Arrays.stream(dataBySlot).sum());
    }

    int sweeps() {
        return sweeps;
    }

    boolean isOver() {
        return converged || sweeps == mostSweeps;
    }

    boolean isStarting() {
        return starting;
    }

    boolean wantsLearning() {
        return sinceLearning > RELEARN && (sweeps < MOST_STARTING_SWEEPS || sweeps % 4 == 0);
    }

    boolean hasConverged(int slot) {
        return expected[slot] < CELL_SLACK * tolerance;
    }

    void endSweep() {
        double mean = measure();
        double fall = mean < last ? Math.max(FASTEST_FALL, mean / last) : 1;
        last = mean;
        Arrays.setAll(expected, slot -> fall * expected[slot]);
        sinceLearning = mean + (wantsLearning() ? 0 : sinceLearning);
        converged = ready
                && !starting
                && fall * mean < tolerance
                && IntStream.range(0, expected.length).allMatch(this::hasConverged);
        ready = solvers.stream().allMatch(DirectionSolver::isReady);
        starting &= ++sweeps < Math.min(MOST_STARTING_SWEEPS, mostSweeps / 2)
                && (fall * mean > NEAR || solvers.stream().anyMatch(DirectionSolver::isSearching));
        // The change falls about geometrically, so its logarithm tells how much is left.
        double done = isOver() ? 1 : Math.min(0.95, Math.log(fall * mean) / Math.log(tolerance));
        int more = Math.max(0, (int) (PROGRESS_UNITS * done) - shown);
        progress.advance(more);
        shown += more;
    }

    /** Puts each slot's last change in {@link #expected}, and gives their mean. */
    private double measure() {
        Arrays.fill(expected, 0);
        double total = 0;
        for (DirectionSolver solver : solvers) {
            for (int cell = 0; solver.relativeStep() > ROUNDING && cell < solver.change.length; cell++) {
                int[] slots = solver.gains.cells.slots(cell);
                double count = 0;
                for (int slot : slots) {
                    count += dataBySlot[slot];
                }
                for (int slot : slots) {
                    expected[slot] += dataBySlot[slot] > 0 ? solver.change[cell] / count : 0;
                }
                total += Double.isFinite(solver.change[cell]) ? solver.change[cell] : 0;
            }
        }
        return total / Arrays.stream(dataBySlot).sum();
    }
}
