package org.robustcal.sage.kernel;

import java.util.Arrays;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;
import org.robustcal.sage.problem.Problem;

/**
 * Fits the noise model to the residuals, and turns it into weights. The weights are scaled so that a weighted squared
 * residual is 1 on average, which makes sums from different times comparable and frees all else from the data's units.
 */
public final class Reweighter {
    private static final int LANES = SlotGrid.LANES;

    /** Neighbouring slots share a fit until it has this many real numbers, which give sigma to 2%. */
    private static final int FEWEST_DATA = 2000;

    /** About this many real numbers of a slot give sigma to 1%, and more would only cost time. */
    private static final int ENOUGH_DATA = 6000;
    /** The power of single precision's rounding, against the data's. */
    private static final double ROUNDING = 1e-13;

    /**
     * Until the fit has settled, outliers are judged by no less than this share of the data's power.
     * Without noise, two antennas that fit each other would take their other baselines for outliers, and stay as they are.
     */
    private static final double FINEST = 1e-6;

    /** While starting, a residual counts towards the level of unfitted signal up to this many times that level. */
    private static final double UNFITTED_CLIP = 20;

    /** Scattered samples are fetched this many at a time, so that their waits for memory overlap. */
    private static final int FETCHED = 128;

    /** Places that are weighed at once: long loops for each slot's noise, within the first cache. */
    private static final int RUN_PLACES = 4096;

    private final Problem problem;
    private final NoiseFitter fitter;
    private final Tile[] tiles;
    private final NoiseFitter.Fitted[] noise;
    private final double[] scale;

    /** For each slot, the power that signal yet to be fitted may have, and the share of a power that is judged as noise. */
    private final double[] unfitted;

    private final double[] judged;
    private final Kernels kernels = Kernels.best();
    private final boolean alone;
    private final float floor;

    /** Copying is done in vectors, and filling is not. */
    private final float[] zeros;

    private double finest;

    /** {@code dataPower} is the usual weighted power of the data, which sets how small a residual can be. */
    public Reweighter(Problem problem, NoiseFitter fitter, Tile[] tiles, double dataPower) {
        this.fitter = fitter;
        this.problem = problem;
        this.tiles = tiles;
        noise = new NoiseFitter.Fitted[tiles.length * LANES];
        scale = new double[noise.length];
        judged = new double[noise.length];
        unfitted = new double[noise.length];
        alone = problem.weighsDataAlone();
        zeros = new float
                [Arrays.stream(tiles).mapToInt(tile -> tile.samples * LANES).reduce(RUN_PLACES, Math::max)];
        finest = alone || problem.isPapers() ? 0 : FINEST * dataPower;
        floor = (float) Math.max(Float.MIN_NORMAL, ROUNDING * dataPower);
    }

    public NoiseFitter.Fitted noise(int slot) {
        return noise[slot];
    }

    private boolean isFiner(NoiseFitter.Fitted fitted) {
        return fitted.sigma() * fitted.sigma() < finest;
    }

    /** From now on judges outliers by the noise, however small it is. Says whether that changes anything. */
    public boolean settle() {
        boolean held = Arrays.stream(noise).anyMatch(this::isFiner);
        finest = 0;
        return held;
    }

    public void reweight(boolean starting, BaselineTaper taper) {
        PowerHistogram.Bins[] bySlot = new PowerHistogram.Bins[noise.length];
        problem.context()
                .parallel(
                        tiles.length, index -> System.arraycopy(sample(tiles[index]), 0, bySlot, index * LANES, LANES));
        int[] pools = pools(bySlot);
        problem.context().parallel(pools.length - 1, pool -> fit(bySlot, pools[pool], pools[pool + 1], starting));
        problem.context().parallel(tiles.length, index -> {
            Tile tile = tiles[index];
            int length = tile.samples * LANES;
            int run = Math.max(1, RUN_PLACES / Math.max(1, length));
            float[] power = new float[run * length];
            for (int baseline = 0; baseline < tile.baselines(); baseline++) {
                double factor = taper.weight(tile.lengths[baseline]);
                if (alone) {
                    weighAlone(index, baseline * length, length, factor);
                    continue;
                }
                if (baseline % run == 0) {
                    weighTogether(index, baseline * length, Math.min(run, tile.baselines() - baseline) * length, power);
                }
                store(tile, baseline * length, (float) factor, power, baseline % run * length);
            }
        });
    }

    /** The powers in each lane; of a large tile, every few. */
    private PowerHistogram.Bins[] sample(Tile tile) {
        PowerHistogram[] histograms = new PowerHistogram[LANES];
        Arrays.setAll(histograms, lane -> new PowerHistogram());
        int planes = tile.residual.length;
        long count = (long) tile.size() / LANES * planes;
        // A stride that shares no factor with the layout visits every sample and plane of a baseline alike.
        long stride = Math.max(1, 2 * count / ENOUGH_DATA);
        while (stride > 1 && ArithmeticUtils.gcd(stride, (long) planes * tile.samples) > 1) {
            stride++;
        }
        float[] weights = new float[FETCHED * LANES];
        float[] values = new float[2 * weights.length];
        for (long number = 0; number < count; ) {
            int filled = 0;
            for (; filled < weights.length && number < count; filled += LANES, number += stride) {
                int place = (int) (number / planes) * LANES;
                int plane = (int) (number % planes);
                System.arraycopy(tile.inputWeight[plane], place, weights, filled, LANES);
                System.arraycopy(tile.residual[plane], 2 * place, values, 2 * filled, 2 * LANES);
            }
            add(weights, values, filled, histograms);
        }
        return Arrays.stream(histograms).map(PowerHistogram::bins).toArray(PowerHistogram.Bins[]::new);
    }

