package org.robustcal.parset.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.robustcal.parset.beam.BeamKeys;
import org.robustcal.parset.keys.KeyTable;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.ParsetText;
import org.robustcal.parset.keys.StepKeys;

/**
 * The keys that say where a step's model comes from: a sky model, columns, or an earlier step. A method that adds steps
 * returns the name of the one that has the model.
 */
public record ModelKeys(String name, StepKeys keys, MappedPipeline pipeline) {
    static final String NONE_KEPT =
            "no earlier step keeps a model, or the data were selected, averaged or shifted since";

    /** The keys of every step that predicts from a sky model. */
    static final KeyTable SKY = KeyTable.EMPTY
            .honoured("sourcedb correcttimesmearing correctfreqsmearing applycal.*")
            .and(BeamKeys.PREDICT)
            .notice("beaminterval", "ignored, as in DP3, which spells it beam_interval")
            .notice(
                    "usefastpredict parallelbaselines sagecalpredict grouppredict",
                    "ignored; robustcal has one way to predict")
            .refused("use_local_frame", "robustcal takes positions as right ascension and declination");

    /** Makes the columns that {@code msin} reads beside the data available for reuse. */
    public static void keepColumns(StepKeys msin, MappedPipeline pipeline) {
        List<String> columns = msin.list("extradatacolumns");
        if (!columns.isEmpty()) {
            pipeline.keep("msin", new ModelKeys("msin", msin, pipeline).columns(columns, "extradatacolumns"));
        }
    }

    /** The patches in {@code sources}, or else all, as one direction. */
    String sources() {
        List<String> sources = keys.list("sources");
        return sky("[" + (sources.isEmpty() ? "*" : String.join(",", sources)) + "]", "sources", false);
    }

    /** The groups of patches in {@code directions}, or else each patch, less those without gains if told so. */
    String directions(boolean skipUnsolved) {
        String groups = keys.parsed(
                        "directions",
                        value -> ParsetText.items(value).stream()
                                .map(ParsetText::items)
                                .map(group -> group.size() == 1 && !group.get(0).matches("(?s).*[*?].*")
                                        ? group.get(0)
                                        : group.stream().collect(Collectors.joining(",", "[", "]")))
                                .collect(Collectors.joining(",")))
                .orElse("");
        return sky(groups, "directions", skipUnsolved);
    }

    String columns(List<String> columns, String key) {
        return pipeline.add(keys.set(pipeline.step(name, "model-columns"), "columns", String.join(",", columns), key));
    }

    /** The kept directions that {@code reusemodel} names, under their full names, as {@code merge-models} takes them. */
    List<String> reusedItems() {
        List<String> patterns = keys.list("reusemodel");
        if (!patterns.isEmpty() && pipeline.keptModels().isEmpty()) {
            keys.refuse("reusemodel", NONE_KEPT);
        }
        return patterns.stream()
                .map(pattern -> pipeline.keptModels().orElse("") + ":" + pattern)
                .toList();
    }

    String reused() {
        MappedStep step = pipeline.step(name, "merge-models").with("as-reused", true);
        return pipeline.add(keys.set(step, "models", String.join(",", reusedItems()), "reusemodel"));
    }

    String merged(List<String> items) {
        return pipeline.add(pipeline.step(name, "merge-models").with("models", String.join(",", items)));
    }

    /** For a step whose model comes from elsewhere. */
    void withoutSky() {
        keys.notice(
                "ignored, because the model does not come from a sky model",
                "sourcedb",
                "sources",
                "usebeammodel",
                "correcttimesmearing",
                "correctfreqsmearing",
                "applycal.*");
    }

    private String sky(String patches, String key, boolean skipUnsolved) {
        if (keys.parsed("sourcedb", Path::of).filter(Files::isDirectory).isPresent()) {
            keys.refuse("sourcedb", "robustcal reads the text that makesourcedb takes, not the table that it makes");
        }
        MappedStep step =
                keys.set(pipeline.step(name, "predict"), "sky", keys.required("sourcedb", "the sky model"), "sourcedb");
        // Older versions of DP3 take a number of sub-samples.
        boolean smearTime = keys.word("correcttimesmearing").orElse("").matches("[2-9]|[1-9]\\d+")
                || keys.isOn("correcttimesmearing");
        pipeline.add(BeamKeys.onto(keys.set(step.with("bare-radians", true), "patches", patches, key), keys)
                .with("ungrouped", patches.equals("[*]") ? "" : "apart")
                .with("smear-time", smearTime)
                .with("smear-frequency", keys.isOn("correctfreqsmearing")));
        ApplycalKeys.corrupt(name, keys, pipeline, skipUnsolved);
        return pipeline.steps().get(pipeline.mark() - 1).name();
    }
}
