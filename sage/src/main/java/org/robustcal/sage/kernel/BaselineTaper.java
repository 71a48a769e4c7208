package org.robustcal.sage.kernel;

import java.util.Arrays;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;
import org.robustcal.sage.layout.TileSet;

/**
 * Weighs baselines of each length by how well their residuals average down. Sky that the model lacks stays coherent on
 * short baselines for as long as the gains do, so those say less about the gains than their noise suggests.
 */
public final class BaselineTaper {
    private static final int LANES = SlotGrid.LANES;
    /** Two bins an octave, from a metre to beyond the Earth. */
    private static final int BINS = 64;

    /** A bin's estimate starts from the overall one, which counts as enough averages to be good to a fifth. */
    private static final double PRIOR_COUNT = 30;

    /** The share of the baselines, taken from the quietest, that keeps its whole weight: about that of far stations. */
    private static final double QUIET_SHARE = 0.2;

    /** An antenna that has only short baselines must still be solved for. */
    private static final double LEAST_WEIGHT = 1e-3;

    /** The excess is measured over a tile, but adds up for as long as the gains hold. Up to these times it is all seen. */
    private static final double FEW_TIMES = 60;

    /** A higher power saves more diffuse flux, but the fit of the bright sources is then clearly worse. */
    private static final double STEEPEST = 4.5;

    private final double steepness;
    private final Tile[] tiles;
    private final float[][] excess;
    private final int[][] counts;
    private final double[] weights = new double[BINS];

    BaselineTaper(TileSet data) {
        tiles = data.tiles;
        int times = data.slots.span(data.slots.count() - 1).endTime()
                - data.slots.span(0).firstTime();
        steepness = Math.max(1, Math.min(STEEPEST, 1 + Math.log(times / FEW_TIMES) / Math.log(2)));
        excess = Arrays.stream(tiles).map(tile -> new float[tile.baselines()]).toArray(float[][]::new);
        counts = Arrays.stream(tiles).map(tile -> new int[tile.baselines()]).toArray(int[][]::new);
        Arrays.fill(weights, 1);
    }

    private static int bin(float metres) {
        return Math.max(0, Math.min(BINS - 1, Math.getExponent(metres * metres)));
    }

    double weight(float metres) {
        return weights[bin(metres)];
    }

    /** Notes the power of each baseline's residual, averaged over a tile, against what white noise would give. */
    void observe(int tile, Kernels.Run run, float[] projections) {
        for (int baseline = run.from(); baseline < run.to(); baseline++) {
            int at = (baseline - run.from()) * Kernels.PROJECTION * LANES;
            float real = 0;
            float imaginary = 0;
            float power = 0;
            int filled = 0;
            for (int lane = at; lane < at + LANES; lane++) {
                real += projections[lane];
                imaginary += projections[lane + LANES];
                power += projections[lane + 2 * LANES];
                filled += projections[lane + 2 * LANES] > 0 ? 1 : 0;
            }
            // One slot cannot show how residuals average down, only where the fit is still poor.
            if (filled > 1) {
                excess[tile][baseline] += real / power * real + imaginary / power * imaginary;
                counts[tile][baseline]++;
            }
        }
    }

    /** Takes new weights from what was observed under the present ones. */
    public void update() {
        double[] variance = new double[BINS];
        double[] count = new double[BINS];
        for (int tile = 0; tile < tiles.length; tile++) {
            for (int baseline = 0; baseline < counts[tile].length; baseline++) {
                if (counts[tile][baseline] > 0) {
                    int bin = bin(tiles[tile].lengths[baseline]);
                    variance[bin] += excess[tile][baseline] / counts[tile][baseline] / weights[bin];
                    count[bin]++;
                }
            }
            Arrays.fill(excess[tile], 0);
            Arrays.fill(counts[tile], 0);
        }
        double total = Arrays.stream(count).sum();
        double overall = quantile(variance, count, total / 2);
        if (!(overall > 0 && Double.isFinite(overall))) {
            return;
        }
        double quiet = quantile(variance, count, QUIET_SHARE * total);
        // Excess that grows with length comes from gains yet to be found, which a low weight would hide for good.
        double longer = Double.POSITIVE_INFINITY;
        for (int bin = BINS - 1; bin >= 0; bin--) {
            double shrunk = (variance[bin] + PRIOR_COUNT * overall) / (count[bin] + PRIOR_COUNT);
            longer = count[bin] > 0 ? Math.min(longer, shrunk) : longer;
            weights[bin] = Math.max(LEAST_WEIGHT, Math.pow(Math.min(1, Math.max(quiet, longer) / shrunk), steepness));
        }
    }

    /** Gives all baselines their whole weight again. */
    public void forget() {
        Arrays.fill(weights, 1);
    }

    /** The least mean variance that at least {@code wanted} baselines are at or below. */
    private static double quantile(double[] variance, double[] count, double wanted) {
        double least = Double.POSITIVE_INFINITY;
        for (int bin = 0; bin < BINS; bin++) {
            double mean = variance[bin] / count[bin];
            double below = 0;
            for (int other = 0; other < BINS; other++) {
                below += variance[other] / count[other] <= mean ? count[other] : 0;
            }
            least = below >= wanted && mean < least ? mean : least;
        }
        return least;
    }
}
