package org.robustcal.ms.read;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;
import org.robustcal.ms.layout.CellLayout;

/** Flags the samples for which a model column has no finite value. It remembers the times that have none. */
final class ModelGaps {
    private final MeasurementSet set;
    private final String column;
    private final Map<Integer, BitSet> wholeTimes = new ConcurrentHashMap<>();
    private volatile boolean found;

    ModelGaps(MeasurementSet set, String column) {
        this.set = set;
        this.column = column;
    }

    /** Whether any usable sample has been lost so far. */
    boolean found() {
        return found;
    }

    void flag(Window window) {
        Span span = window.span();
        BitSet whole = wholeTimes.computeIfAbsent(span.band(), band -> new BitSet());
        synchronized (this) {
            if (whole.nextClearBit(span.firstTime()) >= span.endTime()) {
                return;
            }
        }
        int channels = set.observation().bands().get(span.band()).channels();
        boolean gaps = false;
        for (CellLayout layout :
                set.index().layouts(new Span(span.band(), span.firstTime(), span.endTime(), 0, channels))) {
            float[] values = set.cells(column, layout);
            int each = 2 * layout.correlations();
            for (int at = 0, end = 2 * layout.cells().values(); at < end; at++) {
                if (!Float.isFinite(values[at])) {
                    gaps = true;
                    flag(window, at / each % channels - span.firstChannel(), layout.firstRow() + at / each / channels);
                }
            }
        }
        synchronized (this) {
            whole.set(span.firstTime(), span.endTime(), !gaps);
        }
    }

    /** All correlations, because a full Jones matrix mixes them. */
    private void flag(Window window, int channel, int row) {
        if (channel >= 0 && channel < window.span().channels()) {
            for (int plane = 0; plane < window.correlations(); plane++) {
                float[] weights = window.weight(plane);
                if (weights[window.index(channel, row)] > 0) {
                    weights[window.index(channel, row)] *= -1;
                    found = true;
                }
            }
        }
    }
}
