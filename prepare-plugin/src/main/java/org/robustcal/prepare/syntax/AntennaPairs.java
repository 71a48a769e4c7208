package org.robustcal.prepare.syntax;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;

/** A choice of baselines, which becomes definite once the antennas are known. */
@FunctionalInterface
public interface AntennaPairs {
    /** Every baseline. */
    AntennaPairs ALL = (antennas, warn) -> (first, second) -> true;

    /** Tests a baseline by its antennas' indices. */
    @FunctionalInterface
    interface Test {
        /** Whether it is chosen. */
        boolean holds(int first, int second);
    }

    /** The test for these antennas. A name that matches none is reported to {@code warn}. */
    Test among(List<Antenna> antennas, Consumer<String> warn);

    /** As {@link #among}, worked out once for every pair. A baseline is chosen if either order of its antennas is. */
    default Test table(List<Antenna> antennas, Consumer<String> warn) {
        Test test = among(antennas, warn);
        int count = antennas.size();
        BitSet chosen = new BitSet();
        for (int pair = 0; pair < count * count; pair++) {
            chosen.set(pair, test.holds(pair / count, pair % count));
        }
        return (first, second) -> chosen.get(first * count + second) || chosen.get(second * count + first);
    }

    /** The baselines in both. */
    default AntennaPairs and(AntennaPairs other) {
        return (antennas, warn) -> {
            Test one = among(antennas, warn);
            Test two = other.among(antennas, warn);
            return (first, second) -> one.holds(first, second) && two.holds(first, second);
        };
    }

    /** The baselines in either. */
    default AntennaPairs or(AntennaPairs other) {
        return negate().and(other.negate()).negate();
    }

    /** The other baselines. */
    default AntennaPairs negate() {
        return (antennas, warn) -> {
            Test test = among(antennas, warn);
            return (first, second) -> !test.holds(first, second);
        };
    }

    /** The autocorrelations. */
    static AntennaPairs auto() {
        return (antennas, warn) -> (first, second) -> first == second;
    }

    /** The baselines whose length in metres is in one of the ranges, ends included. */
    static AntennaPairs ofLengths(List<Range> ranges) {
        return (antennas, warn) -> (first, second) -> {
            double length = length(antennas, first, second);
            return ranges.stream().anyMatch(range -> range.covers(length));
        };
    }

    /** The distance between two antennas, in metres. */
    static double length(List<Antenna> antennas, int first, int second) {
        if (antennas.stream().allMatch(antenna -> antenna.x() == 0 && antenna.y() == 0 && antenna.z() == 0)) {
            throw new InputException("baseline lengths need the antennas' positions, which these data lack");
        }
        Antenna one = antennas.get(first);
        Antenna other = antennas.get(second);
        return Math.hypot(Math.hypot(one.x() - other.x(), one.y() - other.y()), one.z() - other.z());
    }
}
