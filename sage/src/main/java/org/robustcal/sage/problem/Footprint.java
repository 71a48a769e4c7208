package org.robustcal.sage.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;
import org.robustcal.sage.term.MatrixArrays;

/** The bytes that a solve holds, from the data and the options alone. */
public final class Footprint {
    /** A rounded model's, for each sample and Pauli term. */
    public static final int MODEL = Float.BYTES;

    private static final int MATRIX = MatrixArrays.SIZE * Float.BYTES;
    /** The sums, the probe's and the copies of a visit, for each of up to four directions that are visited together. */
    private static final int VISIT = 10 * MATRIX;

    private static final int VISITED = 4;
    /** A term's values, its last steps, its momentum and its result. */
    private static final int COPIES = 6;

    private final Problem problem;
    private final int data;

    public Footprint(Problem problem) {
        this.problem = problem;
        int planes = problem.planes().length;
        int weights = (sharesWeights() ? 1 : planes) * 2 + (problem.weighsDataAlone() ? 2 * planes : 0);
        data = (2 * planes + weights) * Float.BYTES;
    }

    /** Whether the first time's correlations have equal weights, as the rest then usually do. */
    private boolean sharesWeights() {
        Window window = problem.visibilities().read(new Span(0, 0, 1, 0, 1));
        return Arrays.stream(problem.planes())
                .allMatch(plane -> Arrays.equals(window.weight(plane), window.weight(problem.planes()[0])));
    }

    /** For each sample, the residuals and weights. */
    public int data() {
        return data;
    }

    /** The Pauli terms of all the directions. */
    public int modelTerms() {
        return IntStream.range(0, problem.directions()).map(problem::paulis).sum();
    }

    /** For each step of a part with all the bands' columns: the terms, their product, and the sums. */
    public double gains(BandGroup bands) {
        double product = problem.isPlain() ? 0 : MATRIX + Float.BYTES;
        double perColumn = VISIT * Math.min(VISITED, problem.directions()) + product * problem.directions();
        return perColumn * bands.columns().size() * problem.stations() + COPIES * solutions(bands);
    }

    /** For each step, the bands' solutions. */
    public double solutions(BandGroup bands) {
        double numbers = 0;
        for (int index = 0; index < problem.chain().size(); index++) {
            ChainTerm term = problem.chain().get(index);
            double blocks = term.isStoredByColumn()
                    ? bands.columns().size()
                    : bands.blocks(index).size();
            numbers += blocks * term.storedWidth() * (term.shared() ? 1 : problem.directions());
        }
        return numbers * problem.stations() * Float.BYTES;
    }
}
