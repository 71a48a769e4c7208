package org.robustcal.prepare.reshape;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

/**
 * Remembers a source's latest windows, as every band of baseline-dependent averages draws on the same ones. Unlike
 * other windows they are shared, so the reader must not change them.
 */
final class RecentReads implements Visibilities {
    private static final long MOST_BYTES = 1L << 30;
    private static final int ROW_BYTES = 40;

    private final Visibilities source;
    private final long limit;
    private final Map<Span, Object> kept = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    RecentReads(Visibilities source, long limit) {
        this.source = source;
        this.limit = Math.min(limit, MOST_BYTES);
    }

    @Override
    public Observation observation() {
        return source.observation();
    }

    @Override
    public Window read(Span span) {
        return find(span) instanceof Window window ? window : keep(span, source.read(span));
    }

    @Override
    public Rows rows(Span span) {
        Span key = new Span(span.band(), span.firstTime(), span.endTime(), 0, 0);
        return find(key) instanceof Rows rows ? rows : keep(key, source.rows(span));
    }

    @Override
    public Visibilities loaded() {
        return source.loaded();
    }

    @Override
    public Visibilities alike(Visibilities other) {
        return source.alike(other);
    }

    private synchronized Object find(Span span) {
        return kept.getOrDefault(span, span);
    }

    private synchronized <T> T keep(Span span, T value) {
        bytes += kept.put(span, value) == null ? size(value) : 0;
        for (Iterator<Object> oldest = kept.values().iterator(); bytes > limit; oldest.remove()) {
            bytes -= size(oldest.next());
        }
        return value;
    }

    private static long size(Object value) {
        return value instanceof Window window
                ? size(window.rows()) + 3L * Float.BYTES * window.correlations() * window.samples()
                : (long) ROW_BYTES * ((Rows) value).count();
    }
}
