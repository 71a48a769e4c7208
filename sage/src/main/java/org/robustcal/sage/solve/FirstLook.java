package org.robustcal.sage.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.sage.kernel.PowerHistogram;
import org.robustcal.sage.layout.SampleCoverage;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;
import org.robustcal.sage.layout.TileModels;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.Problem;

/** What a look at the fullest tile says about where to start: the order of the directions, and the gains' size. */
final class FirstLook {
    /** Data and model are taken to be in different units if their powers differ by more than these ratios. */
    private static final double LOWEST_RATIO = 0.2;

    /** Noise alone can make the data far stronger than the model, though never weaker. */
    private static final double HIGHEST_RATIO = 100;
    /** A median of this many is good to a few percent. */
    private static final int ENOUGH_SAMPLES = 4000;

    /** A first visit leaves errors of some percent, which a direction with a hundredth of the flux would only absorb. */
    private static final double TIER = 1e-4;

    /** The directions, brightest first, in groups that are updated together. */
    final List<int[]> groups;

    /** For each direction, how many sets of far brighter ones must be near their solutions before it is worth a visit. */
    final int[] tiers;

    /** For each direction, the usual weighted power of a real number of its model. */
    final double[] powers;

    final float amplitude;
    /** The usual weighted power of a real number of the data. */
    final double dataPower;

    FirstLook(Problem problem, TileSet data, SampleCoverage coverage) {
        int fullest = 0;
        for (int slot = 0; slot < data.slots.count(); slot++) {
            fullest = coverage.data(slot) > coverage.data(fullest) ? slot : fullest;
        }
        Tile tile = data.tiles[fullest / SlotGrid.LANES];
        TileModels models = data.models[fullest / SlotGrid.LANES];
        int plane = IntStream.range(0, problem.planes().length)
                .filter(each -> problem.correlation(each).entry() % 3 == 0)
                .boxed()
                .max(Comparator.comparingDouble(each -> power(tile, each)))
                .orElseThrow();
        powers = new double[problem.directions()];
        int lane = fullest % SlotGrid.LANES;
        float[][] inLane = new float[powers.length][];
        problem.context().parallel(powers.length, direction -> {
            TileModels.Values model = models.intensity(direction);
            powers[direction] = power(model, tile.inputWeight[plane]);
            inLane[direction] = DirectionGroups.weighted(model, tile.inputWeight[plane], lane);
        });
        int[] order = IntStream.range(0, powers.length)
                .boxed()
                .sorted(Comparator.comparingDouble(direction -> -powers[direction]))
                .mapToInt(Integer::intValue)
                .toArray();
        tiers = new int[order.length];
        int leader = order[0];
        for (int direction : order) {
            boolean lower = powers[direction] > 0 && powers[direction] < TIER * powers[leader];
            tiers[direction] = tiers[leader] + (lower ? 1 : 0);
            leader = lower ? direction : leader;
        }
        groups = DirectionGroups.of(order, inLane, tile, problem.context());
        dataPower = power(tile, plane);
        double ratio = dataPower / Arrays.stream(powers).sum();
        boolean rescale = ratio > 0 && Double.isFinite(ratio) && (ratio < LOWEST_RATIO || ratio > HIGHEST_RATIO);
        amplitude = rescale && (problem.isPlain() || !problem.mode().isPhaseOnly()) ? (float) Math.pow(ratio, 0.25) : 1;
    }

    private static double power(Tile tile, int plane) {
        return power(new TileModels.Values(tile.residual[plane], false), tile.inputWeight[plane]);
    }

    /** The median weighted power, which interference does not move. */
    private static double power(TileModels.Values values, float[] weights) {
        PowerHistogram histogram = new PowerHistogram();
        int stride = weights.length / ENOUGH_SAMPLES | 1;
        for (int place = 0; place < weights.length; place += stride) {
            float real = values.real(place);
            float imaginary = values.imaginary(place);
            float power = weights[place] * (real * real + imaginary * imaginary) / 2;
            if (power > 0) {
                histogram.add(power);
            }
        }
        PowerHistogram.Bins bins = histogram.bins();
        return bins.total() == 0 ? 0 : Math.pow(bins.medianSigma(), 2);
    }
}
