package org.robustcal.parset.steps;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.robustcal.parset.keys.KeyTable;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedPipeline.Change;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.ParsetText;
import org.robustcal.parset.keys.StepKeys;
import org.robustcal.parset.keys.StepMapping;

/** One of DP3's {@code applycal} steps or sub-steps. A sub-step takes the keys that it lacks from its parent. */
public record ApplycalKeys(StepKeys own, StepKeys parent) {
    private static final String PARMDB = "parmdb";
    private static final KeyTable SUB_STEP = KeyTable.EMPTY
            .honoured("parmdb solset correction soltab direction invert updateweights interpolation")
            .honoured("missingantennabehavior usemodeldata")
            .notice("timeslotsperparmupdate", "ignored; robustcal reads all solutions at once");
    private static final KeyTable TABLE = SUB_STEP.honoured("steps *.*");

    public static final StepMapping STEP = new StepMapping(
            List.of("applycal", "correct"),
            TABLE,
            (name, keys, pipeline) -> all(keys).forEach(each -> each.apply(name, pipeline)));

    /** Adds what the {@code applycal} keys of a step that predicts do to its model. */
    static void corrupt(String owner, StepKeys step, MappedPipeline pipeline, boolean skipUnsolved) {
        StepKeys keys = step.under("applycal");
        if (keys.text(PARMDB).isEmpty()
                && keys.list("steps").isEmpty()
                && !skipUnsolved
                && !takesBuffer(keys, pipeline)) {
            keys.notice("ignored, as in DP3, without applycal.parmdb or applycal.steps", "*");
            return;
        }
        boolean first = true;
        for (ApplycalKeys each : all(keys)) {
            each.holder("invert")
                    .requireOff("a predicted model is corrupted by the gains, not by their inverse", "invert");
            each.holder("updateweights").requireOff("a model has no weights", "updateweights");
            pipeline.add(each.withGains(pipeline.step(owner, "corrupt"), pipeline)
                    .with("missing-direction", skipUnsolved && first ? "skip" : ""));
            first = false;
        }
        keys.settle(TABLE);
    }

    static void requireSolutionFile(StepKeys keys, String key) {
        if (keys.word(key)
                .filter(file -> !file.matches("(?s).*\\.(h5|hdf5|h5parm|fits|solutions)"))
                .isPresent()) {
            keys.refuse(key, "DP3 takes this for a ParmDB, which robustcal does not support; name an .h5 file");
        }
    }

    /** A step that multiplies the data by gains, and flags and keeps samples as DP3 does. */
    static MappedStep correction(String owner, MappedPipeline pipeline, boolean updateWeights) {
        return pipeline.step(owner, "apply")
                .with("guess-direction", "false")
                .with("keep-zeros", true)
                .with("flag-both-feeds", true)
                .with("update-weights", String.valueOf(updateWeights));
    }

    private static boolean takesBuffer(StepKeys keys, MappedPipeline pipeline) {
        return pipeline.solved() && keys.text("correction").isPresent();
    }

    private static List<ApplycalKeys> all(StepKeys keys) {
        List<String> names = keys.list("steps");
        if (names.size() > ParsetText.MOST_STEPS) {
            keys.refuse("steps", "more than the limit of " + ParsetText.MOST_STEPS + " steps");
            names = List.of();
        }
        names.forEach(name -> keys.under(name).settle(SUB_STEP));
        keys.unread().stream()
                .filter(key -> key.contains("."))
                .forEach(key -> keys.remark(key, "ignored, as in DP3, for belonging to no step that runs"));
        return names.isEmpty()
                ? List.of(new ApplycalKeys(keys, keys))
                : names.stream()
                        .map(name -> new ApplycalKeys(keys.under(name), keys))
                        .toList();
    }

    private void apply(String owner, MappedPipeline pipeline) {
        boolean invert = holder("invert").flag("invert").orElse(true);
        boolean weights = holder("updateweights").isOn("updateweights");
        if (!holder("usemodeldata").isOn("usemodeldata")) {
            MappedStep step = withGains(correction(owner, pipeline, weights), pipeline);
            pipeline.add(
                    step.with("invert", invert ? "" : "false"), Change.DATA, weights ? Change.WEIGHTS : Change.DATA);
            return;
        }
        holder("updateweights").requireOff("a model has no weights", "updateweights");
        holder("direction").requireOff("with usemodeldata, each model takes the gains of its own name", "direction");
        if (pipeline.keptModels().isEmpty()) {
            holder("usemodeldata").refuse("usemodeldata", ModelKeys.NONE_KEPT);
        }
        pipeline.add(pipeline.step(owner, "merge-models")
                .with("models", pipeline.keptModels().orElse("")));
        pipeline.keep(
                owner,
                pipeline.add(
                        withGains(pipeline.step(owner, "corrupt"), pipeline).with("invert", invert)));
    }

    /** Without a file, a step takes the latest solve's gains, as from DP3's buffer. */
    private MappedStep withGains(MappedStep bare, MappedPipeline pipeline) {
        MappedStep step = bare.with("flag-both-feeds", true);
        StepKeys file = holder(PARMDB);
        if (file.text(PARMDB).isPresent() || !pipeline.solved()) {
            requireSolutionFile(file, PARMDB);
            step = file.set(step, "solutions", file.required(PARMDB, "an H5parm"), PARMDB);
            step = holder("correction").set(step, "tables", tables(), "correction");
        }
        String behaviour = "missingantennabehavior";
        holder(behaviour).requireOneOf(behaviour, "expected error, flag or unit", "error", "flag", "unit");
        step = holder("direction").pass(step, "direction", "direction");
        return holder("interpolation")
                .pass(step, "interpolation", "interpolation")
                .with(
                        "missing-antenna",
                        holder(behaviour).word(behaviour).orElse("").replace("unit", "identity"));
    }

    private String tables() {
        String correction = holder("correction").text("correction").orElse("gain");
        List<String> soltabs = holder("soltab").list("soltab");
        List<String> names =
                switch (correction.toLowerCase(Locale.ROOT)) {
                    case "fulljones" -> soltabs.isEmpty() ? List.of("amplitude000", "phase000") : soltabs;
                    case "gain" -> soltabs;
                    default -> List.of(correction);
                };
        String solset = holder("solset").text("solset").map(name -> name + "/").orElse("");
        return names.isEmpty()
                ? solset
                : names.stream().map(name -> solset + name).collect(Collectors.joining(","));
    }

    private StepKeys holder(String key) {
        return own.text(key).isEmpty() && (parent.text(key).isPresent() || key.equals(PARMDB)) ? parent : own;
    }
}
