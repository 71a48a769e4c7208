package org.robustcal.sage.fit;

import java.util.Arrays;
import java.util.List;
import org.robustcal.sage.problem.Problem;

/**
 * Nesterov's acceleration, from sweep to sweep. Directions that the array confuses, and phases that the data hardly fix,
 * creep the same way for hundreds of sweeps. Carrying on along the last move takes about the square root of that.
 */
public final class Momentum {
    /** A step with this many times the power of the run's smallest shows that the motion has left its valley. */
    private static final double ASTRAY = 4;

    private final List<TermFit> terms;

    /** Each term's values after the sweep before the last, and those that the last began with. */
    private final float[][] earlier;

    private final float[][] launched;

    /**
     * The sweeps that have gone the same way. Cells that are solved apart count apart, or the many that creep would carry
     * on one that swings.
     */
    private final int[] runs;

    private final double[] smallestStep;

    public Momentum(Problem problem, List<GainChain> chains) {
        terms = chains.stream()
                .flatMap(chain -> chain.terms.stream())
                .distinct()
                .toList();
        earlier = new float[terms.size()][];
        launched = new float[terms.size()][];
        int cells = terms.get(0).cells.count();
        boolean apart = !problem.isSmooth()
                && problem.isPlain()
                && terms.stream().allMatch(term -> term.cells.count() == cells);
        runs = new int[apart ? cells : 1];
        smallestStep = new double[runs.length];
    }

    /** Call when values have been changed by anything but a sweep. */
    public void forget() {
        Arrays.fill(runs, 0);
    }

    /** Moves all terms on, unless the last sweep pushed against their motion. Says whether it did. */
    public boolean push() {
        for (int cell = 0; cell < runs.length; cell++) {
            if (runs[cell] > 0 && keepsItsWay(cell)) {
                runs[cell]++;
            } else {
                runs[cell] = 1;
                smallestStep[cell] = Double.POSITIVE_INFINITY;
            }
        }
        boolean moving = Arrays.stream(runs).anyMatch(run -> run > 1);
        for (int index = 0; index < earlier.length; index++) {
            TermFit term = terms.get(index);
            float[] reached = term.values;
            if (moving) {
                float[] next = new float[reached.length];
                int length = next.length / runs.length;
                for (int at = 0; at < next.length; at++) {
                    int run = runs[at / length];
                    next[at] = reached[at] + (run - 1f) / (run + 1) * (reached[at] - earlier[index][at]);
                }
                term.set(next);
            }
            earlier[index] = reached;
            launched[index] = term.values;
        }
        return moving;
    }

    /** About how many sweeps' steps the last move added up. */
    public double gain() {
        return Math.max(1, (Arrays.stream(runs).average().orElseThrow() + 1) / 2);
    }

    private boolean keepsItsWay(int cell) {
        double along = 0;
        double power = 0;
        for (int index = 0; index < earlier.length; index++) {
            TermFit term = terms.get(index);
            int length = term.precision.length * term.width / runs.length;
            for (int at = cell * length; at < (cell + 1) * length; at++) {
                double step = term.values[at] - launched[index][at];
                double weighted = term.precision[at / term.width] * step;
                along += weighted * (term.values[at] - earlier[index][at]);
                power += weighted * step;
            }
        }
        smallestStep[cell] = Math.min(smallestStep[cell], power);
        return along > 0 && power <= ASTRAY * smallestStep[cell];
    }
}
