package org.robustcal.api.data;

import java.util.function.Consumer;

record EditedVisibilities(Visibilities source, Observation observation, Consumer<Window> edit) implements Visibilities {
    @Override
    public Rows rows(Span span) {
        return source.rows(span);
    }

    @Override
    public Window read(Span span) {
        Window window = source.read(span);
        edit.accept(window);
        return window;
    }

    @Override
    public Visibilities origin() {
        return source.origin();
    }
}
