package org.robustcal.parset.steps;

import java.util.List;
import java.util.stream.Collectors;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.ParsetText;
import org.robustcal.parset.keys.StepKeys;

/** DP3's {@code predict} and {@code h5parmpredict}, and the keys that its solvers share with them. */
public record PredictKeys(String name, StepKeys keys, MappedPipeline chain) {
    private static final String BEAM =
            "robustcal has no beam model; predict with the beam into a column, and solve against that column";

    public void predict() {
        String patches = sourcesAsOne();
        sky(patches, "sources");
        String operation = operation();
        keys.requireOff("robustcal keeps no model between steps", "outputmodelname");
        StepKeys applycal = keys.under("applycal");
        if (applycal.unread().isEmpty()) {
            chain.add(combine(operation).with("gains", "false"));
            return;
        }
        List<ApplycalKeys> corrections = ApplycalKeys.all(applycal, false);
        boolean severalFiles =
                corrections.stream().map(ApplycalKeys::file).distinct().count() > 1;
        if (operation.equals("replace")
                && (severalFiles || corrections.stream().anyMatch(ApplycalKeys::namesDirection))) {
            chain.add(combine(operation).with("gains", "false"));
            corrections.forEach(correction -> correction.apply(name, chain));
        } else {
            chain.add(corrupted(corrections, patches, operation));
        }
    }

    public void h5parmPredict() {
        List<String> directions = groups("directions");
        sky(String.join(",", directions), "directions");
        MappedStep step = corrupted(ApplycalKeys.all(keys.under("applycal"), false), "", operation());
        chain.add(directions.isEmpty() ? step.with("missing-direction", "skip") : step);
    }

    /** Adds the step that predicts these patches, which {@code key} chose. */
    public void sky(String patches, String key) {
        MappedStep step =
                keys.set(chain.step(name, "predict"), "sky", keys.required("sourcedb", "the sky model"), "sourcedb");
        // Older versions of DP3 take a number of sub-samples.
        boolean smearTime = keys.word("correcttimesmearing").orElse("").matches("[2-9]|[1-9]\\d+")
                || keys.isOn("correcttimesmearing");
        chain.add(keys.set(step, "patches", patches, key)
                .with("smear-time", smearTime ? "true" : "")
                .with("smear-frequency", keys.isOn("correctfreqsmearing") ? "true" : ""));
        keys.requireOff(BEAM, "usebeammodel");
        keys.requireOff("robustcal takes positions as right ascension and declination", "use_local_frame");
        ignoreBeamDetails();
    }

    public void columns(List<String> columns, String key) {
        chain.add(keys.set(chain.step(name, "model-columns"), "columns", String.join(",", columns), key));
        keys.requireOff(BEAM, "applybeamtomodelcolumn");
        keys.notice(
                "ignored, because the model comes from a column",
                "usebeammodel",
                "correcttimesmearing",
                "correctfreqsmearing");
        ignoreBeamDetails();
    }

    /** The step that puts the model in place of the data, or adds or subtracts it. */
    public MappedStep combine(String operation) {
        return chain.step(name, "subtract").with("operation", operation.equals("subtract") ? "" : operation);
    }

    /** The patches in {@code sources}, or else all, as one direction. */
    public String sourcesAsOne() {
        List<String> sources = keys.list("sources");
        return "[" + (sources.isEmpty() ? "*" : String.join(",", sources)) + "]";
    }

    /** A list of lists of patches, each as a name or as a group in brackets. */
    public List<String> groups(String key) {
        return keys.parsed(
                        key,
                        value -> ParsetText.items(value).stream()
                                .map(ParsetText::items)
                                .map(group -> group.size() == 1 && !group.get(0).matches("(?s).*[*?].*")
                                        ? group.get(0)
                                        : group.stream().collect(Collectors.joining(",", "[", "]")))
                                .toList())
                .orElse(List.of());
    }

    private MappedStep corrupted(List<ApplycalKeys> corrections, String patches, String operation) {
        corrections.forEach(correction -> correction.requirePlainCorruption(patches));
        ApplycalKeys.load(corrections, name, chain);
        return combine(operation).with("missing-antenna", corrections.get(0).missingAntenna());
    }

    private String operation() {
        keys.requireOneOf("operation", "expected replace, add or subtract", "replace", "add", "subtract");
        return keys.word("operation").orElse("replace");
    }

    /** These act only with a beam, which is refused. */
    private void ignoreBeamDetails() {
        keys.ignore("beam*", "reusebeammodel", "elementmodel", "onebeamperpatch", "usechannelfreq");
        keys.ignore("coefficients_path", "usefastpredict", "parallelbaselines");
    }
}
