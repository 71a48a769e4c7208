package org.robustcal.sage.term;

import java.util.Arrays;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Solutions;
import org.robustcal.support.Turns;

/** The hot loops' arithmetic on arrays of 2 by 2 matrices, each eight numbers as in {@link Solutions}. */
public final class MatrixArrays {
    public static final int SIZE = Solutions.MATRIX;

    private MatrixArrays() {}

    public static double[] identity() {
        return new double[] {1, 0, 0, 0, 0, 0, 1, 0};
    }

    /**
     * Which of a row's four numbers lands at {@code part} when the matrix is multiplied on the right by a basis matrix.
     * The basis is the identity, diag(1, -1), [0 1; 1 0] and [0 1; -1 0].
     */
    public static int timesBasis(int term, int part) {
        return term < 2 ? part : part ^ 2;
    }

    /** The sign that goes with {@link #timesBasis}. */
    public static int basisSign(int term, int part) {
        return (term == 1 && part >= 2) || (term == 3 && part < 2) ? -1 : 1;
    }

    /** Adds the adjoint of one matrix times another to {@code sum}. */
    public static void addAdjointProduct(float[] left, int leftAt, float[] right, int rightAt, double[] sum) {
        for (int row = 0; row < SIZE; row += 4) {
            for (int entry = 0; entry < 4; entry++) {
                int one = leftAt + row + (entry & 2);
                int other = rightAt + row + 2 * (entry & 1);
                sum[2 * entry] += (double) left[one] * right[other] + (double) left[one + 1] * right[other + 1];
                sum[2 * entry + 1] += (double) left[one] * right[other + 1] - (double) left[one + 1] * right[other];
            }
        }
    }

    /** Adds {@code weight} times J^H J to {@code sum}. */
    public static void addGram(float[] matrices, int at, double weight, double[] sum) {
        for (int row = at; row < at + SIZE; row += 4) {
            double a = matrices[row];
            double b = matrices[row + 1];
            double c = matrices[row + 2];
            double d = matrices[row + 3];
            sum[0] += weight * (a * a + b * b);
            sum[2] += weight * (a * c + b * d);
            sum[3] += weight * (a * d - b * c);
            sum[6] += weight * (c * c + d * d);
        }
        sum[4] = sum[2];
        sum[5] = -sum[3];
    }

    /** Multiplies the matrices from {@code from} up to {@code to} on the right, in place. */
    public static void multiplyAll(float[] matrices, int from, int to, double[] by) {
        for (int row = from; row < to; row += 4) {
            double a = matrices[row];
            double b = matrices[row + 1];
            double c = matrices[row + 2];
            double d = matrices[row + 3];
            matrices[row] = (float) (a * by[0] - b * by[1] + c * by[4] - d * by[5]);
            matrices[row + 1] = (float) (a * by[1] + b * by[0] + c * by[5] + d * by[4]);
            matrices[row + 2] = (float) (a * by[2] - b * by[3] + c * by[6] - d * by[7]);
            matrices[row + 3] = (float) (a * by[3] + b * by[2] + c * by[7] + d * by[6]);
        }
    }

    /** Multiplies one matrix by exp(2 pi i turns), in place. */
    public static void turn(float[] matrices, int from, double turns) {
        float fraction = Turns.fraction(turns);
        float cosine = Turns.cosine(fraction);
        float sine = Turns.sine(fraction);
        for (int at = from; at < from + SIZE; at += 2) {
            float real = matrices[at];
            matrices[at] = real * cosine - matrices[at + 1] * sine;
            matrices[at + 1] = real * sine + matrices[at + 1] * cosine;
        }
    }

    /** The matrix as eight numbers. */
    public static double[] numbers(Jones matrix) {
        double[] numbers = new double[SIZE];
        matrix.store(numbers, 0);
        return numbers;
    }

    /** Replaces the matrices from {@code from} up to {@code to} by the nearest that the mode allows. */
    public static void constrain(JonesMode mode, float[] matrices, int from, int to) {
        for (int at = from; mode != JonesMode.FULLJONES && at < to; at += SIZE) {
            Arrays.fill(matrices, at + 2, at + 6, 0);
            if (mode.isScalar()) {
                for (int part = at; part < at + 2; part++) {
                    matrices[part] = (matrices[part] + matrices[part + 6]) / 2;
                    matrices[part + 6] = matrices[part];
                }
            }
            for (int entry = at; mode.isPhaseOnly() && entry < at + SIZE; entry += 6) {
                double real = matrices[entry];
                double imaginary = matrices[entry + 1];
                double amplitude = Math.sqrt(real * real + imaginary * imaginary);
                matrices[entry] = amplitude == 0 ? 1 : (float) (real / amplitude);
                matrices[entry + 1] = amplitude == 0 ? 0 : (float) (imaginary / amplitude);
            }
        }
    }

    /** The sum of the squares of a matrix's numbers. */
    public static double power(float[] matrices, int at) {
        double sum = 0;
        for (int part = at; part < at + SIZE; part++) {
            sum += (double) matrices[part] * matrices[part];
        }
        return sum;
    }

    /** The sum of the squared differences between two matrices. */
    public static double distance(float[] one, int oneAt, float[] other, int otherAt) {
        double sum = 0;
        for (int part = 0; part < SIZE; part++) {
            double difference = one[oneAt + part] - other[otherAt + part];
            sum += difference * difference;
        }
        return sum;
    }
}
