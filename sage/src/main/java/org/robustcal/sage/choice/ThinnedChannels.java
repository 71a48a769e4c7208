package org.robustcal.sage.choice;

import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;
import org.robustcal.sage.problem.Excerpt;

/** Every {@code stride}th channel of an excerpt. Averaging would keep more signal, but blur the phases to be measured. */
record ThinnedChannels(Excerpt excerpt, int stride) implements Model {
    Observation observation() {
        Observation all = excerpt.observation();
        return all.toBuilder()
                .bands(all.bands().stream().map(this::thinned).toList())
                .build();
    }

    private Band thinned(Band band) {
        int count = (band.channels() + stride - 1) / stride;
        return new Band(
                IntStream.range(0, count)
                        .mapToDouble(at -> band.frequency(at * stride))
                        .toArray(),
                IntStream.range(0, count)
                        .mapToDouble(at -> stride * band.width(at * stride))
                        .toArray(),
                band.referenceFrequency());
    }

    private Span whole(Span span) {
        return new Span(
                span.band(),
                span.firstTime(),
                span.endTime(),
                span.firstChannel() * stride,
                (span.endChannel() - 1) * stride + 1);
    }

    /** A whole band. It is read a time at a time, so that the channels which are left out are never all held. */
    Window read(int band, StepContext context) {
        int channels = thinned(excerpt.observation().bands().get(band)).channels();
        int times = excerpt.observation().times();

        int[] starts = new int[times + 1];
        for (int time = 0; time < times; time++) {
            starts[time + 1] = starts[time]
                    + excerpt.rows(new Span(band, time, time + 1, 0, 1)).count();
        }
        Window window = new Window(
                new Span(band, 0, times, 0, channels),
                new Rows(starts[times]),
                excerpt.observation().correlations().size());
        context.parallel(
                times,
                time -> copy(excerpt.read(whole(new Span(band, time, time + 1, 0, channels))), window, starts[time]));
        return window;
    }

    private void copy(Window piece, Window into, int firstRow) {
        int rows = piece.rows().count();
        for (int row = 0; row < rows; row++) {
            into.rows().set(firstRow + row, piece.rows(), row);
        }
        for (int plane = 0; plane < into.correlations(); plane++) {
            for (int channel = 0; channel < into.span().channels(); channel++) {
                int from = piece.index(channel * stride, 0);
                int to = into.index(channel, firstRow);
                System.arraycopy(piece.real(plane), from, into.real(plane), to, rows);
                System.arraycopy(piece.imaginary(plane), from, into.imaginary(plane), to, rows);
                System.arraycopy(piece.weight(plane), from, into.weight(plane), to, rows);
            }
        }
    }

    private void pick(float[] plane, Span span, Rows rows, float[] into) {
        for (int channel = 0; channel < span.channels(); channel++) {
            System.arraycopy(plane, channel * stride * rows.count(), into, channel * rows.count(), rows.count());
        }
    }

    @Override
    public List<Direction> directions() {
        return excerpt.directions();
    }

    @Override
    public boolean isPolarised(int direction) {
        return excerpt.isPolarised(direction);
    }

    @Override
    public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
        float[][] allReal =
                new float[isPolarised(direction) ? 4 : 1][whole(span).channels() * rows.count()];
        float[][] allImaginary = new float[allReal.length][allReal[0].length];
        excerpt.predict(direction, whole(span), rows, allReal, allImaginary);
        for (int plane = 0; plane < allReal.length; plane++) {
            pick(allReal[plane], span, rows, real[plane]);
            pick(allImaginary[plane], span, rows, imaginary[plane]);
        }
    }
}
