package org.robustcal.report.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.robustcal.api.ApplyStep;
import org.robustcal.api.CalibrateStep;
import org.robustcal.api.Product;
import org.robustcal.api.StepContext;
import org.robustcal.api.StepResult;
import org.robustcal.api.SubtractStep;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.report.reading.SharedPasses;

/** Works out, from the steps that have run, which solves there were and which stages are worth an image. */
public final class PipelineHistory {
    private final StepContext context;
    private final List<StepResult> steps;
    private final List<SolveRecord> solves = new ArrayList<>();

    public PipelineHistory(StepContext context) {
        this.context = context;
        steps = List.copyOf(context.earlier());
        for (int index = 0; index < steps.size(); index++) {
            StepResult step = steps.get(index);
            if (gives(step, Product.SOLUTIONS)
                    && !gives(step, Product.VISIBILITIES)
                    && !step.step().type().equals("screen")) {
                List<StepResult> later = steps.subList(index + 1, steps.size());
                step.solutions().ifPresent(solutions -> solves.add(follow(step, solutions, later)));
            }
        }
    }

    public List<SolveRecord> solves() {
        return solves;
    }

    private SolveRecord follow(StepResult step, Solutions solutions, List<StepResult> later) {
        List<StepResult> users = later.stream()
                .filter(user -> user.solutions().equals(Optional.of(solutions)))
                .filter(user -> !user.options().containsKey("solutions"))
                .toList();
        boolean solvedHere = step.step() instanceof CalibrateStep;
        // Solutions from a file, or from a calibrator, were not found on the data that they changed.
        Optional<Visibilities> before = step.visibilities()
                .filter(data -> solvedHere && isLatest(data))
                .or(() -> users.stream()
                        .filter(user -> subtracts(user) || applies(user))
                        .findFirst()
                        .flatMap(this::inputOf));
        Optional<Visibilities> residual = users.stream()
                .filter(PipelineHistory::subtractsEverything)
                .filter(user -> !solvedHere || same(inputOf(user), step.visibilities()))
                .findFirst()
                .flatMap(StepResult::visibilities)
                .or(() -> solvedHere
                        ? step.followedBy("subtract", Map.of("directions", "*")).flatMap(StepResult::visibilities)
                        : Optional.empty());
        return new SolveRecord(
                step,
                solutions,
                users,
                before,
                residual,
                lastOutput(users, PipelineHistory::subtracts).or(() -> residual),
                lastOutput(users, PipelineHistory::applies));
    }

    private static Optional<Visibilities> lastOutput(List<StepResult> users, Predicate<StepResult> kind) {
        return users.stream().filter(kind).reduce((earlier, later) -> later).flatMap(StepResult::visibilities);
    }

    private Optional<Visibilities> inputOf(StepResult user) {
        String from = user.options().get("from");
        return lastOutput(
                steps.subList(0, steps.indexOf(user)),
                step -> from == null
                        ? gives(step, Product.VISIBILITIES)
                        : step.name().equals(from));
    }

    static boolean subtracts(StepResult step) {
        return step.step() instanceof SubtractStep
                && step.options().getOrDefault("operation", "subtract").equalsIgnoreCase("subtract");
    }

    private static boolean applies(StepResult step) {
        return step.step() instanceof ApplyStep;
    }

    private static boolean subtractsEverything(StepResult step) {
        return subtracts(step)
                && step.options().getOrDefault("gains", "true").equalsIgnoreCase("true")
                && step.options().getOrDefault("directions", "").isBlank()
                && step.model().stream()
                        .flatMap(model -> model.directions().stream())
                        .allMatch(Direction::isSubtracted);
    }

    private static boolean gives(StepResult step, Product product) {
        return step.step().gives().contains(product);
    }

    private static boolean same(Optional<Visibilities> one, Optional<Visibilities> other) {
        return one.isPresent() && other.isPresent() && SharedPasses.same(one.get(), other.get());
    }

    /** Stages of the latest data alone: another file's would not share their frame. */
    public List<DataStage> stages() {
        List<DataStage> stages = new ArrayList<>();
        for (SolveRecord solve : solves) {
            String which = solves.size() > 1 ? ": " + solve.name() : "";
            solve.before().ifPresent(data -> add(stages, "Before" + (stages.isEmpty() ? "" : which), data));
            solve.corrected().ifPresent(data -> add(stages, "Corrected" + which, data));
            String title = solve.corrected().isPresent() ? "Residual" : "After";
            solve.subtracted().ifPresent(data -> add(stages, title + which, data));
        }
        if (stages.size() < 2) {
            Visibilities latest = context.visibilities();
            stages.clear();
            add(stages, SharedPasses.same(latest, latest.origin()) ? "Data" : "Before", latest.origin());
            add(stages, "After", latest);
        }
        return stages;
    }

    public boolean isLatest(Visibilities data) {
        return SharedPasses.same(data.origin(), context.visibilities().origin());
    }

    private void add(List<DataStage> stages, String title, Visibilities data) {
        if (isLatest(data) && stages.stream().noneMatch(stage -> SharedPasses.same(stage.data(), data))) {
            stages.add(new DataStage(title, data));
        }
    }
}
