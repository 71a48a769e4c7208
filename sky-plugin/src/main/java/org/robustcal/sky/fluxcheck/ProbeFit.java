package org.robustcal.sky.fluxcheck;

import java.util.Arrays;

/** The least-squares share of each kind of probe that a change takes away. One fit of all keeps the kinds apart. */
@SuppressWarnings("EnumOrdinal") // The kinds number the rows of a matrix.
final class ProbeFit {
    private static final int KINDS = ProbeKind.values().length;
    private static final int SWEEPS = 30;

    /** Weighted products of each kind's signal with every kind's, and lastly with the change. */
    private final double[][] products = new double[KINDS][KINDS + 1];

    /** {@code signals} has each kind's real and imaginary planes. */
    void add(double weight, float[][][] signals, int sample, double changeReal, double changeImaginary) {
        for (int kind = 0; kind < KINDS; kind++) {
            double real = weight * signals[kind][0][sample];
            double imaginary = weight * signals[kind][1][sample];
            for (int other = 0; other < KINDS; other++) {
                products[kind][other] += real * signals[other][0][sample] + imaginary * signals[other][1][sample];
            }
            products[kind][KINDS] += real * changeReal + imaginary * changeImaginary;
        }
    }

    void add(ProbeFit other) {
        for (int kind = 0; kind < KINDS; kind++) {
            for (int column = 0; column <= KINDS; column++) {
                products[kind][column] += other.products[kind][column];
            }
        }
    }

    double power(ProbeKind kind) {
        return products[kind.ordinal()][kind.ordinal()];
    }

    /** Sweeps start from one loss for all, and keep it where too few samples tell the kinds apart. */
    double lossPercent(ProbeKind wanted) {
        double taken = 0;
        double power = 0;
        for (double[] row : products) {
            taken -= row[KINDS];
            power += Arrays.stream(row, 0, KINDS).sum();
        }
        double[] losses = new double[KINDS];
        Arrays.fill(losses, power > 0 ? taken / power : 0);
        for (int step = 0; step < SWEEPS * KINDS; step++) {
            int kind = step % KINDS;
            double misfit = products[kind][KINDS];
            for (int other = 0; other < KINDS; other++) {
                misfit += products[kind][other] * losses[other];
            }
            losses[kind] -= products[kind][kind] > 0 ? misfit / products[kind][kind] : 0;
        }
        return 100 * losses[wanted.ordinal()];
    }
}
