package org.robustcal.ms.write;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Span;

/** Computes spans on all threads and stores them in order. Whichever thread finds the next one ready stores it. */
final class OrderedWork {
    /** Small enough for a span's planes and cells to stay in the processor's cache. */
    static final int SPAN_SAMPLES = 1 << 15;
    /** A value's parts and weight, in a window and again in cells. */
    private static final int VALUE_BYTES = 24;

    private final List<Span> spans;
    private final Function<Span, Runnable> compute;
    private final int mostAhead;
    private final Map<Integer, Runnable> ready = new HashMap<>();
    private int begun;
    private int stored;
    private boolean failed;

    private OrderedWork(List<Span> spans, Function<Span, Runnable> compute, int mostAhead) {
        this.spans = spans;
        this.compute = compute;
        this.mostAhead = mostAhead;
    }

    /** @param compute gives the action that stores a span */
    static void run(Observation observation, List<Span> spans, Function<Span, Runnable> compute, StepContext context) {
        long samples = spans.stream()
                .mapToLong(span -> (long) (span.endTime() - span.firstTime()) * span.channels())
                .max()
                .orElseThrow();
        long bytes =
                samples * observation.rowsPerTime() * observation.correlations().size() * VALUE_BYTES;
        int ahead = (int) Math.max(1, Math.min(2L * context.threads(), context.memory() / 2 / Math.max(1, bytes)));
        OrderedWork work = new OrderedWork(spans, compute, ahead);
        try (StepContext.Progress progress = context.progress("writing", spans.size())) {
            context.parallel(Math.min(ahead, context.threads()), worker -> work.work(progress));
        }
    }

    private void work(StepContext.Progress progress) {
        boolean done = false;
        try {
            for (int number = claim(); number >= 0; number = claim()) {
                Runnable store = offer(number, compute.apply(spans.get(number)));
                for (; store != null; store = advance()) {
                    store.run();
                    progress.advance(1);
                }
            }
            done = true;
        } finally {
            if (!done) {
                fail();
            }
        }
    }

    /** The next span's number, or -1. */
    private synchronized int claim() {
        try {
            while (!failed && begun < spans.size() && begun >= stored + mostAhead) {
                wait();
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new InputException("interrupted while writing", interruption);
        }
        return failed || begun == spans.size() ? -1 : begun++;
    }

    private synchronized @Nullable Runnable offer(int number, Runnable store) {
        ready.put(number, store);
        return ready.remove(stored);
    }

    private synchronized @Nullable Runnable advance() {
        notifyAll();
        return ready.remove(++stored);
    }

    private synchronized void fail() {
        failed = true;
        notifyAll();
    }
}
