package org.robustcal.sage.result;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.solve.PartResult;
import org.robustcal.support.NameLists;

/** Warns of directions and intervals in which the solver found only noise. */
final class MissingSignal {
    private final Problem problem;
    private final Solutions solutions;
    private final List<PartResult.Summary[]> summaries;

    MissingSignal(Problem problem, Solutions solutions, List<PartResult.Summary[]> summaries) {
        this.problem = problem;
        this.solutions = solutions;
        this.summaries = summaries;
    }

    void tell() {
        boolean detected = IntStream.range(0, problem.directions())
                .anyMatch(
                        direction -> SolveMessages.median(summaries, direction, PartResult.Summary::significance) > 1);
        List<String> empty = IntStream.range(0, problem.directions())
                .filter(direction ->
                        !detected || SolveMessages.median(summaries, direction, summary -> summary.empty() ? 1 : 0) > 0)
                .mapToObj(direction -> solutions.directions().get(direction).name())
                .toList();
        if (!empty.isEmpty()) {
            problem.context()
                    .warn("no flux stands out from the noise towards " + NameLists.list(empty)
                            + "; check the sky model, or solve on longer intervals");
        }
        tellIntervals();
    }

    private void tellIntervals() {
        List<SolutionGrid.Interval> intervals = solutions.grid().intervals();
        List<String> lost = IntStream.range(0, intervals.size())
                .filter(this::isLost)
                .mapToObj(interval -> String.format(
                        Locale.ROOT,
                        "%.0f s",
                        intervals.get(interval).start() - intervals.get(0).start()))
                .toList();
        if (!lost.isEmpty()) {
            problem.context()
                    .warn(lost.size() + " of " + intervals.size()
                            + " intervals hold too few samples or little but noise," + " at " + NameLists.list(lost)
                            + " from the start; their solutions are flagged");
        }
    }

    /** Whether an interval has data and no solution. */
    private boolean isLost(int interval) {
        int[] cells = IntStream.range(0, solutions.grid().blocks().size())
                .map(block -> solutions.cell(interval, block))
                .filter(cell -> solutions.fit(cell).sweeps() > 0)
                .toArray();
        return cells.length > 0
                && Arrays.stream(cells)
                        .allMatch(cell -> IntStream.range(0, 2 * problem.stations())
                                .allMatch(feed -> solutions.isFlagged(cell, 0, feed / 2, feed % 2)));
    }
}
