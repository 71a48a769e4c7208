package org.robustcal.host.joint;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;

/** Translates one input's bands, times and antennas to those of the joint observation, and back. */
final class SubBand {
    /** Its place among the inputs. */
    final int index;

    final Observation own;
    final int firstBand;
    private final int[] jointTimes;
    private final int[] jointAntennas;
    private final int[] ownTimes;
    private final int[] ownAntennas;
    private final boolean sameIndices;

    /** Every direction is predicted for the same rows. */
    private final Map<Rows, Rows> ownRows = Collections.synchronizedMap(new WeakHashMap<>());

    SubBand(int index, Observation own, int firstBand, int[] jointTimes, int[] jointAntennas) {
        this.index = index;
        this.own = own;
        this.firstBand = firstBand;
        this.jointTimes = jointTimes;
        this.jointAntennas = jointAntennas;
        ownTimes = inverse(jointTimes);
        ownAntennas = inverse(jointAntennas);
        sameIndices = Stream.of(jointTimes, jointAntennas)
                .allMatch(map -> IntStream.range(0, map.length).allMatch(at -> map[at] == at));
    }

    private static int[] inverse(int[] map) {
        int[] inverse = new int[Arrays.stream(map).max().orElseThrow() + 1];
        for (int at = 0; at < map.length; at++) {
            inverse[map[at]] = at;
        }
        return inverse;
    }

    /** Nothing if the input has none of the span's times. */
    Optional<Span> own(Span joint) {
        int first = timesBefore(joint.firstTime());
        int end = timesBefore(joint.endTime());
        return first == end
                ? Optional.empty()
                : Optional.of(new Span(joint.band() - firstBand, first, end, joint.firstChannel(), joint.endChannel()));
    }

    private int timesBefore(int jointTime) {
        int found = Arrays.binarySearch(jointTimes, jointTime);
        return found < 0 ? -found - 1 : found;
    }

    Rows jointRows(Rows rows) {
        return sameIndices ? rows : renumbered(rows, jointTimes, jointAntennas);
    }

    Rows ownRows(Rows joint) {
        return sameIndices ? joint : ownRows.computeIfAbsent(joint, rows -> renumbered(rows, ownTimes, ownAntennas));
    }

    private static Rows renumbered(Rows rows, int[] times, int[] antennas) {
        Rows copy = new Rows(rows.count());
        for (int row = 0; row < rows.count(); row++) {
            copy.set(row, rows, row);
            copy.time()[row] = times[rows.time()[row]];
            copy.first()[row] = antennas[rows.first()[row]];
            copy.second()[row] = antennas[rows.second()[row]];
        }
        return copy;
    }
}
