package org.robustcal.sage.marquardt;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.JonesMode;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;
import org.robustcal.sage.layout.TileModels;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.JonesTerm;
import org.robustcal.sage.term.MatrixArrays;

/**
 * The weighted sum of squared residuals in one cell, as a function of one direction's gains. For given weights, it depends
 * on the data only through a few sums for each baseline and correlation.
 */
public final class CellCost {
    private static final int LANES = SlotGrid.LANES;
    private static final int SIZE = MatrixArrays.SIZE;

    /** The weight of one real datum. */
    public interface Weigher {
        /** {@code input} is its weight in the data, and {@code usual} the one that the sweeps give it. */
        double weight(double residual, float input, float usual);
    }

    /** One baseline and correlation. Its visibilities are linear in m, the complex entry of J E J^H for each Pauli term E. */
    private final class Sums {
        final int first;
        final int second;
        final Correlation feeds;

        /** The normal matrix for the real and imaginary parts of m. */
        final double[] normal = new double[width * width];

        /** Minus half the cost's gradient in m, at the origin. */
        final double[] slope = new double[width];

        /** m for the gains at which the data were last weighed. */
        final double[] origin = new double[width];

        Sums(int first, int second, Correlation feeds) {
            this.first = first;
            this.second = second;
            this.feeds = feeds;
        }
    }

    private final Problem problem;
    private final TileSet data;
    private final int[] slots;
    private final int direction;
    private final JonesTerm parameters;
    private final int width;
    private final double[] start;
    private final Map<Integer, Sums> sums = new LinkedHashMap<>();
    private int heldTile = -1;
    private float[][] model = {};

    /** The residuals must have been formed with {@code gains}. */
    public CellCost(Problem problem, JonesMode mode, TileSet data, DirectionGains gains, int cell) {
        this.problem = problem;
        this.data = data;
        slots = gains.cells.slots(cell);
        direction = gains.direction;
        parameters = new JonesTerm(mode);
        width = 2 * problem.paulis(direction);
        start = new double[gains.stations * SIZE];
        Arrays.setAll(start, index -> gains.values[gains.at(cell, 0) + index]);
    }

    /** The gains that the residuals were formed with. */
    public double[] start() {
        return start;
    }

    JonesTerm parameters() {
        return parameters;
    }

    /** Weighs each datum by its residual at some gains, where the cost then has its zero. */
    public void weigh(double[] gains, Weigher weigher) {
        sums.clear();
        for (int slot : slots) {
            if (slot / LANES != heldTile) {
                heldTile = slot / LANES;
                model = data.models[heldTile].of(direction, new TileModels.Scratch());
            }
            Tile tile = data.tiles[heldTile];
            for (int baseline = 0; baseline < tile.baselines(); baseline++) {
                for (int plane = 0; plane < problem.planes().length; plane++) {
                    int key = (tile.first[baseline] * problem.stations() + tile.second[baseline])
                                    * problem.planes().length
                            + plane;
                    Sums into = sums.get(key);
                    if (into == null) {
                        into = new Sums(tile.first[baseline], tile.second[baseline], problem.correlation(plane));
                        entries(gains, into.first * SIZE, gains, into.second * SIZE, into.feeds, into.origin);
                        sums.put(key, into);
                    }
                    add(into, plane, baseline * tile.samples * LANES + slot % LANES, weigher);
                }
            }
        }
    }

    private void add(Sums into, int plane, int firstPlace, Weigher weigher) {
        Tile tile = data.tiles[heldTile];
        double[] back = new double[width];
        shift(into, start, back);
        double[] row = new double[width];
        for (int place = firstPlace; place < firstPlace + tile.samples * LANES; place += LANES) {
            int at = Tile.realIndex(place);
            float input = tile.inputWeight[plane][place];
            for (int part = 0; input > 0 && part < 2; part++) {
                for (int term = 0; term < model.length; term++) {
                    row[2 * term] = model[term][at + part * LANES];
                    row[2 * term + 1] = part == 0 ? -model[term][at + LANES] : model[term][at];
                }
                double residual = tile.residual[plane][at + part * LANES] + dot(row, 0, back);
                double weight = weigher.weight(residual, input, tile.weight[2 * plane + part][place]);
                for (int one = 0; one < width; one++) {
                    into.slope[one] += weight * row[one] * residual;
                    for (int other = 0; other < width; other++) {
                        into.normal[one * width + other] += weight * row[one] * row[other];
                    }
                }
            }
        }
    }

