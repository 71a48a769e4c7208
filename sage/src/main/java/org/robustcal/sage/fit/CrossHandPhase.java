package org.robustcal.sage.fit;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.robustcal.api.data.JonesMode;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.kernel.ResidualPasses;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;

/**
 * Finds the phase between the feeds that all antennas share. Only the cross hands of a polarised source fix it, so an
 * antenna's own step hardly moves it, and at half a turn from the truth not at all. The cost is a cosine of that phase, so
 * its slopes at two phases a quarter of a turn apart give the minimum.
 */
public final class CrossHandPhase {
    /** The cosine's amplitude, in units of chi-squared over two, at which the phase is known to 0.2 rad. */
    private static final double MEASURED = 25;

    /** A smaller error is left to the sweeps, in radians. */
    private static final double WORTHWHILE = 0.5;

    private CrossHandPhase() {}

    /** Turns the directions that need it, brightest first, and stops at the first that does not. Says whether any did. */
    public static boolean find(Problem problem, ResidualPasses passes, List<GainChain> chains) {
        boolean crossed = IntStream.range(0, problem.planes().length)
                .anyMatch(plane -> problem.correlation(plane).entry() % 3 != 0);
        boolean diagonal = !problem.mode().isScalar() && problem.mode() != JonesMode.FULLJONES;
        boolean any = false;
        for (GainChain chain : problem.isPlain() && crossed && diagonal ? chains : List.<GainChain>of()) {
            if (problem.paulis(chain.gains.direction) > 1) {
                if (!turn(chain, passes)) {
                    break;
                }
                any = true;
            }
        }
        return any;
    }

    private static boolean turn(GainChain chain, ResidualPasses passes) {
        JonesFit fit = (JonesFit) chain.terms.get(0);
        float[] start = fit.values;
        double[] sines = slopes(chain, passes);
        double[] angles = new double[sines.length];
        Arrays.fill(angles, Math.PI / 2);
        fit.turnFirstFeed(angles);
        passes.change(chain.gains, chain.multiply());
        double[] minusCosines = slopes(chain, passes);
        // A cell that cannot tell takes what all the intervals of its block say.
        double[][] pooled = new double[2][fit.cells.blocks];
        for (int cell = 0; cell < angles.length; cell++) {
            pooled[0][cell % fit.cells.blocks] += sines[cell];
            pooled[1][cell % fit.cells.blocks] += minusCosines[cell];
        }
        Arrays.setAll(
                angles,
                cell -> angle(sines[cell], minusCosines[cell])
                        .orElse(angle(pooled[0][cell % fit.cells.blocks], pooled[1][cell % fit.cells.blocks])
                                .orElse(0)));
        boolean needed = Arrays.stream(angles).anyMatch(angle -> Math.abs(angle) > WORTHWHILE);
        fit.values = start;
        if (needed) {
            fit.turnFirstFeed(angles);
        }
        passes.change(chain.gains, chain.multiply());
        return needed;
    }

    private static OptionalDouble angle(double sine, double minusCosine) {
        return Math.hypot(sine, minusCosine) > MEASURED
                ? OptionalDouble.of(Math.atan2(sine, -minusCosine))
                : OptionalDouble.empty();
    }

    /** For each cell, how fast half the cost falls as every antenna's first feed turns. */
    private static double[] slopes(GainChain chain, ResidualPasses passes) {
        ResidualPasses.Member member = new ResidualPasses.Member(chain.gains, false);
        passes.pass(List.of(member));
        float[] sums = passes.sums(0, member).sums();
        double[] slopes = new double[chain.gains.cells.count()];
        for (int matrix = 0; matrix < slopes.length * chain.gains.stations; matrix++) {
            slopes[matrix / chain.gains.stations] +=
                    AntennaSums.across(sums, matrix * AntennaSums.SIZE, chain.gains.values, matrix * MatrixArrays.SIZE);
        }
        return slopes;
    }
}
