package org.robustcal.sage.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustcal.api.StepContext;
import org.robustcal.sage.kernel.ResidualPasses;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;
import org.robustcal.sage.layout.TileModels;

/**
 * Groups directions that the array tells apart so well that they can be updated at the same time. That saves passes over
 * the data. Directions that it confuses would each take up the other's residual, so they go one after another.
 */
final class DirectionGroups {
    /** The most that the couplings of one direction with the rest of its group may add up to. */
    private static final double MOST_COUPLING = 0.6;

    private DirectionGroups() {}

    /** One lane of a model as complex numbers, each times the root of its weight. */
    static float[] weighted(TileModels.Values model, float[] weights, int lane) {
        float[] values = new float[2 * weights.length / SlotGrid.LANES];
        for (int at = 0, place = lane; at < values.length; at += 2, place += SlotGrid.LANES) {
            float root = (float) Math.sqrt(weights[place]);
            values[at] = model.real(place) * root;
            values[at + 1] = model.imaginary(place) * root;
        }
        return values;
    }

    /** Keeps the order. The couplings come from each direction's {@link #weighted} model in one tile. */
    static List<int[]> of(int[] order, float[][] models, Tile tile, StepContext context) {
        // By place in the order, then by how far back the other direction is.
        double[][] couplings = new double[order.length][ResidualPasses.GROUP];
        context.parallel(order.length, index -> {
            for (int back = 1; back < ResidualPasses.GROUP && back <= index; back++) {
                couplings[index][back] = coupling(models[order[index]], models[order[index - back]], tile);
            }
        });
        List<int[]> groups = new ArrayList<>();
        double[] totals = new double[order.length];
        int first = 0;
        for (int index = 0; index < order.length; index++) {
            boolean fits = index - first < ResidualPasses.GROUP;
            for (int member = first; fits && member < index; member++) {
                totals[member] += couplings[index][index - member];
                totals[index] += couplings[index][index - member];
                fits = Math.max(totals[member], totals[index]) <= MOST_COUPLING;
            }
            if (!fits) {
                groups.add(Arrays.copyOfRange(order, first, index));
                first = index;
                totals[index] = 0;
            }
        }
        groups.add(Arrays.copyOfRange(order, first, order.length));
        return groups;
    }

    /** The root mean square over antennas of the correlation between two models on each one's baselines. */
    private static double coupling(float[] one, float[] other, Tile tile) {
        double[][] byStation = new double[tile.present.length][4];
        for (int baseline = 0; baseline < tile.baselines(); baseline++) {
            double[] sums = sums(one, other, 2 * baseline * tile.samples, tile.samples);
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
    private static double[] sums(float[] one, float[] other, int start, int samples) {
        double[] sums = new double[4];
        for (int at = start; at < start + 2 * samples; at += 2) {
            double real = one[at];
            double imaginary = one[at + 1];
            sums[0] += real * other[at] + imaginary * other[at + 1];
            sums[1] += real * other[at + 1] - imaginary * other[at];
            sums[2] += real * real + imaginary * imaginary;
            sums[3] += (double) other[at] * other[at] + (double) other[at + 1] * other[at + 1];
        }
        return sums;
    }
}
