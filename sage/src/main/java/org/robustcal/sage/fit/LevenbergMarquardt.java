package org.robustcal.sage.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.robustcal.api.data.JonesMode;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.TileModels;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.JonesTerm;
import org.robustcal.sage.term.MatrixArrays;

/** The weighted Levenberg-Marquardt iteration of the paper's Algorithm 1, with a dense Cholesky solve for each cell. */
public final class LevenbergMarquardt {
    private static final double FIRST_DAMPING = 1e-3;
    private static final double SMALLEST_GRADIENT = 1e-9;
    private static final double SMALLEST_STEP = 1e-7;
    private static final int MOST_TRIALS = 12;

    private LevenbergMarquardt() {}

    /** Replaces {@code target} by the gains after at most {@code steps} accepted steps in each cell. */
    public static void minimise(Problem problem, JonesMode mode, TileSet data, DirectionGains gains, int steps, float[] target) {
        JonesTerm parameters = new JonesTerm(mode);
        problem.context().parallel(gains.cells.count(), cell -> {
            double[] start = new double[gains.stations * MatrixArrays.SIZE];
            Arrays.setAll(start, index -> gains.values[gains.at(cell, 0) + index]);
            double[] found = minimise(cost(problem, mode, data, gains, cell, start), parameters, start, steps);
            for (int index = 0; index < found.length; index++) {
                target[gains.at(cell, 0) + index] = (float) found[index];
            }
        });
    }

    public static CellCost cost(Problem problem, JonesMode mode, TileSet data, DirectionGains gains, int cell, double[] start) {
        CellCost cost = new CellCost(new JonesTerm(mode), problem.paulis(gains.direction), start);
        for (int slot : gains.cells.slots(cell)) {
            int tile = slot / SlotGrid.LANES;
            float[][] model = data.models[tile].of(gains.direction, new TileModels.Scratch());
            for (int plane = 0; plane < problem.planes().length; plane++) {
                cost.add(data.tiles[tile], slot % SlotGrid.LANES, plane, problem.correlation(plane), model);
            }
        }
        return cost;
    }

    private static double[] minimise(CellCost cost, JonesTerm parameters, double[] start, int steps) {
        int size = start.length / MatrixArrays.SIZE * parameters.parameters();
        DMatrixRMaj normal = new DMatrixRMaj(size, size);
        DMatrixRMaj gradient = new DMatrixRMaj(size, 1);
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        double[] gains = start;
        double least = 0;
        cost.linearise(gains, normal, gradient);
        double damping = FIRST_DAMPING * CommonOps_DDRM.elementMaxAbs(normal);
        double growth = 2;
        double norm = NormOps_DDRM.normF(new DMatrixRMaj(start));
        int accepted = 0;
        for (int trial = 0;
                trial < MOST_TRIALS && CommonOps_DDRM.elementMaxAbs(gradient) * norm > SMALLEST_GRADIENT;
                trial++) {
            if (!solve(normal, damping, gradient, step) || NormOps_DDRM.normF(step) < SMALLEST_STEP * norm) {
                break;
            }
            double[] moved = parameters.moved(gains, step.data);
            double reached = cost.at(moved);
            double gain =
                    (least - reached) / (damping * CommonOps_DDRM.dot(step, step) + CommonOps_DDRM.dot(step, gradient));
            if (gain > 0) {
                gains = moved;
                least = reached;
                damping *= Math.max(1.0 / 3, 1 - Math.pow(2 * gain - 1, 3));
                growth = 2;
                if (++accepted == steps) {
                    break;
                }
                cost.linearise(gains, normal, gradient);
            } else {
                damping *= growth;
                growth *= 2;
            }
        }
        return gains;
    }

    private static boolean solve(DMatrixRMaj normal, double damping, DMatrixRMaj gradient, DMatrixRMaj step) {
        DMatrixRMaj damped = normal.copy();
        for (int index = 0; index < damped.numRows; index++) {
            damped.add(index, index, damping);
        }
        LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(damped.numRows);
        if (!cholesky.setA(damped)) {
            return false;
        }
        cholesky.solve(gradient.copy(), step);
        return true;
    }
}
