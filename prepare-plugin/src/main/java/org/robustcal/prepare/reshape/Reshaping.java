package org.robustcal.prepare.reshape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

/** A way to make new rows of a source's rows. It holds no data, so it also serves a set's model columns. */
interface Reshaping {
    /** The most samples read at once, however much of the source one window draws on. */
    int READ_SAMPLES = 1 << 17;

    Rows rows(Visibilities source, Span span);

    Window read(Visibilities source, Span span);

    /** The lazy result, which {@code description} describes. */
    default Visibilities of(Visibilities source, Observation description) {
        Reshaping reshaping = this;
        return new Visibilities() {
            @Override
            public Observation observation() {
                return description;
            }

            @Override
            public Window read(Span span) {
                return reshaping.read(source, span);
            }

            @Override
            public Rows rows(Span span) {
                return reshaping.rows(source, span);
            }

            @Override
            public Visibilities loaded() {
                return source.loaded();
            }

            @Override
            public Visibilities alike(Visibilities other) {
                return reshaping.of(source.alike(other), description);
            }
        };
    }

    /** Covers these times of a source with spans that are small enough to read. */
    static List<Span> pieces(Observation source, BitSet times, int band, int firstChannel, int endChannel) {
        long most = Math.max(1, READ_SAMPLES / Math.max(1, (long) source.rowsPerTime() * (endChannel - firstChannel)));
        List<Span> pieces = new ArrayList<>();
        for (int first = times.nextSetBit(0); first >= 0; ) {
            int end = (int) Math.min(times.nextClearBit(first), first + most);
            pieces.add(new Span(band, first, end, firstChannel, endChannel));
            first = times.nextSetBit(end);
        }
        return pieces;
    }
}
