package org.robustcal.ms.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

/** Sets that have the same rows in different sub-bands, as one band. Channels that no set has are flagged. */
final class JoinedSets implements StoredVisibilities {
    /** Phase centres this close, in radians, differ only by rounding. */
    private static final double SAME_PLACE = 1e-9;

    private final List<MeasurementSet> sets;
    private final List<? extends Visibilities> parts;
    private final int[] firstChannels;
    private final Observation observation;

    /** @param firstChannels where each set's channels start in {@code band} */
    JoinedSets(List<MeasurementSet> sets, int[] firstChannels, Band band) {
        this(
                sets,
                sets,
                firstChannels,
                sets.get(0).observation().toBuilder().bands(List.of(band)).build());
        sets.forEach(set -> requireAlike(set.observation(), sets.get(0).observation()));
    }

    private JoinedSets(
            List<MeasurementSet> sets,
            List<? extends Visibilities> parts,
            int[] firstChannels,
            Observation observation) {
        this.sets = sets;
        this.parts = parts;
        this.firstChannels = firstChannels;
        this.observation = observation;
    }

    private static void requireAlike(Observation one, Observation first) {
        List<String> differing = new ArrayList<>();
        Function<Observation, List<String>> names =
                each -> each.antennas().stream().map(Antenna::name).toList();
        if (one.times() != first.times()
                || IntStream.range(0, one.times())
                        .anyMatch(time -> Math.abs(one.time(time) - first.time(time)) > one.duration(time) / 10)) {
            differing.add("times");
        }
        if (!names.apply(one).equals(names.apply(first))) {
            differing.add("antennas");
        }
        if (!one.correlations().equals(first.correlations())) {
            differing.add("correlations");
        }
        if (!MeasurementSet.haveOneCentre(one, first, SAME_PLACE)) {
            differing.add("phase centre");
        }
        if (!one.appliedBeam()
                .map(beam -> beam.mode())
                .equals(first.appliedBeam().map(beam -> beam.mode()))) {
            differing.add("applied beam");
        }
        if (!differing.isEmpty()) {
            throw new InputException(one.name() + ": cannot be joined to " + first.name() + ", which differs in "
                    + String.join(" and ", differing));
        }
    }

    @Override
    public List<MeasurementSet> sets() {
        return sets;
    }

    @Override
    public Visibilities model(String column) {
        return new JoinedSets(sets, sets.stream().map(set -> set.model(column)).toList(), firstChannels, observation);
    }

    @Override
    public Observation observation() {
        return observation;
    }

    @Override
    public Rows rows(Span span) {
        return sets.get(0).rows(new Span(0, span.firstTime(), span.endTime(), 0, 1));
    }

    @Override
    public Window read(Span span) {
        Rows rows = rows(span);
        Window window = new Window(span, rows, observation.correlations().size());
        for (int part = 0; part < parts.size(); part++) {
            Observation own = parts.get(part).observation();
            int offset = firstChannels[part];
            int first = Math.max(0, span.firstChannel() - offset);
            int end = Math.min(own.bands().get(0).channels(), span.endChannel() - offset);
            if (first >= end) {
                continue;
            }
            Window piece = parts.get(part).read(new Span(0, span.firstTime(), span.endTime(), first, end));
            if (!Arrays.equals(piece.rows().first(), rows.first())
                    || !Arrays.equals(piece.rows().second(), rows.second())
                    || !Arrays.equals(piece.rows().time(), rows.time())) {
                throw new InputException(
                        own.name() + ": cannot be joined to " + observation.name() + ", which has other baselines");
            }
            int place = window.index(offset + first - span.firstChannel(), 0);
            for (int plane = 0; plane < window.correlations(); plane++) {
                System.arraycopy(piece.real(plane), 0, window.real(plane), place, piece.samples());
                System.arraycopy(piece.imaginary(plane), 0, window.imaginary(plane), place, piece.samples());
                System.arraycopy(piece.weight(plane), 0, window.weight(plane), place, piece.samples());
            }
        }
        return window;
    }

    @Override
    public void close() {
        sets.forEach(MeasurementSet::close);
    }
}
