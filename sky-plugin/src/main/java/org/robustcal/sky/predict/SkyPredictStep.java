package org.robustcal.sky.predict;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pf4j.Extension;
import org.robustcal.api.BeamModel;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.PredictStep;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Beam;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Visibilities;
import org.robustcal.sky.formats.SkyFiles;
import org.robustcal.sky.intake.ObservedFrame;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.PatchGrouping;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.predict.FringeEnvelope.Smearing;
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

    private static final Option<BeamModel.Mode> BEAM = Option.choice(
                    "beam", BeamModel.Mode.class, "The beam that the sources are seen through.")
            .withDefault("none");
    private static final Option<Boolean> BEAM_PER_PATCH =
            Option.flag("beam-per-patch", "Give all sources of a patch the beam at the patch's position.");
    private static final Option<Double> BEAM_PROXIMITY = Option.number(
                    "beam-proximity", 0, 648_000, "Sources of a direction that lie this close share one beam.")
            .withUnit("arcseconds")
            .withDefault("60");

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
        List<Option<?>> options =
                new ArrayList<>(List.of(SKY, SkyFiles.CLUSTERS, DIRECTIONS, UNGROUPED, PATCHES, DIRECTIONS_ONLY));
        options.addAll(List.of(
                SkyFiles.POLARISED_SPECTRUM, SMEAR_TIME, SMEAR_FREQUENCY, BEAM, BEAM_PER_PATCH, BEAM_PROXIMITY));
        options.addAll(BeamModel.OPTIONS);
        options.add(SkyFiles.BARE_RADIANS);
        return options;
    }

    @Override
    public Model predict(Visibilities visibilities, StepContext context) {
        Observation observation = visibilities.observation();
        Path file = context.get(SKY);
        SkyCatalogue whole = grouped(SkyFiles.read(file, ObservedFrame.of(observation), context), file, context);
        List<String> names = context.find(PATCHES).orElse(List.of());
        SkyCatalogue sky = names.isEmpty() ? whole : PatchGrouping.select(whole, names, context.name() + ".patches");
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
        Smearing smearing = new Smearing(context.get(SMEAR_TIME), context.get(SMEAR_FREQUENCY));
        if (context.get(BEAM) == BeamModel.Mode.NONE) {
            return new SkyModel(observation, sky.patches(), smearing);
        }
        Beam beam = BeamModel.of(visibilities, context.get(BEAM), context);
        return new SkyModel(observation, sky.patches(), smearing, beam, beamGroups(whole, observation, context));
    }

    /** Which sources of a direction share a beam. Patches that were joined into one direction keep their own. */
    private static Function<Patch, List<SourceGroup>> beamGroups(
            SkyCatalogue whole, Observation observation, Settings settings) {
        if (!settings.get(BEAM_PER_PATCH)) {
            double radius = Math.toRadians(settings.get(BEAM_PROXIMITY) / 3600);
            return patch -> SourceGroup.byProximity(patch.components(), radius, observation);
        }
        IdentityHashMap<SkyComponent, SkyPosition> centres = new IdentityHashMap<>();
        for (Patch patch : PatchGrouping.apart(whole).patches()) {
            patch.components()
                    .forEach(component ->
                            centres.put(component, patch.direction().position()));
        }
        return patch -> SourceGroup.byCentre(patch.components(), centres::get, observation);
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
        return context.get(UNGROUPED) == Ungrouped.APART ? PatchGrouping.apart(sky) : sky;
    }
}
