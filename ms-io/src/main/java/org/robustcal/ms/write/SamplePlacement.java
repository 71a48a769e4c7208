package org.robustcal.ms.write;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.ms.read.MeasurementSet;

/** Finds where visibilities belong in an existing set: the one they were selected from, or one with just their rows. */
final class SamplePlacement {
    /** The weight of a sample that the visibilities leave out. */
    static final float LEFT_OUT = Float.NaN;

    static final String EVERYTHING = "everything";
    /** Formats round a phase centre by less than this, in radians. */
    private static final double SAME_CENTRE = 1e-6;

    /** Where a band's first channel lies in the set. */
    private record Place(int band, int channel) {}

    private final Visibilities source;
    private final Observation given;
    private final MeasurementSet set;
    private final Observation stored;
    private final boolean own;
    /** For each given time and antenna, the set's, or -1. */
    private final int[] times;

    private final int[] antennas;
    private final List<Place> places;

    SamplePlacement(Visibilities source, MeasurementSet set) {
        this.source = source;
        this.set = set;
        given = source.observation();
        stored = set.observation();
        own = source.loaded().equals(set);
        times = IntStream.range(0, given.times()).map(this::storedTime).toArray();
        List<String> names = stored.antennas().stream().map(Antenna::name).toList();
        int[] byName = given.antennas().stream()
                .mapToInt(antenna -> names.indexOf(antenna.name()))
                .toArray();
        // Formats shorten names.
        antennas = Arrays.stream(byName).allMatch(index -> index >= 0)
                ? byName
                : IntStream.range(0, byName.length).toArray();
        places = IntStream.range(0, given.bands().size()).mapToObj(this::place).toList();
        if (!isRowForRow()) {
            check();
        }
    }

    boolean isRowForRow() {
        return source.origin().equals(set);
    }

    private int storedTime(int time) {
        int nearest = set.nearestTime(given.time(time));
        return Math.abs(stored.time(nearest) - given.time(time)) < stored.duration(nearest) / 2 ? nearest : -1;
    }

    /** Bands may overlap, so one with the same number is tried first. */
    private Place place(int number) {
        Band band = given.bands().get(number);
        return IntStream.range(0, stored.bands().size())
                .boxed()
                .sorted(Comparator.comparing(other -> other != number))
                .flatMap(other -> IntStream.rangeClosed(
                                0, stored.bands().get(other).channels() - band.channels())
                        .filter(first -> lies(band, stored.bands().get(other), first))
                        .mapToObj(first -> new Place(other, first)))
                .findFirst()
                .orElseThrow(() -> mismatch("channels"));
    }

    private boolean lies(Band band, Band within, int first) {
        return IntStream.range(0, band.channels()).allMatch(channel -> {
            double width = within.width(first + channel);
            double miss = Math.abs(band.frequency(channel) - within.frequency(first + channel));
            return own ? miss == 0 && band.width(channel) == width : miss <= width / 2;
        });
    }

    private void check() {
        boolean sameTimes = own
                ? given.integration() == stored.integration()
                : Arrays.equals(times, IntStream.range(0, stored.times()).toArray());
        if (!sameTimes || given.isBaselineAveraged() != stored.isBaselineAveraged()) {
            throw mismatch("times");
        }
        if (!Set.copyOf(given.correlations()).equals(Set.copyOf(stored.correlations()))) {
            throw mismatch("correlations");
        }
        if (given.equinox() == stored.equinox()
                && !MeasurementSet.haveOneCentre(given, stored, own ? 0 : SAME_CENTRE)) {
            throw mismatch("phase centre and uvw");
        }
        if (!own && !hasAllChannels()) {
            throw mismatch("channels");
        }
        if (!own) {
            for (Span span : stored.spans(OrderedWork.SPAN_SAMPLES)) {
                Rows rows = source.rows(givenSpan(span).orElseThrow(() -> mismatch("channels")));
                Rows storedRows = set.rows(span);
                if (match(rows, storedRows).length != storedRows.count()) {
                    throw mismatch("baselines");
                }
            }
        }
    }

