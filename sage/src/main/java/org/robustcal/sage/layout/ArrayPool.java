package org.robustcal.sage.layout;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hands one part's large arrays on to the next, which spares the collector from copying a heap's worth for each part. */
public final class ArrayPool {
    private final Map<Integer, Queue<float[]>> free = new HashMap<>();

    /** Replaces the idle arrays by these, which nothing else may use again. One that comes twice counts once. */
    public synchronized void refill(Stream<float[]> arrays) {
        free.clear();
        arrays.distinct()
                .forEach(array -> free.computeIfAbsent(array.length, length -> new ArrayDeque<>())
                        .add(array));
    }

    /** An array that may hold anything. */
    float[] take(int length) {
        float[] array = reuse(length);
        return array == null ? new float[length] : array;
    }

    private synchronized float @Nullable [] reuse(int length) {
        Queue<float[]> fitting = free.get(length);
        if (fitting == null || fitting.isEmpty()) {
            // The memory budget has no room for idle arrays beside new ones.
            free.clear();
            return null;
        }
        return fitting.poll();
    }
}
