package org.robustcal.fits.write;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Span;
import org.robustcal.fits.groups.GroupLayout;

/** Cuts the writing of a file into pieces that fit in memory, own their bytes, and so may run anywhere, or twice. */
final class WritePieces {
    /** Rows times channels. */
    private static final int USUAL_SAMPLES = 1 << 16;

    private static final int MOST_SAMPLES = 1 << 19;
    private static final int PIECES_PER_PART = 128;

    /**
     * Some times of one frequency set-up: whole rows, unless one time alone is too large.
     *
     * @param spans in the order of their IFs
     */
    record Piece(int setup, int firstTime, int endTime, List<Span> spans) {
        /** The values of a row that this piece writes. The parameters go with the first channel. */
        BitSet values(GroupLayout layout) {
            BitSet values = new BitSet(layout.values);
            for (Span span : spans) {
                int ifIndex = span.band() % layout.band.length();
                if (ifIndex == 0 && span.firstChannel() == 0) {
                    values.set(0, layout.parameters);
                }
                for (int channel = span.firstChannel(); channel < span.endChannel(); channel++) {
                    for (int element = 0; element < 3 * layout.stokes.length(); element++) {
                        values.set(
                                layout.sample(ifIndex, channel, element / 3) + element % 3 * layout.complex.stride());
                    }
                }
            }
            return values;
        }
    }

    private final int ifs;
    private final int channels;
    private final int times;
    private final int setups;
    private final int timeStep;
    private final int channelStep;

    /** Takes the number of consecutive bands that share their rows. */
    WritePieces(Observation observation, int ifs) {
        this.ifs = ifs;
        channels = observation.bands().get(0).channels();
        times = observation.times();
        setups = observation.bands().size() / ifs;
        long rows = Math.max(1, observation.rowsPerTime());
        timeStep = (int) Math.max(1, USUAL_SAMPLES / (rows * ifs * channels));
        channelStep = (int) Math.max(1, Math.min((long) ifs * channels, MOST_SAMPLES / rows));
    }

    private int slices() {
        return (ifs * channels - 1) / channelStep + 1;
    }

    private Piece piece(long number) {
        int first = (int) (number % slices()) * channelStep;
        int end = Math.min(ifs * channels, first + channelStep);
        int setup = (int) (number / slices() % setups);
        int firstTime = (int) (number / slices() / setups) * timeStep;
        int endTime = Math.min(times, firstTime + timeStep);
        List<Span> spans = new ArrayList<>();
        for (int index = first / channels; index * channels < end; index++) {
            int from = Math.max(0, first - index * channels);
            spans.add(new Span(
                    setup * ifs + index, firstTime, endTime, from, Math.min(channels, end - index * channels)));
        }
        return new Piece(setup, firstTime, endTime, spans);
    }

    void run(StepContext context, Consumer<Piece> write) {
        long pieces = (long) ((times - 1) / timeStep + 1) * setups * slices();
        try (StepContext.Progress progress = context.progress("writing", pieces)) {
            boolean[] ranHere = new boolean[(int) ((pieces - 1) / PIECES_PER_PART + 1)];
            context.distribute(
                    ranHere.length,
                    part -> {
                        ranHere[part] = true;
                        context.parallel(size(part, pieces), index -> {
                            write.accept(piece((long) part * PIECES_PER_PART + index));
                            progress.advance(1);
                        });
                        return new byte[0];
                    },
                    (nothing, part) -> progress.advance(ranHere[part] ? 0 : size(part, pieces)));
        }
    }

    private static int size(int part, long pieces) {
        return (int) Math.min(PIECES_PER_PART, pieces - (long) part * PIECES_PER_PART);
    }
}
