package org.robustcal.parset.prepare;

import java.util.ArrayList;
import java.util.List;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.StepKeys;

/** The keys {@code baseline}, {@code corrtype} and {@code blrange}. */
final class BaselineKeys {
    private BaselineKeys() {}

    /** A length in any of {@code otherLengths} will do as well as one in {@code blrange}. */
    static MappedStep onto(MappedStep step, StepKeys keys, List<String> otherLengths) {
        List<String> ends =
                keys.list("blrange").stream().filter(end -> !end.isEmpty()).toList();
        if (ends.size() % 2 != 0) {
            keys.refuse("blrange", "expected pairs of lengths, as [100, 2000]");
        }
        List<String> lengths = new ArrayList<>(otherLengths);
        for (int end = 1; end < ends.size(); end += 2) {
            lengths.add(ends.get(end - 1) + " .. " + ends.get(end));
        }
        String baselines =
                keys.text("baseline").filter(text -> !text.matches("\\[\\s*]")).orElse("");
        MappedStep named = keys.pass(keys.set(step, "baselines", baselines, "baseline"), "pairs", "corrtype");
        return keys.set(named, "lengths", String.join(",", lengths), "blrange");
    }
}
