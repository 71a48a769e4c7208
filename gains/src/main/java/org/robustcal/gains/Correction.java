package org.robustcal.gains;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Window;
import org.robustcal.support.solutions.Terms;

/** Replaces V by A V B^H, where A and B are the two antennas' gains in one direction, or their inverses. */
public final class Correction implements Consumer<Window> {
    private static final int ALL_ENTRIES = 0b1111;
    private static final int PARALLEL_HANDS = 0b1001;

    private final GainFactors factors;
    private final int direction;
    private final boolean invert;
    private final boolean updateWeights;
    private final List<Correlation> correlations;
    private final boolean whole;

    /** The plane of each matrix entry, if the data have all four. */
    private final int[] planes = new int[4];

    public Correction(GainFactors factors, int direction, boolean invert, boolean updateWeights) {
        this.factors = factors;
        this.direction = direction;
        this.invert = invert;
        this.updateWeights = updateWeights;
        correlations = factors.observation().correlations();
        whole = isWhole(correlations);
        for (int plane = 0; whole && plane < planes.length; plane++) {
            planes[correlations.get(plane).entry()] = plane;
        }
    }

    /** Whether the data have the four correlations that off-diagonal gains need. */
    public static boolean isWhole(List<Correlation> correlations) {
        return correlations.size() == 4
                && correlations.stream().map(Correlation::entry).distinct().count() == 4;
    }

    /** How many of the direction's stored matrices are singular without being flagged. */
    public long countSingular() {
        float[] stored = new float[Solutions.MATRIX];
        long count = 0;
        for (GainFactors.Factor factor : factors.factors()) {
            Solutions gains = factor.term().gains().orElse(null);
            for (int cell = 0; gains != null && cell < gains.cells(); cell++) {
                for (int antenna = 0; antenna < gains.antennas().size(); antenna++) {
                    Terms.getWithFlags(gains, cell, factor.term().isShared() ? 0 : direction, antenna, stored);
                    Arrays.fill(stored, 2, whole ? 2 : 6, 0);
                    Jones matrix = Jones.of(stored, 0);
                    count += matrix.isFinite() && AntennaGains.singularFeeds(matrix, 0) != 0 ? 1 : 0;
                }
            }
        }
        return count;
    }

    @Override
    public void accept(Window window) {
        factors.lookup().checkAntennas(window);
        AntennaGains gains = new AntennaGains(factors, whole ? AntennaGains.Form.FULL : AntennaGains.Form.DIAGONAL);
        Jones[] matrices = new Jones[factors.observation().antennas().size()];
        for (GainTile tile : GainTile.of(window.span(), window.rows(), factors)) {
            tile.load(gains, direction);
            gains.prepareCorrection(invert);
            if (gains.leaks()) {
                Arrays.setAll(matrices, gains::matrix);
                mix(window, tile, gains, matrices);
            }
            for (int plane = 0; plane < window.correlations(); plane++) {
                if (!gains.leaks()) {
                    scale(window, tile, gains, plane);
                }
                float[] weights = window.weight(plane);
                tile.forFlagged(gains, correlations.get(plane), sample -> SampleFlags.flagUnsolved(weights, sample));
            }
        }
        for (int plane = 0; plane < window.correlations(); plane++) {
            SampleFlags.flagOverflows(window, plane);
        }
    }

    /** DP3 leaves a sample as it was if either antenna lacks a gain. */
    private boolean isLeft(AntennaGains gains, int first, int second) {
        return factors.flagsBothFeeds() && (gains.flags(first) | gains.flags(second)) != 0;
    }

    /** For diagonal gains, which act on each correlation alone. */
    private void scale(Window window, GainTile tile, AntennaGains gains, int plane) {
        Correlation correlation = correlations.get(plane);
        float[] leftReal = gains.planes[6 * correlation.firstFeed()];
        float[] leftImaginary = gains.planes[6 * correlation.firstFeed() + 1];
        float[] rightReal = gains.planes[6 * correlation.secondFeed()];
        float[] rightImaginary = gains.planes[6 * correlation.secondFeed() + 1];
        float[] real = window.real(plane);
        float[] imaginary = window.imaginary(plane);
        float[] weights = window.weight(plane);
        int[] first = window.rows().first();
        int[] second = window.rows().second();
        int start = tile.stretch().start();
        int end = start + tile.stretch().baselines();
        for (int line = 0; line < tile.lines(); line++) {
            for (int row = start, sample = tile.offset(line); row < end; row++, sample++) {
                int p = first[row];
                int q = second[row];
                if (isLeft(gains, p, q)) {
                    continue;
                }
                double gainReal = (double) leftReal[p] * rightReal[q] + (double) leftImaginary[p] * rightImaginary[q];
                double gainImaginary =
                        (double) leftImaginary[p] * rightReal[q] - (double) leftReal[p] * rightImaginary[q];
                float was = real[sample];
                real[sample] = (float) (gainReal * was - gainImaginary * imaginary[sample]);
                imaginary[sample] = (float) (gainReal * imaginary[sample] + gainImaginary * was);
                if (updateWeights) {
                    reweigh(weights, sample, weights[sample] / (gainReal * gainReal + gainImaginary * gainImaginary));
                }
            }
        }
    }

