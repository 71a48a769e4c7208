package org.robustcal.sage.choice;

import java.util.List;
import java.util.stream.IntStream;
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

    Window read(Span span) {
        Window all = excerpt.read(whole(span));
        if (stride == 1) {
            return all;
        }
        Window window = new Window(span, all.rows(), all.correlations());
        for (int plane = 0; plane < all.correlations(); plane++) {
            pick(all.real(plane), span, all.rows(), window.real(plane));
            pick(all.imaginary(plane), span, all.rows(), window.imaginary(plane));
            pick(all.weight(plane), span, all.rows(), window.weight(plane));
        }
        return window;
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
