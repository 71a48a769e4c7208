package org.robustcal.sage.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.robustcal.api.data.Correlation;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;
import org.robustcal.sage.term.JonesTerm;
import org.robustcal.sage.term.MatrixArrays;

/**
 * The weighted sum of squared residuals in one cell, as a function of one direction's gains. It depends on the data only
 * through a few sums for each baseline and correlation.
 */
public final class CellCost {
    /**
     * One baseline and correlation. Its visibilities are linear in m, the complex entry of J E J^H for each Pauli term E.
     *
     * @param normal the normal matrix for the real and imaginary parts of m
     * @param slope minus half the cost's gradient in m, at {@code origin}
     * @param origin m for the gains that the residuals were formed with
     */
    private record Sums(int first, int second, Correlation feeds, double[][] normal, double[] slope, double[] origin) {}

    private final JonesTerm parameters;
    private final int terms;
    private final double[] start;
    private final Map<List<Integer>, Sums> sums = new LinkedHashMap<>();

    /** {@code start} holds the matrices that the residuals were formed with. */
    CellCost(JonesTerm parameters, int terms, double[] start) {
        this.parameters = parameters;
        this.terms = terms;
        this.start = start;
    }

    /** Adds one correlation of one lane of a tile. */
    void add(Tile tile, int lane, int plane, Correlation feeds, float[][] model) {
        double[] row = new double[2 * terms];
        for (int baseline = 0; baseline < tile.baselines(); baseline++) {
            Sums into = sums.computeIfAbsent(
                    List.of(tile.first[baseline], tile.second[baseline], plane),
                    key -> newSums(key.get(0), key.get(1), feeds));
            for (int sample = baseline * tile.samples; sample < (baseline + 1) * tile.samples; sample++) {
                int place = sample * SlotGrid.LANES + lane;
                int at = Tile.realIndex(place);
                for (int part = 0; part < 2; part++) {
                    for (int term = 0; term < terms; term++) {
                        row[2 * term] = model[term][at + part * SlotGrid.LANES];
                        row[2 * term + 1] = part == 0 ? -model[term][at + SlotGrid.LANES] : model[term][at];
                    }
                    addDatum(
                            into,
                            row,
                            tile.residual[plane][at + part * SlotGrid.LANES],
                            tile.weight[2 * plane + part][place]);
                }
            }
        }
    }

    private Sums newSums(int first, int second, Correlation feeds) {
        double[] origin = entries(start, first * MatrixArrays.SIZE, start, second * MatrixArrays.SIZE, feeds);
        return new Sums(first, second, feeds, new double[2 * terms][2 * terms], new double[2 * terms], origin);
    }

    private static void addDatum(Sums into, double[] row, double residual, double weight) {
        for (int one = 0; one < row.length; one++) {
            into.slope()[one] += weight * row[one] * residual;
            for (int other = 0; other < row.length; other++) {
                into.normal()[one][other] += weight * row[one] * row[other];
            }
        }
    }

    /** m for two matrices. It is linear in each, so it gives the analytic Jacobian too. */
    private double[] entries(double[] left, int leftAt, double[] right, int rightAt, Correlation feeds) {
        double[] entries = new double[2 * terms];
        for (int term = 0; term < terms; term++) {
            for (int part = 0; part < 4; part += 2) {
                int one = leftAt + 4 * feeds.firstFeed() + MatrixArrays.timesBasis(term, part);
                int other = rightAt + 4 * feeds.secondFeed() + part;
                int sign = MatrixArrays.basisSign(term, part);
                entries[2 * term] += sign * (left[one] * right[other] + left[one + 1] * right[other + 1]);
                entries[2 * term + 1] += sign * (left[one + 1] * right[other] - left[one] * right[other + 1]);
            }
        }
        return entries;
    }

    private double[] shift(Sums of, double[] gains) {
        double[] shift =
                entries(gains, of.first() * MatrixArrays.SIZE, gains, of.second() * MatrixArrays.SIZE, of.feeds());
        Arrays.setAll(shift, index -> shift[index] - of.origin()[index]);
        return shift;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int index = 0; index < one.length; index++) {
            sum += one[index] * other[index];
        }
        return sum;
    }

    private static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[vector.length];
        Arrays.setAll(product, row -> dot(matrix[row], vector));
        return product;
    }

    /** The cost, less that at the start. */
    public double at(double[] gains) {
        double cost = 0;
        for (Sums each : sums.values()) {
            double[] shift = shift(each, gains);
            cost += dot(shift, times(each.normal(), shift)) - 2 * dot(shift, each.slope());
        }
        return cost;
    }

    /** Fills J^T W J and J^T W e, for the Jacobian J and the residuals e at these gains. */
    public void linearise(double[] gains, DMatrixRMaj normal, DMatrixRMaj gradient) {
        normal.zero();
        gradient.zero();
        int count = parameters.parameters();
        double[][] tangents = new double[gains.length / MatrixArrays.SIZE * count][];
        Arrays.setAll(tangents, index -> parameters.tangent(gains, index / count * MatrixArrays.SIZE, index % count));
        int[] indices = new int[2 * count];
        double[][] columns = new double[2 * count][];
        for (Sums each : sums.values()) {
            int used = 0;
            for (int column = 0; column < 2 * count; column++) {
                int index = (column < count ? each.first() : each.second()) * count + column % count;
                double[] derivative = column < count
                        ? entries(tangents[index], 0, gains, each.second() * MatrixArrays.SIZE, each.feeds())
                        : entries(gains, each.first() * MatrixArrays.SIZE, tangents[index], 0, each.feeds());
                if (dot(derivative, derivative) > 0) {
                    indices[used] = index;
                    columns[used++] = derivative;
                }
            }
            double[] pulled = times(each.normal(), shift(each, gains));
            for (int one = 0; one < used; one++) {
                gradient.plus(indices[one], dot(columns[one], each.slope()) - dot(columns[one], pulled));
                double[] weighted = times(each.normal(), columns[one]);
                for (int other = 0; other < used; other++) {
                    normal.add(indices[one], indices[other], dot(weighted, columns[other]));
                }
            }
        }
    }
}
