package org.robustcal.testing;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.robustcal.api.Product;
import org.robustcal.api.Step;
import org.robustcal.api.StepResult;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;

/** A step that has run in a test's context. */
public record Ran(String name, Step step, TestContext context) implements StepResult {
    @Override
    public Map<String, String> options() {
        return Map.of();
    }

    @Override
    public Duration elapsed() {
        return Duration.ZERO;
    }

    @Override
    public List<String> warnings() {
        return context.warnings;
    }

    @Override
    public Map<String, Object> facts() {
        return context.facts;
    }

    @Override
    public Optional<Visibilities> visibilities() {
        return Optional.of(context.visibilities());
    }

    @Override
    public Optional<Model> model() {
        return Optional.of(context.model());
    }

    @Override
    public Optional<Solutions> solutions() {
        return context.has(Product.SOLUTIONS) ? Optional.of(context.solutions()) : Optional.empty();
    }

    @Override
    public StepResult repeat(Visibilities visibilities) {
        TestContext again = new TestContext();
        again.give(visibilities);
        again.give(context.model());
        step.run(again);
        return new Ran(name, step, again);
    }
}
