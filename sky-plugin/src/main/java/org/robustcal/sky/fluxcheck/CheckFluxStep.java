package org.robustcal.sky.fluxcheck;

import java.util.ArrayList;
import java.util.Arrays;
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

    /** A residual this many times the median is interference. Gaussian noise never gets there. */
    private static final double OUTLYING = 10;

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
        Visibilities residual = plain.subtractedFrom(plain.data());
        TypicalSample typical = TypicalSample.of(residual, spans);
        ProbePlan plan = ProbePlan.of(plain, typical, spans, context);
        context.record("probes", plan.count());
        context.record("probe_flux", plan.flux());
        context.record("field_size_degrees", 2 * Math.toDegrees(Math.asin(plan.halfWidth())));
        context.info(
                String.format(Locale.ROOT, "solving again with %d probes of flux %.3g", plan.count(), plan.flux()));
        ProbeSources probes = new ProbeSources(
                observation, plain.model().directions(), plan, RandomStreams.PROBES.stream(context.get(SEED)));
        FinishedSolve probed = FinishedSolve.of(step.repeat(plain.data().edited(probes::addTo)));
        Visibilities change = probed.subtractedFrom(plain.fitted());
        OctaveSums[] parts = new OctaveSums[spans.size()];
        context.parallel(parts.length, index -> {
            parts[index] = new OctaveSums();
            parts[index].addResidual(residual.read(spans.get(index)), OUTLYING * typical.amplitude(), observation);
            Window window = change.read(spans.get(index));
            parts[index].addProbes(probes.predict(window), window, observation);
        });
        OctaveSums sums = new OctaveSums();
        Arrays.stream(parts).forEach(sums::add);
        report(sums, context);
    }

    private static void report(OctaveSums sums, StepContext context) {
        if (Double.isNaN(sums.lossPercent(ProbeKind.COMPACT))) {
            throw new InputException(context.name() + ": no sample has solutions both with and without the probes");
        }
        OctaveSums.Blend blend = sums.blend();
        double loss = blend.lossPercent();
        context.record("survived_percent", 100 - loss);
        context.record("loss_percent", loss);
        context.record("extended_power_percent", 100 * blend.extendedShare());
        StringBuilder text =
                new StringBuilder(String.format(Locale.ROOT, """
                Flux check: %.1f%% of the probes' flux survived, and %.1f%% was lost (natural weights).
                  That is for a sky like the residual's, whose power is %.0f%% extended.
                  kind of probe             survived
                """, 100 - loss, loss, 100 * blend.extendedShare()));
        for (ProbeKind kind : ProbeKind.values()) {
            double lost = sums.lossPercent(kind);
            if (!Double.isNaN(lost)) {
                context.record(kind.key() + "_loss_percent", lost);
                text.append(String.format(Locale.ROOT, "  %-25s %7.1f%%\n", kind.description(), 100 - lost));
            }
        }
        text.append("  points, by wavelengths    survived\n");
        List<Map<String, Object>> byBaseline = new ArrayList<>();
        for (int octave = 0; octave < OctaveSums.OCTAVES; octave++) {
            ProbeFit fit = sums.fit(octave);
            if (fit.power(ProbeKind.COMPACT) > 0) {
                long low = octave == 0 ? 0 : 1L << octave;
                double survived = 100 - fit.lossPercent(ProbeKind.COMPACT);
                Map<String, Object> entry = new LinkedHashMap<>();
                entry.put("min_wavelengths", low);
                entry.put("max_wavelengths", 2L << octave);
                entry.put("survived_percent", survived);
                byBaseline.add(entry);
                text.append(String.format(Locale.ROOT, "  %10d to %-10d %8.1f%%\n", low, 2L << octave, survived));
            }
        }
        context.record("by_baseline", byBaseline);
        context.print(text.toString().stripTrailing());
    }
}
