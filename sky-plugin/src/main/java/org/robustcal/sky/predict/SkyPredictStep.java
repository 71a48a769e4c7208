package org.robustcal.sky.predict;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.PredictStep;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Visibilities;
import org.robustcal.sky.formats.SkyFiles;
import org.robustcal.sky.intake.ObservedFrame;
import org.robustcal.sky.model.PatchGrouping;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.support.NameLists;

/** The {@code predict} step. */
@Extension
public final class SkyPredictStep implements PredictStep {
    private static final Option<Path> SKY = Option.file(
                    "sky",
                    Option.Role.INPUT,
                    "The sky model: a makesourcedb or WSClean list, a SAGECal sky, a Difmap model, or a FITS image"
                            + " with an AIPS CC table.")
            .required();
    private static final Option<Integer> DIRECTIONS = Option.integer(
            "directions", 1, "Group a model that has no patches into this many directions, by position and flux.");
    private static final Option<List<String>> PATCHES = NameLists.option(
            "patches",
            "Use only these patches, in this order. * and ? are wildcards, and patches in brackets, as [a,b], share"
                    + " a direction.");
    private static final Option<Ungrouped> UNGROUPED = Option.choice(
                    "ungrouped",
                    Ungrouped.class,
                    "Whether the sources of a model without patches share one direction, or each has its own.")
            .withDefault("together");
    private static final Option<Boolean> DIRECTIONS_ONLY = Option.flag(
            "directions-only",
            "Only the directions matter, so the sky may be a DS9 region file, and its fluxes are not checked.");
    private static final Option<Boolean> SMEAR_TIME =
            Option.flag("smear-time", "Average each fringe over the length of a sample.");
    private static final Option<Boolean> SMEAR_FREQUENCY =
            Option.flag("smear-frequency", "Average each fringe over the width of a channel.");

    private enum Ungrouped {
        TOGETHER,
        APART
    }

    /** For the plugin loader. */
    public SkyPredictStep() {}

    @Override
    public String type() {
        return "predict";
    }

    @Override
    public String summary() {
        return "Predicts the visibilities of each direction in a sky model.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                SKY,
                SkyFiles.CLUSTERS,
                DIRECTIONS,
                UNGROUPED,
                PATCHES,
                DIRECTIONS_ONLY,
                SkyFiles.POLARISED_SPECTRUM,
                SMEAR_TIME,
                SMEAR_FREQUENCY);
    }

    @Override
    public Model predict(Visibilities visibilities, StepContext context) {
        Observation observation = visibilities.observation();
        Path file = context.get(SKY);
        SkyCatalogue sky = grouped(SkyFiles.read(file, ObservedFrame.of(observation), context), file, context);
        if (!context.get(DIRECTIONS_ONLY)) {
            ModelPlausibility.check(sky, file, observation, context);
        }
        int sources = sky.components().size();
        int directions = sky.patches().size();
        context.info(file + ": " + sources + (sources == 1 ? " source in " : " sources in ") + directions
                + (directions == 1 ? " direction" : " directions"));
        context.record("sources", sources);
        context.record("directions", directions);
        if (context.get(SMEAR_TIME) && !(observation.integration() > 0)) {
            throw new InputException(observation.name() + " does not give the length of a sample, which "
                    + context.name() + ".smear-time needs");
        }
        return new SkyModel(observation, sky.patches(), context.get(SMEAR_TIME), context.get(SMEAR_FREQUENCY));
    }

    private static SkyCatalogue grouped(SkyCatalogue read, Path file, StepContext context) {
        SkyCatalogue sky = read;
        Optional<Integer> count = context.find(DIRECTIONS);
        if (count.isPresent()) {
            String place = context.name() + ".directions";
            if (sky.patches().size() > 1 && count.get() > 1) {
                throw new InputException(place + " groups a model without patches, but " + file + " has "
                        + sky.patches().size() + "; choose among them with " + context.name() + ".patches");
            }
            sky = PatchGrouping.cluster(sky, count.get(), place);
        }
        sky = context.get(UNGROUPED) == Ungrouped.APART ? PatchGrouping.apart(sky) : sky;
        List<String> names = context.find(PATCHES).orElse(List.of());
        return names.isEmpty() ? sky : PatchGrouping.select(sky, names, context.name() + ".patches");
    }
}
