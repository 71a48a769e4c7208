package org.robustcal.ms.read;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;
import org.robustcal.ms.layout.CellLayout;
import org.robustcal.ms.table.CellRange;
import org.robustcal.ms.table.Table;

/** Turns a table's cells into windows. */
final class WindowReader {
    private record BandAndTime(int band, int time) {}

    private final MeasurementSet set;
    private final String column;
    private final ReadOptions options;
    /** Keyed by place, so that reading a sample twice counts it once. */
    private final Map<BandAndTime, Integer> nonFinite = new ConcurrentHashMap<>();

    WindowReader(MeasurementSet set, String column, ReadOptions options) {
        this.set = set;
        this.column = column;
        this.options = options;
    }

    /** How many unflagged values, among those read so far, were flagged for being NaN or infinite. */
    long nonFiniteValues() {
        return nonFinite.values().stream().mapToLong(count -> count).sum();
    }

    Rows rows(Span span) {
        Rows rows = storedRows(span);
        for (int row = 0; row < rows.count(); row++) {
            dropBadBaseline(rows, row);
        }
        return rows;
    }

    Window read(Span span) {
        Window window = new Window(
                span, storedRows(span), set.observation().correlations().size());
        readValues(set, column, window, false);
        int[] planes = planes(set, span);
        for (CellLayout layout : set.index().layouts(span)) {
            float[] weights = set.readers().read(table -> signedWeights(table, layout));
            for (int correlation = 0; correlation < planes.length; correlation++) {
                layout.toPlane(weights, correlation, window.weight(planes[correlation]));
            }
        }
        flagNonFinite(window);
        if (options.autoWeights()) {
            AutoWeights.scale(window, set.observation());
        }
        return window;
    }

    /** Fills the window's visibilities from a column. If {@code finite}, a NaN or an infinity becomes zero. */
    static void readValues(MeasurementSet set, String column, Window window, boolean finite) {
        int[] planes = planes(set, window.span());
        for (CellLayout layout : set.index().layouts(window.span())) {
            float[] values = finite ? ColumnModel.finiteCells(set, column, layout) : set.cells(column, layout);
            for (int correlation = 0; correlation < planes.length; correlation++) {
                layout.toPlanes(
                        values, correlation, window.real(planes[correlation]), window.imaginary(planes[correlation]));
            }
        }
    }

    private static int[] planes(MeasurementSet set, Span span) {
        return set.index().description(span.band()).placesIn(set.observation().correlations());
    }

    private float[] signedWeights(Table table, CellLayout layout) {
        float[] weights = set.weights().read(table, layout.cells(), layout.buffer());
        if (!options.ignoreFlags()) {
            boolean[] flags = set.weights().flags(table, options.flagColumn(), layout.cells());
            for (int at = 0; at < flags.length; at++) {
                if (flags[at]) {
                    weights[at] = Float.isFinite(weights[at]) ? -Math.abs(weights[at]) : 0;
                }
            }
        }
        return weights;
    }

    private Rows storedRows(Span span) {
        Rows rows = set.index().timedRows(span);
        double[][] axes = {rows.u(), rows.v(), rows.w()};
        set.readers().use(table -> {
            for (CellLayout layout : set.index().layouts(span)) {
                CellRange scalars = layout.cells().shaped();
                readAntennas(table, "ANTENNA1", scalars, rows.first(), layout.firstRow());
                readAntennas(table, "ANTENNA2", scalars, rows.second(), layout.firstRow());
                double[] uvw = table.doubles("UVW", scalars.shaped(3));
                for (int axis = 0; axis < 3; axis++) {
                    for (int row = 0; row < scalars.rows(); row++) {
                        axes[axis][layout.firstRow() + row] = uvw[3 * row + axis];
                    }
                }
            }
        });
        return rows;
    }

    private void readAntennas(Table table, String name, CellRange cells, int[] into, int firstRow) {
        int[] numbers = table.integers(name, cells);
        int antennas = set.observation().antennas().size();
        for (int number : numbers) {
            if (number < 0 || number >= antennas) {
                throw new InputException(table.path() + ": " + name + " holds " + number
                        + ", but the ANTENNA table has " + antennas + " rows");
            }
        }
        System.arraycopy(numbers, 0, into, firstRow, numbers.length);
    }

    /** Whether the row has no usable baseline, and so no usable samples. */
    private static boolean dropBadBaseline(Rows rows, int row) {
        boolean bad = !Double.isFinite(rows.u()[row] + rows.v()[row] + rows.w()[row]);
        if (bad) {
            Arrays.asList(rows.u(), rows.v(), rows.w()).forEach(axis -> axis[row] = 0);
        }
        return bad;
    }

    private void flagNonFinite(Window window) {
        Rows rows = window.rows();
        Span span = window.span();
        for (int row = 0; row < rows.count(); row++) {
            if (dropBadBaseline(rows, row)) {
                for (int plane = 0; plane < window.correlations(); plane++) {
                    for (int channel = 0; channel < span.channels(); channel++) {
                        window.real(plane)[window.index(channel, row)] = Float.NaN;
                    }
                }
            }
        }
        int[] counts = new int[span.endTime() - span.firstTime()];
        for (int plane = 0; plane < window.correlations(); plane++) {
            float[] real = window.real(plane);
            float[] imaginary = window.imaginary(plane);
            float[] weight = window.weight(plane);
            for (int at = nextNonFinite(real, imaginary, weight, 0);
                    at < real.length;
                    at = nextNonFinite(real, imaginary, weight, at + 1)) {
                if (!(weight[at] <= 0)) {
                    counts[rows.time()[at % rows.count()] - span.firstTime()]++;
                }
                real[at] = 0;
                imaginary[at] = 0;
                weight[at] = 0;
            }
        }
        for (int at = 0; at < counts.length; at++) {
            if (counts[at] > 0) {
                nonFinite.merge(new BandAndTime(span.band(), span.firstTime() + at), counts[at], Math::max);
            }
        }
    }

    private static int nextNonFinite(float[] real, float[] imaginary, float[] weight, int from) {
        for (int at = from; at < real.length; at++) {
            if (Float.isNaN(real[at] * 0 + imaginary[at] * 0 + weight[at] * 0)) {
                return at;
            }
        }
        return real.length;
    }
}
