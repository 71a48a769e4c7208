package org.robustcal.report.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

/** Does work in parallel but gathers it in order, so that sums do not depend on the number of threads. */
public record WindowStream(StepContext context, int count) {
    private static final int WINDOW_SAMPLES = 1 << 16;
    private static final long WINDOW_BYTES = 1024L * WINDOW_SAMPLES;

    public WindowStream(StepContext context) {
        this(context, context.threads());
    }

    /** As many of these workers as fit in half the heap, if each needs so many bytes. */
    public WindowStream fitting(long bytes) {
        return new WindowStream(context, (int) Math.max(1, Math.min(count, context.memory() / 2 / bytes)));
    }

    public WindowStream alone() {
        return new WindowStream(context, 1);
    }

    public void run(int tasks, IntConsumer task) {
        if (count > 1 && tasks > 1) {
            context.parallel(tasks, task);
        } else {
            for (int index = 0; index < tasks; index++) {
                task.accept(index);
            }
        }
    }

    /** Streams the spans: {@code reduce} runs on any thread, and {@code gather} on this one. */
    public <T> void stream(Visibilities data, List<Span> spans, Function<Window, T> reduce, Consumer<T> gather) {
        int batch = 2 * fitting(2 * WINDOW_BYTES).count;
        for (int start = 0; start < spans.size(); start += batch) {
            List<Span> some = spans.subList(start, Math.min(spans.size(), start + batch));
            AtomicReferenceArray<T> results = new AtomicReferenceArray<>(some.size());
            run(some.size(), index -> results.set(index, reduce.apply(data.read(some.get(index)))));
            for (int index = 0; index < some.size(); index++) {
                gather.accept(results.get(index));
            }
        }
    }

    /** Covers the data with small spans, splitting a band where one time of it is too large. */
    public static List<Span> spans(Observation observation) {
        int most = Math.max(1, WINDOW_SAMPLES / Math.max(1, observation.rowsPerTime()));
        List<Span> spans = new ArrayList<>();
        for (Span whole : observation.spans(WINDOW_SAMPLES)) {
            for (int first = 0; first < whole.endChannel(); first += most) {
                int end = Math.min(whole.endChannel(), first + most);
                spans.add(new Span(whole.band(), whole.firstTime(), whole.endTime(), first, end));
            }
        }
        return spans;
    }
}
