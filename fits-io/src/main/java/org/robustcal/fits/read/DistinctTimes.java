package org.robustcal.fits.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustcal.support.Quantiles;

/** The distinct times of a field. Stamps that differ by a small part of the sampling interval count as one time. */
final class DistinctTimes {
    private static final double SHARE_OF_CADENCE = 0.4;
    private static final double WIDEST_SLOT = 2.5;
    private static final double LEAST_DUTY_CYCLE = 1e-3;

    final double[] centres;
    final double integration;

    private final double[] earliest;

    DistinctTimes(RowSurvey survey, SamplingCadence cadence) {
        double[] stamps = stamps(survey);
        double width = slotWidth(stamps, cadence);
        int count = 0;
        for (int first = 0; first < stamps.length; first = endOfSlot(stamps, first, width)) {
            count++;
        }
        earliest = new double[count];
        centres = new double[count];
        for (int slot = 0, first = 0; slot < count; slot++) {
            int end = endOfSlot(stamps, first, width);
            earliest[slot] = stamps[first];
            centres[slot] = (stamps[first] + stamps[end - 1]) / 2;
            first = end;
        }
        integration = integration(centres, cadence.stated());
    }

    /** The two closest stamps are either successive samples or one sample's scatter. The baselines tell which. */
    private static double slotWidth(double[] stamps, SamplingCadence cadence) {
        double closest = Double.POSITIVE_INFINITY;
        double time = 0;
        for (int index = 1; index < stamps.length; index++) {
            if (stamps[index] - stamps[index - 1] < closest) {
                closest = stamps[index] - stamps[index - 1];
                time = stamps[index];
            }
        }
        if (closest > WIDEST_SLOT) {
            return 0;
        }
        return SHARE_OF_CADENCE * cadence.shortestNear(time, WIDEST_SLOT / SHARE_OF_CADENCE, 2 * closest);
    }

    private static int endOfSlot(double[] stamps, int first, double width) {
        int end = first + 1;
        while (end < stamps.length && stamps[end] - stamps[first] <= width) {
            end++;
        }
        return end;
    }

    private static double[] stamps(RowSurvey survey) {
        List<double[]> pieces = new ArrayList<>();
        int total = 0;
        for (List<RowRuns> setup : survey.runs.values()) {
            for (RowRuns runs : setup) {
                double[] piece = distinct(runs.stamp.clone());
                pieces.add(piece);
                total += piece.length;
            }
        }
        double[] all = new double[total];
        for (double[] piece : pieces) {
            total -= piece.length;
            System.arraycopy(piece, 0, all, total, piece.length);
        }
        pieces.clear();
        return distinct(all);
    }

    /** Sorts the values in place, and gives each once. */
    private static double[] distinct(double[] values) {
        Arrays.sort(values);
        int count = 0;
        for (double value : values) {
            if (count == 0 || value != values[count - 1]) {
                values[count++] = value;
            }
        }
        return count == values.length ? values : Arrays.copyOf(values, count);
    }

    /** INTTIM if it fits between the samples, and otherwise their usual spacing. */
    private static double integration(double[] centres, double stated) {
        if (centres.length == 1) {
            return Double.isNaN(stated) ? 1 : stated;
        }
        double[] gaps = new double[centres.length - 1];
        for (int index = 0; index < gaps.length; index++) {
            gaps[index] = centres[index + 1] - centres[index];
        }
        double spacing = Quantiles.lowerMedian(gaps);
        return stated > LEAST_DUTY_CYCLE * spacing && stated < 1.01 * spacing ? stated : spacing;
    }

    int count() {
        return centres.length;
    }

    int slotOf(double stamp) {
        int found = Arrays.binarySearch(earliest, stamp);
        return found >= 0 ? found : -found - 2;
    }
}
