package org.robustcal.sage.result;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.solve.PartResult;
import org.robustcal.sage.term.MatrixArrays;
import org.robustcal.support.NameLists;
import org.robustcal.support.Quantiles;

/** Warns of directions and intervals in which the solver found only noise. */
final class MissingSignal {
    /** A free fit to noise alone has a significance of about 4. */
    private static final double DETECTED = 6;
    /** Gains with under this share of the usual power have lost their source. */
    private static final double VANISHED = 0.15;

    private final Problem problem;
    private final Solutions solutions;
    private final List<PartResult.Summary[]> summaries;

    MissingSignal(Problem problem, Solutions solutions, List<PartResult.Summary[]> summaries) {
        this.problem = problem;
        this.solutions = solutions;
        this.summaries = summaries;
    }

    void tell() {
        int clearest = IntStream.range(0, problem.directions())
                .boxed()
                .max(Comparator.comparingDouble(this::significance))
                .orElseThrow();
        List<String> empty = IntStream.range(0, problem.directions())
                .filter(direction -> isEmpty(direction, power(clearest)))
                .mapToObj(direction -> solutions.directions().get(direction).name())
                .toList();
        if (!empty.isEmpty()) {
            problem.context()
                    .warn("no flux stands out from the noise towards " + NameLists.list(empty)
                            + "; check the sky model, or solve on longer intervals");
        }
        if (significance(clearest) > DETECTED) {
            tellIntervals(clearest);
        }
    }

    private double significance(int direction) {
        return SolveMessages.median(summaries, direction, PartResult.Summary::significance);
    }

    private double power(int direction) {
        return SolveMessages.median(summaries, direction, PartResult.Summary::power);
    }

    /** With the prior, a source too faint for one cell still shows in all of them together. */
    private boolean isEmpty(int direction, double usualPower) {
        double pooled = SolveMessages.median(summaries, direction, summary -> summary.significance() * summary.cells());
        return significance(direction) < DETECTED
                && (!problem.isSmooth() || pooled < 2 * DETECTED || power(direction) < VANISHED * usualPower);
    }

    private void tellIntervals(int direction) {
        List<SolutionGrid.Interval> intervals = solutions.grid().intervals();
        double[] powers = new double[intervals.size()];
        Arrays.setAll(powers, interval -> power(direction, interval));
        double usual = Quantiles.median(Arrays.stream(powers).filter(Double::isFinite));
        List<String> empty = IntStream.range(0, powers.length)
                .filter(interval -> powers[interval] < VANISHED * usual)
                .mapToObj(interval -> String.format(
                        Locale.ROOT,
                        "%.0f s",
                        intervals.get(interval).start() - intervals.get(0).start()))
                .toList();
        if (!empty.isEmpty()) {
            problem.context()
                    .warn(empty.size() + " of " + powers.length + " intervals hold little but noise, at "
                            + NameLists.list(empty) + " from the start; flag them");
        }
    }

    /** The mean squared amplitude of an interval's unflagged gains, or NaN. */
    private double power(int direction, int interval) {
        float[] matrix = new float[MatrixArrays.SIZE];
        double sum = 0;
        int count = 0;
        for (int block = 0; block < solutions.grid().blocks().size(); block++) {
            int cell = solutions.cell(interval, block);
            for (int antenna = 0; antenna < problem.stations(); antenna++) {
                solutions.get(cell, direction, antenna, matrix);
                for (int number = 0; number < MatrixArrays.SIZE; number++) {
                    if (!solutions.isFlagged(cell, direction, antenna, number / 4)) {
                        sum += 4 * matrix[number] * matrix[number];
                        count++;
                    }
                }
            }
        }
        return sum / count;
    }
}
