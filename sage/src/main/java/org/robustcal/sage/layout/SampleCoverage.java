package org.robustcal.sage.layout;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.JonesMode;
import org.robustcal.sage.problem.Problem;

/** How much unflagged data each feed has in each slot, and so which solutions the data determine. */
public final class SampleCoverage {
    private static final int LANES = SlotGrid.LANES;

    private final Problem problem;
    /** By slot, then by antenna and feed. */
    private final int[][] samples;

    private final int[][] partners;
    private final Tile[] tiles;
    private final Map<SolutionCells, int[]> byCells = new ConcurrentHashMap<>();

    public SampleCoverage(Problem problem, Tile[] tiles) {
        this.problem = problem;
        this.tiles = tiles;
        samples = new int[tiles.length * LANES][2 * problem.stations()];
        partners = new int[samples.length][problem.stations()];
        problem.context().parallel(tiles.length, index -> {
            int[] counts = new int[LANES];
            for (int baseline = 0; baseline < tiles[index].baselines(); baseline++) {
                count(tiles[index], index * LANES, baseline, counts);
            }
        });
    }

    private void count(Tile tile, int firstSlot, int baseline, int[] counts) {
        int seen = 0;
        for (int plane = 0; plane < tile.inputWeight.length; plane++) {
            if (plane == 0 || tile.inputWeight[plane] != tile.inputWeight[plane - 1]) {
                for (int lane = 0; lane < LANES; lane++) {
                    counts[lane] =
                            positives(tile.inputWeight[plane], baseline * tile.samples * LANES + lane, tile.samples);
                }
            }
            Correlation feeds = problem.correlation(plane);
            for (int lane = 0; isTelling(plane) && lane < LANES; lane++) {
                samples[firstSlot + lane][2 * tile.first[baseline] + feeds.firstFeed()] += counts[lane];
                samples[firstSlot + lane][2 * tile.second[baseline] + feeds.secondFeed()] += counts[lane];
                seen |= counts[lane] > 0 ? 1 << lane : 0;
            }
        }
        for (int lane = 0; lane < LANES; lane++) {
            partners[firstSlot + lane][tile.first[baseline]] += seen >> lane & 1;
            partners[firstSlot + lane][tile.second[baseline]] += seen >> lane & 1;
        }
    }

    private static int positives(float[] weights, int first, int samples) {
        int count = 0;
        for (int sample = 0; sample < samples; sample++) {
            count += Float.floatToRawIntBits(weights[first + sample * LANES]) > 0 ? 1 : 0;
        }
        return count;
    }

    /** Without leakage terms, cross hands say little or nothing about a gain. */
    private boolean isTelling(int plane) {
        Correlation feeds = problem.correlation(plane);
        return problem.mode() == JonesMode.FULLJONES || feeds.firstFeed() == feeds.secondFeed();
    }

    public int slots() {
        return samples.length;
    }

    /** The share of a cell's cross-correlations that the solve may use. */
    public double unflaggedShare(SolutionCells cells, int cell) {
        long parts = 2
                * IntStream.range(0, problem.planes().length)
                        .filter(this::isTelling)
                        .count();
        return Arrays.stream(cells.slots(cell)).mapToDouble(this::data).sum()
                / Arrays.stream(cells.slots(cell))
                        .mapToLong(slot -> parts * tiles[slot / LANES].offered[slot % LANES])
                        .sum();
    }

    /** How many real numbers a slot has. */
    public double data(int slot) {
        double count = 0;
        for (int each : samples[slot]) {
            count += each;
        }
        return count;
    }

    /** For each cell, antenna and feed, how many complex samples there are. Callers share the array. */
    public int[] samples(SolutionCells cells) {
        return byCells.computeIfAbsent(cells, this::count);
    }

    private int[] count(SolutionCells cells) {
        int feeds = 2 * problem.stations();
        int[] counts = new int[cells.count() * feeds];
        for (int cell = 0; cell < cells.count(); cell++) {
            for (int slot : cells.slots(cell)) {
                for (int feed = 0; feed < feeds; feed++) {
                    counts[cell * feeds + feed] +=
                            samples[slot][feed] + (problem.mode().isScalar() ? samples[slot][feed ^ 1] : 0);
                }
            }
        }
        return counts;
    }

    /** Whether a feed with this many samples has as many as its unknowns, on baselines that can fix an amplitude. */
    public boolean determines(SolutionCells cells, int cell, int station, int count) {
        int most = 0;
        for (int slot : cells.slots(cell)) {
            most = Math.max(most, partners[slot][station]);
        }
        int unknowns = problem.directions() * (problem.mode() == JonesMode.FULLJONES ? 2 : 1);
        return count >= unknowns && most >= (problem.mode().isPhaseOnly() ? 1 : 2);
    }
}
