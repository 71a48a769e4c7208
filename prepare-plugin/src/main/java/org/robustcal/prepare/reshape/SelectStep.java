package org.robustcal.prepare.reshape;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Visibilities;
import org.robustcal.prepare.PrepareStep;
import org.robustcal.prepare.reshape.Selection.Channels;
import org.robustcal.prepare.reshape.TimeChoice.Slot;
import org.robustcal.prepare.syntax.AntennaPairs;
import org.robustcal.prepare.syntax.BaselineOptions;
import org.robustcal.prepare.syntax.IndexFormula;
import org.robustcal.prepare.syntax.Quantities;

/** Keeps some baselines, channels and times. */
@Extension
public final class SelectStep implements PrepareStep {
    private static final Option<Boolean> REMOVE =
            Option.flag("remove-antennas", "Drop the antennas that are in no baseline, and renumber the rest.");
    private static final Option<Integer> BAND = Option.integer("band", 0, "Keep only this band, counted from 0.");
    private static final Option<IndexFormula> FIRST_CHANNEL = Option.of(
                    "first-channel",
                    "formula",
                    "The first channel of each band, counted from 0. It may be a formula, as nchan/32.",
                    IndexFormula::new)
            .withDefault("0");
    private static final Option<IndexFormula> CHANNELS = Option.of(
                    "channels", "formula", "How many channels, as 15*nchan/16; 0 keeps the rest.", IndexFormula::new)
            .withDefault("0");
    private static final Option<Double> START = Option.of(
            "start", "date", "Keep the times whose centres are at or after this UTC date and time.", Quantities::date);
    private static final Option<Double> END =
            Option.of("end", "date", "Keep the times whose centres are at or before this.", Quantities::date);
    private static final Option<Integer> FIRST_TIME = Option.integer(
            "first-time", -1_000_000, "The first time, counted from 0, in place of start. Below 0, it needs fill.");
    private static final Option<Integer> TIMES = Option.integer(
                    "times", 0, "How many times, in place of end; 0 keeps the rest.")
            .withDefault("0");
    private static final Option<Boolean> FILL = Option.flag(
            "fill",
            "Add flagged rows for the times that the data lack: in gaps, and before or after them if asked for.");

    @Override
    public String type() {
        return "select";
    }

    @Override
    public String summary() {
        return "Keeps some baselines, channels and times.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.<Option<?>>concat(
                        BaselineOptions.ALL.stream(),
                        Stream.of(REMOVE, BAND, FIRST_CHANNEL, CHANNELS, START, END, FIRST_TIME, TIMES, FILL))
                .toList();
    }

    @Override
    public void check(Settings settings) {
        TimeChoice times = times(settings);
        if (times.start().isPresent() && times.first() != 0) {
            throw new InputException(settings.name() + ": give start or first-time, not both");
        }
        if (times.end().isPresent() && times.count() > 0) {
            throw new InputException(settings.name() + ": give end or times, not both");
        }
        if (times.first() < 0 && !times.fill()) {
            throw new InputException(settings.name() + ".first-time: a time before the data needs fill");
        }
    }

    @Override
    public Visibilities prepare(Visibilities input, StepContext context) {
        Observation source = input.observation();
        List<Slot> slots = slots(source, context);
        List<Channels> bands = bands(source, context);
        boolean sameGrid = slots.size() == source.times()
                && slots.stream().noneMatch(Slot::added)
                && bands.stream().mapToInt(Channels::count).sum()
                        == source.bands().stream().mapToInt(Band::channels).sum();
        if (source.isBaselineAveraged() && !sameGrid) {
            throw new InputException(source.name() + ": its baselines are averaged by different amounts, so "
                    + context.name() + " can select baselines, but not times or channels");
        }
        Optional<AntennaPairs> pairs = BaselineOptions.ALL.stream()
                .flatMap(option -> context.find(option).stream())
                .reduce(AntennaPairs::and);
        if (sameGrid && pairs.isEmpty() && !context.get(REMOVE)) {
            return input;
        }
        AntennaPairs.Test baselines = pairs.orElse(AntennaPairs.ALL).table(source.antennas(), context::warn);
        Observation draft = source.toBuilder()
                .times(slots.stream().mapToDouble(Slot::time).toArray(), source.integration())
                .durations(slots.stream()
                        .mapToDouble(slot -> slot.added() ? source.integration() : source.duration(slot.source()))
                        .toArray())
                .bands(bands.stream().map(channels -> cut(source, channels)).toList())
                .build();
        List<Integer> all = IntStream.range(0, source.antennas().size()).boxed().toList();
        RowCount count = RowCount.of(new Selection(slots, bands, baselines, all).of(input, draft));
        if (count.total() == 0) {
            throw new InputException(source.name() + ": no baseline is left by " + context.name());
        }
        List<Integer> kept =
                context.get(REMOVE) ? count.antennas().stream().boxed().toList() : all;
        if (sameGrid && kept.equals(all) && count.total() == RowCount.of(input).total()) {
            return input;
        }
        context.record("rows", count.total());
        return new Selection(
                        slots, bands, baselines, all.stream().map(kept::indexOf).toList())
                .of(
                        input,
                        count.onto(draft)
                                .antennas(kept.stream()
                                        .map(source.antennas()::get)
                                        .toList())
                                .build());
    }

    private static TimeChoice times(Settings settings) {
        return new TimeChoice(
                settings.find(START),
                settings.find(END),
                settings.find(FIRST_TIME).orElse(0),
                settings.get(TIMES),
                settings.get(FILL));
    }

    private static List<Slot> slots(Observation source, StepContext context) {
        List<Slot> slots = times(context).slots(source);
        if (slots.stream().allMatch(Slot::added)) {
            throw new InputException(source.name() + ": no time is left by " + context.name() + "; the data have "
                    + source.times() + ", from " + Quantities.dateText(source.time(0)) + " to "
                    + Quantities.dateText(source.time(source.times() - 1)));
        }
        return slots;
    }

    private static List<Channels> bands(Observation source, StepContext context) {
        int count = source.bands().size();
        if (context.find(BAND).orElse(0) >= count) {
            throw new InputException(source.name() + ": " + context.name() + ".band must be below " + count);
        }
        return context.find(BAND)
                .map(IntStream::of)
                .orElse(IntStream.range(0, count))
                .mapToObj(band -> {
                    int channels = source.bands().get(band).channels();
                    int first = context.get(FIRST_CHANNEL).value(channels);
                    int wanted = context.get(CHANNELS).value(channels);
                    if (first < 0 || first >= channels || wanted < 0) {
                        throw new InputException(source.name() + ": " + context.name() + " asks for "
                                + (wanted == 0 ? "the" : String.valueOf(wanted)) + " channels from number " + first
                                + ", but band " + band + " has " + channels);
                    }
                    return new Channels(band, first, Math.min(wanted > 0 ? wanted : channels, channels - first));
                })
                .toList();
    }

    private static Band cut(Observation source, Channels channels) {
        return Averaging.merged(
                source.bands().get(channels.band()),
                IntStream.rangeClosed(channels.first(), channels.first() + channels.count())
                        .boxed()
                        .toList());
    }
}
