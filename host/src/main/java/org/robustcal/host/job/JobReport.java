package org.robustcal.host.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.LoadStep;
import org.robustcal.api.Product;
import org.robustcal.api.StepResult;
import org.robustcal.host.run.ReportedFault;

/**
 * How a job ended.
 *
 * @param input what messages call the job
 * @param wasSkipped whether an earlier run had finished it
 * @param fault why it failed, if it did
 * @param steps those that ended
 */
public record JobReport(
        String input, boolean wasSkipped, @Nullable ReportedFault fault, List<StepReport> steps)
        implements Serializable {
    /**
     * A step that ended.
     *
     * @param name its name in the pipeline
     * @param seconds its wall time
     * @param facts what it recorded
     * @param json its entry in a summary
     */
    public record StepReport(String name, double seconds, Map<String, Object> facts, Map<String, Object> json)
            implements Serializable {}

    static JobReport skipped(String input) {
        return new JobReport(input, true, null, List.of());
    }

    public static JobReport of(String input, List<StepResult> results, @Nullable ReportedFault fault) {
        List<StepReport> steps = new ArrayList<>();
        for (StepResult result : results) {
            double seconds = result.elapsed().toMillis() / 1e3;
            Map<String, Object> facts = copy(result.facts());
            Map<String, Object> json = new LinkedHashMap<>();
            json.put("name", result.name());
            json.put("type", result.step().type());
            json.put("options", new LinkedHashMap<>(result.options()));
            json.put("seconds", seconds);
            json.put("warnings", result.warnings());
            json.put("facts", facts);
            if (result.step() instanceof LoadStep) {
                result.visibilities().ifPresent(data -> json.put("visibilities", ProductFacts.of(data.observation())));
            }
            if (result.step().gives().contains(Product.SOLUTIONS)) {
                result.solutions().ifPresent(solutions -> json.put("solutions", ProductFacts.of(solutions)));
            }
            steps.add(new StepReport(result.name(), seconds, facts, json));
        }
        return new JobReport(input, false, fault, steps);
    }

    /** Its entry in a summary. */
    public Map<String, Object> json() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("input", input);
        if (fault == null) {
            json.put("status", wasSkipped ? "skipped" : "done");
        } else {
            json.put("status", "failed");
            json.put("error", fault.message());
        }
        json.put("steps", steps.stream().map(StepReport::json).toList());
        return json;
    }

    /** A copy made of the JDK's own classes, which can be sent to another process. */
    private static Map<String, Object> copy(Map<?, ?> map) {
        Map<String, Object> copy = new LinkedHashMap<>();
        map.forEach((key, value) -> copy.put(String.valueOf(key), plain(value)));
        return copy;
    }

    private static Object plain(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return copy(map);
        }
        if (value instanceof Collection<?> list) {
            return list.stream().map(JobReport::plain).toList();
        }
        return value instanceof Number || value instanceof Boolean ? value : String.valueOf(value);
    }
}
