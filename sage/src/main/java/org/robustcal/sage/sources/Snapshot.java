package org.robustcal.sage.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.support.solutions.GainLookup;

/** All the baselines of one time and channel, and the gains that a pilot found for them. */
final class Snapshot {
    private static final int MATRIX = Solutions.MATRIX;
    private static final double GOLDEN = 0.618_033_988_75;

    final Rows rows;
    final double frequency;

    private final Window window;
    private final Observation observation;
    private final GainLookup lookup;
    private final int[] planes;
    private final int[] feeds;
    /** For each parallel hand and row, its share of the weight. */
    private final float[][] shares;

    Snapshot(Visibilities visibilities, Span span, GainLookup lookup) {
        this.lookup = lookup;
        observation = visibilities.observation();
        window = visibilities.read(span);
        rows = window.rows();
        frequency = observation.bands().get(span.band()).frequency(span.firstChannel());
        planes = ResidualSample.parallelHands(observation);
        feeds = Arrays.stream(planes)
                .map(plane -> observation.correlations().get(plane).firstFeed())
                .toArray();
        shares = new float[planes.length][rows.count()];
        for (int hand = 0; hand < planes.length; hand++) {
            for (int row = 0; row < rows.count(); row++) {
                float sum = weight(row);
                shares[hand][row] = sum > 0 ? Math.max(0, window.weight(planes[hand])[row]) / sum : 0;
            }
        }
    }

    /** At most {@code count} different spans, spread evenly over a stretch's times and over all the channels. */
    static List<Span> spread(Observation observation, Stretch stretch, int count) {
        List<int[]> channels = new ArrayList<>();
        for (int band = 0; band < observation.bands().size(); band++) {
            for (int channel = 0; channel < observation.bands().get(band).channels(); channel++) {
                channels.add(new int[] {band, channel});
            }
        }
        int times = stretch.end() - stretch.first();
        long all = (long) times * channels.size();
        int taken = (int) Math.min(count, all);
        return IntStream.range(0, taken)
                .mapToObj(index -> {
                    int time = stretch.first() + (int) ((long) index * times / taken);
                    int[] at = channels.get(
                            taken == all ? index % channels.size() : (int) (index * GOLDEN % 1 * channels.size()));
                    return new Span(at[0], time, time + 1, at[1], at[1] + 1);
                })
                .distinct()
                .toList();
    }

    double metres(int row) {
        return Math.sqrt(rows.u()[row] * rows.u()[row] + rows.v()[row] * rows.v()[row]);
    }

    /** That of the mean of the parallel hands. It is zero for an autocorrelation. */
    float weight(int row) {
        float sum = 0;
        for (int plane : planes) {
            sum += Math.max(0, window.weight(plane)[row]);
        }
        return rows.first()[row] == rows.second()[row] ? 0 : sum;
    }

    /** Adds each row's data to the real and imaginary {@code values} at its place, unless that is negative. */
    void read(int[] places, float[][] values) {
        for (int row = 0; row < places.length; row++) {
            for (int hand = 0; places[row] >= 0 && hand < planes.length; hand++) {
                values[0][places[row]] += shares[hand][row] * window.real(planes[hand])[row];
                values[1][places[row]] += shares[hand][row] * window.imaginary(planes[hand])[row];
            }
        }
    }

    /** Adds a multiple of a direction's model under its gains, given what {@link #respond} wrote. */
    void add(Model model, int direction, int[] places, float[][] response, int sign, float[][] values) {
        boolean polarised = model.isPolarised(direction);
        float[][] real = new float[polarised ? 4 : 1][rows.count()];
        float[][] imaginary = new float[real.length][rows.count()];
        model.predict(direction, window.span(), rows, real, imaginary);
        if (polarised) {
            addPolarised(gains(direction), places, real, imaginary, sign, values);
            return;
        }
        for (int row = 0; row < places.length; row++) {
            int at = places[row];
            if (at >= 0) {
                values[0][at] += sign * (response[0][at] * real[0][row] - response[1][at] * imaginary[0][row]);
                values[1][at] += sign * (response[0][at] * imaginary[0][row] + response[1][at] * real[0][row]);
            }
        }
    }

    /** A flagged feed gets zeros, so nothing is subtracted from it. */
    private float[] gains(int direction) {
        Span span = window.span();
        int cell = lookup.cell(span.firstTime(), span.band(), span.firstChannel());
        float[] gains = new float[observation.antennas().size() * MATRIX];
        float[] matrix = new float[MATRIX];
        for (int antenna = 0; antenna < observation.antennas().size(); antenna++) {
            int flags = lookup.get(cell, direction, antenna, matrix);
            for (int part = 0; part < MATRIX; part++) {
                gains[antenna * MATRIX + part] = (flags >> (part / 4) & 1) == 0 ? matrix[part] : 0;
            }
        }
        return gains;
    }

    /** Writes what a direction's gains make of an unpolarised source of unit flux. */
    void respond(int direction, int[] places, float[][] response) {
        float[] gains = gains(direction);
        for (int row = 0; row < places.length; row++) {
            float real = 0;
            float imaginary = 0;
            for (int hand = 0; hand < feeds.length; hand++) {
                int p = rows.first()[row] * MATRIX + 4 * feeds[hand];
                int q = rows.second()[row] * MATRIX + 4 * feeds[hand];
                for (int at = 0; at < 4; at += 2) {
                    real += shares[hand][row] * (gains[p + at] * gains[q + at] + gains[p + at + 1] * gains[q + at + 1]);
                    imaginary +=
                            shares[hand][row] * (gains[p + at + 1] * gains[q + at] - gains[p + at] * gains[q + at + 1]);
                }
            }
            if (places[row] >= 0) {
                response[0][places[row]] = real;
                response[1][places[row]] = imaginary;
            }
        }
    }

    private void addPolarised(
            float[] gains, int[] places, float[][] real, float[][] imaginary, int sign, float[][] values) {
        boolean stokes = observation.correlations().get(planes[0]).isStokes();
        float[] matrix = new float[MATRIX];
        for (int row = 0; row < places.length; row++) {
            for (int entry = 0; entry < 4; entry++) {
                matrix[2 * entry] = real[entry][row];
                matrix[2 * entry + 1] = imaginary[entry][row];
            }
            Jones.of(gains, rows.first()[row] * MATRIX)
                    .times(Jones.of(matrix, 0))
                    .times(Jones.of(gains, rows.second()[row] * MATRIX).hermitian())
                    .store(matrix, 0);
            for (int hand = 0; places[row] >= 0 && hand < feeds.length; hand++) {
                int one = 6 * feeds[hand];
                int other = stokes ? 6 : one;
                values[0][places[row]] += sign * shares[hand][row] * (matrix[one] + matrix[other]) / 2;
                values[1][places[row]] += sign * shares[hand][row] * (matrix[one + 1] + matrix[other + 1]) / 2;
            }
        }
    }
}
