package org.robustcal.solutions.h5parm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A time or frequency axis. An H5parm holds only a label for each solution, and a sample takes the nearest.
 *
 * @param labels in ascending order
 * @param sources for each label, the index of its solution
 */
record Axis(double[] labels, int[] sources) {
    /** In place of a source: the label has no solution. */
    static final int NONE = -1;

    static final double TOLERANCE = 0.02;

    /** A step that is longer than the usual one by this factor crosses a gap. */
    private static final double GAP = 1.5;

    private static final int MOST_DIVISIONS = 32;

    /** From labels in any order. Of equal ones, the first counts. */
    static Axis of(double[] labels) {
        List<Integer> order = new ArrayList<>();
        IntStream.range(0, labels.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> labels[index]))
                .forEachOrdered(index -> {
                    if (order.isEmpty() || labels[index] > labels[order.get(order.size() - 1)]) {
                        order.add(index);
                    }
                });
        return new Axis(
                order.stream().mapToDouble(index -> labels[index]).toArray(),
                order.stream().mapToInt(index -> index).toArray());
    }

    /**
     * Labels under which each sample finds the range that holds it. Uneven ranges are cut into equal parts for that.
     *
     * @param inside whether each label must lie in its range, as a frequency that delays are fitted to must
     */
    static Axis labelling(List<Range> ranges, boolean inside) {
        int[] order = IntStream.range(0, ranges.size())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> ranges.get(index).centre()))
                .mapToInt(index -> index)
                .toArray();
        List<Range> sorted = Arrays.stream(order).mapToObj(ranges::get).toList();
        double shortest = sorted.stream().mapToDouble(Range::length).min().orElseThrow();
        double[] labels = asIfWhole(sorted);
        boolean strays = IntStream.range(0, labels.length)
                .anyMatch(index -> labels[index] > sorted.get(index).high() - TOLERANCE * shortest);
        if (!(inside && strays) && separates(labels, sorted, TOLERANCE * shortest)) {
            return new Axis(labels, order);
        }
        for (int divisions = 1; divisions <= MOST_DIVISIONS && shortest > 0; divisions++) {
            double unit = shortest / divisions;
            if (sorted.stream().allMatch(range -> Math.abs(Math.IEEEremainder(range.length() / unit, 1)) < TOLERANCE)) {
                return divided(sorted, order, unit);
            }
        }
        return new Axis(sorted.stream().mapToDouble(Range::centre).toArray(), order);
    }

    /** A range that was cut short by a gap or by the end is labelled as a whole one would be, as DP3 does. */
    private static double[] asIfWhole(List<Range> sorted) {
        double[] labels = new double[sorted.size()];
        double previous = 0;
        for (int index = 0; index < labels.length; index++) {
            Range range = sorted.get(index);
            boolean follows =
                    index > 0 && Math.abs(range.low() - sorted.get(index - 1).high()) < TOLERANCE * previous;
            double room = index + 1 < labels.length ? sorted.get(index + 1).low() - range.low() : previous;
            previous = Math.max(range.length(), follows ? Math.min(previous, room) : 0);
            labels[index] = range.low() + previous / 2;
        }
        return labels;
    }

    private static boolean separates(double[] labels, List<Range> sorted, double slack) {
        for (int index = 1; index < labels.length; index++) {
            double border = (labels[index - 1] + labels[index]) / 2;
            if (border < sorted.get(index - 1).high() - slack
                    || border > sorted.get(index).low() + slack) {
                return false;
            }
        }
        return true;
    }

    private static Axis divided(List<Range> sorted, int[] order, double unit) {
        List<Double> labels = new ArrayList<>();
        List<Integer> sources = new ArrayList<>();
        for (int index = 0; index < order.length; index++) {
            Range range = sorted.get(index);
            long parts = Math.round(range.length() / unit);
            for (long part = 0; part < parts; part++) {
                labels.add(range.low() + (part + 0.5) * range.length() / parts);
                sources.add(order[index]);
            }
        }
        return of(labels.stream().mapToDouble(label -> label).toArray()).renumbered(sources::get);
    }

    Axis renumbered(IntUnaryOperator source) {
        return new Axis(labels, Arrays.stream(sources).map(source).toArray());
    }

    /** Ranges whose centres are the labels, as an interpolation between them needs. */
    List<Range> centredRanges() {
        List<Range> ranges = ranges();
        double half = ranges.stream().mapToDouble(Range::length).max().orElseThrow() / 2;
        return Arrays.stream(labels)
                .mapToObj(label -> new Range(label - half, label + half))
                .toList();
    }

    /** The index of the solution whose label is nearest. */
    int nearest(double value) {
        int found = Arrays.binarySearch(labels, value);
        int above = Math.min(labels.length - 1, found < 0 ? -found - 1 : found);
        return sources[above > 0 && value - labels[above - 1] < labels[above] - value ? above - 1 : above];
    }

    /** What each of two or more labels covers. */
    List<Range> ranges() {
        double[] steps = new double[labels.length - 1];
        Arrays.setAll(steps, index -> labels[index + 1] - labels[index]);
        double usual = Arrays.stream(steps).sorted().toArray()[(steps.length - 1) / 2];
        double[] reach = new double[labels.length + 1];
        Arrays.setAll(
                reach,
                index -> index == 0 || index == labels.length || steps[index - 1] > GAP * usual
                        ? usual / 2
                        : steps[index - 1] / 2);
        return IntStream.range(0, labels.length)
                .mapToObj(index -> new Range(labels[index] - reach[index], labels[index] + reach[index + 1]))
                .toList();
    }

    /** Ranges within each of which every axis has one nearest label. With no axis to cut it, that is {@code data}. */
    static List<Range> common(List<Axis> axes, Optional<Range> data, boolean centred) {
        List<Axis> cutting =
                axes.stream().filter(axis -> axis.labels.length > 1).toList();
        if (cutting.isEmpty()) {
            Range all = data.orElse(new Range(0, 1));
            if (axes.isEmpty()) {
                return List.of(all);
            }
            double label = axes.get(0).labels[0];
            double half = data.isEmpty() ? 0.5 : Math.max(label - all.low(), all.high() - label);
            return List.of(new Range(label - half, label + half));
        }
        if (cutting.stream().allMatch(axis -> Arrays.equals(axis.labels, cutting.get(0).labels))) {
            return centred ? cutting.get(0).centredRanges() : cutting.get(0).ranges();
        }
        double[] edges = cutting.stream()
                .flatMapToDouble(Axis::borders)
                .sorted()
                .distinct()
                .toArray();
        return IntStream.range(1, edges.length)
                .mapToObj(index -> new Range(edges[index - 1], edges[index]))
                .toList();
    }

    private DoubleStream borders() {
        List<Range> ranges = ranges();
        return DoubleStream.concat(
                DoubleStream.of(
                        ranges.get(0).low(), ranges.get(ranges.size() - 1).high()),
                IntStream.range(1, labels.length).mapToDouble(index -> (labels[index - 1] + labels[index]) / 2));
    }
}
