package org.robustcal.parset.beam;

import java.util.List;
import java.util.Locale;
import org.robustcal.parset.keys.KeyTable;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedPipeline.Change;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.StepKeys;
import org.robustcal.parset.keys.StepMapping;

/** DP3's {@code applybeam} and {@code setbeam}, and the beam keys of every step that predicts. */
public final class BeamKeys {
    private static final KeyTable MODEL = KeyTable.EMPTY
            .honoured("beammode usechannelfreq elementmodel coefficients_path")
            .notice("beam_interval", "ignored; robustcal evaluates the beam at every time");

    /** The beam keys of a step that predicts. */
    public static final KeyTable PREDICT = MODEL.honoured("usebeammodel onebeamperpatch beamproximitylimit")
            .notice("reusebeammodel", "ignored; each step reads the stations itself");

    /** One for each of DP3's steps. */
    public static final List<StepMapping> ALL = List.of(
            new StepMapping(
                    List.of("applybeam"),
                    MODEL.honoured("direction invert updateweights skipstations")
                            .notice("onebeamperpatch", "ignored, as in DP3")
                            .refused("usemodeldata", "set usebeammodel on the step that predicts the model"),
                    BeamKeys::applyBeam),
            new StepMapping(List.of("setbeam"), KeyTable.EMPTY.honoured("beammode direction"), BeamKeys::setBeam));

    private BeamKeys() {}

    /** The {@code predict} step with the beam that the keys ask for, if they ask for one. */
    public static MappedStep onto(MappedStep predict, StepKeys keys) {
        if (!keys.isOn("usebeammodel")) {
            return predict;
        }
        MappedStep step = model(mode(predict, keys), keys).with("beam-per-patch", keys.isOn("onebeamperpatch"));
        return keys.pass(step, "beam-proximity", "beamproximitylimit");
    }

    private static void applyBeam(String name, StepKeys keys, MappedPipeline pipeline) {
        boolean weights = keys.isOn("updateweights");
        MappedStep step = model(direction(mode(pipeline.step(name, "apply-beam"), keys), keys), keys)
                .with("corrupt", !keys.flag("invert").orElse(true))
                .with("update-weights", weights);
        step = keys.set(step, "skip", String.join(",", keys.list("skipstations")), "skipstations");
        pipeline.add(step, Change.DATA, weights ? Change.WEIGHTS : Change.DATA);
    }

    /** The record is a keyword of the data's column, so that column is written. */
    private static void setBeam(String name, StepKeys keys, MappedPipeline pipeline) {
        pipeline.add(direction(mode(pipeline.step(name, "set-beam"), keys), keys), Change.DATA);
    }

    private static MappedStep mode(MappedStep step, StepKeys keys) {
        return keys.set(
                step, "beam", keys.parsed("beammode", BeamKeys::parseMode).orElse("full"), "beammode");
    }

    private static String parseMode(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "default", "full" -> "full";
            case "array_factor", "arrayfactor" -> "array-factor";
            case "element" -> "element";
            case "none" -> "none";
            default -> throw new IllegalArgumentException("expected default, full, array_factor, element or none");
        };
    }

    private static MappedStep direction(MappedStep step, StepKeys keys) {
        return keys.set(step, "direction", String.join(",", keys.list("direction")), "direction");
    }

    private static MappedStep model(MappedStep step, StepKeys keys) {
        keys.requireOneOf("elementmodel", "robustcal has only Hamaker's model of the dipoles", "default", "hamaker");
        return keys.pass(step, "beam-data", "coefficients_path")
                .with("beam-frequency", keys.flag("usechannelfreq").orElse(true) ? "" : "reference");
    }
}
