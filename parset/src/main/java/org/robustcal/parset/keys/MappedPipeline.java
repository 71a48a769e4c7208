package org.robustcal.parset.keys;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
    private String source = "";
    private String keptModels = "";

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

    /** Appends a step, with what it changes, and returns its name. */
    public String add(MappedStep step, Change... changed) {
        steps.add(step.with("from", source));
        source = source.isEmpty() ? "" : step.name();
        changes.addAll(List.of(changed));
        if (List.of("select", "average", "average-baselines", "shift").contains(step.type())) {
            keptModels = "";
        }
        return step.name();
    }

    /** A place in the pipeline, for {@link #returnTo}. */
    public int mark() {
        return steps.size();
    }

    /** Makes the next step read the visibilities as they were at a mark, without the flags that were set since. */
    public void returnTo(int mark) {
        if (steps.stream()
                .skip(mark)
                .anyMatch(step -> List.of("flag", "flag-uvw", "corrupt").contains(step.type()))) {
            source = steps.get(mark - 1).name();
        }
    }

    /** The step whose model has every direction that was kept for later steps. A change of layout loses them. */
    public Optional<String> keptModels() {
        return Optional.of(keptModels).filter(name -> !name.isEmpty());
    }

    /** Keeps directions, given as to {@code merge-models}, in place of any that have their names. */
    public void keep(String owner, String models) {
        keptModels = add(
                step(owner, "merge-models").with("models", models + (keptModels.isEmpty() ? "" : "," + keptModels)));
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
