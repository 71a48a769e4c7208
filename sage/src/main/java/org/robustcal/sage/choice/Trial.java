package org.robustcal.sage.choice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.sage.problem.ChainTerm;
import org.robustcal.sage.term.LinearFit;
import org.robustcal.support.Quantiles;

/**
 * A chain, and how well it predicted the hidden baselines.
 *
 * @param misfits each hidden sample's weighted squared residual
 * @param steepest the most radians for each hertz by which its phases differed between antennas
 */
record Trial(List<ChainTerm> chain, double[] misfits, double steepest) {
    /** A sample with this many times the usual misfit counts half, so that interference does not decide. */
    private static final double OUTLIER = 10;

    /** Standard errors, over baselines, by which a gain must stand out. */
    private static final double SIGNIFICANT = 2;

    /** Adds up each dispersive term's steepest slope at a frequency. Each antenna counts with its median over time. */
    static double steepest(Solutions solutions, double frequency) {
        double sum = 0;
        for (SolvedTerm term : solutions.terms()) {
            double perHertz = term.quantity().radiansPerUnit(frequency + 1)
                    - term.quantity().radiansPerUnit(frequency);
            int cells = term.grid().intervals().size() * term.grid().blocks().size();
            double largest = 0;
            for (int index = 0;
                    perHertz != 0
                            && index
                                    < solutions.directions().size()
                                            * solutions.antennas().size();
                    index++) {
                int direction = index / solutions.antennas().size();
                int antenna = index % solutions.antennas().size();
                double usual = Quantiles.median(IntStream.range(0, cells)
                        .mapToDouble(cell -> Math.abs(term.value(cell, direction, antenna)))
                        .filter(Double::isFinite));
                largest = usual > largest ? usual : largest;
            }
            sum += Math.abs(largest * perHertz);
        }
        return sum;
    }

    /** Whether this clearly leaves less than another, by more than a share of what that leaves. */
    boolean beats(Trial other, int[] baselines, double share) {
        double[] usual = IntStream.range(0, misfits.length)
                .filter(index -> index % (misfits.length / 10_000 | 1) == 0 && misfits[index] > 0)
                .mapToDouble(index -> Math.max(misfits[index], other.misfits[index]))
                .toArray();
        double scale = OUTLIER * Quantiles.median(usual);
        double[] gains = new double[Arrays.stream(baselines).max().orElse(0) + 1];
        double total = 0;
        for (int index = 0; index < misfits.length; index++) {
            double theirs = Math.log(1 + other.misfits[index] / scale);
            gains[baselines[index]] += theirs - Math.log(1 + misfits[index] / scale);
            total += theirs;
        }
        double[] seen = Arrays.stream(gains).filter(gain -> gain != 0).toArray();
        double sum = Arrays.stream(seen).sum();
        double scatter = LinearFit.dot(seen, seen) - sum * sum / seen.length;
        return sum > share * total && sum > SIGNIFICANT * Math.sqrt(Math.max(0, scatter));
    }
}
