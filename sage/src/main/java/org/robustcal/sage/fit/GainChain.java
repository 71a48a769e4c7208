package org.robustcal.sage.fit;

import java.util.ArrayList;
import java.util.List;
import org.robustcal.api.data.Jones;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;

/** One direction's terms, and their product in each fine cell. */
public final class GainChain {
    public final DirectionGains gains;
    public final List<TermFit> terms;

    private final Problem problem;

    /** The product of the terms as they stand; the residuals may have an older one. */
    private float[] product = {};

    private GainChain(Problem problem, DirectionGains gains, List<TermFit> terms) {
        this.problem = problem;
        this.gains = gains;
        this.terms = terms;
    }

    /** A chain for each direction, with every term at the identity. A shared term is one object in all of them. */
    public static List<GainChain> ofPart(Problem problem, DataPart part, SlotGrid slots) {
        SolutionCells finest = SolutionCells.finest(problem, part, slots);
        List<GainChain> chains = new ArrayList<>();
        for (int direction = 0; direction < problem.directions(); direction++) {
            List<TermFit> terms = new ArrayList<>();
            for (int term = 0; term < problem.chain().size(); term++) {
                SolutionCells cells = SolutionCells.ofTerm(problem, part, slots, term, direction);
                terms.add(
                        direction > 0 && problem.chain().get(term).shared()
                                ? chains.get(0).terms.get(term)
                                : TermFit.of(problem, term, direction, cells, problem.isPlain() ? cells : finest));
            }
            chains.add(new GainChain(
                    problem, new DirectionGains(direction, terms.get(0).fine, problem.stations()), terms));
        }
        return chains;
    }

    /** Takes another direction's values. */
    public void copy(GainChain other) {
        for (int term = 0; term < terms.size(); term++) {
            if (!terms.get(term).spec.shared()) {
                terms.get(term).copy(other.terms.get(term));
            }
        }
        multiply();
    }

    public float[] product() {
        return product;
    }

    /** Multiplies the terms again. */
    public float[] multiply() {
        if (problem.isPlain()) {
            product = terms.get(0).values;
            return product;
        }
        float[] next = new float[gains.values.length];
        problem.forRuns(gains.cells.count(), (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                for (int station = 0; station < gains.stations; station++) {
                    leftOf(terms.size(), cell, station).store(next, gains.at(cell, station));
                }
            }
        });
        product = next;
        return product;
    }

    /** Multiplies the terms again, and brings the sums in step for the next term to see. */
    public void multiply(AntennaSums sums) {
        float[] before = product;
        float[] after = multiply();
        int rows = 2 * gains.stations;
        problem.forRuns(gains.cells.count(), (from, to) -> sums.shift(before, after, from * rows, to * rows));
    }

    /** Turns neighbouring cells of the free matrices to the same gauge, which changes no visibility. */
    public void align() {
        for (TermFit term : terms) {
            if (term instanceof JonesFit free && !term.spec.shared() && !term.spec.interpolated()) {
                free.align();
            }
        }
        gains.values = multiply();
    }

    /** For each fine cell and antenna, the information in each number of the matrix. */
    public float[] precision(AntennaSums sums) {
        if (problem.isPlain()) {
            return terms.get(0).precision;
        }
        float[] precision = new float[product.length / MatrixArrays.SIZE];
        for (int matrix = 0; matrix < precision.length; matrix++) {
            int at = matrix * AntennaSums.SIZE;
            float both = sums.sums()[at + 4] + sums.sums()[at + AntennaSums.ROW + 5];
            precision[matrix] = Float.isFinite(both) ? both / 2 : 0;
        }
        return precision;
    }

    Jones leftOf(int term, int cell, int station) {
        return productOf(0, term, cell, station);
    }

    Jones rightOf(int term, int cell, int station) {
        return productOf(term + 1, terms.size(), cell, station);
    }

    private Jones productOf(int from, int to, int cell, int station) {
        Jones matrix = Jones.IDENTITY;
        for (int term = from; term < to; term++) {
            matrix = matrix.times(terms.get(term).matrix(cell, station));
        }
        return matrix;
    }

    /** The weighted power of the model on the baselines of one antenna in one fine cell. */
    float power(float[] sums, int matrix) {
        int row = matrix * AntennaSums.SIZE;
        int at = matrix * MatrixArrays.SIZE;
        return AntennaSums.power(sums, row, product, at)
                + AntennaSums.power(sums, row + AntennaSums.ROW, product, at + 4);
    }
}
