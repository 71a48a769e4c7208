package org.robustcal.api.data;

import java.util.List;

final class HeldVisibilities implements Visibilities {
    private final Observation observation;
    private final List<Window> bands;

    HeldVisibilities(Observation observation, List<Window> bands) {
        if (bands.size() != observation.bands().size()) {
            throw new IllegalArgumentException("expected one window for each band, not " + bands.size());
        }
        this.observation = observation;
        this.bands = List.copyOf(bands);
        for (int band = 0; band < bands.size(); band++) {
            check(band, bands.get(band));
        }
    }

    private void check(int band, Window window) {
        if (window.span().channels() != observation.bands().get(band).channels()
                || window.correlations() != observation.correlations().size()) {
            throw new IllegalArgumentException("band " + band + " lacks the observation's channels or correlations");
        }
        Rows rows = window.rows();
        for (int row = 0; row < rows.count(); row++) {
            int time = rows.time()[row];
            if (time < (row == 0 ? 0 : rows.time()[row - 1])
                    || time >= observation.times()
                    || Math.min(rows.first()[row], rows.second()[row]) < 0
                    || Math.max(rows.first()[row], rows.second()[row])
                            >= observation.antennas().size()) {
                throw new IllegalArgumentException(
                        "band " + band + ", row " + row + " is out of time order, or has an index out of range");
            }
        }
    }

    @Override
    public Observation observation() {
        return observation;
    }

    @Override
    public Window read(Span span) {
        Window whole = bands.get(span.band());
        int start = firstRowFrom(whole.rows(), span.firstTime());
        Rows rows = slice(whole.rows(), start, firstRowFrom(whole.rows(), span.endTime()) - start);
        Window window = new Window(span, rows, whole.correlations());
        for (int plane = 0; plane < whole.correlations(); plane++) {
            for (int channel = 0; channel < span.channels(); channel++) {
                int from = whole.index(span.firstChannel() + channel, start);
                int to = window.index(channel, 0);
                System.arraycopy(whole.real(plane), from, window.real(plane), to, rows.count());
                System.arraycopy(whole.imaginary(plane), from, window.imaginary(plane), to, rows.count());
                System.arraycopy(whole.weight(plane), from, window.weight(plane), to, rows.count());
            }
            dropNonFinite(window.real(plane), window.imaginary(plane), window.weight(plane));
        }
        return window;
    }

    private static void dropNonFinite(float[] real, float[] imaginary, float[] weight) {
        for (int at = 0; at < weight.length; at++) {
            if (Float.isNaN(real[at] * 0 + imaginary[at] * 0 + weight[at] * 0)) {
                real[at] = 0;
                imaginary[at] = 0;
                weight[at] = 0;
            }
        }
    }

    private static Rows slice(Rows whole, int start, int count) {
        Rows rows = new Rows(count);
        for (int row = 0; row < count; row++) {
            rows.set(row, whole, start + row);
        }
        return rows;
    }

    private static int firstRowFrom(Rows rows, int time) {
        int low = 0;
        int high = rows.count();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (rows.time()[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
