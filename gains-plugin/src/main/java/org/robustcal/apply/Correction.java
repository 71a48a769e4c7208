package org.robustcal.apply;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Window;
import org.robustcal.gains.SampleFlags;
import org.robustcal.support.GainLookup;

/** Replaces V by A V B^H, where A and B are the two antennas' gains in one direction, or their inverses. */
final class Correction implements Consumer<Window> {
    /** The sine of the angle between a matrix's rows, below which single precision cannot invert it. */
    private static final double SINGULAR = 1e-6;

    private final Observation observation;
    private final GainLookup gains;
    private final int direction;
    private final boolean invert;
    private final boolean updateWeights;
    private final Correlation[] correlations;

    /** The plane of each matrix entry, or nothing if the data lack one. */
    private final int[] planes;

    Correction(Observation observation, GainLookup gains, int direction, boolean invert, boolean updateWeights) {
        this.observation = observation;
        this.gains = gains;
        this.direction = direction;
        this.invert = invert;
        this.updateWeights = updateWeights;
        correlations = observation.correlations().toArray(new Correlation[0]);
        planes = new int[isWhole(observation.correlations()) ? 4 : 0];
        for (int plane = 0; plane < planes.length; plane++) {
            planes[correlations[plane].entry()] = plane;
        }
    }

    /** Whether the data have the four correlations that off-diagonal gains need. */
    static boolean isWhole(List<Correlation> correlations) {
        return correlations.size() == 4
                && correlations.stream().map(Correlation::entry).distinct().count() == 4;
    }

    /** How many of the direction's matrices are singular without being flagged. */
    long countSingular() {
        Factor factor = new Factor();
        float[] stored = new float[Solutions.MATRIX];
        long count = 0;
        for (int cell = 0; cell < gains.solutions().cells(); cell++) {
            for (int antenna = 0; antenna < observation.antennas().size(); antenna++) {
                factor.load(cell, antenna, stored);
                count += factor.flags != 0 && gains.get(cell, direction, antenna, stored) == 0 ? 1 : 0;
            }
        }
        return count;
    }

    @Override
    public void accept(Window window) {
        gains.checkAntennas(window);
        Pass pass = new Pass(window);
        Rows rows = window.rows();
        for (int channel = 0; channel < window.span().channels(); channel++) {
            for (int row = 0; row < rows.count(); row++) {
                int cell = gains.cell(
                        rows.time()[row], window.span().band(), window.span().firstChannel() + channel);
                pass.correct(
                        window.index(channel, row),
                        pass.factor(cell, rows.first()[row]),
                        pass.factor(cell, rows.second()[row]));
            }
        }
        for (int plane = 0; plane < window.correlations(); plane++) {
            SampleFlags.flagOverflows(window, plane);
        }
    }

    /** What multiplies one antenna's side of the data. A flagged feed has its row of the identity. */
    private final class Factor {
        private final double[] matrix = new double[Solutions.MATRIX];
        private final double[] powers = new double[4];
        private int cell = -1;
        private int flags;
        private boolean leaks;

        void load(int from, int antenna, float[] stored) {
            cell = from;
            flags = gains.get(cell, direction, antenna, stored);
            Arrays.setAll(matrix, part -> planes.length > 0 || part < 2 || part > 5 ? stored[part] : 0);
            measure();
            leaks = powers[1] + powers[2] > 0;
            double real = matrix[0] * matrix[6] - matrix[1] * matrix[7] - matrix[2] * matrix[4] + matrix[3] * matrix[5];
            double imaginary =
                    matrix[0] * matrix[7] + matrix[1] * matrix[6] - matrix[2] * matrix[5] - matrix[3] * matrix[4];
            if (leaks) {
                double rows = Math.sqrt((powers[0] + powers[1]) * (powers[2] + powers[3]));
                boolean singular = Math.hypot(real, imaginary) <= SINGULAR * rows;
                flags = singular || (invert && flags != 0) ? 3 : flags;
            } else {
                flags |= (powers[0] == 0 ? 1 : 0) | (powers[3] == 0 ? 2 : 0);
            }
            if (invert && leaks) {
                double[] was = matrix.clone();
                divide(0, was[6], was[7], real, imaginary);
                divide(2, -was[2], -was[3], real, imaginary);
                divide(4, -was[4], -was[5], real, imaginary);
                divide(6, was[0], was[1], real, imaginary);
            } else if (invert) {
                divide(0, 1, 0, matrix[0], matrix[1]);
                divide(6, 1, 0, matrix[6], matrix[7]);
            }
            for (int feed = 0; feed < 2; feed++) {
                if (isFlagged(feed)) {
                    Arrays.fill(matrix, 4 * feed, 4 * feed + 4, 0);
                    matrix[6 * feed] = 1;
                }
            }
            measure();
        }

