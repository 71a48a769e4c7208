package org.robustcal.sky.predict;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Beam;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.support.VectorSupport;

/**
 * What each antenna makes of a few sources, at one time and channel. A correlation is a sum of terms, each a factor of the
 * row's first antenna (flux, beam and phase) times one of its second (beam and phase, conjugated). A source gives one
 * term, or two if the beam mixes the feeds.
 */
final class AntennaFactors {
    /** The channels whose beams are held at a time. */
    private static final int CHANNELS = 128;

    /** For each feed, the terms of first antennas and then those of second ones: real parts, then imaginary ones. */
    final float[] table;

    /** Antennas, padded to whole vectors. */
    final int stride;

    // The selected terms: where they start in the table, how many have no envelope, and the envelopes of the rest.
    int staying;
    int counting;
    int points;
    int shaped;
    final float[][] envelopes;

    private final @Nullable Beam beam;
    private final Span span;
    private final int antennas;
    private final int feeds;
    private final int termsEach;

    /** From a term's first antennas to its second ones in the table. */
    private final int side;

    private final float[][] ones;
    private final float[][] line;
    private final Held[] beams;
    private int first;
    private int second;

    /** One direction's beam, for the channels from {@code channel} on. */
    private static final class Held {
        float[][] planes = {};
        SkyPosition towards = new SkyPosition(0, 0);
        int time;
        int channel;
    }

    AntennaFactors(@Nullable Beam beam, Span span, int antennas, int sources, List<Snapshot> snapshots) {
        this.beam = beam;
        this.span = span;
        this.antennas = antennas;
        JonesMode form = beam == null ? JonesMode.SCALAR : beam.form();
        feeds = form == JonesMode.SCALAR ? 1 : 2;
        termsEach = form == JonesMode.FULLJONES ? 2 : 1;
        stride = Snapshot.padded(antennas);
        side = 2 * stride * sources * termsEach;
        // A block may be read from the last antenna on.
        table = new float[2 * feeds * side + Snapshot.WIDEST_BLOCK];
        envelopes = new float[sources * termsEach][];
        ones = new float[2][stride];
        Arrays.fill(ones[0], 1);
        line = new float[2][Snapshot.room(snapshots)];
        beams = new Held[sources];
        Arrays.setAll(beams, index -> new Held());
    }

    /** Points one of the beams. */
    void aim(int index, SkyPosition towards, int time) {
        beams[index].towards = towards;
        beams[index].time = time;
        beams[index].channel = -1;
    }

    /** Fills a source's terms, from one of the beams and from its stretch of the phasors. */
    void set(int source, int beamIndex, int channel, float[][] phasors, float flux) {
        Held held = beams[beamIndex];
        int start = channel - channel % CHANNELS;
        if (beam != null && held.channel != start) {
            evaluate(beam, held, start);
        }
        for (int feed = 0; feed < feeds; feed++) {
            for (int term = 0; term < termsEach; term++) {
                int entry = 2 * feed + (termsEach == 2 ? term : feed);
                float[][] jones = beam == null ? ones : held.planes;
                int from = beam == null ? 0 : (channel - start) * antennas;
                int into = 2 * feed * side + 2 * stride * (source * termsEach + term);
                Fringes.BEST.factors(this, phasors, source * stride, jones, 2 * entry, from, flux, into);
            }
        }
    }

    void setBeamAlone(int channel) {
        set(0, 0, channel, ones, 1);
    }

    private void evaluate(Beam model, Held held, int start) {
        if (held.planes.length == 0) {
            int length = Math.min(CHANNELS, span.channels()) * antennas + VectorSupport.MOST_FLOATS;
            held.planes = new float[8][];
            // The planes that a form does not fill need no room of their own.
            float[] unused = new float[length];
            Arrays.setAll(
                    held.planes,
                    plane -> plane < 2 || termsEach == 2 || (feeds == 2 && plane >= 6) ? new float[length] : unused);
        }
        int channel = span.firstChannel() + start;
        int end = Math.min(span.endChannel(), channel + CHANNELS);
        Span part = new Span(span.band(), span.firstTime(), span.endTime(), channel, end);
        model.evaluate(held.towards, held.time, part, held.planes);
        held.channel = start;
    }

    int side() {
        return side;
    }

    /** Whether an unpolarised source appears in an entry of a visibility's matrix. */
    boolean reaches(int seen) {
        return termsEach == 2 || seen / 2 == seen % 2;
    }

    /** Selects the terms of unpolarised sources in one entry, if they reach it. The last sources have envelopes. */
    boolean select(int seen, int pointSources, List<float[]> weakening) {
        first = 2 * (seen / 2 % feeds) * side;
        second = (2 * (seen % 2 % feeds) + 1) * side;
        points = pointSources * termsEach;
        shaped = weakening.size() * termsEach;
        for (int term = 0; term < shaped; term++) {
            envelopes[term] = weakening.get(term / termsEach);
        }
        return reaches(seen);
    }

    /** Selects the term by which the entry (k, l) of the sky's matrix reaches the entry (i, j), if it does: J_ik J*_jl. */
    boolean select(int seen, int sky) {
        select(seen, 0, List.of());
        points = 1;
        if (termsEach == 2) {
            first += 2 * stride * (sky / 2);
            second += 2 * stride * (sky % 2);
        }
        return termsEach == 2 || seen == sky;
    }

    /** Puts the sum of the selected terms for each row into part of a plane. */
    void write(Snapshot snapshot, float[] real, float[] imaginary, int offset) {
        write(snapshot, real, imaginary, offset, snapshot.rows());
    }

    private void write(Snapshot snapshot, float[] real, float[] imaginary, int offset, int room) {
        staying = snapshot.firstStays() ? first : second;
        counting = snapshot.firstStays() ? second : first;
        Fringes.BEST.baselines(this, snapshot, real, imaginary, offset, room);
    }

    /** The same sums, as real and imaginary parts that last until the next call. */
    float[][] line(Snapshot snapshot) {
        write(snapshot, line[0], line[1], 0, line[0].length);
        return line;
    }
}
