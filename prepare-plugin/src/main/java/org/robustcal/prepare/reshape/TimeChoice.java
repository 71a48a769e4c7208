package org.robustcal.prepare.reshape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Observation;

/**
 * Which times a selection has.
 *
 * @param first the index of the first time, if there is no start
 * @param count how many times there are, or 0 for all up to the end
 * @param fill whether times that the data lack are added
 */
record TimeChoice(Optional<Double> start, Optional<Double> end, int first, int count, boolean fill) {
    /** Dates are usually written to the millisecond. */
    private static final double SLACK = 1e-3;
    /** More added times than this come from a mistyped date. */
    private static final int MOST_ADDED = 1_000_000;

    /**
     * One time of a selection.
     *
     * @param source its index in the source; for an added time, the index of a neighbour
     */
    record Slot(double time, int source, boolean added) {}

    List<Slot> slots(Observation source) {
        double step = source.integration();
        double from = start.map(time -> time - Math.min(SLACK, step / 2))
                .orElseGet(() -> first >= source.times()
                        ? Double.POSITIVE_INFINITY
                        : source.time(Math.max(0, first)) + Math.min(0, first) * step - SLACK);
        double to = end.map(time -> time + Math.min(SLACK, step / 2)).orElse(Double.POSITIVE_INFINITY);
        List<Slot> slots = new ArrayList<>();
        if (fill && step > 0 && from < source.time(0)) {
            long before = (long) ((source.time(0) - from) / step);
            add(slots, source, 0, source.time(0) - before * step, before);
        }
        for (int index = 0; index < source.times(); index++) {
            slots.add(new Slot(source.time(index), index, false));
            double edge = source.time(index) + source.duration(index) / 2;
            double missing = 0;
            if (index + 1 < source.times()) {
                missing = Math.rint((source.time(index + 1) - source.duration(index + 1) / 2 - edge) / step);
            } else if (end.isPresent()) {
                missing = Math.floor((to - edge) / step + 0.5);
            } else if (count > 0) {
                missing = (double) count
                        - slots.stream().filter(slot -> slot.time >= from).count();
            }
            if (fill && step > 0 && edge < to && (index + 1 == source.times() || source.time(index + 1) > from)) {
                add(slots, source, index, edge + step / 2, (long) missing);
            }
        }
        return slots.stream()
                .filter(slot -> slot.time >= from && slot.time <= to)
                .limit(count > 0 ? count : Integer.MAX_VALUE)
                .toList();
    }

    private static void add(List<Slot> slots, Observation source, int neighbour, double from, long count) {
        if (count > MOST_ADDED + (long) source.times() - slots.size()) {
            throw new InputException(source.name() + ": filling the times asked for would add over " + MOST_ADDED
                    + " of them; is a date mistyped?");
        }
        IntStream.range(0, (int) count)
                .forEach(step -> slots.add(new Slot(from + step * source.integration(), neighbour, true)));
    }
}
