package org.robustcal.ms.read;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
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
        Rows rows = set.index().timedRows(span);
        set.readers().use(table -> set.index().layouts(span).forEach(layout -> readRows(table, layout, rows)));
        for (int row = 0; row < rows.count(); row++) {
            dropBadBaseline(rows, row);
        }
        return rows;
    }

    /** Takes all columns of one piece before the next, since a manager may keep them side by side. */
    Window read(Span span) {
        Window window = new Window(
                span,
                set.index().timedRows(span),
                set.observation().correlations().size());
        set.readers().use(table -> {
            for (CellLayout layout : set.index().layouts(span)) {
                readRows(table, layout, window.rows());
                toPlanes(
                        set.inputs().source(table, column).get(column, layout.cells(), layout.buffer()),
                        layout,
                        window);
                readWeights(table, layout, window);
            }
        });
        flagNonFinite(window);
        if (options.autoWeights()) {
            AutoWeights.scale(window, set.observation());
        }
        return window;
    }

    void toPlanes(float[] values, CellLayout layout, Window window) {
        int[] planes = planes(window);
        for (int correlation = 0; correlation < planes.length; correlation++) {
            layout.toPlanes(
                    values, correlation, window.real(planes[correlation]), window.imaginary(planes[correlation]));
        }
    }

    private int[] planes(Window window) {
        return set.index()
                .description(window.span().band())
                .placesIn(set.observation().correlations());
    }

    private void readWeights(Table table, CellLayout layout, Window window) {
        CellRange cells = layout.cells();
        int[] planes = planes(window);
        boolean[] flags =
                options.ignoreFlags() ? new boolean[0] : set.weights().flags(table, options.flagColumn(), cells);
        boolean flagged = WeightReader.isAnySet(flags);
        Optional<float[]> ofRows = flagged ? Optional.empty() : set.weights().ofRows(table, cells);
        float[] weights = ofRows.orElseGet(() -> set.weights().read(table, cells, layout.buffer()));
        if (flagged) {
            negate(weights, flags);
        }
        for (int correlation = 0; correlation < planes.length; correlation++) {
            if (ofRows.isPresent()) {
                layout.toEveryChannel(weights, correlation, window.weight(planes[correlation]));
            } else {
                layout.toPlane(weights, correlation, window.weight(planes[correlation]));
            }
        }
    }

    private static void negate(float[] weights, boolean[] flags) {
        for (int at = 0; at < flags.length; at++) {
            if (flags[at]) {
                weights[at] = Float.isFinite(weights[at]) ? -Math.abs(weights[at]) : 0;
            }
        }
    }

    private void readRows(Table table, CellLayout layout, Rows rows) {
        CellRange scalars = layout.cells().shaped();
        readAntennas(table, "ANTENNA1", scalars, rows.first(), layout.firstRow());
        readAntennas(table, "ANTENNA2", scalars, rows.second(), layout.firstRow());
        double[] uvw = table.doubles("UVW", scalars.shaped(3));
        for (int row = 0, at = layout.firstRow(); row < scalars.rows(); row++, at++) {
            rows.u()[at] = uvw[3 * row];
            rows.v()[at] = uvw[3 * row + 1];
            rows.w()[at] = uvw[3 * row + 2];
        }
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
