package org.robustcal.prepare.flag;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.robustcal.api.Option;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.prepare.PrepareStep;
import org.robustcal.prepare.geometry.Earth;
import org.robustcal.prepare.geometry.Target;
import org.robustcal.prepare.geometry.UvwRotation;
import org.robustcal.prepare.syntax.Quantities;
import org.robustcal.prepare.syntax.Range;

/** Flags the samples whose baseline coordinates are in any of some ranges. */
@Extension
public final class UvwFlagStep implements PrepareStep {
    private static final List<String> AXES = List.of("u", "v", "w", "uv");

    /** Ranges of one of {@link #AXES}. */
    private record Cut(int axis, boolean inWavelengths, List<Range> ranges) {}

    private static final List<Option<Cut>> CUTS = IntStream.range(0, AXES.size())
            .boxed()
            .flatMap(axis -> Stream.of(cut(axis, false), cut(axis, true)))
            .toList();
    private static final Option<Target> TOWARDS = Option.of(
            "towards",
            "text",
            "Take uvw towards this direction, not the phase centre: two angles, the sun, the moon or a planet.",
            Target::parse);

    @Override
    public String type() {
        return "flag-uvw";
    }

    @Override
    public String summary() {
        return "Flags the samples whose u, v, w or uv distance is in any of the ranges given.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.<Option<?>>concat(CUTS.stream(), Stream.of(TOWARDS)).toList();
    }

    @Override
    public Visibilities prepare(Visibilities input, StepContext context) {
        List<Cut> cuts =
                CUTS.stream().flatMap(option -> context.find(option).stream()).toList();
        if (cuts.isEmpty()) {
            return input;
        }
        Observation observation = input.observation();
        Optional<Target> target = context.find(TOWARDS);
        List<UvwRotation> rotations = new ArrayList<>();
        for (int time = 0; target.isPresent() && time < observation.times(); time++) {
            Earth.requireJ2000(observation, "flagging towards another direction");
            rotations.add(
                    UvwRotation.between(observation.phaseCentre(), target.get().at(observation.time(time))));
        }
        return input.edited(window -> FlagStep.mark(
                window, matches(window, observation.bands().get(window.span().band()), cuts, rotations), -1));
    }

    private static BitSet matches(Window window, Band band, List<Cut> cuts, List<UvwRotation> rotations) {
        BitSet matches = new BitSet(window.samples());
        Rows rows = window.rows();
        for (int row = 0; row < rows.count(); row++) {
            double[] uvw = rotations.isEmpty()
                    ? new double[] {rows.u()[row], rows.v()[row], rows.w()[row]}
                    : rotations.get(rows.time()[row]).of(rows, row);
            for (Cut cut : cuts) {
                double metres = cut.axis < uvw.length ? uvw[cut.axis] : Math.hypot(uvw[0], uvw[1]);
                for (int channel = 0; channel < window.span().channels(); channel++) {
                    double perMetre = band.frequency(window.span().firstChannel() + channel) / Band.SPEED_OF_LIGHT;
                    if (Range.anyHolds(cut.ranges, cut.inWavelengths ? metres * perMetre : metres)) {
                        matches.set(window.index(channel, row));
                    }
                }
            }
        }
        return matches;
    }

    private static Option<Cut> cut(int axis, boolean inWavelengths) {
        String name = AXES.get(axis);
        return Option.of(
                        name + (inWavelengths ? "-lambda" : ""),
                        "ranges",
                        "Ranges of " + (name.length() > 1 ? "the uv distance" : name + ", with its sign")
                                + ", as ..100,200+-5.",
                        text -> new Cut(
                                axis,
                                inWavelengths,
                                Range.list(text, inWavelengths ? Quantities::number : Quantities::metres)))
                .withUnit(inWavelengths ? "wavelengths" : "m");
    }
}
