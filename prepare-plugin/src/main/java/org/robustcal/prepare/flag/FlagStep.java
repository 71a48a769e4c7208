package org.robustcal.prepare.flag;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.robustcal.api.Option;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.prepare.PrepareStep;

/** Sets or clears the flags of the samples that meet every criterion given. */
@Extension
public final class FlagStep implements PrepareStep {
    private enum Mode {
        SET,
        SET_OTHERS,
        CLEAR,
        CLEAR_OTHERS
    }

    private static final Option<Mode> MODE = Option.choice(
                    "mode",
                    Mode.class,
                    "Flag or unflag the samples that match, or all the others. With no criterion, none matches.")
            .withDefault("set");
    private static final Option<Criterion> WHERE = Option.of(
            "where",
            "text",
            "Criteria joined by and, or, not and parentheses, as uv('..100') or not elevation('20deg..90deg').",
            CriterionSyntax::parse);
    private static final Option<Boolean> PARTLY_FLAGGED =
            Option.flag("partly-flagged", "Samples that have a flag on any correlation.");

    @Override
    public String type() {
        return "flag";
    }

    @Override
    public String summary() {
        return "Flags or unflags the samples that meet all the criteria given.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.<Option<?>>concat(
                        Stream.concat(Stream.of(MODE), Criteria.ALL.stream()), Stream.of(PARTLY_FLAGGED, WHERE))
                .toList();
    }

    @Override
    public Visibilities prepare(Visibilities input, StepContext context) {
        Stream<Criterion> given =
                Stream.concat(Criteria.ALL.stream(), Stream.of(WHERE)).flatMap(option -> context.find(option).stream());
        Criterion flagged = (observation, warn) -> FlagStep::partlyFlagged;
        Criterion criterion = Stream.concat(given, Stream.of(flagged).filter(each -> context.get(PARTLY_FLAGGED)))
                .reduce(Criterion::and)
                .orElse(Criterion.NONE);
        Mode mode = context.get(MODE);
        Function<Window, BitSet> matcher = (mode == Mode.SET || mode == Mode.CLEAR ? criterion : criterion.negate())
                .on(input.observation(), context::warn);
        return input.edited(window -> {
            BitSet matches = matcher.apply(window);
            if (mode == Mode.CLEAR || mode == Mode.CLEAR_OTHERS) {
                mark(window, matches, 1);
                // What is still flagged was NaN or has no weight, which spoils the whole sample.
                matches.and(partlyFlagged(window));
            }
            mark(window, matches, -1);
        });
    }

    /** Gives the samples' weights this sign. */
    static void mark(Window window, BitSet samples, float sign) {
        for (int plane = 0; plane < window.correlations(); plane++) {
            float[] weight = window.weight(plane);
            for (int at = samples.nextSetBit(0); at >= 0; at = samples.nextSetBit(at + 1)) {
                weight[at] = Math.copySign(weight[at], sign);
            }
        }
    }

    private static BitSet partlyFlagged(Window window) {
        BitSet samples = new BitSet(window.samples());
        for (int plane = 0; plane < window.correlations(); plane++) {
            float[] weight = window.weight(plane);
            for (int at = 0; at < weight.length; at++) {
                if (weight[at] <= 0) {
                    samples.set(at);
                }
            }
        }
        return samples;
    }
}