    private void mix(Window window, GainTile tile, AntennaGains gains, Jones[] matrices) {
        float[] values = new float[Solutions.MATRIX];
        float[] known = new float[Solutions.MATRIX];
        float[] weights = new float[4];
        double[][] powers = Arrays.stream(matrices).map(Correction::powers).toArray(double[][]::new);
        boolean[] apart = new boolean[matrices.length];
        for (int antenna = 0; antenna < apart.length; antenna++) {
            apart[antenna] = !factors.flagsBothFeeds() && AntennaGains.leaksLittle(matrices[antenna]);
        }
        for (int line = 0; line < tile.lines(); line++) {
            int offset = tile.offset(line);
            for (int baseline = 0; baseline < tile.stretch().baselines(); baseline++) {
                int p = window.rows().first()[tile.stretch().start() + baseline];
                int q = window.rows().second()[tile.stretch().start() + baseline];
                int sample = offset + baseline;
                if (isLeft(gains, p, q)) {
                    continue;
                }
                for (int entry = 0; entry < 4; entry++) {
                    values[2 * entry] = window.real(planes[entry])[sample];
                    values[2 * entry + 1] = window.imaginary(planes[entry])[sample];
                    weights[entry] = window.weight(planes[entry])[sample];
                }
                int spared = apart[p] && apart[q] ? spared(weights) : 0;
                if (spared != 0) {
                    for (int number = 0; number < values.length; number++) {
                        known[number] = weights[number / 2] > 0 ? values[number] : 0;
                    }
                    matrices[p]
                            .times(Jones.of(known, 0))
                            .times(matrices[q].hermitian())
                            .store(known, 0);
                }
                matrices[p]
                        .times(Jones.of(values, 0))
                        .times(matrices[q].hermitian())
                        .store(values, 0);
                for (int entry = 0; entry < 4; entry++) {
                    boolean alone = (spared >> entry & 1) == 1;
                    window.real(planes[entry])[sample] = (alone ? known : values)[2 * entry];
                    window.imaginary(planes[entry])[sample] = (alone ? known : values)[2 * entry + 1];
                    mixWeight(window.weight(planes[entry]), sample, entry, weights, powers[p], powers[q], alone);
                }
            }
        }
    }

    /**
     * A bit for each entry of a partly flagged sample that small leakage lets do without the flagged ones. A cross hand
     * needs both parallel hands, whose leakage may be most of it.
     */
    private static int spared(float[] weights) {
        int live = 0;
        for (int entry = 0; entry < 4; entry++) {
            live |= weights[entry] > 0 ? 1 << entry : 0;
        }
        return live == ALL_ENTRIES ? 0 : (live & PARALLEL_HANDS) == PARALLEL_HANDS ? live : live & PARALLEL_HANDS;
    }

    /** An entry takes the variance, and any flag, of each entry that is mixed into it, unless it is {@code spared}. */
    private void mixWeight(
            float[] target, int sample, int entry, float[] weights, double[] left, double[] right, boolean spared) {
        double variance = 0;
        boolean flagged = weights[entry] <= 0;
        for (int source = 0; source < 4; source++) {
            double power = left[(entry & 2) + (source >> 1)] * right[2 * (entry & 1) + (source & 1)];
            if (power > 0 && (weights[source] > 0 || !spared)) {
                variance += updateWeights ? power / Math.abs(weights[source]) : 0;
                flagged |= weights[source] <= 0;
            }
        }
        if (updateWeights) {
            reweigh(target, sample, 1 / variance);
        }
        if (flagged) {
            SampleFlags.flag(target, sample);
        }
    }

    private static void reweigh(float[] weights, int sample, double weight) {
        if (Float.isFinite((float) weight)) {
            weights[sample] = (float) weight;
        } else {
            SampleFlags.flag(weights, sample);
        }
    }

    private static double[] powers(Jones m) {
        return new double[] {
            m.ar() * m.ar() + m.ai() * m.ai(),
            m.br() * m.br() + m.bi() * m.bi(),
            m.cr() * m.cr() + m.ci() * m.ci(),
            m.dr() * m.dr() + m.di() * m.di()
        };
    }
}
