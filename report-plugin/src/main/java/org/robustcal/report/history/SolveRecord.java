package org.robustcal.report.history;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.robustcal.api.StepResult;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.support.NameLists;

/**
 * One set of solutions, and what the pipeline did with it.
 *
 * @param step the step that found or loaded the solutions
 * @param solutions what it gave
 * @param users the later steps that were given them
 * @param before the data that they were used on
 * @param residual the data that they were found from, less the whole model
 * @param subtracted what the pipeline's own subtraction left, or else the residual
 * @param corrected what applying them gave
 */
public record SolveRecord(
        StepResult step,
        Solutions solutions,
        List<StepResult> users,
        Optional<Visibilities> before,
        Optional<Visibilities> residual,
        Optional<Visibilities> subtracted,
        Optional<Visibilities> corrected) {
    public String name() {
        return step.name();
    }

    /** What the last such step recorded of these solutions. */
    public Map<String, Object> factsOf(String type) {
        return users.stream()
                .filter(user -> user.step().type().equals(type))
                .map(StepResult::facts)
                .reduce(Map.of(), (earlier, later) -> later);
    }

    /** A number among those facts, or NaN. */
    public double figure(String type, String key) {
        return factsOf(type).get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** Whether the direction should be absent from {@link #subtracted}. */
    public boolean removes(Direction direction) {
        List<StepResult> subtractions =
                users.stream().filter(PipelineHistory::subtracts).toList();
        boolean solved = solutions.directions().stream().map(Direction::name).anyMatch(direction.name()::equals);
        return solved && (subtractions.isEmpty() || subtractions.stream().anyMatch(user -> names(user, direction)));
    }

    private static boolean names(StepResult subtraction, Direction direction) {
        List<String> chosen = NameLists.split(subtraction.options().getOrDefault("directions", ""));
        return chosen.isEmpty()
                ? direction.isSubtracted()
                : chosen.stream()
                        .anyMatch(pattern -> NameLists.matches(
                                NameLists.bare(pattern).toLowerCase(Locale.ROOT),
                                NameLists.bare(direction.name()).toLowerCase(Locale.ROOT)));
    }
}
