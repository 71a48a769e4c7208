package org.robustcal.prepare.reshape;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Visibilities;
import org.robustcal.prepare.PrepareStep;
import org.robustcal.prepare.syntax.Quantities;

/** Averages every baseline alike. */
@Extension
public final class AverageStep implements PrepareStep {
    private static final Option<Integer> TIMES =
            Option.integer("times", 1, "How many times make one.").withDefault("1");
    private static final Option<Integer> CHANNELS = Option.integer(
                    "channels", 1, "How many channels make one. It must divide each band, or exceed it.")
            .withDefault("1");
    private static final Option<Double> DURATION = Option.of(
                    "duration",
                    "time",
                    "If above 0, replaces times by the number that comes nearest to this length.",
                    Quantities::seconds)
            .withUnit("s");
    private static final Option<Double> WIDTH = Option.of(
                    "width",
                    "frequency",
                    "If above 0, replaces channels by the number that comes nearest to this width.",
                    text -> Quantities.hertz(text, "Hz"))
            .withUnit("Hz");
    private static final Option<Integer> MIN_SAMPLES = Option.integer(
                    "min-samples", 0, "Flag a mean that has fewer unflagged samples.")
            .withDefault("1");
    private static final Option<Double> MIN_PERCENT = Option.number(
                    "min-percent", 0, 100, "Flag a mean of whose samples fewer than this percentage are unflagged.")
            .withDefault("0");

    @Override
    public String type() {
        return "average";
    }

    @Override
    public String summary() {
        return "Averages in time and frequency, by the weights, which add up.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TIMES, CHANNELS, DURATION, WIDTH, MIN_SAMPLES, MIN_PERCENT);
    }

    @Override
    public Visibilities prepare(Visibilities input, StepContext context) {
        Observation source = input.observation();
        int wanted = factor(context, DURATION, source.integration(), TIMES);
        if (wanted == 1
                && source.bands().stream().allMatch(band -> factor(context, WIDTH, band.width(0), CHANNELS) == 1)) {
            return input;
        }
        requireRegular(source, context);
        long slots = Math.round((source.time(source.times() - 1) - source.time(0)) / source.integration()) + 1;
        int times = (int) Math.min(wanted, slots);
        TimeBins bins = TimeBins.coarser(source, times);
        List<Averaging.Group> groups = IntStream.range(0, source.bands().size())
                .mapToObj(band -> new Averaging.Group(band, edges(source, band, context), Set.of(bins), pair -> bins))
                .toList();
        SampleSums.Quorum quorum =
                new SampleSums.Quorum(context.get(MIN_SAMPLES), context.get(MIN_PERCENT) / 100, true);
        return new Averaging(groups, quorum, false)
                .counted(input, bins.describe(source.toBuilder(), times * source.integration()));
    }

    static void requireRegular(Observation source, StepContext context) {
        if (source.isBaselineAveraged()) {
            throw new InputException(source.name() + ": its baselines are averaged by different amounts already, so "
                    + context.name() + " cannot average it");
        }
        if (!(source.integration() > 0)) {
            throw new InputException(source.name() + ": " + context.name() + " needs the samples' length in time");
        }
    }

    private static int factor(StepContext context, Option<Double> size, double now, Option<Integer> count) {
        return context.find(size)
                .filter(value -> value > 0)
                .map(value -> Math.max(1, (int) (value / now + 0.5)))
                .orElse(context.get(count));
    }

    private static List<Integer> edges(Observation source, int number, StepContext context) {
        Band band = source.bands().get(number);
        int factor = Math.min(band.channels(), factor(context, WIDTH, band.width(0), CHANNELS));
        if (band.channels() % factor != 0) {
            throw new InputException(source.name() + ": " + context.name() + " cannot average " + band.channels()
                    + " channels by " + factor + "; choose a divisor, or select "
                    + (band.channels() - band.channels() % factor) + " channels first");
        }
        return Averaging.edges(band.channels(), band.channels() / factor);
    }
}
