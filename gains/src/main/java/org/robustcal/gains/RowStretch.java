package org.robustcal.gains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustcal.api.data.Rows;

/**
 * Consecutive times that have the same baselines in the same order, and share a solution interval.
 *
 * @param start the first row
 * @param baselines the rows of each time
 * @param runs where each run of one time's rows starts, then where the last ends; in a run, one antenna stays while the
 *     other counts up
 * @param staying for each run, the antenna that stays
 * @param counting for each run, the other antenna of its first row
 * @param firstStays which antenna stays
 */
record RowStretch(int start, int baselines, int times, int[] runs, int[] staying, int[] counting, boolean firstStays) {
    static List<RowStretch> of(Rows rows, GainFactors gains) {
        List<RowStretch> stretches = new ArrayList<>();
        int[] time = rows.time();
        int start = 0;
        while (start < rows.count()) {
            int baselines = rowsOfTime(time, start);
            int end = start + baselines;
            while (end < rows.count()
                    && gains.shareInterval(time[end], time[start])
                    && rowsOfTime(time, end) == baselines
                    && Arrays.equals(rows.first(), start, start + baselines, rows.first(), end, end + baselines)
                    && Arrays.equals(rows.second(), start, start + baselines, rows.second(), end, end + baselines)) {
                end += baselines;
            }
            int[] byFirst = runs(rows.first(), rows.second(), start, baselines);
            int[] bySecond = runs(rows.second(), rows.first(), start, baselines);
            boolean firstStays = byFirst.length <= bySecond.length;
            int[] runs = firstStays ? byFirst : bySecond;
            int[] staying = atRuns(firstStays ? rows.first() : rows.second(), start, runs);
            int[] counting = atRuns(firstStays ? rows.second() : rows.first(), start, runs);
            stretches.add(
                    new RowStretch(start, baselines, (end - start) / baselines, runs, staying, counting, firstStays));
            start = end;
        }
        return stretches;
    }

    private static int[] atRuns(int[] antennas, int start, int[] runs) {
        return Arrays.stream(runs, 0, runs.length - 1)
                .map(run -> antennas[start + run])
                .toArray();
    }

    private static int rowsOfTime(int[] time, int start) {
        int end = start;
        while (end < time.length && time[end] == time[start]) {
            end++;
        }
        return end - start;
    }

    private static int[] runs(int[] staying, int[] counting, int start, int length) {
        int[] runs = new int[length + 1];
        int count = 1;
        for (int index = 1; index < length; index++) {
            int row = start + index;
            if (staying[row] != staying[row - 1] || counting[row] != counting[row - 1] + 1) {
                runs[count++] = index;
            }
        }
        runs[count] = length;
        return Arrays.copyOf(runs, count + 1);
    }
}