        boolean isFlagged(int feed) {
            return (flags >> feed & 1) != 0;
        }

        private void measure() {
            for (int entry = 0; entry < 4; entry++) {
                powers[entry] = matrix[2 * entry] * matrix[2 * entry] + matrix[2 * entry + 1] * matrix[2 * entry + 1];
            }
        }

        private void divide(int at, double real, double imaginary, double byReal, double byImaginary) {
            double power = byReal * byReal + byImaginary * byImaginary;
            matrix[at] = (real * byReal + imaginary * byImaginary) / power;
            matrix[at + 1] = (imaginary * byReal - real * byImaginary) / power;
        }
    }

    /** One window's buffers. */
    private final class Pass {
        private final Window window;
        private final Factor[] factors = new Factor[observation.antennas().size()];
        private final float[] stored = new float[Solutions.MATRIX];
        private final double[] real = new double[correlations.length];
        private final double[] imaginary = new double[correlations.length];
        private final double[] weights = new double[correlations.length];

        Pass(Window window) {
            this.window = window;
            Arrays.setAll(factors, antenna -> new Factor());
        }

        Factor factor(int cell, int antenna) {
            if (factors[antenna].cell != cell) {
                factors[antenna].load(cell, antenna, stored);
            }
            return factors[antenna];
        }

        void correct(int sample, Factor first, Factor second) {
            for (int plane = 0; plane < correlations.length; plane++) {
                real[plane] = window.real(plane)[sample];
                imaginary[plane] = window.imaginary(plane)[sample];
                weights[plane] = window.weight(plane)[sample];
            }
            for (int plane = 0; plane < correlations.length; plane++) {
                correct(sample, plane, first, second);
            }
        }

        private void correct(int sample, int plane, Factor first, Factor second) {
            Correlation correlation = correlations[plane];
            boolean mixes = first.leaks || second.leaks;
            boolean flagged = first.isFlagged(correlation.firstFeed())
                    || second.isFlagged(correlation.secondFeed())
                    || weights[plane] <= 0;
            double sumReal = 0;
            double sumImaginary = 0;
            double variance = 0;
            for (int term = 0; term < (mixes ? 4 : 1); term++) {
                int entry = mixes ? term : correlation.entry();
                int source = mixes ? planes[entry] : plane;
                int left = 2 * correlation.firstFeed() + (entry >> 1);
                int right = 2 * correlation.secondFeed() + (entry & 1);
                double power = first.powers[left] * second.powers[right];
                if (power > 0) {
                    double[] a = first.matrix;
                    double[] b = second.matrix;
                    double gainReal = a[2 * left] * b[2 * right] + a[2 * left + 1] * b[2 * right + 1];
                    double gainImaginary = a[2 * left + 1] * b[2 * right] - a[2 * left] * b[2 * right + 1];
                    sumReal += gainReal * real[source] - gainImaginary * imaginary[source];
                    sumImaginary += gainReal * imaginary[source] + gainImaginary * real[source];
                    variance += power / weights[source];
                    flagged |= weights[source] <= 0;
                }
            }
            window.real(plane)[sample] = (float) sumReal;
            window.imaginary(plane)[sample] = (float) sumImaginary;
            float weight = updateWeights ? (float) (1 / variance) : (float) weights[plane];
            if (flagged || !Float.isFinite(weight)) {
                SampleFlags.flag(window.weight(plane), sample);
            } else {
                window.weight(plane)[sample] = weight;
            }
        }
    }
}
