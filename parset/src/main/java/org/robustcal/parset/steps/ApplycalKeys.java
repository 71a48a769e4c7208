package org.robustcal.parset.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.ParsetText;
import org.robustcal.parset.keys.StepKeys;

/** One of DP3's {@code applycal} steps or sub-steps. A sub-step takes the keys that it lacks from its parent. */
public final class ApplycalKeys {
    private static final String PARMDB = "parmdb";

    private final StepKeys own;
    private final StepKeys parent;
    private final String file;
    private final List<String> tables;
    private final String direction;
    private final String missingAntenna;
    private final boolean invert;
    private final boolean updateWeights;

    private ApplycalKeys(StepKeys own, StepKeys parent, boolean invertByDefault) {
        this.own = own;
        this.parent = parent;
        file = holder(PARMDB).text(PARMDB).orElse("");
        if (!file.isEmpty()) {
            requireSolutionFile(holder(PARMDB), PARMDB, file);
        }
        String correction = holder("correction").text("correction").orElse("gain");
        List<String> soltabs = holder("soltab").list("soltab");
        List<String> names =
                switch (correction.toLowerCase(Locale.ROOT)) {
                    case "fulljones" -> soltabs.isEmpty() ? List.of("amplitude000", "phase000") : soltabs;
                    case "gain" -> soltabs;
                    default -> List.of(correction);
                };
        Optional<String> solset = holder("solset").text("solset").map(name -> name + "/");
        tables = names.isEmpty()
                ? solset.stream().toList()
                : names.stream().map(name -> solset.orElse("") + name).toList();
        direction = holder("direction").text("direction").orElse("");
        invert = holder("invert").flag("invert").orElse(invertByDefault);
        updateWeights = holder("updateweights").isOn("updateweights");
        String behaviour = "missingantennabehavior";
        holder(behaviour).requireOneOf(behaviour, "expected error, flag or unit", "error", "flag", "unit");
        missingAntenna = holder(behaviour).word(behaviour).orElse("").replace("unit", "identity");
        holder("interpolation").requireOneOf("interpolation", "robustcal takes the nearest solution", "nearest");
        holder("usemodeldata").requireOff("robustcal keeps no model between steps", "usemodeldata");
        holder("timeslotsperparmupdate").ignore("timeslotsperparmupdate");
    }

    public static List<ApplycalKeys> all(StepKeys keys, boolean invertByDefault) {
        List<String> names = keys.list("steps");
        if (names.size() > ParsetText.MOST_STEPS) {
            keys.refuse("steps", "more than the limit of " + ParsetText.MOST_STEPS + " steps");
        }
        List<ApplycalKeys> corrections = new ArrayList<>();
        names.stream()
                .limit(ParsetText.MOST_STEPS)
                .forEach(name -> corrections.add(new ApplycalKeys(keys.under(name), keys, invertByDefault)));
        return names.isEmpty() ? List.of(new ApplycalKeys(keys, keys, invertByDefault)) : corrections;
    }

    public static void requireSolutionFile(StepKeys keys, String key, String file) {
        if (!file.toLowerCase(Locale.ROOT).matches("(?s).*\\.(h5|hdf5|h5parm|fits|solutions)")) {
            keys.refuse(key, "DP3 takes this for a ParmDB, which robustcal does not support; name an .h5 file");
        }
    }

    /** Adds a step that loads the product of these corrections' tables, which must all be in one file. */
    public static void load(List<ApplycalKeys> corrections, String owner, MappedPipeline chain) {
        ApplycalKeys first = corrections.get(0);
        List<String> tables = new ArrayList<>();
        for (ApplycalKeys each : corrections) {
            tables.addAll(each.tables);
            if (!each.file.equals(first.file)) {
                each.holder(PARMDB).refuse(PARMDB, "here, all sub-steps must use one file");
            }
        }
        if (first.file.isEmpty() && chain.solved()) {
            return;
        }
        StepKeys keys = first.holder(PARMDB);
        MappedStep load =
                keys.set(chain.step(owner, "load-solutions"), "input", keys.required(PARMDB, "an H5parm"), PARMDB);
        chain.add(first.holder("correction").set(load, "tables", String.join(",", tables), "correction"));
    }

    public void apply(String owner, MappedPipeline chain) {
        load(List.of(this), owner, chain);
        chain.add(holder("direction")
                .set(chain.step(owner, "apply"), "direction", direction, "direction")
                .with("missing-antenna", missingAntenna)
                .with("invert", invert ? "" : "false")
                .with("update-weights", String.valueOf(updateWeights)));
    }

    /** Refuses what only a correction of the data can do, for one that corrupts the model of these patches. */
    public void requirePlainCorruption(String patches) {
        holder("invert").requireOff("robustcal corrupts a model by the gains, not by their inverse", "invert");
        holder("updateweights").requireOff("a model has no weights", "updateweights");
        if (!direction.isEmpty() && !direction.replace(" ", "").equals(patches)) {
            holder("direction").refuse("direction", "here, each patch takes the gains of its own direction");
        }
    }

    public boolean namesDirection() {
        return !direction.isEmpty();
    }

    public String file() {
        return file;
    }

    public String missingAntenna() {
        return missingAntenna;
    }

    /** Asks both, so that a key which a sub-step overrides is accounted for too. */
    private StepKeys holder(String key) {
        boolean inherited = parent.text(key).isPresent();
        return own.text(key).isEmpty() && (inherited || key.equals(PARMDB)) ? parent : own;
    }
}
