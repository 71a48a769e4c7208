package org.robustcal.sage.layout;

import java.util.Arrays;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.UvRange;

/** Where each sample of a window goes in a tile: by baseline, then by sample within its slot, then by lane. */
final class TileLayout {
    static final int ABSENT = -1;
    private static final int LANES = SlotGrid.LANES;

    final Span span;
    final Rows rows;
    final int[] first;
    final int[] second;
    /** Each baseline's projected length in metres, at its first row with a weight. */
    final float[] lengths;

    final int samples;
    /** For each place in the tile, the index in the window's planes. */
    final int[] source;
    /** For each antenna, a bit for each lane in which it has a row, flagged or not. */
    final int[] present;
    /** For each lane, how many samples the rows have, before flags and uv cuts. */
    final int[] offered = new int[LANES];

    /** For each index in the window's planes. */
    private final int[] dithers;

    /** Leaves out the baselines that have no weight in the window. */
    TileLayout(Problem problem, SlotGrid slots, int tile, Window window) {
        rows = window.rows();
        dithers = new int[window.samples()];
        span = slots.tileSpan(tile);
        int[] baselineOfRow = new int[rows.count()];
        int[] firstRows = numberBaselines(problem, window, baselineOfRow);
        first = new int[firstRows.length];
        second = new int[firstRows.length];
        lengths = new float[firstRows.length];
        for (int baseline = 0; baseline < firstRows.length; baseline++) {
            first[baseline] = rows.first()[firstRows[baseline]];
            second[baseline] = rows.second()[firstRows[baseline]];
            lengths[baseline] = (float) length(firstRows[baseline]);
        }
        int most = 0;
        for (int lane = 0; lane < LANES; lane++) {
            most = Math.max(most, mostSamples(slots.span(tile * LANES + lane), baselineOfRow));
        }
        samples = most;
        source = new int[Math.multiplyExact(first.length * LANES, samples)];
        Arrays.fill(source, ABSENT);
        present = new int[problem.stations()];
        UvRange range = UvRange.of(problem.context());
        Band band = problem.observation().bands().get(span.band());
        for (int lane = 0; lane < LANES; lane++) {
            place(lane, slots.span(tile * LANES + lane), baselineOfRow, range, band);
        }
    }

    private double length(int row) {
        return Math.sqrt(rows.u()[row] * rows.u()[row] + rows.v()[row] * rows.v()[row]);
    }

    /** Numbers the ordered pairs of antennas as they appear with a weight, and gives a row of each. */
    private int[] numberBaselines(Problem problem, Window window, int[] baselineOfRow) {
        int[][] numberPlusOne = new int[problem.stations()][];
        int[] firstRows = new int[rows.count()];
        int[] planes = problem.planes();
        int count = 0;
        for (int row = 0; row < baselineOfRow.length; row++) {
            int one = rows.first()[row];
            int other = rows.second()[row];
            if (numberPlusOne[one] == null) {
                numberPlusOne[one] = new int[problem.stations()];
            }
            if (one != other && numberPlusOne[one][other] == 0 && hasWeight(window, planes, row)) {
                firstRows[count++] = row;
                numberPlusOne[one][other] = count;
            }
        }
        Arrays.setAll(baselineOfRow, row -> numberPlusOne[rows.first()[row]][rows.second()[row]] - 1);
        return Arrays.copyOf(firstRows, count);
    }

    private static boolean hasWeight(Window window, int[] planes, int row) {
        for (int plane : planes) {
            for (int at = row; at < window.samples(); at += window.rows().count()) {
                if (window.weight(plane)[at] > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private int firstRowFrom(int time) {
        int low = 0;
        int high = rows.count();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (rows.time()[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int mostSamples(Span slot, int[] baselineOfRow) {
        int[] counts = new int[first.length];
        int most = 0;
        int end = firstRowFrom(slot.endTime());
        for (int row = firstRowFrom(slot.firstTime()); row < end; row++) {
            if (baselineOfRow[row] != ABSENT) {
                most = Math.max(most, ++counts[baselineOfRow[row]]);
            }
        }
        return most * slot.channels();
    }

    private void place(int lane, Span slot, int[] baselineOfRow, UvRange range, Band band) {
        int[] counts = new int[first.length];
        int end = firstRowFrom(slot.endTime());
        for (int row = firstRowFrom(slot.firstTime()); row < end; row++) {
            if (rows.first()[row] != rows.second()[row]) {
                offered[lane] += slot.channels();
                if (placeRow(row, baselineOfRow[row], lane, slot, counts, range, band)) {
                    present[rows.first()[row]] |= 1 << lane;
                    present[rows.second()[row]] |= 1 << lane;
                }
            }
        }
    }

    /** Says whether the row has a sample within the range. */
    private boolean placeRow(int row, int baseline, int lane, Span slot, int[] counts, UvRange range, Band band) {
        boolean limited = range.isLimited();
        boolean within = false;
        // The dither follows the antennas, so that it is the same whichever other baselines there are.
        int key = 31 * rows.first()[row] + rows.second()[row] + lane;
        for (int channel = slot.firstChannel(); channel < slot.endChannel(); channel++) {
            if (!limited || range.holds(length(row), band.frequency(channel))) {
                within = true;
                if (baseline != ABSENT) {
                    int index = (channel - span.firstChannel()) * rows.count() + row;
                    dithers[index] = RoundedModel.dither(key + counts[baseline] * LANES);
                    source[(baseline * samples + counts[baseline]++) * LANES + lane] = index;
                }
            }
        }
        return within;
    }

    /** Puts the weights in the tile's order, with zero for a flagged or absent sample, and returns them. */
    float[] gatherWeights(float[] weights, float[] gathered) {
        for (int place = 0; place < source.length; place++) {
            float weight = source[place] == ABSENT ? 0 : weights[source[place]];
            gathered[place] = weight > 0 ? weight : 0;
        }
        return gathered;
    }

    /** Fills {@code into} with a vector of real parts, then one of imaginary parts, for each baseline and sample. */
    void gather(float[] real, float[] imaginary, float[] into) {
        for (int start = 0; start < source.length; start += LANES) {
            gatherVector(real, imaginary, into, start);
        }
    }

    /** Fills {@code into} with a {@link RoundedModel}, and spoils the planes. */
    void gatherRounded(float[] real, float[] imaginary, float[] into) {
        RoundedModel.packAll(real, imaginary, dithers);
        for (int place = 0; place < source.length; place++) {
            into[place] = real[Math.max(0, source[place])];
        }
    }

    private void gatherVector(float[] real, float[] imaginary, float[] into, int start) {
        for (int lane = 0; lane < LANES; lane++) {
            // An absent sample has no weight, so any finite value will do.
            int from = Math.max(0, source[start + lane]);
            into[2 * start + lane] = real[from];
            into[2 * start + LANES + lane] = imaginary[from];
        }
    }
}
