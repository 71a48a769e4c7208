package org.robustcal.sage.term;

import java.util.Locale;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.solver.Term;

/** A free matrix of one of the five modes. The solver holds the matrix itself, and parameters are steps from it. */
public record JonesTerm(JonesMode mode) implements Term {
    @Override
    public String type() {
        return mode.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Jones matrix(double[] parameters, double frequency) {
        return Jones.of(moved(MatrixArrays.identity(), parameters), 0);
    }

    @Override
    public Jones derivative(double[] parameters, int index, double frequency) {
        return Jones.of(tangent(moved(MatrixArrays.identity(), parameters), 0, index), 0);
    }

    @Override
    public boolean isDispersive() {
        return false;
    }

    @Override
    public int parameters() {
        return switch (mode) {
            case FULLJONES -> 8;
            case DIAGONAL -> 4;
            case SCALAR, DIAGONALPHASE -> 2;
            case SCALARPHASE -> 1;
        };
    }

    /** Whether a parameter moves the entry that starts at this number of the matrix. */
    private boolean moves(int parameter, int entry) {
        int complex = mode.isPhaseOnly() ? parameter : parameter / 2;
        if (mode == JonesMode.FULLJONES) {
            return entry == 2 * complex;
        }
        return mode.isScalar() ? entry % 6 == 0 : entry == 6 * complex;
    }

    /** The derivative of the matrix at {@code at}. */
    public double[] tangent(double[] matrices, int at, int parameter) {
        double[] tangent = new double[MatrixArrays.SIZE];
        for (int entry = 0; entry < MatrixArrays.SIZE; entry += 2) {
            if (moves(parameter, entry) && mode.isPhaseOnly()) {
                tangent[entry] = -matrices[at + entry + 1];
                tangent[entry + 1] = matrices[at + entry];
            } else if (moves(parameter, entry)) {
                tangent[entry + parameter % 2] = 1;
            }
        }
        return tangent;
    }

    /** The matrices after a step, which has {@link #parameters} numbers for each. */
    public double[] moved(double[] matrices, double[] step) {
        double[] moved = matrices.clone();
        for (int index = 0; index < step.length; index++) {
            int at = index / parameters() * MatrixArrays.SIZE;
            double[] tangent = tangent(matrices, at, index % parameters());
            for (int part = 0; part < MatrixArrays.SIZE; part++) {
                if (!mode.isPhaseOnly()) {
                    moved[at + part] += step[index] * tangent[part];
                } else if (moves(index % parameters(), part & ~1)) {
                    moved[at + part] =
                            matrices[at + part] * Math.cos(step[index]) + tangent[part] * Math.sin(step[index]);
                }
            }
        }
        return moved;
    }
}
