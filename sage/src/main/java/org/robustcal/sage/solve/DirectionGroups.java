package org.robustcal.sage.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.robustcal.sage.kernel.ResidualPasses;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;

/**
 * Groups directions that the array tells apart so well that they can be updated at the same time. That saves passes over
 * the data. Directions that it confuses would each take up the other's residual, so they go one after another.
 */
final class DirectionGroups {
    /** The most that the couplings of one direction with the rest of its group may add up to. */
    private static final double MOST_COUPLING = 0.6;

    private DirectionGroups() {}

    /** Keeps the order. The couplings come from one lane of a tile, with that tile's weights for one correlation. */
    static List<int[]> of(int[] order, IntFunction<float[]> models, Tile tile, float[] weights, int lane) {
        List<int[]> groups = new ArrayList<>();
        List<float[]> members = new ArrayList<>();
        double[] totals = new double[ResidualPasses.GROUP];
        for (int index = 0; index < order.length; index++) {
            float[] model = models.apply(order[index]);
            boolean fits = members.size() < ResidualPasses.GROUP;
            for (int member = 0; fits && member < members.size(); member++) {
                double coupling = coupling(model, members.get(member), tile, weights, lane);
                totals[member] += coupling;
                totals[members.size()] += coupling;
                fits = Math.max(totals[member], totals[members.size()]) <= MOST_COUPLING;
            }
            if (!fits) {
                groups.add(Arrays.copyOfRange(order, index - members.size(), index));
                members.clear();
                Arrays.fill(totals, 0);
            }
            members.add(model);
        }
        groups.add(Arrays.copyOfRange(order, order.length - members.size(), order.length));
        return groups;
    }

    /** The root mean square over antennas of the correlation between two models on each one's baselines. */
    private static double coupling(float[] one, float[] other, Tile tile, float[] weights, int lane) {
        double[][] byStation = new double[tile.present.length][4];
        for (int baseline = 0; baseline < tile.baselines(); baseline++) {
            double[] sums = sums(one, other, weights, baseline * tile.samples * SlotGrid.LANES + lane, tile.samples);
            for (int index = 0; index < sums.length; index++) {
                byStation[tile.first[baseline]][index] += sums[index];
                byStation[tile.second[baseline]][index] += index == 1 ? -sums[index] : sums[index];
            }
        }
        double total = 0;
        int live = 0;
        for (double[] sums : byStation) {
            if (sums[2] * sums[3] > 0) {
                total += (sums[0] * sums[0] + sums[1] * sums[1]) / (sums[2] * sums[3]);
                live++;
            }
        }
        return live == 0 ? 1 : Math.sqrt(total / live);
    }

    /** The real and imaginary parts of the models' product on one baseline, then each one's power. */
    private static double[] sums(float[] one, float[] other, float[] weights, int start, int samples) {
        double[] sums = new double[4];
        for (int place = start; place < start + samples * SlotGrid.LANES; place += SlotGrid.LANES) {
            int real = Tile.realIndex(place);
            int imaginary = real + SlotGrid.LANES;
            double weight = weights[place];
            sums[0] += weight * (one[real] * other[real] + one[imaginary] * other[imaginary]);
            sums[1] += weight * (one[real] * other[imaginary] - one[imaginary] * other[real]);
            sums[2] += weight * (one[real] * one[real] + one[imaginary] * one[imaginary]);
            sums[3] += weight * (other[real] * other[real] + other[imaginary] * other[imaginary]);
        }
        return sums;
    }
}