    private void add(float[] weights, float[] values, int places, PowerHistogram[] histograms) {
        for (int place = 0; place < places; place++) {
            for (int part = 0; weights[place] > 0 && part < 2; part++) {
                float value = values[Tile.realIndex(place) + part * LANES];
                float power = weights[place] * value * value;
                histograms[place & (LANES - 1)].add(power > floor ? power : floor);
            }
        }
    }

    /** The first slot of each pool, then the end of the last. */
    private static int[] pools(PowerHistogram.Bins[] bySlot) {
        int[] edges = new int[bySlot.length + 1];
        int pools = 0;
        double count = 0;
        for (int slot = 0; slot < bySlot.length; slot++) {
            count += bySlot[slot].total();
            if (count >= FEWEST_DATA) {
                edges[++pools] = slot + 1;
                count = 0;
            }
        }
        pools = Math.max(1, pools);
        edges[pools] = bySlot.length;
        return Arrays.copyOf(edges, pools + 1);
    }

    private void fit(PowerHistogram.Bins[] bySlot, int from, int to, boolean starting) {
        PowerHistogram histogram = new PowerHistogram();
        for (int slot = from; slot < to; slot++) {
            histogram.add(bySlot[slot]);
        }
        PowerHistogram.Bins pooled = histogram.bins();
        NoiseFitter.Fitted fitted = fitter.fit(pooled, starting);
        Arrays.fill(noise, from, to, fitted);
        double annealed = starting && !alone ? anneal(pooled, from, to) : 1;
        double share = isFiner(fitted) ? Math.min(annealed, fitted.sigma() * fitted.sigma() / finest) : annealed;
        Arrays.fill(judged, from, to, share);
        Arrays.fill(
                scale,
                from,
                to,
                1 / pooled.mean(power -> power * fitted.weighting().weight(share * power, 1)));
    }

    /**
     * A fit that is exact on half the baselines would take the rest for outliers, and stay as it is. So the scale that
     * outliers are judged by comes down from above, and no faster than all but a few of the residuals do.
     */
    private double anneal(PowerHistogram.Bins pooled, int from, int to) {
        double median = Math.pow(pooled.medianSigma(), 2);
        double clip = UNFITTED_CLIP * Math.max(median, unfitted[from]);
        Arrays.fill(unfitted, from, to, Math.max(median, pooled.mean(power -> Math.min(power, clip))));
        return median / unfitted[from];
    }

    /** Leaves the robust weights of some places in {@code power}. */
    private void weighTogether(int index, int start, int length, float[] power) {
        Tile tile = tiles[index];
        System.arraycopy(zeros, 0, power, 0, length);
        boolean shared = true;
        for (int plane = 0; plane < tile.residual.length; plane++) {
            kernels.addPower(tile.residual[plane], tile.inputWeight[plane], start, start + length, power);
            shared &= tile.inputWeight[plane] == tile.inputWeight[0];
        }
        for (int lane = 0; lane < LANES; lane++) {
            int slot = index * LANES + lane;
            if (shared) {
                weigh(slot, 2 * tile.residual.length, power, lane, length);
            }
            for (int offset = lane; !shared && offset < length; offset += LANES) {
                weigh(slot, parts(tile, start + offset), power, offset, offset + 1);
            }
        }
    }

    /** Turns one lane's powers into weights, from one offset up to another. */
    private void weigh(int slot, int parts, float[] power, int from, int to) {
        NoiseFitter.Weighting weighting = noise[slot].weighting();
        double share = judged[slot];
        double level = scale[slot];
        for (int offset = from; offset < to; offset += LANES) {
            power[offset] = finite((float) (level * weighting.weight(share * finite(power[offset]), parts)));
        }
    }

    /** Multiplies one baseline's input weights by its taper and its robust weights. */
    private void store(Tile tile, int start, float factor, float[] robust, int from) {
        for (int plane = 0; plane < tile.residual.length; plane++) {
            float[] weights = tile.inputWeight[plane];
            float[] into = tile.weight[2 * plane];
            if (plane == 0 || into != tile.weight[0]) {
                kernels.weigh(weights, start, tile.samples * LANES, factor, robust, from, into);
            }
        }
    }

    /** How many of a place's real numbers are unflagged; at least two, since a noise model may divide by it. */
    private static int parts(Tile tile, int place) {
        int parts = 0;
        for (float[] weights : tile.inputWeight) {
            parts += weights[place] > 0 ? 2 : 0;
        }
        return Math.max(2, parts);
    }

    private void weighAlone(int index, int start, int length, double factor) {
        Tile tile = tiles[index];
        for (int part = 0; part < tile.weight.length; part++) {
            for (int place = start; place < start + length; place++) {
                float weight = tile.inputWeight[part / 2][place];
                float value = tile.residual[part / 2][Tile.realIndex(place) + part % 2 * LANES];
                int slot = index * LANES + (place & (LANES - 1));
                double robust =
                        scale[slot] * noise[slot].weighting().weight(judged[slot] * finite(weight * value * value), 1);
                tile.weight[part][place] = weight > 0 ? (float) (weight * factor * robust) : 0;
            }
        }
    }

    private static float finite(float power) {
        return power < Float.MAX_VALUE ? power : Float.MAX_VALUE;
    }
}