    /** m for two matrices. It is linear in each, so it gives the analytic Jacobian too. */
    private static void entries(
            double[] left, int leftAt, double[] right, int rightAt, Correlation feeds, double[] into) {
        Arrays.fill(into, 0);
        for (int term = 0; term < into.length / 2; term++) {
            for (int part = 0; part < 4; part += 2) {
                int one = leftAt + 4 * feeds.firstFeed() + MatrixArrays.timesBasis(term, part);
                int other = rightAt + 4 * feeds.secondFeed() + part;
                int sign = MatrixArrays.basisSign(term, part);
                into[2 * term] += sign * (left[one] * right[other] + left[one + 1] * right[other + 1]);
                into[2 * term + 1] += sign * (left[one + 1] * right[other] - left[one] * right[other + 1]);
            }
        }
    }

    private void shift(Sums of, double[] gains, double[] into) {
        entries(gains, of.first * SIZE, gains, of.second * SIZE, of.feeds, into);
        for (int index = 0; index < width; index++) {
            into[index] -= of.origin[index];
        }
    }

    private static double dot(double[] matrix, int row, double[] vector) {
        double sum = 0;
        for (int index = 0; index < vector.length; index++) {
            sum += matrix[row + index] * vector[index];
        }
        return sum;
    }

    private void timesNormal(Sums of, double[] vector, double[] into) {
        for (int row = 0; row < width; row++) {
            into[row] = dot(of.normal, row * width, vector);
        }
    }

    /** The cost, less that where the data were weighed. */
    public double at(double[] gains) {
        double[] shift = new double[width];
        double[] pulled = new double[width];
        double cost = 0;
        for (Sums each : sums.values()) {
            shift(each, gains, shift);
            timesNormal(each, shift, pulled);
            cost += dot(shift, 0, pulled) - 2 * dot(shift, 0, each.slope);
        }
        return cost;
    }

    /** Fills J^T W J and J^T W e, for the Jacobian J and the residuals e at these gains. */
    public void linearise(double[] gains, DMatrixRMaj normal, DMatrixRMaj gradient) {
        normal.zero();
        gradient.zero();
        int count = parameters.parameters();
        double[][] tangents = new double[gains.length / SIZE * count][];
        Arrays.setAll(tangents, index -> parameters.tangent(gains, index / count * SIZE, index % count));
        int[][] moving = {movers(0), movers(1)};
        int[] indices = new int[2 * count];
        double[][] columns = new double[2 * count][width];
        double[] shift = new double[width];
        double[] weighted = new double[width];
        for (Sums each : sums.values()) {
            int used = 0;
            for (int parameter : moving[each.feeds.firstFeed()]) {
                indices[used] = each.first * count + parameter;
                entries(tangents[indices[used]], 0, gains, each.second * SIZE, each.feeds, columns[used++]);
            }
            for (int parameter : moving[each.feeds.secondFeed()]) {
                indices[used] = each.second * count + parameter;
                entries(gains, each.first * SIZE, tangents[indices[used]], 0, each.feeds, columns[used++]);
            }
            shift(each, gains, shift);
            for (int one = 0; one < used; one++) {
                timesNormal(each, columns[one], weighted);
                gradient.data[indices[one]] += dot(columns[one], 0, each.slope) - dot(weighted, 0, shift);
                for (int other = 0; other < used; other++) {
                    normal.data[indices[one] * normal.numCols + indices[other]] += dot(weighted, 0, columns[other]);
                }
            }
        }
    }

    /** The parameters that move a feed's row. */
    private int[] movers(int feed) {
        return IntStream.range(0, parameters.parameters())
                .filter(parameter -> Arrays.stream(
                                parameters.tangent(MatrixArrays.identity(), 0, parameter), 4 * feed, 4 * feed + 4)
                        .anyMatch(number -> number != 0))
                .toArray();
    }
}
