package org.robustcal.api;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;

/** A step that has run, and the products as they stood after it. The host implements this, and may add methods. */
public interface StepResult {
    /** The step's name in the pipeline. */
    String name();

    /** The step's implementation. */
    Step step();

    /** Every option that has a value, defaults included. */
    Map<String, String> options();

    /** The wall time. A lazy step's work counts towards the step that reads from it. */
    Duration elapsed();

    /** What the step warned of. */
    List<String> warnings();

    /** What the step kept with {@link StepContext#record}. */
    Map<String, Object> facts();

    /** The visibilities that the step gave, or else those that it was given. */
    Optional<Visibilities> visibilities();

    /** The model that the step gave, or else the one that it was given. */
    Optional<Model> model();

    /** The solutions that the step gave, or else those that it was given. */
    Optional<Solutions> solutions();

    /** Runs the step again on other visibilities, writing no files and showing no messages. */
    StepResult repeat(Visibilities visibilities);

    /**
     * Runs a step of another type on the products as they stood after this one, writing no files and showing no
     * messages. It gives nothing if no such step is installed.
     */
    default Optional<StepResult> followedBy(String type, Map<String, String> options) {
        return Optional.empty();
    }
}
