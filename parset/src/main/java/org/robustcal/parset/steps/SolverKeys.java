package org.robustcal.parset.steps;

import java.util.ArrayList;
import java.util.List;
import org.robustcal.parset.keys.KeyTable;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedPipeline.Change;
import org.robustcal.parset.keys.StepKeys;
import org.robustcal.parset.keys.StepMapping;
import org.robustcal.parset.prepare.PrepareMappings;

/** DP3's {@code ddecal} and {@code gaincal}: the model, the solve, and what is done with its gains. */
public final class SolverKeys {
    private static final KeyTable COMMON = KeyTable.EMPTY
            .honoured("mode solint nchan reusemodel usemodelcolumn")
            .honoured("rotationdiagonalmode faradaydiagonalmode phasereference rotationreference")
            .and(ModelKeys.SKY)
            .and(PrepareMappings.UVW)
            .notice(
                    "maxiter tolerance stepsize stepsigma detectstalling propagatesolutions propagateconvergedonly"
                            + " solveralgorithm llssolver solverlbfgs.* datause minblperant flagunconverged"
                            + " flagdivergedonly model_weighted_constraints statfilename debuglevel usegpu"
                            + " keep_host_buffers timeslotsperparmupdate approx* maxapproxiter faradaylimit"
                            + " max_tec_delay_wraps initialsolutions.interpolation"
                            + " initialsolutions.missingantennabehavior initialsolutions.gaintype",
                    "ignored, as tuning for DP3's own solver")
            .notice("idg.buffersize savefacets tecscreen.*", "ignored, for it acts only with what robustcal refuses")
            .honoured("minvisratio initialsolutions.h5parm initialsolutions.soltab")
            .refused(
                    "applybeamtomodelcolumn modelnextsteps*",
                    "predict the altered model into a column first, and solve against that column");
    private static final KeyTable DDECAL = KeyTable.EMPTY
            .honoured(
                    "h5parm directions modeldatacolumns solutions_per_direction subtract onlypredict keepmodel storebuffer")
            .honoured("antennaconstraint coreconstraint antenna_averaging_factors")
            .and(COMMON)
            .notice(
                    "smoothness* antenna_smoothness_factors",
                    "robustcal learns from the data how smooth the gains are, in place of DP3's kernel")
            .refused(
                    "idg.images idg.regions",
                    "predict images into columns with WSClean, and name them in modeldatacolumns");
    private static final KeyTable GAINCAL = KeyTable.EMPTY
            .honoured("parmdb caltype sources modelcolumn baseline blrange corrtype applysolution operation")
            .and(COMMON);

    private SolverKeys() {}

    /** Solutions go inside the {@code set} by default. */
    public static List<StepMapping> mappings(String set) {
        return List.of(
                new StepMapping(List.of("ddecal"), DDECAL, (name, keys, pipeline) -> ddecal(name, keys, pipeline, set)),
                new StepMapping(
                        List.of("gaincal", "calibrate"),
                        GAINCAL,
                        (name, keys, pipeline) -> gaincal(name, keys, pipeline, set)));
    }

    private static void ddecal(String name, StepKeys keys, MappedPipeline pipeline, String set) {
        int start = pipeline.mark();
        ModelKeys model = new ModelKeys(name, keys, pipeline);
        List<String> fullNames = ddecalModel(model);
        boolean solves = !keys.isOn("onlypredict");
        boolean keeps = keys.isOn("keepmodel");
        if (!solves) {
            keys.notice("ignored, as in DP3, because onlypredict is set", "subtract");
        } else {
            new SolveKeys(name, keys, pipeline, true).add(set);
        }
        if (solves && keys.isOn("subtract")) {
            pipeline.add(pipeline.step(name, "subtract").with("flag-both-feeds", true), Change.DATA);
            start = pipeline.mark();
        } else if (!solves && !keeps) {
            PredictKeys.combine(name, "replace", pipeline);
            start = pipeline.mark();
        }
        if (keeps) {
            String named = model.merged(fullNames);
            pipeline.keep(name, solves ? pipeline.add(pipeline.step(name, "corrupt")) : named);
        }
        pipeline.returnTo(start);
    }

    /** Adds the directions in DP3's order. Returns them under the names by which later steps would reuse them. */
    private static List<String> ddecalModel(ModelKeys model) {
        StepKeys keys = model.keys();
        List<String> columns = keys.list("modeldatacolumns");
        if (columns.isEmpty() && keys.isOn("usemodelcolumn")) {
            columns = List.of("MODEL_DATA");
        }
        List<String> parts = new ArrayList<>();
        List<String> fullNames = new ArrayList<>(model.reusedItems());
        boolean reuses = !fullNames.isEmpty();
        if (!columns.isEmpty()) {
            parts.add(model.columns(columns, "modeldatacolumns"));
            fullNames.add(model.name() + ".*=" + parts.get(0));
        }
        if (reuses) {
            parts.add(model.reused());
        }
        if (parts.isEmpty() || keys.text("sourcedb").isPresent()) {
            parts.add(model.directions(false));
            fullNames.add(model.name() + ".*=" + parts.get(parts.size() - 1));
        } else {
            keys.requireOff("needs a sourcedb", "directions");
            model.withoutSky();
        }
        if (parts.size() > 1) {
            model.merged(parts);
        }
        return fullNames;
    }

    private static void gaincal(String name, StepKeys keys, MappedPipeline pipeline, String set) {
        int start = pipeline.mark();
        ModelKeys model = new ModelKeys(name, keys, pipeline);
        if (keys.isOn("usemodelcolumn")) {
            model.columns(List.of(keys.text("modelcolumn").orElse("MODEL_DATA")), "modelcolumn");
            model.withoutSky();
        } else if (keys.text("reusemodel").isPresent()) {
            model.reused();
            model.withoutSky();
        } else {
            model.sources();
        }
        ApplycalKeys.requireSolutionFile(keys, "parmdb");
        keys.requireOneOf("operation", "robustcal solves against the model alone", "replace");
        new SolveKeys(name, keys, pipeline, false).add(set);
        pipeline.returnTo(start);
        if (keys.isOn("applysolution")) {
            pipeline.add(ApplycalKeys.correction(name, pipeline, false), Change.DATA);
        }
    }
}
