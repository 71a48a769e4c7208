package org.robustcal.apply;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.StepResult;
import org.robustcal.api.SubtractStep;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.gains.SampleFlags;
import org.robustcal.support.solutions.GainLookup;

/** The {@code reweight} step. */
@Extension
public final class Reweight implements Step {
    private static final Option<String> RESIDUAL =
            Option.text("residual", "The step whose output is the residual. By default, the latest subtract.");
    private static final Option<Boolean> WEIGHTS = Option.flag(
            "weights", "Multiply the weights by the robust weights. Without flag-below, that is done anyway.");
    private static final Option<Double> FLAG_BELOW = Option.number(
            "flag-below", 0, 1, "Flag each sample whose robust weight is below this. A typical sample's is near 1.");

    /** For the plugin loader. */
    public Reweight() {}

    @Override
    public String type() {
        return "reweight";
    }

    @Override
    public String summary() {
        return "Carries the solver's robust weights into the data, as weights or as flags.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(RESIDUAL, WEIGHTS, FLAG_BELOW);
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return Set.of(Product.VISIBILITIES, Product.SOLUTIONS);
    }

    @Override
    public Set<Product> gives() {
        return Set.of(Product.VISIBILITIES);
    }

    @Override
    public void run(StepContext context) {
        Visibilities data = context.visibilities();
        StepResult step = residualStep(context);
        Visibilities residual = step.visibilities()
                .filter(found -> found.origin().equals(data.origin()))
                .orElseThrow(() -> new InputException(
                        context.name() + ".residual: the output of " + step.name() + " is not of the same data"));
        Solutions solutions = step.solutions().orElseGet(context::solutions);
        if (!isRobust(solutions)) {
            context.warn("The solutions hold no Student's t fit, so every robust weight is 1.");
        }
        Optional<Double> threshold = context.find(FLAG_BELOW);
        Weighting weighting = new Weighting(
                new GainLookup(data.observation(), solutions),
                data.observation().correlations(),
                context.get(WEIGHTS) || threshold.isEmpty(),
                threshold.orElse(0.0));
        context.give(data.edited(
                window -> weighting.apply(window, residual.equals(data) ? window : residual.read(window.span()))));
    }

    private static StepResult residualStep(StepContext context) {
        Optional<String> name = context.find(RESIDUAL);
        return context.earlier().stream()
                .filter(step -> name.map(step.name()::equalsIgnoreCase).orElse(step.step() instanceof SubtractStep))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new InputException(
                        name.map(wanted -> context.name() + ".residual: no earlier step is named " + wanted)
                                .orElse(context.name() + " needs a residual, so put a subtract step before it")));
    }

    private static boolean isRobust(Solutions solutions) {
        for (int cell = 0; cell < solutions.cells(); cell++) {
            if (Double.isFinite(solutions.fit(cell).nu())) {
                return true;
            }
        }
        return false;
    }

    private record Weighting(GainLookup gains, List<Correlation> correlations, boolean scale, double threshold) {
        void apply(Window window, Window residual) {
            Rows rows = window.rows();
            for (int channel = 0; channel < window.span().channels(); channel++) {
                for (int row = 0; row < rows.count(); row++) {
                    if (rows.first()[row] != rows.second()[row]) {
                        int cell = gains.cell(
                                rows.time()[row],
                                window.span().band(),
                                window.span().firstChannel() + channel);
                        int sample = window.index(channel, row);
                        change(window, sample, factor(residual, sample, cell));
                    }
                }
            }
        }

        private double factor(Window residual, int sample, int cell) {
            double power = 0;
            int count = 0;
            for (int plane = 0; plane < residual.correlations(); plane++) {
                double weight = residual.weight(plane)[sample];
                Correlation correlation = correlations.get(plane);
                if (weight > 0 && (!correlation.isStokes() || correlation == Correlation.I)) {
                    double real = residual.real(plane)[sample];
                    double imaginary = residual.imaginary(plane)[sample];
                    power += weight * (real * real + imaginary * imaginary);
                    count++;
                }
            }
            return gains.solutions().fit(cell).weight(power, count);
        }

        private void change(Window window, int sample, double factor) {
            for (int plane = 0; plane < window.correlations(); plane++) {
                float[] weights = window.weight(plane);
                if (factor < threshold) {
                    SampleFlags.flag(weights, sample);
                } else if (scale && weights[sample] > 0) {
                    weights[sample] = (float) Math.min(weights[sample] * factor, Float.MAX_VALUE);
                }
            }
        }
    }
}
