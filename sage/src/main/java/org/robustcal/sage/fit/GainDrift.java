package org.robustcal.sage.fit;

import java.util.stream.IntStream;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.Span;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;
import org.robustcal.sage.layout.TileModels;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;

/**
 * Measures whether gains change within their solutions. It fits each feed a slope in time and one in frequency to the
 * residuals of a few cells, and sets what those would save against the same with half the baselines negated.
 */
public final class GainDrift {
    /** The shares of the residuals' power that slopes in time and in frequency would remove. */
    public record Shares(double time, double frequency) {
        public static final Shares NONE = new Shares(0, 0);
    }

    /** With ten antennas, this many slots hold the noise's level to a tenth, and more would cost time. */
    private static final int SLOTS = 8;

    /** Slopes count only if they save this many times what noise and unmodelled sky account for. */
    private static final double CLEAR = 3;

    /** Residuals with this share of the model's power may be the rounding of its phases, which drifts too. */
    private static final double ROUNDING = 1e-9;

    private static final int LANES = SlotGrid.LANES;

    private final Problem problem;
    private final TileSet data;
    private final DirectionGains gains;

    /** By axis, then for the slopes and for their probe. */
    private final double[][] saved = new double[2][2];

    private double residual;
    private int heldTile = -1;
    private TileModels.Values model = new TileModels.Values(new float[0], false);

    private GainDrift(Problem problem, TileSet data, DirectionGains gains) {
        this.problem = problem;
        this.data = data;
        this.gains = gains;
    }

    public static Shares measure(Problem problem, TileSet data, DirectionGains gains) {
        GainDrift drift = new GainDrift(problem, data, gains);
        int cells = gains.cells.count();
        int wanted = Math.min(cells, Math.max(1, SLOTS / Math.max(1, gains.cells.slots(cells / 2).length)));
        for (int index = 0; problem.isPlain() && index < wanted; index++) {
            drift.addCell((int) ((index + 0.5) * cells / wanted));
        }
        return new Shares(drift.share(0), drift.share(1));
    }

    private double share(int axis) {
        return saved[axis][0] > CLEAR * saved[axis][1] ? (saved[axis][0] - saved[axis][1]) / residual : 0;
    }

    private void addCell(int cell) {
        int[] all = gains.cells.slots(cell);
        int count = Math.min(SLOTS, all.length);
        // A stride that does not divide the slots reaches all parts of the band as well as of the interval.
        int stride = all.length <= SLOTS ? 1 : all.length / SLOTS + 1;
        int[] slots = IntStream.range(0, count)
                .map(index -> all[index * stride % all.length])
                .sorted()
                .toArray();
        double[] centre = new double[2];
        for (int slot : slots) {
            Span span = data.slots.span(slot);
            centre[0] += (span.firstTime() + span.endTime() - 1) / 2.0 / count;
            centre[1] += (span.firstChannel() + span.endChannel() - 1) / 2.0 / count;
        }
        // By axis and feed: the gradient, the probe's, and the curvature.
        double[][][] sums = new double[2][2 * gains.stations][5];
        for (int slot : slots) {
            if (slot / LANES != heldTile) {
                heldTile = slot / LANES;
                model = data.models[heldTile].intensity(gains.direction);
            }
            for (int plane = 0; plane < problem.planes().length; plane++) {
                for (int baseline = 0; baseline < data.tiles[heldTile].baselines(); baseline++) {
                    addBaseline(cell, slot, plane, baseline, centre, sums);
                }
            }
        }
        for (int axis = 0; axis < 2; axis++) {
            for (double[] feed : sums[axis]) {
                saved[axis][0] += feed[4] > 0 ? (feed[0] * feed[0] + feed[1] * feed[1]) / feed[4] : 0;
                saved[axis][1] += feed[4] > 0 ? (feed[2] * feed[2] + feed[3] * feed[3]) / feed[4] : 0;
            }
        }
    }

    private void addBaseline(int cell, int slot, int plane, int baseline, double[] centre, double[][][] sums) {
        Correlation feeds = problem.correlation(plane);
        if (feeds.firstFeed() != feeds.secondFeed()) {
            return;
        }
        Tile tile = data.tiles[heldTile];
        Span span = data.slots.span(slot);
        int first = tile.first[baseline];
        int second = tile.second[baseline];
        double[] product = MatrixArrays.numbers(Jones.of(gains.values, gains.at(cell, first))
                .times(Jones.of(gains.values, gains.at(cell, second)).hermitian()));
        double gainReal = product[2 * feeds.entry()];
        double gainImaginary = product[2 * feeds.entry() + 1];
        double[][] own = new double[2][3];
        for (int sample = 0; sample < tile.samples; sample++) {
            int place = (baseline * tile.samples + sample) * LANES + slot % LANES;
            int at = Tile.realIndex(place);
            double weight = tile.weight[2 * plane][place];
            double real = gainReal * model.real(place) - gainImaginary * model.imaginary(place);
            double imaginary = gainReal * model.imaginary(place) + gainImaginary * model.real(place);
            double leftReal = tile.residual[plane][at];
            double leftImaginary = tile.residual[plane][at + LANES];
            for (int axis = 0; weight > 0 && axis < 2; axis++) {
                int index = axis == 0
                        ? span.firstTime() + sample / span.channels()
                        : span.firstChannel() + sample % span.channels();
                double lever = weight * (index - centre[axis]);
                own[axis][0] += lever * (real * leftReal + imaginary * leftImaginary);
                own[axis][1] += lever * (real * leftImaginary - imaginary * leftReal);
                own[axis][2] += lever * (index - centre[axis]) * (real * real + imaginary * imaginary);
            }
            residual += weight > 0
                    ? weight
                            * (leftReal * leftReal
                                    + leftImaginary * leftImaginary
                                    + ROUNDING * (real * real + imaginary * imaginary))
                    : 0;
        }
        int sign = 1 - 2 * AntennaSums.half(first, second);
        for (int axis = 0; axis < 2; axis++) {
            for (int end = 0; end < 2; end++) {
                double[] into = sums[axis][2 * (end == 0 ? first : second) + feeds.firstFeed()];
                double imaginary = end == 0 ? own[axis][1] : -own[axis][1];
                into[0] += own[axis][0];
                into[1] += imaginary;
                into[2] += sign * own[axis][0];
                into[3] += sign * imaginary;
                into[4] += own[axis][2];
            }
        }
    }
}
