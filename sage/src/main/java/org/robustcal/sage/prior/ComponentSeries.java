package org.robustcal.sage.prior;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.solver.Proposal;
import org.robustcal.api.solver.Term;
import org.robustcal.sage.term.JonesTerm;
import org.robustcal.sage.term.MatrixArrays;

/**
 * A proposal taken apart into real series, one for each Pauli component, block and antenna. The common amplitude, the
 * common phase, the feeds' difference and the leakage vary by very different amounts, so each gets its own prior. A
 * term that is not a free matrix has a component for each parameter.
 */
public final class ComponentSeries {
    private static final float HALF_ROOT = (float) Math.sqrt(0.5);
    /** Each component is the sum or difference of two of a matrix's numbers. Narrower modes use the first few. */
    private static final int[] ONE = {0, 1, 0, 1, 2, 3, 2, 3};

    private static final int[] OTHER = {6, 7, 6, 7, 4, 5, 4, 5};
    private static final int[] SIGN = {1, 1, -1, -1, 1, 1, -1, -1};

    /** For each antenna and interval, the mean precision of the blocks that have data. */
    final float[] precision;

    private final boolean matrices;
    private final Proposal proposal;
    private final float[] origin;
    private final int blocks;
    private final int times;

    /** {@code origin} holds the present gains, in the proposal's coordinates. */
    ComponentSeries(Term term, Proposal proposal, float[] origin) {
        this.origin = origin;
        matrices = term instanceof JonesTerm;
        this.proposal = proposal;
        blocks = proposal.cells().blocks();
        times = proposal.cells().intervals();
        precision = new float[proposal.antennas() * times];
        for (int time = 0; time < times; time++) {
            for (int station = 0; station < proposal.antennas(); station++) {
                float sum = 0;
                int live = 0;
                for (int block = 0; block < blocks; block++) {
                    float each = proposal.precision()[matrix(time, block, station)];
                    sum += each;
                    live += each > 0 ? 1 : 0;
                }
                precision[station * times + time] = live == 0 ? 0 : sum / live;
            }
        }
    }

    public static int count(Term term) {
        if (!(term instanceof JonesTerm)) {
            return term.parameters();
        }
        JonesMode mode = term.mode();
        if (mode == JonesMode.FULLJONES) {
            return MatrixArrays.SIZE;
        }
        return mode.isScalar() ? 2 : 4;
    }

    private int matrix(int time, int block, int station) {
        return (time * blocks + block) * proposal.antennas() + station;
    }

    private float component(float[] numbers, int matrix, int component) {
        if (!matrices) {
            return numbers[matrix * proposal.width() + component];
        }
        int at = matrix * MatrixArrays.SIZE;
        return HALF_ROOT * (numbers[at + ONE[component]] + SIGN[component] * numbers[at + OTHER[component]]);
    }

    float[][] target(int component) {
        return series(component, proposal.target(), origin);
    }

    float[][] probe(int component) {
        return series(component, proposal.probe(), null);
    }

    /**
     * The blocks of an interval must share one precision for their modes to be independent. A block with less takes only
     * that share of its step from {@code origin}, and one with none is filled in from its neighbours.
     */
    private float[][] series(int component, float[] numbers, float @Nullable [] origin) {
        float[][] series = new float[blocks][precision.length];
        for (int time = 0; time < times; time++) {
            for (int station = 0; station < proposal.antennas(); station++) {
                fillBlocks(series, component, time, station, numbers, origin);
            }
        }
        return series;
    }

    private void fillBlocks(
            float[][] series, int component, int time, int station, float[] numbers, float @Nullable [] origin) {
        int index = station * times + time;
        int last = -1;
        for (int block = 0; block < blocks; block++) {
            int matrix = matrix(time, block, station);
            float weight = proposal.precision()[matrix];
            if (weight > 0) {
                float value = component(numbers, matrix, component);
                if (weight < precision[index]) {
                    float from = origin == null ? 0 : component(origin, matrix, component);
                    value = from + (value - from) * weight / precision[index];
                }
                for (int hole = last + 1; hole < block; hole++) {
                    series[hole][index] =
                            last < 0 ? value : value + (series[last][index] - value) * (block - hole) / (block - last);
                }
                series[block][index] = value;
                last = block;
            }
        }
        for (int hole = last + 1; last >= 0 && hole < blocks; hole++) {
            series[hole][index] = series[last][index];
        }
    }

    /** Puts one antenna's matrix in one cell together from series by component and block. */
    void assemble(float[][][] series, int cell, int station, float[] matrix) {
        Arrays.fill(matrix, 0);
        int index = station * times + cell / blocks;
        for (int component = 0; component < series.length; component++) {
            float value = series[component][cell % blocks][index];
            if (matrices) {
                matrix[ONE[component]] += HALF_ROOT * value;
                matrix[OTHER[component]] += SIGN[component] * (HALF_ROOT * value);
            } else {
                matrix[component] = value;
            }
        }
    }
}
