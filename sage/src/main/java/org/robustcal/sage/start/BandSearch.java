package org.robustcal.sage.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.sage.term.LinearFit;
import org.robustcal.support.Quantiles;

/**
 * Finds one antenna's track of a TEC, delay or rotation measure over one block. A wide search also finds a second law and a
 * phase, both constant, if the chain has terms for them.
 */
final class BandSearch {
    /** Values in a wrap: the nearest is then within 8% of a peak, and as near in every wrap. */
    private static final int VALUES_PER_WRAP = 8;

    /** Wraps either side of a neighbour's track: three sigma at 54 MHz across six degrees. A second search goes on. */
    private static final int NEAR_WRAPS = 4;

    /** The root mean square radians across the band between the values of a search by slope or by curvature. */
    private static final double SPACING = 0.5;

    private static final int MOST_HALF = 2000;

    /** Enough to average the noise of a bright direction's curvature, at a small share of the time. */
    private static final int CURVATURE_INTERVALS = 6;

    /** The log likelihood that each further constant must gain. */
    private static final double COST = 6;

    /**
     * What a search found.
     *
     * @param second what to add to the second law
     * @param phases what to add to the phase in each interval
     */
    record Found(double[] values, double second, double[] phases, double score) {}

    /** What the chain can do with a phase that no law explains. */
    enum FreePhase {
        NONE,
        CONSTANT,
        EACH_INTERVAL
    }

    private final double[] second;
    private final FreePhase free;
    private final ValueGrid near;
    private final ValueGrid wide;
    /** The multiples of a constant and of the tracked law that are nearest to the second law, and what they leave. */
    private final double[] shares;

    private final double[] curvature;
    private final double curvatureStep;
    private final int curvatureHalf;

    /** {@code second} is all zero if there is no second law. */
    BandSearch(double[] slopes, double largest, double[] second, double secondLargest, FreePhase free) {

        this.second = second;
        this.free = free;
        double[] ones = new double[slopes.length];
        Arrays.fill(ones, 1);
        shares = LinearFit.coefficients(second, ones, slopes);
        curvature = LinearFit.remainder(second, new double[][] {ones, slopes}, shares);
        double spread = rms(LinearFit.remainder(slopes, new double[][] {ones}, LinearFit.coefficients(slopes, ones)));
        // Past half a turn from one column to the next, a slope looks like a smaller one.
        double[] gaps = IntStream.range(1, slopes.length)
                .mapToDouble(at -> Math.abs(slopes[at] - slopes[at - 1]))
                .toArray();
        double unaliased = gaps.length == 0 ? 0 : Math.PI / Quantiles.median(gaps);
        double reach = Math.min(unaliased, largest + Math.abs(shares[1]) * secondLargest);
        double step = Math.min(largest, SPACING / spread);
        wide = new ValueGrid(slopes, step, Math.min(MOST_HALF, (int) (reach * spread / SPACING)), true);
        near = free == FreePhase.EACH_INTERVAL
                ? wide
                : new ValueGrid(
                        slopes, 2 * Math.PI / VALUES_PER_WRAP / rms(slopes), VALUES_PER_WRAP * NEAR_WRAPS, false);
        curvatureHalf = (int) Math.min(Math.sqrt(MOST_HALF), secondLargest * rms(curvature) / SPACING);
        curvatureStep = curvatureHalf == 0 ? 0 : SPACING / rms(curvature);
    }

    private static double rms(double[] values) {
        return Math.sqrt(LinearFit.dot(values, values) / values.length);
    }

    /** Within a few wraps of an expected track, and likely within {@code spread} of it. */
    Found near(Spectra spectra, double[] expected, double spread) {
        ValueGrid.Track track =
                near.search(spectra, expected, free == FreePhase.EACH_INTERVAL ? Double.POSITIVE_INFINITY : spread);
        return new Found(track.values(), 0, track.phases(), track.score());
    }

    /** Anywhere, if that beats {@code nearest}, with each further constant costing a share of the likelihood. */
    Found anywhere(Spectra spectra, Found nearest, double share) {
        double bend = curvature(spectra.thinned(CURVATURE_INTERVALS));
        ValueGrid.Track envelope =
                wide.search(spectra.less(column -> bend * curvature[column]), new double[spectra.intervals()]);
        double cost = COST + share * envelope.score();
        if (free == FreePhase.EACH_INTERVAL) {
            Found found = new Found(
                    plus(envelope.values(), -shares[1] * bend),
                    bend,
                    plus(envelope.phases(), -shares[0] * bend),
                    envelope.score() - cost);
            return found.score() > nearest.score() ? found : nearest;
        }
        double phase = Math.atan2(
                Arrays.stream(envelope.phases()).map(Math::sin).sum(),
                Arrays.stream(envelope.phases()).map(Math::cos).sum());
        List<Found> found = new ArrayList<>(List.of(nearest, tried(spectra, envelope, 0, 0, cost / 2)));
        if (free == FreePhase.CONSTANT) {
            found.add(tried(spectra, envelope, 0, phase, cost));
            found.add(tried(spectra, envelope, bend, phase - shares[0] * bend, 2 * cost));
        }
        // The second law, less its slope, is nearly a constant phase: these values of it leave none.
        for (int wrap = -2; shares[0] != 0 && wrap <= 2; wrap++) {
            double turns = Math.rint((shares[0] * bend - phase) / (2 * Math.PI)) + wrap;
            found.add(tried(spectra, envelope, (phase + 2 * Math.PI * turns) / shares[0], 0, 0.9 * cost));
        }
        return Collections.max(found, Comparator.comparingDouble(Found::score));
    }

    private Found tried(Spectra spectra, ValueGrid.Track envelope, double value, double phase, double cost) {
        ValueGrid.Track track = near.search(
                spectra.less(column -> phase + value * second[column]), plus(envelope.values(), -shares[1] * value));
        return new Found(track.values(), value, plus(track.phases(), phase), track.score() - cost);
    }

    /** The value of the second law, by the bend that it gives the phase across the band. */
    private double curvature(Spectra spectra) {
        double[] scores = new double[2 * curvatureHalf + 1];
        int best = curvatureHalf;
        for (int state = 0; curvatureHalf > 0 && state < scores.length; state++) {
            double value = (state - curvatureHalf) * curvatureStep;
            scores[state] = wide.search(
                            spectra.less(column -> value * curvature[column]), new double[spectra.intervals()])
                    .score();
        }
        for (int state = 0; state < scores.length; state++) {
            best = scores[state] > scores[best] + (best == curvatureHalf ? COST : 0) ? state : best;
        }
        return (best - curvatureHalf + ValueGrid.peakOffset(scores, best)) * curvatureStep;
    }

    private static double[] plus(double[] values, double amount) {
        return Arrays.stream(values).map(value -> value + amount).toArray();
    }
}
