package org.robustcal.parset.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.StepKeys;

/** DP3's {@code ddecal} and {@code gaincal}, with DP3's defaults. */
public final class SolverKeys {
    private static final Map<String, String> MODES = Map.of(
            "fulljones", "fulljones",
            "diagonal", "diagonal",
            "complexgain", "diagonal",
            "scalar", "scalar",
            "scalarcomplexgain", "scalar",
            "diagonalphase", "diagonalphase",
            "phaseonly", "diagonalphase",
            "scalarphase", "scalarphase");
    private static final List<Map.Entry<String, String>> UV_LIMITS = List.of(
            Map.entry("uvlambdamin", "uv-min"),
            Map.entry("uvlambdamax", "uv-max"),
            Map.entry("uvmmin", "uv-min-metres"),
            Map.entry("uvmmax", "uv-max-metres"));
    private static final String[] TUNING = ("maxiter tolerance stepsize stepsigma detectstalling propagatesolutions "
                    + "propagateconvergedonly solveralgorithm llssolver solverlbfgs.* datause minvisratio minblperant "
                    + "flagunconverged flagdivergedonly model_weighted_constraints statfilename debuglevel usegpu "
                    + "keep_host_buffers grouppredict timeslotsperparmupdate initialsolutions.*")
            .split(" ", -1);
    /** These act only in modes that are refused. */
    private static final String[] OF_OTHER_MODES = ("approx* maxapproxiter phasereference rotation* faraday* "
                    + "max_tec_delay_wraps tecscreen.* savefacets idg.buffersize")
            .split(" ", -1);

    private final String name;
    private final StepKeys keys;
    private final MappedPipeline chain;
    private final String set;
    private final PredictKeys model;

    public SolverKeys(String name, StepKeys keys, MappedPipeline chain, String set) {
        this.name = name;
        this.keys = keys;
        this.chain = chain;
        this.set = set;
        model = new PredictKeys(name, keys, chain);
    }

    public void ddecal() {
        List<String> directions = keys.list("modeldatacolumns");
        if (directions.isEmpty() && keys.isOn("usemodelcolumn")) {
            directions = List.of("MODEL_DATA");
        }
        if (directions.isEmpty()) {
            directions = model.groups("directions");
            model.sky(String.join(",", directions), "directions");
        } else {
            model.columns(directions, "modeldatacolumns");
            keys.ignore("usemodelcolumn");
            keys.requireOff("the model comes from a sky model or from columns, not both", "sourcedb", "directions");
        }
        keys.requireOff("robustcal keeps no model between steps", "keepmodel");
        keys.requireOff(
                "predict images into columns with WSClean, and name them in modeldatacolumns",
                "idg.images",
                "idg.regions");
        keys.requireOff(
                "robustcal solves for each antenna on its own",
                "coreconstraint",
                "antennaconstraint",
                "antenna_averaging_factors");
        keys.notice(
                "robustcal learns from the data how smooth the gains are, in place of DP3's kernel",
                "smoothness*",
                "antenna_smoothness_factors");
        keys.ignore("storebuffer");
        MappedStep solve = solve("mode", 1, "h5parm");
        Optional<String> initial = keys.text("initialsolutions.h5parm");
        solve = keys.set(solve, "initial", initial.orElse(""), "initialsolutions.h5parm");
        solve = keys.set(solve, "intervals", intervals(directions), "solutions_per_direction");
        keys.notice("ignored, as tuning for DP3's own solver", TUNING);
        boolean subtract = keys.isOn("subtract");
        if (keys.isOn("onlypredict")) {
            chain.add(model.combine(subtract ? "subtract" : "replace").with("gains", "false"));
            return;
        }
        chain.add(solve);
        if (subtract) {
            chain.add(model.combine("subtract"));
        }
    }

    public void gaincal() {
        String column = keys.text("modelcolumn").orElse("MODEL_DATA");
        if (keys.isOn("usemodelcolumn")) {
            model.columns(List.of(column), "modelcolumn");
            keys.notice("ignored, because the model comes from a column", "sourcedb", "sources");
        } else {
            model.sky(model.sourcesAsOne(), "sources");
        }
        keys.requireOff(
                "robustcal selects baselines only by uvlambdamin, uvlambdamax, uvmmin and uvmmax",
                "blrange",
                "baseline");
        keys.text("parmdb").ifPresent(file -> ApplycalKeys.requireSolutionFile(keys, "parmdb", file));
        keys.requireOneOf("operation", "robustcal solves against the model alone", "replace");
        chain.add(solve(keys.text("caltype").isPresent() ? "caltype" : "mode", 0, "parmdb"));
        keys.notice("ignored, as tuning for DP3's own solver", TUNING);
        if (keys.isOn("applysolution")) {
            chain.add(chain.step(name, "apply").with("update-weights", "false"));
        }
    }

    private MappedStep solve(String modeKey, int usualChannels, String fileKey) {
        String mode = MODES.get(keys.word(modeKey).orElse("diagonal"));
        if (mode == null) {
            keys.refuse(
                    modeKey,
                    "robustcal solves in the modes fulljones, diagonal, scalar, diagonalphase and scalarphase");
        }
        MappedStep step = keys.set(chain.step(name, "calibrate"), "mode", mode == null ? "" : mode, modeKey);
        step = keys.set(step, "interval", String.valueOf(keys.count("solint", 1)), "solint");
        step = keys.set(step, "channels", String.valueOf(keys.count("nchan", usualChannels)), "nchan");
        for (Map.Entry<String, String> limit : UV_LIMITS) {
            if (keys.isPositive(limit.getKey())) {
                step = keys.set(
                        step, limit.getValue(), keys.text(limit.getKey()).orElseThrow(), limit.getKey());
            }
        }
        for (String key : keys.unread()) {
            if (key.matches("(uv|[uvw])(m|lambda)(min|max|range)|phasecenter")) {
                keys.requireOff("of the uvw limits, robustcal has uvlambdamin, uvlambdamax, uvmmin and uvmmax", key);
            } else if (key.startsWith("applycal.") || key.startsWith("modelnextsteps") || key.equals("reusemodel")) {
                keys.requireOff("predict the altered model into a column first, and solve against that column", key);
            }
        }
        keys.ignore(OF_OTHER_MODES);
        Optional<String> file = keys.text(fileKey);
        if (file.isEmpty()) {
            keys.remark(fileKey, "is not set, so the solutions go to instrument.h5 inside the set");
        }
        return keys.set(step, "solutions", file.orElse(set + "/instrument.h5"), fileKey);
    }

    /** DP3 divides the interval for a direction, where the solver takes the direction's own length. */
    private String intervals(List<String> directions) {
        String key = "solutions_per_direction";
        int samples = keys.count("solint", 1);
        List<String> counts = keys.list(key);
        List<String> lengths = new ArrayList<>();
        for (int index = 0; index < counts.size(); index++) {
            int count = counts.get(index).matches("\\d{1,9}") ? Integer.parseInt(counts.get(index)) : 0;
            if (count == 1) {
                continue;
            }
            if (count == 0 || samples == 0 || samples % count != 0) {
                keys.refuse(key, "expected whole numbers that divide solint");
            } else if (index >= directions.size() || directions.get(index).startsWith("[")) {
                keys.refuse(
                        key, "needs each of its directions named, as one patch in directions or in modeldatacolumns");
            } else {
                lengths.add(directions.get(index) + "=" + samples / count);
            }
        }
        return String.join(",", lengths);
    }
}
