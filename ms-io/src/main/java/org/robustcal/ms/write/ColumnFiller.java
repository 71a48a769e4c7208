package org.robustcal.ms.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;
import org.robustcal.ms.describe.UnfinishedMark;
import org.robustcal.ms.layout.CellLayout;
import org.robustcal.ms.read.MeasurementSet;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.Table;

/** Stores visibilities, weights and flags in a table that has a set's rows: the set itself, or its copy. */
final class ColumnFiller {
    /** Comparing takes a second read, and serves only a remark. */
    private static final int TIMES_A_COMPARISON = 32;

    private final MeasurementSet set;
    private final SamplePlacement placement;
    private final OutputColumns outputs;
    private final FlagChanges flags;
    private final StepContext context;
    private final Table target;
    private final List<String> added;
    private final boolean dropsFlagged;
    private volatile boolean weightsChanged;

    /** Adds the columns that the target lacks. A new column of visibilities gets the keywords of the loaded one. */
    ColumnFiller(
            MeasurementSet set,
            SamplePlacement placement,
            OutputColumns outputs,
            FlagChanges flags,
            Table target,
            StepContext context) {
        this.set = set;
        this.placement = placement;
        this.outputs = outputs;
        this.flags = flags;
        this.target = target;
        this.context = context;
        added = outputs.add(target, set.index().shapes(), set.index().isRegular(), context);
        dropsFlagged = outputs.dropsFlagged(target, outputs.data());
        set.readers()
                .use(table -> added.forEach(column -> {
                    String like = outputs.data().equals(Optional.of(column)) ? set.column() : column;
                    if (table.has(like)) {
                        target.copyKeywords(table, like, column);
                        UnfinishedMark.remove(target, column);
                    }
                }));
    }

    /** @param beforeChange runs before each change to the target */
    void fill(Runnable beforeChange) {
        Observation observation = set.observation();
        OrderedWork.run(
                observation,
                observation.spans(OrderedWork.SPAN_SAMPLES),
                span -> {
                    List<Runnable> puts = puts(span);
                    return () -> {
                        beforeChange.run();
                        puts.forEach(Runnable::run);
                    };
                },
                context);
        set.index().otherFields().forEach(cells -> leftOut(cells).forEach(Runnable::run));
        if (weightsChanged) {
            context.info(set.path() + ": the weights have changed, but the set keeps its own; to store them, set "
                    + context.name() + ".weight-column");
        }
    }

    private List<Runnable> puts(Span span) {
        Optional<Window> found = placement.read(span);
        List<CellLayout> layouts = set.index().layouts(span);
        if (found.isEmpty()) {
            return layouts.stream()
                    .flatMap(layout -> leftOut(layout.cells()).stream())
                    .toList();
        }
        Window window = found.get();
        int length = span.endTime() - span.firstTime();
        if (outputs.weights().isEmpty()
                && placement.isRowForRow()
                && span.firstTime() / length % TIMES_A_COMPARISON == 0) {
            compareWeights(set.read(span), window);
        }
        int[] planes =
                set.index().description(span.band()).placesIn(set.observation().correlations());
        boolean plain = outputs.weights().isEmpty() && !flags.isClearing() && isAllUsable(window, planes);
        List<Runnable> puts = new ArrayList<>();
        for (CellLayout layout : layouts) {
            if (plain) {
                outputs.data()
                        .ifPresent(
                                column -> puts.add(put(column, layout.cells(), layout.visibilities(window, planes))));
            } else {
                addPuts(window, planes, layout, puts);
            }
        }
        return puts;
    }

    private void addPuts(Window window, int[] planes, CellLayout layout, List<Runnable> puts) {
        CellRange cells = layout.cells();
        float[] weights = layout.weights(window, planes);
        FlagChanges.Change change = flags.compare(cells, weights);
        boolean partial =
                !placement.isRowForRow() && IntStream.range(0, weights.length).anyMatch(at -> Float.isNaN(weights[at]));
        outputs.data().ifPresent(column -> {
            float[] values = layout.visibilities(window, planes);
            if (dropsFlagged) {
                OutputColumns.dropFlaggedData(values, change.result());
            }
            puts.add(put(column, cells, partial ? completed(values, weights, earlierData(column, cells)) : values));
        });
        outputs.weights().ifPresent(column -> {
            for (int at = 0; at < weights.length; at++) {
                weights[at] = Math.abs(weights[at]);
            }
            puts.add(
                    put(column, cells, partial ? completed(weights, weights, earlierWeights(column, cells)) : weights));
        });
        puts.add(() -> flags.store(target, change));
    }

    private Runnable put(String column, CellRange cells, Object values) {
        return () -> target.put(column, cells, values);
    }

    /** Takes the earlier values for the samples that the weights leave out. */
    private static float[] completed(float[] values, float[] weights, float[] earlier) {
        int parts = values.length / weights.length;
        for (int at = 0; at < values.length; at++) {
            values[at] = Float.isNaN(weights[at / parts]) ? earlier[at] : values[at];
        }
        return values;
    }

    /** Cells that the visibilities leave out are written only if they would otherwise have no values. */
    private List<Runnable> leftOut(CellRange cells) {
        Predicate<String> empty = column ->
                added.contains(column) || !set.readers().read(table -> table.isFilled(column, cells.firstRow()));
        return Stream.of(
                        outputs.data().filter(empty).map(column -> put(column, cells, earlierData(column, cells))),
                        outputs.weights()
                                .filter(empty)
                                .map(column -> put(column, cells, earlierWeights(column, cells))),
                        outputs.flags().filter(empty).map(column -> put(column, cells, flags.earlier(column, cells))))
                .flatMap(Optional::stream)
                .toList();
    }

    private float[] earlierData(String column, CellRange cells) {
        // A copy of the data would pass for a perfect model.
        return earlier(column, cells, 2)
                .or(() -> column.contains("MODEL") ? Optional.empty() : earlier(set.column(), cells, 2))
                .orElseGet(() -> new float[2 * cells.values()]);
    }

    private float[] earlierWeights(String column, CellRange cells) {
        return earlier(column, cells, 1)
                .orElseGet(() -> set.readers().read(table -> set.weights().read(table, cells)));
    }

    private Optional<float[]> earlier(String column, CellRange cells, int parts) {
        return set.readers()
                .read(current -> Optional.of(set.inputs().source(current, column))
                        .filter(table -> table.isFilled(column, cells.firstRow()))
                        .map(table -> table.get(column, cells, new float[parts * cells.values()])));
    }

    private void compareWeights(Window stored, Window window) {
        for (int plane = 0; plane < window.correlations(); plane++) {
            float[] before = stored.weight(plane);
            float[] after = window.weight(plane);
            for (int at = 0; at < before.length; at++) {
                if (after[at] > 0 && after[at] != Math.abs(before[at])) {
                    weightsChanged = true;
                    return;
                }
            }
        }
    }

    private static boolean isAllUsable(Window window, int[] planes) {
        for (int plane : planes) {
            for (float weight : window.weight(plane)) {
                if (!(weight > 0)) {
                    return false;
                }
            }
        }
        return true;
    }
}
