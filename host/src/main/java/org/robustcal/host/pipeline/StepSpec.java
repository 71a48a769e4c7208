package org.robustcal.host.pipeline;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A step as the user wrote it, not yet checked.
 *
 * @param name the step's name in its pipeline
 * @param origin where it was written, for messages, or an empty string
 * @param options its keys and values, in order
 */
public record StepSpec(String name, String origin, Map<String, Value> options) implements Serializable {
    /** The key that picks the implementation. */
    public static final String TYPE = "type";

    /** The key that names the step whose visibilities this one takes. */
    public static final String FROM = "from";

    /** The key by which a solver asks for all the inputs of a batch at once. */
    public static final String JOINT = "joint";

    /** What a batch fills in for each input. */
    public static final Pattern PLACEHOLDER = Pattern.compile("\\{(name|dir|path|index)}");

    /**
     * An option's text.
     *
     * @param text the value
     * @param origin a file and line, a flag, or an empty string
     */
    public record Value(String text, String origin) implements Serializable {}

    public StepSpec {
        name = canonical(name);
        options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
    }

    public static StepSpec of(String name) {
        return new StepSpec(name, "", Map.of());
    }

    /** The one spelling of a key or type: letter case does not count, and an underscore is a hyphen. */
    public static String canonical(String word) {
        return word.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public StepSpec with(String key, String text) {
        return with(key, new Value(text, ""));
    }

    /** A copy with one option set, or unset if the text is blank. */
    public StepSpec with(String key, Value value) {
        Map<String, Value> changed = new LinkedHashMap<>(options);
        if (value.text().isBlank()) {
            changed.remove(canonical(key));
        } else {
            changed.put(canonical(key), value);
        }
        return new StepSpec(name, origin, changed);
    }

    public Optional<String> text(String key) {
        return Optional.ofNullable(options.get(key)).map(Value::text);
    }

    /** Whether the step takes all the inputs of a batch together, as sub-bands. */
    public boolean isJoint() {
        return text(JOINT)
                .filter(text -> text.strip().matches("(?i)true|yes|on"))
                .isPresent();
    }

    public String type() {
        return canonical(text(TYPE).orElse(name));
    }

    /** How a message points at the step. */
    public String place() {
        return (origin.isEmpty() ? "" : origin + ": ") + "step '" + name + "'";
    }

    /** How a message points at one option: by its flag, or by its line and key. */
    public String place(String key) {
        Value value = options.get(key);
        String source = value == null ? origin : value.origin();
        if (source.startsWith("--")) {
            return source;
        }
        return (source.isEmpty() ? "" : source + ": ") + name + "." + key;
    }
}
