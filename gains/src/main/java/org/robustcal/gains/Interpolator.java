package org.robustcal.gains;

import java.util.Arrays;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.support.solutions.Terms;

/**
 * A term's values between the centres of its cells, linear in time and frequency and constant beyond the outermost.
 * Matrices go by the amplitude and phase of each entry, as H5parms store them, and phases take the short way round.
 */
final class Interpolator {
    private final SolvedTerm term;
    private final Between[] times;
    private final Between[][] channels;

    /** Two intervals or blocks, and the second's weight. They are the same if that is zero. */
    private record Between(int first, int second, double weight) {}

    Interpolator(Observation observation, SolvedTerm term) {
        this.term = term;
        double[] instants = term.grid().intervals().stream()
                .mapToDouble(SolutionGrid.Interval::centre)
                .toArray();
        double[] centres = term.grid().blocks().stream()
                .mapToDouble(SolutionGrid.Block::centre)
                .toArray();
        times = locate(instants, IntStream.range(0, observation.times()).mapToDouble(observation::time));
        channels = observation.bands().stream()
                .map(band -> locate(centres, IntStream.range(0, band.channels()).mapToDouble(band::frequency)))
                .toArray(Between[][]::new);
    }

    private static Between[] locate(double[] centres, DoubleStream places) {
        TreeMap<Double, Integer> indices = new TreeMap<>();
        IntStream.range(0, centres.length).forEach(index -> indices.putIfAbsent(centres[index], index));
        return places.mapToObj(place -> {
                    int below = Objects.requireNonNullElse(indices.floorEntry(place), indices.firstEntry())
                            .getValue();
                    int above = Objects.requireNonNullElse(indices.ceilingEntry(place), indices.lastEntry())
                            .getValue();
                    double weight = below == above ? 0 : (place - centres[below]) / (centres[above] - centres[below]);
                    return new Between(below, above, weight);
                })
                .toArray(Between[]::new);
    }

    /** NaN if a solution that it needs is flagged. */
    double value(int time, int band, int channel, int direction, int antenna) {
        return blend(time, band, channel, cell -> term.value(cell, direction, antenna));
    }

    /** With NaN in the row of a feed that needs a flagged solution. */
    void matrix(int time, int band, int channel, int direction, int antenna, float[] matrix) {
        Solutions gains = term.gains().orElseThrow();
        int own = term.isShared() ? 0 : direction;
        float[] base = new float[Solutions.MATRIX];
        float[] corner = new float[Solutions.MATRIX];
        gains.get(gains.cell(times[time].first(), channels[band][channel].first()), own, antenna, base);
        Arrays.fill(matrix, 0);
        for (int entry = 0; entry < 4; entry += gains.mode() == JonesMode.FULLJONES ? 1 : 3) {
            int at = 2 * entry;
            double start = Math.atan2(base[at + 1], base[at]);
            double amplitude = blend(time, band, channel, cell -> {
                Terms.getWithFlags(gains, cell, own, antenna, corner);
                return Math.sqrt((double) corner[at] * corner[at] + (double) corner[at + 1] * corner[at + 1]);
            });
            double phase = start
                    + blend(time, band, channel, cell -> {
                        gains.get(cell, own, antenna, corner);
                        return Math.IEEEremainder(Math.atan2(corner[at + 1], corner[at]) - start, 2 * Math.PI);
                    });
            matrix[at] = (float) (amplitude * Math.cos(phase));
            matrix[at + 1] = (float) (amplitude * Math.sin(phase));
        }
    }

    private double blend(int time, int band, int channel, IntToDoubleFunction ofCell) {
        int blocks = term.grid().blocks().size();
        return blend(
                times[time],
                interval -> blend(channels[band][channel], block -> ofCell.applyAsDouble(interval * blocks + block)));
    }

    private static double blend(Between between, IntToDoubleFunction value) {
        double first = value.applyAsDouble(between.first());
        return between.weight() == 0
                ? first
                : first + between.weight() * (value.applyAsDouble(between.second()) - first);
    }
}
