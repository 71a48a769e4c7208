package org.robustcal.gains;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;

/**
 * The samples of a window that have the same gains: some times of a run of channels.
 *
 * @param firstChannel counted from the span's first
 */
record GainTile(Span span, Rows rows, RowStretch stretch, int firstChannel, int endChannel) {
    /** All that cover a window, a stretch of times after another. */
    static List<GainTile> of(Span span, Rows rows, GainFactors factors) {
        List<GainTile> tiles = new ArrayList<>();
        for (RowStretch stretch : RowStretch.of(rows, factors)) {
            for (int first = span.firstChannel(); first < span.endChannel(); ) {
                int end = factors.endOfBlock(span, first);
                tiles.add(new GainTile(span, rows, stretch, first - span.firstChannel(), end - span.firstChannel()));
                first = end;
            }
        }
        return tiles;
    }

    void load(AntennaGains gains, int direction) {
        gains.load(rows.time()[stretch.start()], span.band(), span.firstChannel() + firstChannel, direction);
    }

    /** How many runs of the stretch's baselines it has: one for each channel and time. */
    int lines() {
        return (endChannel - firstChannel) * stretch.times();
    }

    /** Where a line starts in a plane. */
    int offset(int line) {
        return (firstChannel + line / stretch.times()) * rows.count()
                + stretch.start()
                + line % stretch.times() * stretch.baselines();
    }

    /** Gives {@code action} each sample of a correlation that needs a flagged gain. */
    void forFlagged(AntennaGains gains, Correlation correlation, IntConsumer action) {
        for (int baseline = 0; gains.hasFlags() && baseline < stretch.baselines(); baseline++) {
            if (gains.isFlagged(rows.first()[stretch.start() + baseline], correlation.firstFeed())
                    || gains.isFlagged(rows.second()[stretch.start() + baseline], correlation.secondFeed())) {
                for (int line = 0; line < lines(); line++) {
                    action.accept(offset(line) + baseline);
                }
            }
        }
    }
}
