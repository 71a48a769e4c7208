package org.robustcal.api.data;

import java.util.List;
import java.util.function.Consumer;

/** A description, and a way to read any span of the data, more than once and from several threads at a time. */
public interface Visibilities extends AutoCloseable {
    /** Describes the data. */
    Observation observation();

    /** Reads a window, which the caller may change. The same band and times always give the same rows in order. */
    Window read(Span span);

    /** The rows that {@link #read} gives for this span. Some sources can give them without reading samples. */
    default Rows rows(Span span) {
        return read(new Span(span.band(), span.firstTime(), span.endTime(), 0, 1))
                .rows();
    }

    /** The visibilities, as loaded or as last selected, averaged or shifted, that these derive from row for row. */
    default Visibilities origin() {
        return this;
    }

    /** The visibilities, as loaded, that these derive from in any way. */
    default Visibilities loaded() {
        return origin() == this ? this : origin().loaded();
    }

    /** Selects, averages and shifts {@code other}, which has the rows of {@link #loaded}, as these have been. */
    default Visibilities alike(Visibilities other) {
        return origin() == this ? other : origin().alike(other);
    }

    /** Lazy visibilities whose windows are these, changed in place by {@code edit}. */
    default Visibilities edited(Consumer<Window> edit) {
        return edited(observation(), edit);
    }

    /** The same, under a description that has the same rows and samples, such as one with another applied beam. */
    default Visibilities edited(Observation description, Consumer<Window> edit) {
        return new EditedVisibilities(this, description, edit);
    }

    @Override
    default void close() {}

    /** Visibilities held in memory: one window for each band, with all its times and channels. They are not changed. */
    static Visibilities of(Observation observation, List<Window> bands) {
        return new HeldVisibilities(observation, bands);
    }
}
