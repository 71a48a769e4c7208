package org.robustcal.sage.fit;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.robustcal.sage.problem.Problem;

/**
 * Turns a target, which has every antenna move as if alone, into a step that they can all take at once. Steps are
 * shortened where they swing back and forth.
 */
final class Relaxation {
    /** The worst swing, of two antennas that see only each other, is cured by a half. */
    private static final double SHORTEST = 0.4;

    private final Problem problem;
    private final double[] length;
    private float[] previous = {};

    Relaxation(Problem problem, int cells) {
        this.problem = problem;
        length = new double[cells];
        forget();
    }

    /** Call when the last step says nothing about the next. */
    void forget() {
        previous = new float[0];
        Arrays.fill(length, 1);
    }

    /** Gives the new values, and takes over the target. */
    float[] step(TermFit term, float[] step) {
        int cells = length.length;
        double[] along = new double[cells];
        double[] norm = new double[cells];
        double[] reach = new double[cells];
        forCells(cell -> {
            int from = term.at(cell, 0);
            int to = term.at(cell + 1, 0);
            term.reconcile(step, cell);
            term.constrain(step, from, to);
            for (int at = from; at < to; at++) {
                step[at] -= term.values[at];
            }
            reach[cell] = term.reach(step, cell);
            for (int index = cell * term.stations; previous.length > 0 && index < (cell + 1) * term.stations; index++) {
                for (int at = index * term.width; at < (index + 1) * term.width; at++) {
                    double weighted = term.precision[index] * previous[at];
                    along[cell] += weighted * step[at];
                    norm[cell] += weighted * previous[at];
                }
            }
        });
        if (problem.isSmooth()) {
            // Steps of different lengths would put back the roughness that the prior took out.
            Arrays.fill(along, Arrays.stream(along).sum());
            Arrays.fill(norm, Arrays.stream(norm).sum());
        }
        float[] values = new float[step.length];
        forCells(cell -> {
            if (norm[cell] > 0) {
                double secant = along[cell] < norm[cell] ? length[cell] / (1 - along[cell] / norm[cell]) : 1;
                length[cell] = Math.max(SHORTEST, Math.min(1, secant));
            }
            float factor = (float) Math.min(reach[cell], length[cell]);
            for (int at = term.at(cell, 0); at < term.at(cell + 1, 0); at++) {
                values[at] = term.values[at] + factor * step[at];
            }
            term.constrain(values, term.at(cell, 0), term.at(cell + 1, 0));
        });
        previous = step;
        return values;
    }

    private void forCells(IntConsumer action) {
        problem.forRuns(length.length, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                action.accept(cell);
            }
        });
    }
}