    private boolean hasAllChannels() {
        return given.bands().stream().mapToInt(Band::channels).sum()
                == stored.bands().stream().mapToInt(Band::channels).sum();
    }

    private InputException mismatch(String what) {
        return new InputException(set.path() + ": its " + what + " are not those of the visibilities to be written"
                + (own ? "" : ", from " + given.name()) + "; write a new set");
    }

    /** The samples that are written, in words that two runs share only if they write the same. */
    String coverage() {
        if (isRowForRow() || !own) {
            return set.index().otherFields().isEmpty() ? EVERYTHING : "field " + set.field();
        }
        int baselines = IntStream.range(0, given.bands().size())
                .mapToObj(band -> source.rows(new Span(band, 0, 1, 0, 1)))
                .map(rows -> List.of(Arrays.hashCode(rows.first()), Arrays.hashCode(rows.second())))
                .toList()
                .hashCode();
        List<String> channels = IntStream.range(0, places.size())
                .mapToObj(
                        band -> places.get(band) + " " + given.bands().get(band).channels())
                .toList();
        return "selection "
                + Integer.toHexString(Objects.hash(Arrays.hashCode(times), channels, baselines, given.rows()))
                + " of field " + set.field();
    }

    /** The visibilities as a window of the set, unless they have none of its samples. */
    Optional<Window> read(Span span) {
        return isRowForRow()
                ? Optional.of(source.read(span))
                : givenSpan(span).map(source::read).map(window -> spread(window, span));
    }

    private Optional<Span> givenSpan(Span span) {
        int[] inside = IntStream.range(0, times.length)
                .filter(time -> times[time] >= span.firstTime() && times[time] < span.endTime())
                .toArray();
        return IntStream.range(0, places.size())
                .filter(band -> inside.length > 0 && places.get(band).band() == span.band())
                .mapToObj(band -> new Span(
                        band,
                        inside[0],
                        inside[inside.length - 1] + 1,
                        0,
                        given.bands().get(band).channels()))
                .findFirst();
    }

    /** For each row, its place among the set's, which are in the same order. A row that fills a gap has -1. */
    private int[] match(Rows rows, Rows storedRows) {
        int[] found = new int[rows.count()];
        for (int row = 0, next = 0; row < found.length; row++) {
            int time = times[rows.time()[row]];
            while (time >= 0
                    && next < storedRows.count()
                    && (storedRows.time()[next] != time
                            || storedRows.first()[next] != antennas[rows.first()[row]]
                            || storedRows.second()[next] != antennas[rows.second()[row]])) {
                next++;
            }
            if (time >= 0 && next == storedRows.count()) {
                throw mismatch("baselines");
            }
            found[row] = time < 0 ? -1 : next++;
        }
        return found;
    }

    private Window spread(Window from, Span span) {
        Window to = new Window(span, set.rows(span), stored.correlations().size());
        int[] rows = match(from.rows(), to.rows());
        int firstChannel = places.get(from.span().band()).channel();
        for (int plane = 0; plane < to.correlations(); plane++) {
            int givenPlane = given.correlations().indexOf(stored.correlations().get(plane));
            Arrays.fill(to.weight(plane), LEFT_OUT);
            for (int channel = 0; channel < from.span().channels(); channel++) {
                for (int row = 0; row < rows.length; row++) {
                    if (rows[row] >= 0) {
                        int at = to.index(firstChannel + channel, rows[row]);
                        to.real(plane)[at] = from.real(givenPlane)[from.index(channel, row)];
                        to.imaginary(plane)[at] = from.imaginary(givenPlane)[from.index(channel, row)];
                        to.weight(plane)[at] = from.weight(givenPlane)[from.index(channel, row)];
                    }
                }
            }
        }
        return to;
    }
}
