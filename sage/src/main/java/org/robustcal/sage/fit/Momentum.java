package org.robustcal.sage.fit;

import java.util.List;

/**
 * Nesterov's acceleration, from sweep to sweep. Directions that the array confuses, and phases that the data hardly fix,
 * creep the same way for hundreds of sweeps. Carrying on along the last move takes about the square root of that.
 */
public final class Momentum {
    private final List<TermFit> terms;

    /** Each term's values after the sweep before the last, and those that the last began with. */
    private final float[][] earlier;

    private final float[][] launched;
    private int run;

    public Momentum(List<GainChain> chains) {
        terms = chains.stream()
                .flatMap(chain -> chain.terms.stream())
                .distinct()
                .toList();
        earlier = new float[terms.size()][];
        launched = new float[terms.size()][];
    }

    /** Call when values have been changed by anything but a sweep. */
    public void forget() {
        run = 0;
    }

    /** Moves all terms on, unless the last sweep pushed against their motion. Says whether it did. */
    public boolean push() {
        run = run > 0 && agreement() > 0 ? run + 1 : 1;
        float share = (run - 1f) / (run + 1);
        for (int index = 0; index < earlier.length; index++) {
            TermFit term = terms.get(index);
            float[] reached = term.values;
            if (run > 1) {
                float[] next = new float[reached.length];
                for (int at = 0; at < next.length; at++) {
                    next[at] = reached[at] + share * (reached[at] - earlier[index][at]);
                }
                term.set(next);
            }
            earlier[index] = reached;
            launched[index] = term.values;
        }
        return run > 1;
    }

    /** About how many sweeps' steps the last move added up. */
    public double gain() {
        return Math.max(1, (run + 1) / 2.0);
    }

    private double agreement() {
        double sum = 0;
        for (int index = 0; index < earlier.length; index++) {
            TermFit term = terms.get(index);
            for (int at = 0; at < term.precision.length * term.width; at++) {
                sum += (double) term.precision[at / term.width]
                        * (term.values[at] - launched[index][at])
                        * (term.values[at] - earlier[index][at]);
            }
        }
        return sum;
    }
}
