package org.robustcal.host;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import org.robustcal.api.StepResult;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.host.pipeline.StepSpec;
import org.robustcal.host.run.Execution;

/** What a pipeline produced. Visibilities and models are lazy, so read them before closing it. */
public final class Outcome implements AutoCloseable {
    private final Execution execution;

    Outcome(Execution execution) {
        this.execution = execution;
    }

    /** Every step, in order. */
    public List<StepResult> steps() {
        return execution.results();
    }

    /** The step with this name. */
    public StepResult step(String name) {
        return steps().stream()
                .filter(step -> step.name().equals(StepSpec.canonical(name)))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("the pipeline has no step '" + name + "'"));
    }

    /** The visibilities as they stood after the last step. */
    public Visibilities visibilities() {
        return last(StepResult::visibilities, "visibilities");
    }

    /** The solutions as they stood after the last step. */
    public Solutions solutions() {
        return last(StepResult::solutions, "solutions");
    }

    /** Closes the files that the pipeline opened. */
    @Override
    public void close() {
        execution.close();
    }

    private <T> T last(Function<StepResult, Optional<T>> product, String what) {
        return steps().stream()
                .reduce((first, second) -> second)
                .flatMap(product)
                .orElseThrow(() -> new NoSuchElementException("no step gave " + what));
    }
}
