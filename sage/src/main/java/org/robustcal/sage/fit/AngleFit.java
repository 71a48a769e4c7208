package org.robustcal.sage.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.robustcal.api.data.Jones;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.prior.AntennaTies;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.AngleTerm;
import org.robustcal.sage.term.LinearFit;
import org.robustcal.sage.term.MatrixArrays;

/**
 * Fits one angle, such as a TEC or a delay. Its sums are the gradient, the curvature, the residual along the present model,
 * and the model's power.
 *
 * <p>Over a band, a TEC, a delay and a phase look almost alike, and steps in each by turns would creep. So a coarser one
 * moves only along what the finer ones cannot follow, and moves them too, to keep the rest of the phase where it was.
 */
public final class AngleFit extends TermFit {
    /** A law with less than this share of its power apart from the others' is only noise there. */
    private static final double LEAST_APART = 1e-6;

    /** Standard deviations by which the data must differ from the model in size before the step allows for it. */
    private static final double MISMATCH = 5;

    private static final int SUMS = 4;

    public final AngleTerm angle;
    /** The radians for a unit of the value, in each column. */
    public final double[] slopes;

    /** The same, less what the finer terms follow. */
    private double[] ownSlopes;

    private final boolean tied;
    private final Map<AngleFit, Double> finer = new LinkedHashMap<>();

    AngleFit(Problem problem, int index, int direction, SolutionCells cells, SolutionCells fine) {
        super(problem, index, direction, cells, fine);
        angle = (AngleTerm) spec.term();
        slopes = Arrays.stream(fine.axes.frequencies())
                .map(angle.quantity()::radiansPerUnit)
                .toArray();
        ownSlopes = slopes;
        tied = AntennaTies.areWanted(problem);
    }

    /** Takes the phase terms of one chain that can follow this one. A shared term is told of every chain's. */
    void leaveTo(List<AngleFit> others) {
        double[][] laws = others.stream().map(other -> other.slopes).toArray(double[][]::new);
        double[] shares = LinearFit.coefficients(slopes, laws);
        double[] left = LinearFit.remainder(slopes, laws, shares);
        if (LinearFit.dot(left, left) > LEAST_APART * LinearFit.dot(slopes, slopes)) {
            ownSlopes = left;
            for (int other = 0; other < shares.length; other++) {
                finer.put(others.get(other), shares[other]);
            }
        }
    }

    @Override
    int sumWidth() {
        return SUMS;
    }

    @Override
    public Jones matrix(int fineCell, int station) {
        return angle.matrix(parameters(fineCell, station), frequency(fineCell));
    }

    /** The angle, in turns. */
    double turns(int fineCell, int station) {
        return slopes[fineCell % fine.blocks] * parameter(fineCell, station, 0) * (0.5 / Math.PI);
    }

    @Override
    void project(GainChain chain, float[] sums, int fineCell, double weight, double[] into, int start) {
        double own = ownSlopes[fineCell % fine.blocks];
        for (int station = 0, at = start; station < stations; station++, at += SUMS) {
            int matrix = fineCell * stations + station;
            double power = weight * chain.power(sums, matrix);
            into[at] += weight * own * across(chain, sums, fineCell, station);
            into[at + 1] += own * own * power;
            into[at + 2] += weight * chain.along(sums, matrix);
            into[at + 3] += power;
        }
    }

    /** Minus half the cost's derivative in the angle, for one antenna in one fine cell. */
    public double across(GainChain chain, float[] sums, int fineCell, int station) {
        int matrix = fineCell * stations + station;
        if (angle.isPhase()) {
            return chain.across(sums, matrix);
        }
        Jones quarter = new Jones(0, 0, -1, 0, 1, 0, 0, 0);
        Jones tangent = chain.hasOnlyPhasesAfter(index)
                ? Jones.of(chain.product(), matrix * MatrixArrays.SIZE).times(quarter)
                : chain.leftOf(index + 1, fineCell, station)
                        .times(quarter)
                        .times(chain.rightOf(index, fineCell, station));
        return AntennaSums.slope(sums, matrix * AntennaSums.SIZE, tangent);
    }

    @Override
    double addStep(double[] sums, int at, float[] into, int intoAt) {
        double power = sums[at + 3];
        if (!(sums[at + 1] > Float.MIN_NORMAL && power > 0)) {
            return 0;
        }
        double slope = Math.sqrt(sums[at + 1] / power);
        double across = sums[at] / slope;
        boolean mismatched = Math.abs(sums[at + 2]) > MISMATCH * Math.sqrt(power);
        // Noise is left linear, as the prior assumes, but a plain misfit is taken as the angle that it is.
        double turn = mismatched ? Math.atan2(across, power + sums[at + 2]) : across / power;
        into[intoAt] += (float) (Math.max(-Math.PI, Math.min(Math.PI, turn)) / slope);
        // Tied antennas average their steps by precision, and come to rest only if that gives the sum of their
        // gradients.
        return tied && mismatched && turn != 0 ? sums[at + 1] * across / (power * turn) : sums[at + 1];
    }

    @Override
    public void stepTowards(float[] target, boolean fresh) {
        float[] before = values;
        super.stepTowards(target, fresh);
        finer.forEach((other, share) -> other.add((step, station) -> {
            int at = at(cells.intervalOf(step), station);
            return share * (before[at] - values[at]);
        }));
    }
}
