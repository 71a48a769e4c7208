package org.robustcal.sage.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.StepContext;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;

/**
 * Watches how much each sweep changes the model, as a share of the residuals' power. That says when the robust start is
 * over, when the prior must be learned again, when the sweeps need help, and when to stop.
 */
public final class Convergence {
    public static final int PROGRESS_UNITS = 100;

    /** The start is over when less than this change remains, since the residuals then show the noise's distribution. */
    static final double NEAR = 0.05;

    /** After a third sweep with this change, the residuals are signal, and a prior that took them for noise would hold it back. */
    private static final double FAR = 0.25;

    /** A solve has converged when a sweep would change the model by this share of the error that noise leaves in it. */
    private static final double CONVERGED = 0.01;

    /** The largest error that is allowed for, since the prior leaves less than the count of unknowns suggests. */
    private static final double MOST_ERROR = 0.04;

    /** One cell may lag this far behind the mean, which still leaves its change below its noise. */
    private static final double CELL_SLACK = 30;

    /** The next sweep's change is taken to be at least this share of the last one's: slower modes may lie beneath. */
    private static final double FASTEST_FALL = 0.15;

    /** Changes that keep this share twice running are creeping. Once may be the jump of a prior learned anew. */
    private static final double SLOW_FALL = 0.4;

    /** Under momentum a change may grow a little, but one that doubles comes from a new prior or from a swing. */
    private static final double JUMP = 2;

    /** Momentum alone makes a change up to four times the smallest so far. */
    private static final double SWING = 8;

    /** Changes that do not fall are taken to go on for this many sweeps. */
    private static final double MOST_REMAINING = 10;

    /** The prior is learned again after changes that add up to this, which is about the error of a solve under it. */
    private static final double RELEARN = 0.02;

    /** After this many sweeps near the solution, learning at every sweep would only keep the solve from settling. */
    private static final int EAGER_SWEEPS = 10;

    private static final int LEARNING_PERIOD = 4;

    /**
     * A change with this share of a model's power is a few units in the last place of single precision. The
     * other directions' rounding is noise, and moves a direction as noise does.
     */
    private static final double ROUNDING = 1e-13;

    private final List<DirectionSolver> solvers;
    private final double[] dataBySlot;
    private final StepContext.Progress progress;
    private final int mostSweeps;
    private final double tolerance;

    /** For each slot, the change that the next sweep is expected to make. */
    private final double[] expected;

    private double last;
    private double recent;
    private double least = Double.POSITIVE_INFINITY;
    private double sinceLearning;
    private boolean starting = true;
    private boolean far;
    private boolean slow;
    private boolean jumped;
    private boolean ready;
    private boolean converged;
    private int sweeps;
    private int startingSweeps;
    private int slowSweeps;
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

    /** How many real numbers are fitted, which is also the weighted power of the residuals. */
    double dataCount() {
        return Arrays.stream(dataBySlot).sum();
    }

    int sweeps() {
        return sweeps;
    }

    boolean isOver() {
        return converged || sweeps == mostSweeps;
    }

    /** Goes on, if sweeps are left, because the weights have changed. */
    void resume() {
        converged = false;
    }

    boolean isStarting() {
        return starting;
    }

    /** Whether the next sweep is the first after the start. */
    boolean hasJustStarted() {
        return !starting && sweeps == startingSweeps;
    }

    /** Whether the residuals are mostly signal that is yet to be fitted. */
    boolean isFar() {
        return far && starting;
    }

    /** Whether the changes have been seen to fall slowly. */
    boolean isSlow() {
        return slow;
    }

    /** Whether the last sweep changed far more than the one before, so that the motion until then is no guide. */
    boolean hasJumped() {
        return jumped;
    }

    /** Whether a slow solve has left the place that it had reached, with no new prior to explain it. */
    boolean isSwinging() {
        return slow && !starting && last > SWING * least;
    }

    boolean wantsLearning() {
        return sinceLearning > RELEARN && (sweeps - startingSweeps < EAGER_SWEEPS || sweeps % LEARNING_PERIOD == 0);
    }

    boolean hasConverged(int slot) {
        return expected[slot] < CELL_SLACK * tolerance;
    }

    /** {@code reach} is how many times further than the sweep's own steps the gains are being carried. */
    void endSweep(double reach) {
        double mean = measure();
        boolean hard = far || slow;
        // In a hard solve, a quick fall says nothing of the slow modes that it hides.
        double fall = mean < last && !hard ? Math.max(FASTEST_FALL, mean / last) : 1;
        // A swing cuts one sweep's steps short, so a hard solve is judged by two.
        jumped = mean > JUMP * recent;
        recent = Math.max(mean, last);
        double next = reach * fall * (hard ? recent : mean);
        double remaining = sweeps == 0 ? mean : next / Math.max(1 - fall, 1 / MOST_REMAINING);
        boolean searching = solvers.stream().anyMatch(DirectionSolver::isSearching);
        last = mean;
        least = solvers.stream().anyMatch(DirectionSolver::isLearning)
                ? Double.POSITIVE_INFINITY
                : Math.min(least, mean);
        Arrays.setAll(expected, slot -> fall * expected[slot]);
        slowSweeps = sweeps > 0 && fall > SLOW_FALL && !searching ? slowSweeps + 1 : 0;
        slow |= slowSweeps > 1;
        far |= sweeps > 1 && mean > FAR;
        sinceLearning = mean + (wantsLearning() ? 0 : sinceLearning);
        converged = ready
                && !starting
                && next < tolerance
                && IntStream.range(0, expected.length).allMatch(this::hasConverged);
        ready = solvers.stream().allMatch(DirectionSolver::isReady);
        startingSweeps += starting ? 1 : 0;
        starting &= ++sweeps < mostSweeps / 2 && (remaining > NEAR || searching);
        // The change falls about geometrically, so its logarithm tells how much is left.
        double done = isOver() ? 1 : Math.min(0.95, Math.log(fall * mean) / Math.log(tolerance));
        int more = Math.max(0, (int) (PROGRESS_UNITS * done) - shown);
        progress.advance(more);
        shown += more;
    }

    /** Puts each slot's last change in {@link #expected}, and gives their mean. */
    private double measure() {
        Arrays.fill(expected, 0);
        double whole = solvers.stream().mapToDouble(DirectionSolver::power).sum();
        double total = 0;
        for (DirectionSolver solver : solvers) {
            double moved = solver.moved();
            double rounding = ROUNDING * (solver.power() + MOST_ERROR * whole);
            for (int cell = 0; moved > rounding && cell < solver.change.length; cell++) {
                int[] slots = solver.gains.cells.slots(cell);
                double count = 0;
                for (int slot : slots) {
                    count += dataBySlot[slot];
                }
                for (int slot : slots) {
                    expected[slot] += dataBySlot[slot] > 0 ? solver.change[cell] / count : 0;
                }
            }
            total += moved > rounding ? moved : 0;
        }
        return total / dataCount();
    }
}
