package org.robustcal.parset.keys;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The pipeline so far, and what its steps have done to the data. */
public final class MappedPipeline {
    /** What a step may change, which decides what is written. */
    public enum Change {
        DATA,
        WEIGHTS,
        FLAGS,
        /** Times, channels, antennas or the phase centre, so that the result does not fit the input set. */
        LAYOUT
    }

    private final List<MappedStep> steps = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Set<Change> changes = new HashSet<>();

    /** Starts a step. Its name is its type, after the name of the parset's step if there is one. */
    public MappedStep step(String owner, String type) {
        String wish = (owner.isEmpty() || owner.equalsIgnoreCase(type) ? type : owner + "-" + type)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9-]", "-");
        String name = wish;
        for (int number = 2; !names.add(name); number++) {
            name = wish + "-" + number;
        }
        return new MappedStep(name, type, Map.of());
    }

    /** Appends a step, with what it changes. */
    public void add(MappedStep step, Change... changed) {
        steps.add(step);
        changes.addAll(List.of(changed));
        if (step.type().equals("subtract") || step.type().equals("apply")) changes.add(Change.DATA);
        if (step.options().containsKey("update-weights") && step.options().get("update-weights").text().equals("true")) changes.add(Change.WEIGHTS);
    }

    public List<MappedStep> steps() {
        return List.copyOf(steps);
    }

    public boolean changes(Change change) {
        return changes.contains(change);
    }

    public boolean solved() {
        return steps.stream().anyMatch(step -> step.type().equals("calibrate"));
    }
}
