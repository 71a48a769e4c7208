package org.robustcal.ms.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;
import org.robustcal.ms.layout.RowIndex;

/**
 * Keeps a small set's samples for later passes, because some storage managers take longer to read a row than a solver
 * takes to use it.
 */
final class WindowCache {
    private static final int BLOCK_SAMPLES = 1 << 13;
    private static final long MOST_BYTES = 1 << 30;
    private static final int MOST_CHANNELS = 16;
    private static final int ROW_BYTES = 32;
    private static final int VALUE_BYTES = 12;

    private final class Block {
        private final Span span;
        private @Nullable HeldWindow held;

        Block(Span span) {
            this.span = span;
        }

        synchronized HeldWindow window() {
            if (held == null) {
                held = new HeldWindow(source.apply(span));
            }
            return held;
        }
    }

    private final RowIndex index;
    private final Function<Span, Window> source;
    private final int correlations;
    private final int bands;
    private final int timesPerBlock;
    private final List<Block> blocks = new ArrayList<>();

    WindowCache(Observation observation, RowIndex index, Function<Span, Window> source) {
        this.index = index;
        this.source = source;
        correlations = observation.correlations().size();
        bands = observation.bands().size();
        List<Span> spans = observation.spans(BLOCK_SAMPLES);
        timesPerBlock = spans.get(0).endTime();
        spans.forEach(span -> blocks.add(new Block(span)));
    }

    /** Whether all the samples fit, and rows are so short that finding one costs more than copying it. */
    static boolean pays(Observation observation, RowIndex index, long memory) {
        double bytes = 0;
        for (int band = 0; band < observation.bands().size(); band++) {
            double values = (double) observation.bands().get(band).channels()
                    * observation.correlations().size();
            bytes += index.rows(band, 0, observation.times()) * (ROW_BYTES + VALUE_BYTES * values);
        }
        return bytes <= Math.min(MOST_BYTES, memory / 4)
                && observation.bands().stream().allMatch(band -> band.channels() <= MOST_CHANNELS);
    }

    Window read(Span span) {
        int band = span.band();
        Window window = new Window(span, index.timedRows(span), correlations);
        int done = 0;
        for (int time = span.firstTime(); time < span.endTime(); ) {
            Block block = blocks.get(time / timesPerBlock * bands + band);
            int end = Math.min(span.endTime(), block.span.endTime());
            int count = (int) index.rows(band, time, end);
            block.window().copy((int) index.rows(band, block.span.firstTime(), time), window, done, count);
            done += count;
            time = end;
        }
        return window;
    }
}
