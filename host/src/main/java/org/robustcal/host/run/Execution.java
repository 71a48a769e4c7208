package org.robustcal.host.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.StepResult;
import org.robustcal.api.WriteStep;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.host.joint.SubBandJoins;
import org.robustcal.host.joint.SubBandLayout;
import org.robustcal.host.plan.FileRules;
import org.robustcal.host.plan.Plan;
import org.robustcal.host.plan.PlannedStep;

/** One run of a plan. Its lazy products can be read until it is closed. */
public final class Execution implements AutoCloseable {
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private final List<CompletableFuture<?>> alongside = new CopyOnWriteArrayList<>();
    private final SubBandJoins joins = new SubBandJoins();
    private final Track whole = new Track();
    private List<PlannedStep.FileUse> outputs = List.of();

    /** The products and results of the whole input, or of one sub-band. */
    private final class Track {
        final List<StepResult> results = new ArrayList<>();
        LatestProducts latest = LatestProducts.NONE;

        RunningStep start(PlannedStep step, RunServices services) {
            LatestProducts inputs = latest;
            for (StepResult earlier : results) {
                if (step.from().filter(earlier.name()::equals).isPresent()) {
                    inputs = latest.with(earlier.visibilities().orElseThrow());
                }
            }
            return new RunningStep(step, services, inputs, List.copyOf(results), Execution.this, false);
        }

        void finish(RunningStep step, List<RunningStep> parts) {
            results.add(step.result(parts));
            latest = step.given().over(latest);
        }
    }

    /** Runs the steps in order, on the caller's visibilities if there are any. The caller closes those. */
    public void run(Plan plan, RunServices services, @Nullable Visibilities given) {
        outputs = plan.files(Option.Role.OUTPUT);
        whole.latest = given == null ? LatestProducts.NONE : LatestProducts.NONE.with(given);
        List<Track> subBands = Stream.generate(Track::new)
                .limit(plan.subBands() > 1 ? plan.subBands() : 0)
                .toList();
        for (List<PlannedStep> stage : plan.stages()) {
            if (mustWait(stage.get(0), plan)) {
                awaitOutputs();
            }
            boolean runs = stage.stream().map(services.site()::begin).reduce(true, Boolean::logicalAnd);
            RunningStep step = whole.start(stage.get(0), services);
            List<RunningStep> parts = IntStream.range(0, subBands.size())
                    .mapToObj(index -> subBands.get(index).start(stage.get(index % stage.size()), services))
                    .toList();
            if (runs && stage.size() == 1) {
                step.run();
                shareSolutions(step, parts);
            } else if (runs) {
                runEach(parts, services.site(), stage.get(0).step() instanceof WriteStep);
                join(parts, step);
            }
            whole.finish(step, stage.size() == 1 ? List.of() : parts);
            for (int index = 0; index < parts.size(); index++) {
                subBands.get(index).finish(parts.get(index), List.of());
            }
        }
        awaitOutputs();
    }

    /** A step may read an earlier output, and no input is changed in place until all that came before is safe. */
    private static boolean mustWait(PlannedStep step, Plan plan) {
        return !step.files(Option.Role.INPUT).isEmpty()
                || step.files(Option.Role.OUTPUT).stream()
                        .anyMatch(output -> plan.files(Option.Role.INPUT).stream()
                                .anyMatch(input -> FileRules.overlap(output.location(), input.location())));
    }

    /** Each output has one writer, so on a cluster a sub-band's write is a part. */
    private static void runEach(List<RunningStep> parts, RunSite site, boolean writes) {
        IntFunction<byte[]> part = index -> {
            parts.get(index).run();
            return new byte[0];
        };
        (writes ? site : RunSite.LOCAL).distribute(parts.size(), part, (nothing, index) -> {});
    }

    private void shareSolutions(RunningStep step, List<RunningStep> parts) {
        Solutions solutions = step.given().solutions();
        if (solutions != null && !parts.isEmpty()) {
            SubBandLayout layout = layout(parts);
            for (int index = 0; index < parts.size(); index++) {
                parts.get(index).give(layout.solutionsOf(index, solutions));
            }
        }
    }

    private void join(List<RunningStep> parts, RunningStep step) {
        List<LatestProducts> given = parts.stream().map(RunningStep::given).toList();
        if (given.stream().allMatch(products -> products.has(Product.VISIBILITIES))) {
            step.give(joins.visibilities(
                    given.stream().map(LatestProducts::visibilities).toList()));
        }
        if (given.stream().allMatch(products -> products.has(Product.MODEL))) {
            step.give(layout(parts)
                    .model(given.stream().map(LatestProducts::model).toList()));
        }
    }

    private SubBandLayout layout(List<RunningStep> parts) {
        return joins.layout(parts.stream().map(RunningStep::visibilities).toList());
    }

    /** The steps that have ended. */
    public List<StepResult> results() {
        return List.copyOf(whole.results);
    }

    boolean writes(Location location) {
        return outputs.stream()
                .map(PlannedStep.FileUse::location)
                .anyMatch(output -> output.column().isPresent() && FileRules.overlap(output, location));
    }

    synchronized void closeLater(AutoCloseable resource) {
        if (!resources.contains(resource)) {
            resources.push(resource);
        }
    }

    void startAlongside(Runnable task) {
        alongside.add(CompletableFuture.runAsync(task, work -> new Thread(work, "robustcal-output").start()));
    }

    private void awaitOutputs() {
        try {
            CompletableFuture.allOf(alongside.toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    @Override
    public void close() {
        // If a later step has failed, solutions on their way to a file are still worth having.
        alongside.forEach(task -> task.exceptionally(failure -> null).join());
        RunFailure first = null;
        while (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } catch (Exception failure) {
                first = first == null
                        ? new RunFailure("cannot close the data: " + failure.getMessage(), failure)
                        : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }
}
