package org.robustcal.sage.problem;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

/** A span of an observation's times and some of a model's directions, for a pilot solve. */
public final class Excerpt implements Visibilities, Model {
    private record Shifted(Rows own, Rows whole) {}

    /** A model may prepare some rows once, if it is asked for every direction on the same object. */
    @SuppressWarnings("ThreadLocalUsage") // It must not outlive this excerpt, as a static one would.
    private final ThreadLocal<@Nullable Shifted> latest = new ThreadLocal<>();

    private final Visibilities whole;
    private final Model model;
    private final int firstTime;
    private final List<Integer> directions;
    private final List<Direction> chosen;
    private final Observation observation;

    public Excerpt(Visibilities whole, Model model, int firstTime, int endTime, List<Integer> directions) {
        this.whole = whole;
        this.model = model;
        this.firstTime = firstTime;
        this.directions = directions;
        chosen = directions.stream().map(model.directions()::get).toList();
        Observation all = whole.observation();
        observation = all.toBuilder()
                .times(
                        IntStream.range(firstTime, endTime)
                                .mapToDouble(all::time)
                                .toArray(),
                        all.integration())
                .durations(IntStream.range(firstTime, endTime)
                        .mapToDouble(all::duration)
                        .toArray())
                .build();
    }

    @Override
    public Observation observation() {
        return observation;
    }

    @Override
    public Rows rows(Span span) {
        return shifted(whole.rows(shifted(span, firstTime)), -firstTime);
    }

    @Override
    public Window read(Span span) {
        Window read = whole.read(shifted(span, firstTime));
        Window window = new Window(span, shifted(read.rows(), -firstTime), read.correlations());
        for (int plane = 0; plane < read.correlations(); plane++) {
            System.arraycopy(read.real(plane), 0, window.real(plane), 0, window.samples());
            System.arraycopy(read.imaginary(plane), 0, window.imaginary(plane), 0, window.samples());
            System.arraycopy(read.weight(plane), 0, window.weight(plane), 0, window.samples());
        }
        return window;
    }

    @Override
    public List<Direction> directions() {
        return chosen;
    }

    @Override
    public boolean isPolarised(int direction) {
        return model.isPolarised(directions.get(direction));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Rows do not change.
    public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
        Shifted last = latest.get();
        if (last == null || last.own() != rows) {
            last = new Shifted(rows, shifted(rows, firstTime));
            latest.set(last);
        }
        model.predict(directions.get(direction), shifted(span, firstTime), last.whole(), real, imaginary);
    }

    @Override
    public void close() {}

    private static Span shifted(Span span, int by) {
        return new Span(
                span.band(), span.firstTime() + by, span.endTime() + by, span.firstChannel(), span.endChannel());
    }

    private static Rows shifted(Rows rows, int by) {
        if (by == 0) {
            return rows;
        }
        Rows copy = new Rows(rows.count());
        for (int row = 0; row < rows.count(); row++) {
            copy.set(row, rows, row);
            copy.time()[row] += by;
        }
        return copy;
    }
}
