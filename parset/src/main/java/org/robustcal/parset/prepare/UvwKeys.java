package org.robustcal.parset.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustcal.api.Option;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.StepKeys;

/** The keys of DP3's uvwflagger. */
final class UvwKeys {
    private static final List<String> AXES = List.of("uv", "u", "v", "w");
    private static final Option<Double> NUMBER =
            Option.number("", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "");

    static final String KEYS = AXES.stream()
            .flatMap(axis -> Stream.of(axis + "m", axis + "lambda"))
            .flatMap(name -> Stream.of(name + "min", name + "max", name + "range"))
            .collect(Collectors.joining(" ", "", " phasecenter"));

    private UvwKeys() {}

    static MappedStep onto(MappedStep bare, StepKeys keys) {
        MappedStep step = bare;
        for (String axis : AXES) {
            step = cut(cut(step, axis, keys, axis + "m"), axis + "-lambda", keys, axis + "lambda");
        }
        String centre = String.join(",", keys.list("phasecenter"));
        return step.equals(bare) ? bare : keys.set(step, "towards", centre, "phasecenter");
    }

    /** The ranges below the key {@code name + "min"} and above {@code name + "max"}, where these are positive. */
    static List<String> beyond(StepKeys keys, String name) {
        return Stream.concat(
                        positive(keys, name + "min").map(limit -> ".. " + limit).stream(),
                        positive(keys, name + "max").map(limit -> limit + " ..").stream())
                .toList();
    }

    private static MappedStep cut(MappedStep step, String option, StepKeys keys, String name) {
        List<String> ranges = new ArrayList<>(keys.list(name + "range"));
        ranges.addAll(beyond(keys, name));
        ranges.removeIf(String::isEmpty);
        return keys.set(step, option, String.join(",", ranges), name + "range");
    }

    private static Optional<Double> positive(StepKeys keys, String key) {
        return keys.parsed(key, NUMBER::parse).filter(limit -> limit > 0);
    }
}
