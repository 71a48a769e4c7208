package org.robustcal.spark;

import java.util.HashMap;
import java.util.Map;

/**
 * Names a run's calls, so that an executor knows the one that the driver means. Each step
 * and file counts its own, which lets a replay leave out the others.
 */
final class CallNames {
    private final Map<String, Integer> counts = new HashMap<>();
    private String scope = "";

    void beginStep(String name) {
        scope = stepScope(name);
    }

    static String stepScope(String name) {
        return name + "\n";
    }

    String nextParts() {
        return next("parts");
    }

    String nextFile() {
        return next("file");
    }

    /** Runs an action whose own calls belong to {@code call}. */
    void within(String call, Runnable action) {
        String outer = scope;
        scope = call;
        try {
            action.run();
        } finally {
            scope = outer;
        }
    }

    private String next(String kind) {
        return scope + kind + counts.merge(scope + kind, 1, Integer::sum) + "/";
    }
}
