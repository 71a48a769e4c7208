package org.robustcal.sky.fluxcheck;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.pf4j.Extension;
import org.robustcal.api.CalibrateStep;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.StepResult;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.sky.simulate.FluxOverlap;
import org.robustcal.sky.simulate.RandomStreams;

/**
 * The {@code check-flux} step. Whatever the probes change in the fitted model is taken from them when that model is
 * subtracted. Noise is the same in both solves, and cancels.
 */
@Extension
public final class CheckFluxStep implements Step {
    private static final Option<Integer> SEED =
            Option.integer("seed", 0, "Picks the probes' positions.").withDefault("1");

    private static final int MOST_PROBES = 100_000;
    private static final int WINDOW_SAMPLES = 1 << 15;

    /** Octaves of baseline length. */
    private static final int BINS = 40;

    /** For the plugin loader. */
    public CheckFluxStep() {}

    @Override
    public String type() {
        return "check-flux";
    }

    @Override
    public String summary() {
        return "Repeats the latest solve with faint probe sources added, and reports how much of their flux survives.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(ProbePlan.PROBES, ProbePlan.FLUX, ProbePlan.FIELD, SEED);
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return Set.of(Product.VISIBILITIES, Product.MODEL, Product.SOLUTIONS);
    }

    @Override
    public Set<Product> gives() {
        return Set.of();
    }

    @Override
    public void check(Settings settings) {
        if (settings.find(ProbePlan.PROBES).orElse(1) > MOST_PROBES) {
            throw new InputException(settings.name() + ".probes: expected at most " + MOST_PROBES);
        }
    }

    @Override
    public void run(StepContext context) {
        StepResult step = context.earlier().stream()
                .filter(each -> each.step() instanceof CalibrateStep)
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new InputException(context.name() + " repeats a solve, so put one before it"));
        FinishedSolve plain = FinishedSolve.of(step);
        Observation observation = plain.data().observation();
        List<Span> spans = observation.spans(WINDOW_SAMPLES);
        ProbePlan plan = ProbePlan.of(plain, spans, context);
        context.record("probes", plan.count());
        context.record("probe_flux", plan.flux());
        context.record("field_size_degrees", 2 * Math.toDegrees(Math.asin(plan.halfWidth())));
        context.info(
                String.format(Locale.ROOT, "solving again with %d probes of flux %.3g", plan.count(), plan.flux()));
        ProbeSources probes = new ProbeSources(observation, plan, RandomStreams.PROBES.stream(context.get(SEED)));
        FinishedSolve probed = FinishedSolve.of(step.repeat(plain.data().edited(probes::addTo)));
        Visibilities change = probed.subtractedFrom(plain.fitted());
        FluxOverlap[][] parts = new FluxOverlap[spans.size()][];
        context.parallel(
                parts.length, index -> parts[index] = measure(observation, change.read(spans.get(index)), probes));
        FluxOverlap[] bins = FluxOverlap.array(BINS);
        for (FluxOverlap[] part : parts) {
            for (int bin = 0; bin < BINS; bin++) {
                bins[bin].add(part[bin]);
            }
        }
        report(bins, context);
    }

    private static FluxOverlap[] measure(Observation observation, Window change, ProbeSources probes) {
        FluxOverlap[] bins = FluxOverlap.array(BINS);
        float[][] signal = probes.predict(change);
        for (int plane : ProbeSources.intensityPlanes(observation)) {
            for (int sample = 0; sample < change.samples(); sample++) {
                if (TypicalSample.counts(change, plane, sample)) {
                    int octave = Math.getExponent(TypicalSample.length(observation, change, sample));
                    bins[Math.max(0, Math.min(BINS - 1, octave))].add(
                            change.weight(plane)[sample],
                            signal[0][sample],
                            signal[1][sample],
                            change.real(plane)[sample],
                            change.imaginary(plane)[sample]);
                }
            }
        }
        return bins;
    }

    private static void report(FluxOverlap[] bins, StepContext context) {
        FluxOverlap total = new FluxOverlap();
        List<Map<String, Object>> byBaseline = new ArrayList<>();
        StringBuilder table = new StringBuilder("  baseline (wavelengths)    survived\n");
        for (int bin = 0; bin < BINS; bin++) {
            total.add(bins[bin]);
            if (!bins[bin].isEmpty()) {
                long low = bin == 0 ? 0 : 1L << bin;
                double survived = 100 - bins[bin].lossPercent();
                Map<String, Object> entry = new LinkedHashMap<>();
                entry.put("min_wavelengths", low);
                entry.put("max_wavelengths", 2L << bin);
                entry.put("survived_percent", survived);
                byBaseline.add(entry);
                table.append(String.format(Locale.ROOT, "  %10d to %-10d %8.1f%%\n", low, 2L << bin, survived));
            }
        }
        if (total.isEmpty()) {
            throw new InputException(context.name() + ": no sample has solutions both with and without the probes");
        }
        double loss = total.lossPercent();
        context.record("survived_percent", 100 - loss);
        context.record("loss_percent", loss);
        context.record("by_baseline", byBaseline);
        context.print(String.format(
                Locale.ROOT,
                "Flux check: %.1f%% of the probes' flux survived, and %.1f%% was lost (natural weights).\n%s",
                100 - loss,
                loss,
                table.toString().stripTrailing()));
    }
}
