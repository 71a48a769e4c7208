package org.robustcal.solutions.h5parm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class AxisTest {
    @Test
    void labelsAShortLastIntervalAsAWholeOne() {
        List<Range> ranges = List.of(new Range(0, 10), new Range(10, 20), new Range(20, 23), new Range(90, 100));
        assertThat(Axis.labelling(ranges, false).labels()).containsExactly(5, 15, 25, 95);
    }

    @Test
    void keepsEveryFrequencyInsideTheBand() {
        List<Range> ranges = List.of(new Range(0, 4), new Range(4, 5));
        assertThat(Axis.labelling(ranges, true).labels()).containsExactly(0.5, 1.5, 2.5, 3.5, 4.5);
    }

    /** A negative length is a gap. */
    @Property(seed = "1", tries = 2000)
    void everySampleIsNearestToItsOwnSolution(
            @ForAll @Size(max = 8) List<@IntRange(min = -9, max = 20) Integer> lengths,
            @ForAll boolean descending,
            @ForAll boolean inside) {
        List<Range> ranges = new ArrayList<>(List.of(new Range(-7, 0)));
        double edge = 0;
        for (int length : lengths) {
            if (length > 0) {
                ranges.add(new Range(edge, edge + length));
            }
            edge += Math.abs(length);
        }
        if (descending) {
            Collections.reverse(ranges);
        }
        Axis axis = Axis.labelling(ranges, inside);
        for (int index = 0; index < ranges.size(); index++) {
            for (double sample = ranges.get(index).low() + 0.5;
                    sample < ranges.get(index).high();
                    sample++) {
                assertThat(axis.nearest(sample)).isEqualTo(index);
            }
        }
    }
}
