package org.robustcal.host.plugin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.robustcal.api.Step;
import org.robustcal.host.pipeline.StepSpec;

/** The steps and other extensions that are installed. */
public final class ExtensionCatalog {
    private final List<Object> extensions;
    private final String versions;
    private final Map<String, Step> steps = new TreeMap<>();

    /** {@code versions} changes whenever the plugins do. */
    public ExtensionCatalog(List<?> extensions, String versions) {
        this.versions = versions;
        this.extensions = List.copyOf(extensions);
        for (Step step : extensions(Step.class)) {
            steps.put(StepSpec.canonical(step.type()), step);
        }
        for (Step step : extensions(Step.class)) {
            for (String alias : step.aliases()) {
                steps.putIfAbsent(StepSpec.canonical(alias), step);
            }
        }
    }

    public String versions() {
        return versions;
    }

    public <T> List<T> extensions(Class<T> point) {
        return extensions.stream().filter(point::isInstance).map(point::cast).toList();
    }

    /** The step with this type or alias. */
    public Optional<Step> step(String type) {
        return Optional.ofNullable(steps.get(StepSpec.canonical(type)));
    }

    /** Every word that selects a step, in alphabetical order. */
    public Set<String> types() {
        return steps.keySet();
    }
}
