package org.robustcal.parset.prepare;

import java.util.List;
import java.util.stream.Stream;
import org.robustcal.parset.keys.KeyTable;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedPipeline.Change;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.StepKeys;
import org.robustcal.parset.keys.StepMapping;

/** The steps that share a call with a solve, and the selections of {@code msin}. */
public final class PrepareMappings {
    /** The selections of {@code msin}. */
    public static final KeyTable MSIN =
            KeyTable.EMPTY.honoured("baseline band startchan nchan starttime endtime starttimeslot ntimes");

    /** The limits on uvw, which the solvers take too. */
    public static final KeyTable UVW = KeyTable.EMPTY.honoured(UvwKeys.KEYS);

    private static final KeyTable COUNTS = KeyTable.EMPTY
            .refused("count.save count.savetojson", "robustcal writes no tables of flag counts")
            .notice("count.*", "ignored; robustcal does not count each step's flags");

    /** One for each of DP3's steps. */
    public static final List<StepMapping> ALL = List.of(
            new StepMapping(
                    List.of("filter"),
                    KeyTable.EMPTY.honoured("startchan nchan baseline blrange corrtype remove"),
                    PrepareMappings::filter),
            new StepMapping(
                    List.of("averager", "average", "squash"),
                    KeyTable.EMPTY.honoured("timestep freqstep timeresolution freqresolution minpoints minperc"),
                    PrepareMappings::averager),
            new StepMapping(
                    List.of("bdaaverager", "bdaaverage"),
                    KeyTable.EMPTY.honoured("timebase frequencybase maxinterval minchannels"),
                    PrepareMappings::bdaAverager),
            new StepMapping(
                    List.of("phaseshifter", "phaseshift"),
                    KeyTable.EMPTY.honoured("phasecenter"),
                    PrepareMappings::phaseShift),
            new StepMapping(
                    List.of("preflagger", "preflag"),
                    COUNTS.honoured("mode").and(PreflaggerKeys.SET),
                    PreflaggerKeys::map),
            new StepMapping(
                    List.of("uvwflagger", "uvwflag"),
                    UVW.and(COUNTS).notice("beammode", "ignored, as in DP3"),
                    (name, keys, pipeline) ->
                            pipeline.add(uvwFlags(pipeline.step(name, "flag-uvw"), keys), Change.FLAGS)));

    private PrepareMappings() {}

    /** Adds what DP3's reader does. Its filled gaps and joined flags matter only to a {@code newSet}. */
    public static void msin(StepKeys keys, MappedPipeline pipeline, boolean newSet) {
        MappedStep step = channels(keys.pass(pipeline.step("msin", "select"), "baselines", "baseline"), keys);
        if (keys.text("band").filter(band -> !band.startsWith("-")).isPresent()) {
            step = keys.pass(step, "band", "band");
        }
        step = keys.pass(keys.pass(step, "start", "starttime"), "end", "endtime");
        step = unlessZero(unlessZero(step, "first-time", keys, "starttimeslot"), "times", keys, "ntimes");
        step = step.with(
                "fill",
                newSet || Stream.of("start", "end", "first-time", "times").anyMatch(step.options()::containsKey));
        if (!step.options().isEmpty()) {
            pipeline.add(step);
        }
        if (newSet) {
            pipeline.add(pipeline.step("msin", "flag").with("partly-flagged", true));
        }
    }

    /** The {@code flag-uvw} step with the limits that the keys give. It has no options if they give none. */
    public static MappedStep uvwFlags(MappedStep step, StepKeys keys) {
        return UvwKeys.onto(step, keys);
    }

    /** The {@code flag} step that flags the baselines which the keys leave out. It has no options if they keep all. */
    public static MappedStep baselineFlags(MappedStep step, StepKeys keys) {
        MappedStep chosen = BaselineKeys.onto(step, keys, List.of());
        return chosen.options().equals(step.options()) ? step : chosen.with("mode", "set-others");
    }

    private static void filter(String name, StepKeys keys, MappedPipeline pipeline) {
        MappedStep step = channels(BaselineKeys.onto(pipeline.step(name, "select"), keys, List.of()), keys);
        if (keys.isOn("remove")) {
            pipeline.add(step.with("remove-antennas", true), Change.LAYOUT);
        } else if (!step.options().isEmpty()) {
            pipeline.add(step);
        }
    }

    private static void averager(String name, StepKeys keys, MappedPipeline pipeline) {
        MappedStep step = pipeline.step(name, "average");
        step = unlessZero(unlessZero(step, "times", keys, "timestep"), "channels", keys, "freqstep");
        step = keys.pass(keys.pass(step, "duration", "timeresolution"), "width", "freqresolution");
        pipeline.add(keys.pass(keys.pass(step, "min-samples", "minpoints"), "min-percent", "minperc"), Change.LAYOUT);
    }

    private static void bdaAverager(String name, StepKeys keys, MappedPipeline pipeline) {
        MappedStep step = pipeline.step(name, "average-baselines");
        step = keys.pass(keys.pass(step, "time-base", "timebase"), "frequency-base", "frequencybase");
        step = unlessZero(keys.pass(step, "max-duration", "maxinterval"), "min-channels", keys, "minchannels");
        pipeline.add(step, Change.LAYOUT);
    }

    private static void phaseShift(String name, StepKeys keys, MappedPipeline pipeline) {
        MappedStep step = pipeline.step(name, "shift");
        pipeline.add(
                keys.set(step, "centre", String.join(",", keys.list("phasecenter")), "phasecenter"), Change.LAYOUT);
    }

    private static MappedStep channels(MappedStep step, StepKeys keys) {
        return unlessZero(unlessZero(step, "first-channel", keys, "startchan"), "channels", keys, "nchan");
    }

    private static MappedStep unlessZero(MappedStep step, String option, StepKeys keys, String key) {
        return keys.set(
                step, option, keys.text(key).filter(text -> !text.matches("0+")).orElse(""), key);
    }
}
