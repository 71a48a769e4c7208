package org.robustcal.report.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

/** Looks at a few windows from all over the data, to choose scales before the real pass. */
public final class WindowSample {
    private static final int WINDOWS = 8;
    private static final int VALUES_PER_WINDOW = 1 << 13;
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private WindowSample() {}

    /** Some of the values that {@code measure} finds. It reads on while the windows give none. */
    public static double[] of(Visibilities data, WindowStream workers, Function<Window, double[]> measure) {
        List<Span> spans = scattered(WindowStream.spans(data.observation()));
        List<double[]> found = new ArrayList<>();
        for (int start = 0; start < spans.size() && found.size() < WINDOWS / 2; start += WINDOWS) {
            List<Span> some = spans.subList(start, Math.min(spans.size(), start + WINDOWS));
            workers.stream(data, some, window -> thinned(measure.apply(window)), values -> {
                if (values.length > 0) {
                    found.add(values);
                }
            });
        }
        return found.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** An order whose every start is spread out, and does not fall in step with the bands. */
    private static List<Span> scattered(List<Span> spans) {
        int step = stride(spans.size());
        List<Span> order = new ArrayList<>();
        for (long index = 0; index < spans.size(); index++) {
            order.add(spans.get((int) (index * step % spans.size())));
        }
        return order;
    }

    private static double[] thinned(double[] values) {
        long step = stride(values.length);
        double[] kept = new double[Math.min(values.length, VALUES_PER_WINDOW)];
        Arrays.setAll(kept, index -> values[(int) (index * step % values.length)]);
        return kept;
    }

    private static int stride(int count) {
        int step = Math.max(1, (int) (count * GOLDEN_RATIO));
        while (count > 0 && greatestDivisor(step, count) > 1) {
            step++;
        }
        return step;
    }

    private static int greatestDivisor(int one, int other) {
        return other == 0 ? one : greatestDivisor(other, one % other);
    }
}
