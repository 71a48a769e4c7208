package org.robustcal.ms.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;

/**
 * The channels and correlations of a row's cells.
 *
 * @param window the band's row in SPECTRAL_WINDOW
 */
public record DataDescription(int window, Band band, List<Correlation> correlations) {
    /** The correlations in the order of casacore's Stokes codes, which start at 1. */
    public static final List<Correlation> CODES = List.of(
            Correlation.I,
            Correlation.Q,
            Correlation.U,
            Correlation.V,
            Correlation.RR,
            Correlation.RL,
            Correlation.LR,
            Correlation.LL,
            Correlation.XX,
            Correlation.XY,
            Correlation.YX,
            Correlation.YY);

    public long[] shape() {
        return new long[] {correlations.size(), band.channels()};
    }

    /** For each of a cell's correlations, its place in {@code planes}. */
    public int[] placesIn(List<Correlation> planes) {
        return correlations.stream().mapToInt(planes::indexOf).toArray();
    }

    /** The lowest and the highest frequency that a band takes in. */
    public static double[] edges(Band band) {
        double[] edges = {Double.POSITIVE_INFINITY, 0};
        IntStream.range(0, band.channels()).forEach(channel -> {
            edges[0] = Math.min(edges[0], band.frequency(channel) - band.width(channel) / 2);
            edges[1] = Math.max(edges[1], band.frequency(channel) + band.width(channel) / 2);
        });
        return edges;
    }
}
