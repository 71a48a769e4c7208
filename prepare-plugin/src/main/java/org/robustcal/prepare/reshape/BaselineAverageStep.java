package org.robustcal.prepare.reshape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Visibilities;
import org.robustcal.prepare.PrepareStep;
import org.robustcal.prepare.syntax.AntennaPairs;

/** Averages short baselines more than long ones. */
@Extension
public final class BaselineAverageStep implements PrepareStep {
    /** In metres; it stands for an autocorrelation's length. */
    private static final double SHORTEST = 0.1;

    private static final Option<Double> TIME_BASE =
            length("time-base", "A baseline averages this length over its own times, rounded down; 0 averages none.");
    private static final Option<Double> FREQUENCY_BASE = length(
            "frequency-base",
            "A baseline keeps its own length over this as its share of the channels, rounded up; 0 keeps all.");
    private static final Option<Double> MAX_DURATION = Option.number(
                    "max-duration", 0, Double.POSITIVE_INFINITY, "The longest average; 0 sets no limit.")
            .withDefault("0")
            .withUnit("s");
    private static final Option<Integer> MIN_CHANNELS = Option.integer(
                    "min-channels", 1, "The fewest channels that a baseline keeps.")
            .withDefault("1");

    @Override
    public String type() {
        return "average-baselines";
    }

    @Override
    public String summary() {
        return "Averages short baselines more than long ones (baseline-dependent averaging).";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TIME_BASE, FREQUENCY_BASE, MAX_DURATION, MIN_CHANNELS);
    }

    @Override
    public Visibilities prepare(Visibilities input, StepContext context) {
        Observation source = input.observation();
        AverageStep.requireRegular(source, context);
        if (source.bands().size() > 1) {
            throw new InputException(source.name() + ": " + context.name() + " takes one band; select it first");
        }
        int channels = source.bands().get(0).channels();
        int antennas = source.antennas().size();
        Map<Integer, TimeBins> binsByFactor = new HashMap<>();
        Map<Integer, Map<Integer, TimeBins>> byChannels = new LinkedHashMap<>();
        BitSet baselines = RowCount.of(input).baselines().get(0);
        baselines.stream().forEach(pair -> {
            double length = AntennaPairs.length(source.antennas(), pair / antennas, pair % antennas);
            TimeBins bins = binsByFactor.computeIfAbsent(
                    times(length, source, context), factor -> TimeBins.runs(source, factor));
            byChannels
                    .computeIfAbsent(channels(length, channels, context), count -> new HashMap<>())
                    .put(pair, bins);
        });
        List<Averaging.Group> groups = new ArrayList<>();
        byChannels.forEach((count, bins) -> groups.add(
                new Averaging.Group(0, Averaging.edges(channels, count), Set.copyOf(bins.values()), bins::get)));
        return new Averaging(groups, new SampleSums.Quorum(1, 0, false), true)
                .counted(
                        new RecentReads(input, context.memory() / 4),
                        source.toBuilder().baselineAveraged(true));
    }

    private static int times(double length, Observation source, StepContext context) {
        double most = context.get(MAX_DURATION) > 0 ? context.get(MAX_DURATION) / source.integration() : source.times();
        double factor = context.get(TIME_BASE) / Math.max(length, SHORTEST);
        return (int) Math.max(1, Math.min(factor, Math.min(most, source.times())));
    }

    private static int channels(double length, int channels, StepContext context) {
        double base = context.get(FREQUENCY_BASE);
        double share = base > 0 ? Math.ceil(length / base * channels) : channels;
        return (int) Math.min(channels, Math.max(share, context.get(MIN_CHANNELS)));
    }

    private static Option<Double> length(String name, String help) {
        return Option.number(name, 0, Double.POSITIVE_INFINITY, help)
                .withDefault("0")
                .withUnit("m");
    }
}
