package org.robustcal.host;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.robustcal.host.pipeline.Overrides;
import org.robustcal.host.pipeline.PipelineFile;
import org.robustcal.host.pipeline.StepSpec;

/** Steps and their options, as in a pipeline file. It is immutable, and is checked when it is run. */
public final class Pipeline {
    private final List<StepSpec> steps;

    private Pipeline(List<StepSpec> steps) {
        this.steps = List.copyOf(steps);
    }

    /** A pipeline with no steps yet. */
    public static Pipeline empty() {
        return new Pipeline(List.of());
    }

    /** Reads a YAML pipeline. */
    public static Pipeline read(Path file) {
        return new Pipeline(PipelineFile.read(file));
    }

    /** A copy with one more step, which takes its defaults. */
    public Pipeline step(String name) {
        return step(name, Map.of());
    }

    /** A copy with one more step. A value counts as its text, a collection as a list, and nested maps as YAML. */
    public Pipeline step(String name, Map<String, ?> options) {
        StepSpec step = StepSpec.of(name);
        for (Map.Entry<String, ?> option : options.entrySet()) {
            step = step.with(option.getKey(), text(option.getValue()));
        }
        List<StepSpec> longer = new ArrayList<>(steps);
        longer.add(step);
        return new Pipeline(longer);
    }

    /** A copy changed by {@code STEP.KEY=VALUE} overrides. */
    public Pipeline with(String... overrides) {
        return new Pipeline(Overrides.apply(steps, List.of(overrides)));
    }

    /** The pipeline as YAML. */
    @Override
    public String toString() {
        return PipelineFile.format(steps);
    }

    List<StepSpec> steps() {
        return steps;
    }

    private static String text(Object value) {
        if (value instanceof Map<?, ?> map
                ? map.values().stream().anyMatch(Map.class::isInstance)
                : value instanceof Collection<?> list && list.stream().anyMatch(Map.class::isInstance)) {
            return PipelineFile.flowText(value);
        }
        return value instanceof Collection<?> items
                ? items.stream().map(String::valueOf).collect(Collectors.joining(","))
                : value.toString();
    }
}
