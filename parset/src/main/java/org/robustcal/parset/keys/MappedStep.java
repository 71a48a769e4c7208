package org.robustcal.parset.keys;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A step of our own that a parset asks for.
 *
 * @param name its name in the pipeline
 * @param type what it does
 * @param options in order
 */
public record MappedStep(String name, String type, Map<String, Value> options) {
    /**
     * An option's text.
     *
     * @param origin where its key was written, or an empty string
     */
    public record Value(String text, String origin) {}

    /** A copy with one option set, or unset if the text is blank. */
    public MappedStep with(String option, String text) {
        return with(option, new Value(text, ""));
    }

    /** A copy with a flag set, if it is on. */
    public MappedStep with(String option, boolean on) {
        return with(option, on ? "true" : "");
    }

    MappedStep with(String option, Value value) {
        Map<String, Value> changed = new LinkedHashMap<>(options);
        changed.put(option, value);
        changed.values().removeIf(each -> each.text().isBlank());
        return new MappedStep(name, type, changed);
    }
}
