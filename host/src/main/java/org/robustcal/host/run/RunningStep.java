package org.robustcal.host.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.StepResult;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.host.plan.PlannedStep;

/** The host's side of one step's run. */
final class RunningStep implements StepContext {
    private final PlannedStep planned;
    private final RunServices services;
    private final LatestProducts inputs;
    private final List<StepResult> earlier;
    private final Execution execution;
    private final boolean repeated;
    private final CopyOnWriteArrayList<String> warnings = new CopyOnWriteArrayList<>();
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private final long start = System.nanoTime();
    private LatestProducts given = LatestProducts.NONE;

    RunningStep(
            PlannedStep planned,
            RunServices services,
            LatestProducts inputs,
            List<StepResult> earlier,
            Execution execution,
            boolean repeated) {
        this.planned = planned;
        this.services = services;
        this.inputs = inputs;
        this.earlier = earlier;
        this.execution = execution;
        this.repeated = repeated;
    }

    RunningStep run() {
        planned.step().run(this);
        return this;
    }

    /** {@code parts} are its runs on each sub-band, if it did not run on the whole. */
    StepResult result(List<RunningStep> parts) {
        return new Result(
                Duration.ofNanos(System.nanoTime() - start),
                given().over(inputs),
                parts.isEmpty() ? List.of(this) : parts);
    }

    synchronized LatestProducts given() {
        return given;
    }

    @Override
    public String name() {
        return planned.name();
    }

    @Override
    public <T> Optional<T> find(Option<T> option) {
        boolean unwanted = repeated && option.role() == Option.Role.OUTPUT && !option.isRequired();
        return unwanted ? Optional.empty() : planned.find(option);
    }

    @Override
    public boolean overwrite() {
        return planned.overwrite();
    }

    @Override
    public String recipe() {
        return services.site().recipe();
    }

    @Override
    public boolean writes(Location location) {
        return execution.writes(location);
    }

    @Override
    public void alongside(Runnable task) {
        if (services.site().allowsOverlap() && threads() > 1 && !repeated) {
            execution.startAlongside(task);
        } else {
            task.run();
        }
    }

    @Override
    public <T> List<T> extensions(Class<T> point) {
        return planned.extensions(point);
    }

    @Override
    public Visibilities visibilities() {
        return present(inputs.visibilities(), "visibilities");
    }

    @Override
    public Model model() {
        return present(inputs.model(), "a model");
    }

    @Override
    public Solutions solutions() {
        return present(inputs.solutions(), "solutions");
    }

    private <T> T present(@Nullable T product, String what) {
        if (product == null) {
            throw new InputException(planned.spec().place() + " needs " + what + " from an earlier step");
        }
        return product;
    }

    @Override
    public boolean has(Product product) {
        return inputs.has(product);
    }

    @Override
    public synchronized void give(Visibilities visibilities) {
        given = given.with(visibilities);
        if (!visibilities.equals(inputs.visibilities())) {
            execution.closeLater(visibilities);
        }
    }

    @Override
    public synchronized void give(Model model) {
        given = given.with(model);
        execution.closeLater(model);
    }

    @Override
    public synchronized void give(Solutions solutions) {
        given = given.with(solutions);
    }

    @Override
    public List<StepResult> earlier() {
        return earlier;
    }

    @Override
    public void info(String message) {
        services.terminal().info(name() + ": " + message);
    }

    @Override
    public void warn(String message) {
        if (warnings.addIfAbsent(message)) {
            services.terminal().warn(name() + ": " + message);
        }
    }

    @Override
    public void print(String text) {
        services.terminal().print(text);
    }

    @Override
    public synchronized void record(String key, Object value) {
        facts.put(key, value);
    }

    @Override
    public Progress progress(String label, long total) {
        return services.terminal().progress(label, total);
    }

    @Override
    public int threads() {
        return services.workers().threads();
    }

    @Override
    public long memory() {
        return services.memory();
    }

    @Override
    public void parallel(int count, IntConsumer task) {
        services.workers().run(count, task);
    }

    @Override
    public void distribute(int count, IntFunction<byte[]> part, ObjIntConsumer<byte[]> collect) {
        // Calls from within a parallel loop come in no fixed order, so no other machine could replay them.
        (services.workers().isBusy() ? RunSite.LOCAL : services.site()).distribute(count, part, collect);
    }

    @Override
    public void writeFile(Path target, Content content) {
        if (!repeated) {
            services.site().writeFile(target, overwrite(), content);
        }
    }

    /** Warnings and facts stay live, because a lazy step adds to them while later steps read from it. */
    private final class Result implements StepResult {
        private final Duration elapsed;
        private final LatestProducts products;
        private final List<RunningStep> runs;

        Result(Duration elapsed, LatestProducts products, List<RunningStep> runs) {
            this.runs = runs;
            this.elapsed = elapsed;
            this.products = products;
        }

        @Override
        public String name() {
            return planned.name();
        }

        @Override
        public Step step() {
            return planned.step();
        }

        @Override
        public Map<String, String> options() {
            return planned.options();
        }

        @Override
        public Duration elapsed() {
            return elapsed;
        }

        @Override
        public List<String> warnings() {
            return runs.stream()
                    .flatMap(run -> run.warnings.stream())
                    .distinct()
                    .toList();
        }

        @Override
        public Map<String, Object> facts() {
            RunningStep first = runs.get(0);
            synchronized (first) {
                return Collections.unmodifiableMap(new LinkedHashMap<>(first.facts));
            }
        }

        @Override
        public Optional<Visibilities> visibilities() {
            return Optional.ofNullable(products.visibilities());
        }

        @Override
        public Optional<Model> model() {
            return Optional.ofNullable(products.model());
        }

        @Override
        public Optional<Solutions> solutions() {
            return Optional.ofNullable(products.solutions());
        }

        @Override
        public StepResult repeat(Visibilities visibilities) {
            return quietly(planned, inputs.with(visibilities));
        }

        @Override
        public Optional<StepResult> followedBy(String type, Map<String, String> options) {
            return planned.borrow(type, options).map(step -> quietly(step, products));
        }

        private StepResult quietly(PlannedStep step, LatestProducts from) {
            return new RunningStep(step, services.silenced(), from, earlier, execution, true)
                    .run()
                    .result(List.of());
        }
    }
}
