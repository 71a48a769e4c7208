package org.robustcal.host.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.robustcal.api.InputException;

/** Applies {@code STEP.KEY=VALUE} arguments. An empty value restores the default. */
public final class Overrides {
    private Overrides() {}

    public static List<StepSpec> apply(List<StepSpec> steps, List<String> overrides) {
        List<StepSpec> changed = new ArrayList<>(steps);
        List<String> names = steps.stream().map(StepSpec::name).toList();
        for (String override : overrides) {
            int equals = override.indexOf('=');
            int dot = override.lastIndexOf('.', equals);
            if (dot < 1 || dot + 1 == equals) {
                throw new InputException("'" + override + "': expected STEP.KEY=VALUE, such as calibrate.interval=30s");
            }
            String name = StepSpec.canonical(override.substring(0, dot));
            int index = names.indexOf(name);
            if (index < 0) {
                throw new InputException(
                        override + ": the pipeline has no step '" + name + "'; " + Spelling.advice(name, names));
            }
            String key = override.substring(dot + 1, equals);
            changed.set(index, changed.get(index).with(key, withoutBrackets(override.substring(equals + 1))));
        }
        return List.copyOf(changed);
    }

    /** A list may be written as in the pipeline file; {@code [ab]*.ms} is a glob, and a list of maps is YAML: they stay. */
    private static String withoutBrackets(String value) {
        boolean list = value.matches("\\[(?:[^\\[\\]]++|\\[[^\\[\\]]*+])*+]");
        return list && !value.matches("(?s)\\[\\s*\\{.*: .*") ? value.substring(1, value.length() - 1) : value;
    }
}
