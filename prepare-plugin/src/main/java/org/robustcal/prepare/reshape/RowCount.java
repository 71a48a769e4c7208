package org.robustcal.prepare.reshape;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;

/**
 * The result of one pass over the rows, without their samples.
 *
 * @param baselines for each band, a bit at first * antennas + second
 */
record RowCount(long total, int mostPerTime, List<BitSet> baselines, BitSet antennas) {
    private static final int SPAN_SAMPLES = 1 << 20;

    static RowCount of(Visibilities visibilities) {
        Observation observation = visibilities.observation();
        List<BitSet> baselines =
                Stream.generate(BitSet::new).limit(observation.bands().size()).toList();
        BitSet antennas = new BitSet();
        long total = 0;
        int most = 0;
        for (Span span : observation.spans(SPAN_SAMPLES)) {
            Rows rows = visibilities.rows(span);
            int[] counts = new int[span.endTime() - span.firstTime()];
            for (int row = 0; row < rows.count(); row++) {
                most = Math.max(most, ++counts[rows.time()[row] - span.firstTime()]);
                baselines
                        .get(span.band())
                        .set(rows.first()[row] * observation.antennas().size() + rows.second()[row]);
                antennas.set(rows.first()[row]);
                antennas.set(rows.second()[row]);
            }
            total += rows.count();
        }
        return new RowCount(total, most, baselines, antennas);
    }

    /** The draft with these counts. */
    Observation.Builder onto(Observation draft) {
        return draft.toBuilder().rows(total, mostPerTime);
    }
}
