package org.robustcal.parset.steps;

import java.util.List;
import java.util.Optional;
import org.robustcal.parset.keys.KeyTable;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.StepKeys;
import org.robustcal.parset.keys.StepMapping;

/** DP3's {@code predict} and {@code h5parmpredict}. */
public final class PredictKeys {
    private static final KeyTable TABLE = ModelKeys.SKY.honoured("operation");

    public static final List<StepMapping> ALL = List.of(
            new StepMapping(List.of("predict"), TABLE.honoured("sources outputmodelname"), PredictKeys::predict),
            new StepMapping(List.of("h5parmpredict"), TABLE.honoured("directions"), PredictKeys::h5parmPredict));

    private PredictKeys() {}

    /** The step that puts the model as it is in place of the data, or adds or subtracts it. */
    static void combine(String name, String operation, MappedPipeline pipeline) {
        MappedStep step = pipeline.step(name, "subtract").with("gains", "false");
        pipeline.add(
                operation.equals("subtract") ? step.with("keep-zeros", true) : step.with("operation", operation),
                MappedPipeline.Change.DATA);
    }

    private static void predict(String name, StepKeys keys, MappedPipeline pipeline) {
        int start = pipeline.mark();
        String model = new ModelKeys(name, keys, pipeline).sources();
        Optional<String> kept = keys.text("outputmodelname");
        if (kept.isEmpty()) {
            combine(name, operation(keys), pipeline);
            return;
        }
        keys.requireOneOf("operation", "a model that is kept by name is not combined with the data", "replace");
        pipeline.keep(name, kept.get() + "=" + model);
        pipeline.returnTo(start);
    }

    private static void h5parmPredict(String name, StepKeys keys, MappedPipeline pipeline) {
        new ModelKeys(name, keys, pipeline).directions(keys.list("directions").isEmpty());
        combine(name, operation(keys), pipeline);
    }

    private static String operation(StepKeys keys) {
        keys.requireOneOf("operation", "expected replace, add or subtract", "replace", "add", "subtract");
        return keys.word("operation").orElse("replace");
    }
}
