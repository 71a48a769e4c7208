package org.robustcal.report.statistics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;
import org.robustcal.support.Quantiles;
import org.robustcal.support.solutions.GainLookup;

/**
 * Finds gains that change within a solution. A constant fits them best in the middle of its interval or block, so
 * their residuals grow towards the edges, where those of a merely noisy antenna do not.
 */
public final class GainDrift {
    /** An axis along which solutions have an extent. */
    public enum Axis {
        TIME,
        FREQUENCY
    }

    /** How much larger the edges' residuals must be. Unmodelled sources alone give a few percent. */
    private static final double MATTERS = Math.log(1.1);

    private static final double SIGNIFICANCE = 6;

    /** With fewer, one burst of interference at an edge would look like drift in every antenna. */
    private static final int MANY_INTERVALS = 8;

    private final Observation observation;
    private final boolean manyIntervals;
    private final int[] timeZones;
    private final int[][] channelZones;

    /** By antenna, axis and zone: the count of samples, and the sum of their log powers. */
    private final double[][][][] totals;

    GainDrift(Observation observation, GainLookup cells) {
        this.observation = observation;
        timeZones = zones(observation.times(), cells::interval);
        manyIntervals = cells.interval(observation.times() - 1) - cells.interval(0) + 1 >= MANY_INTERVALS;
        channelZones = new int[observation.bands().size()][];
        Arrays.setAll(
                channelZones,
                band -> zones(observation.bands().get(band).channels(), channel -> cells.block(band, channel)));
        totals = new double[observation.antennas().size()][2][3][2];
    }

    /** 0 for the middle of a solution, 1 for its edges, and 2 where it has too few samples to have both. */
    private static int[] zones(int count, IntUnaryOperator solution) {
        int[] zones = new int[count];
        for (int first = 0, end = 0; first < count; first = end) {
            while (end < count && solution.applyAsInt(end) == solution.applyAsInt(first)) {
                end++;
            }
            int edge = Math.max(1, (end - first) / 4);
            Arrays.fill(zones, first, end, end - first < 3 ? 2 : 1);
            Arrays.fill(zones, first + edge, Math.max(first + edge, end - edge), 0);
        }
        return zones;
    }

    /** One window's share, by row and zone of frequency. */
    record Sums(Rows rows, int[] zones, double[] values) {
        void count(int channel, int row, double logPower) {
            values[6 * row + 2 * zones[channel]]++;
            values[6 * row + 2 * zones[channel] + 1] += logPower;
        }
    }

    Sums sums(Window window) {
        Span span = window.span();
        return new Sums(
                window.rows(),
                Arrays.copyOfRange(channelZones[span.band()], span.firstChannel(), span.endChannel()),
                new double[6 * window.rows().count()]);
    }

    void add(Sums sums) {
        Rows rows = sums.rows();
        for (int row = 0; row < rows.count(); row++) {
            for (int antenna : new int[] {rows.first()[row], rows.second()[row]}) {
                for (int at = 0; at < 6; at++) {
                    totals[antenna][0][timeZones[rows.time()[row]]][at % 2] += sums.values()[6 * row + at];
                    totals[antenna][1][at / 2][at % 2] += sums.values()[6 * row + at];
                }
            }
        }
    }

    /** For each antenna that drifts, the size of its residuals at the edges over that in the middle. */
    public Map<String, Double> along(Axis axis) {
        double[][][] zones = Arrays.stream(totals)
                .map(antenna -> antenna[axis == Axis.TIME ? 0 : 1])
                .toArray(double[][][]::new);
        double[] excess = Arrays.stream(zones)
                .mapToDouble(zone -> (zone[1][1] / zone[1][0] - zone[0][1] / zone[0][0]) / 2)
                .toArray();
        // A band's edges are often noisy for all antennas alike.
        double common = axis == Axis.TIME && manyIntervals ? 0 : Math.max(0, Quantiles.quantile(excess, 0.25));
        Map<String, Double> drifting = new LinkedHashMap<>();
        for (int antenna = 0; antenna < excess.length; antenna++) {
            double chance = SampleTally.LEVEL_SCATTER * Math.sqrt(1 / zones[antenna][0][0] + 1 / zones[antenna][1][0]);
            if (excess[antenna] - common > Math.max(MATTERS, SIGNIFICANCE * chance)) {
                drifting.put(observation.antennas().get(antenna).name(), Math.exp(excess[antenna]));
            }
        }
        return drifting;
    }
}
