package org.robustcal.report.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.robustcal.report.text.NumberWords;
import org.robustcal.report.text.PageData;
import org.robustcal.support.Quantiles;

/** What became of the samples of each antenna, baseline, time or channel. A sample is one row and channel. */
public final class SampleTally {
    /** The standard deviation of the logarithm of one sample's size, at most. */
    static final double LEVEL_SCATTER = 0.7;

    private static final int USED = 0;
    private static final int FLAGGED = 1;
    private static final int OUTLIERS = 2;
    private static final int DOWNWEIGHTED = 3;
    private static final int LOG_POWER = 4;
    private static final int FIELDS = 5;

    /** To stand out, a group must differ by this many standard deviations, and by enough to matter. */
    private static final double SIGNIFICANCE = 6;

    private static final double MORE_OUTLIERS = 0.03;
    private static final double MORE_NOISE = 1.5;

    private final double[] sums;

    SampleTally(int groups) {
        sums = new double[FIELDS * groups];
    }

    public int groups() {
        return sums.length / FIELDS;
    }

    void countFlagged(int group) {
        sums[FIELDS * group + FLAGGED]++;
    }

    void count(int group, double logPower, boolean outlier, boolean downweighted) {
        sums[FIELDS * group + USED]++;
        sums[FIELDS * group + OUTLIERS] += outlier ? 1 : 0;
        sums[FIELDS * group + DOWNWEIGHTED] += downweighted ? 1 : 0;
        sums[FIELDS * group + LOG_POWER] += logPower;
    }

    void add(int group, SampleTally other, int otherGroup) {
        for (int field = 0; field < FIELDS; field++) {
            sums[FIELDS * group + field] += other.sums[FIELDS * otherGroup + field];
        }
    }

    /** One group that holds all of these. */
    public SampleTally total() {
        SampleTally total = new SampleTally(1);
        for (int group = 0; group < groups(); group++) {
            total.add(0, this, group);
        }
        return total;
    }

    public double used(int group) {
        return sums[FIELDS * group + USED];
    }

    /** Like the other shares, NaN for a group with nothing to count. */
    public double flagged(int group) {
        return sums[FIELDS * group + FLAGGED] / (sums[FIELDS * group + FLAGGED] + used(group));
    }

    public double outliers(int group) {
        return sums[FIELDS * group + OUTLIERS] / used(group);
    }

    public double downweighted(int group) {
        return sums[FIELDS * group + DOWNWEIGHTED] / used(group);
    }

    /** The logarithm of the usual size of the group's residuals, over that of the whole data. */
    double logLevel(int group) {
        return sums[FIELDS * group + LOG_POWER] / used(group) / 2;
    }

    private double[] each(IntToDoubleFunction measure) {
        double[] values = new double[groups()];
        Arrays.setAll(values, measure);
        return values;
    }

    /** A group that is far worse than the usual one. */
    public record Standout(int group, double outliers, double usualOutliers, double level) {
        public String reason() {
            return level > MORE_NOISE
                    ? "residuals are " + NumberWords.rounded(level, 2) + " times the usual size"
                    : NumberWords.percent(outliers) + " of the samples are outliers, against "
                            + NumberWords.percent(usualOutliers) + " elsewhere";
        }
    }

    /** The worst first. The scatter between groups is allowed for, so a varied array is not called faulty. */
    public List<Standout> standouts() {
        MedianSpread shares = MedianSpread.of(each(this::outliers));
        MedianSpread levels = MedianSpread.of(each(this::logLevel));
        List<Standout> found = new ArrayList<>();
        for (int group = 0; group < groups(); group++) {
            double count = used(group);
            double rest = 1 - shares.usual();
            double chance = Math.sqrt(Math.max(shares.usual() * rest, 1 / count) / count);
            double extra = outliers(group) - shares.usual();
            double louder = logLevel(group) - levels.usual();
            if ((extra > MORE_OUTLIERS * rest && extra > SIGNIFICANCE * Math.max(chance, shares.scatter()))
                    || (louder > Math.log(MORE_NOISE)
                            && louder > SIGNIFICANCE * Math.max(LEVEL_SCATTER / Math.sqrt(count), levels.scatter()))) {
                found.add(new Standout(group, outliers(group), shares.usual(), Math.exp(louder)));
            }
        }
        found.sort(Comparator.comparingDouble(standout -> -standout.level()));
        return found;
    }

    PageData toJson() {
        double usual = Quantiles.lowerMedian(each(this::logLevel));
        return new PageData()
                .put("downweighted", packed(group -> 100 * downweighted(group)))
                .put("outliers", packed(group -> 100 * outliers(group)))
                .put("level", packed(group -> Math.min(1000, Math.exp(logLevel(group) - usual))))
                .put("flagged", packed(group -> 100 * flagged(group)));
    }

    private PageData packed(IntToDoubleFunction measure) {
        float[] values = new float[groups()];
        for (int group = 0; group < values.length; group++) {
            values[group] = (float) measure.applyAsDouble(group);
        }
        return PageData.packed(values);
    }
}
