package org.robustcal.sage.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.robustcal.api.data.Jones;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.problem.ChainTerm;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;
import org.robustcal.sage.term.AngleTerm;
import org.robustcal.sage.term.MatrixArrays;
import org.robustcal.support.Turns;

/** One direction's terms, and their product in each fine cell. */
public final class GainChain {
    public final DirectionGains gains;
    public final List<TermFit> terms;

    private final Problem problem;

    /** The terms that are a phase, which commutes with all, and the others in their order. */
    private final AngleFit[] phases;

    private final TermFit[] matrices;
    private boolean interpolating;
    /** The product of the terms as they stand; the residuals may have an older one. */
    private float[] product = {};

    private GainChain(Problem problem, DirectionGains gains, List<TermFit> terms) {
        this.problem = problem;
        this.gains = gains;
        this.terms = terms;
        phases = terms.stream()
                .filter(term -> term instanceof AngleFit fit && fit.angle.isPhase())
                .map(AngleFit.class::cast)
                .sorted(Comparator.comparingInt((AngleFit fit) -> -fit.cells.intervals)
                        .thenComparing(fit -> fit.spec.shared())
                        .thenComparingInt(fit -> List.of(AngleTerm.PHASE, AngleTerm.TEC, AngleTerm.DELAY)
                                .indexOf(fit.angle)))
                .toArray(AngleFit[]::new);
        matrices = terms.stream()
                .filter(term -> !Arrays.asList(phases).contains(term))
                .toArray(TermFit[]::new);
        for (int index = 1; index < phases.length; index++) {
            AngleFit coarser = phases[index];
            List<AngleFit> finer = Arrays.stream(phases, 0, index)
                    .filter(fit -> fit.cells.blocks == 1 && (coarser.spec.shared() || !fit.spec.shared()))
                    .toList();
            if (coarser.cells.blocks == 1 && !finer.isEmpty()) {
                coarser.leaveTo(finer);
            }
        }
    }

    /** The terms that are a phase, the fastest first. */
    public List<AngleFit> phases() {
        return List.of(phases);
    }

    /** Starts to interpolate the terms that ask for it, which needs gains that are near a solution and in one gauge. */
    public void interpolate() {
        if (!interpolating && terms.stream().anyMatch(term -> term.spec.interpolated())) {
            align();
            interpolating = true;
            terms.stream()
                    .filter(term -> term.spec.interpolated() && (gains.direction == 0 || !term.spec.shared()))
                    .forEach(TermFit::interpolate);
        }
    }

    /** Brings the sums in step with what has changed since this chain's last visit. */
    public void catchUp(AntennaSums sums) {
        if (interpolating || terms.stream().anyMatch(term -> term.spec.shared())) {
            multiply(sums);
        }
    }

    /** A chain for each direction, with every term at the identity. A shared term is one object in all of them. */
    public static List<GainChain> ofPart(Problem problem, DataPart part, SlotGrid slots) {
        SolutionCells finest = SolutionCells.finest(problem, part, slots);
        GainChain[] chains = new GainChain[problem.directions()];
        IntConsumer make = direction -> {
            List<TermFit> terms = new ArrayList<>();
            for (int term = 0; term < problem.chain().size(); term++) {
                SolutionCells own = SolutionCells.ofTerm(problem, part, slots, term, direction);
                SolutionCells first = direction == 0 ? own : chains[0].terms.get(term).cells;
                // What is worked out for some cells then serves every direction that has them.
                SolutionCells cells = own.isLike(first) ? first : own;
                terms.add(
                        direction > 0 && problem.chain().get(term).shared()
                                ? chains[0].terms.get(term)
                                : TermFit.of(problem, term, direction, cells, problem.isPlain() ? cells : finest));
            }
            chains[direction] =
                    new GainChain(problem, new DirectionGains(direction, terms.get(0).fine, problem.stations()), terms);
        };
        make.accept(0);
        // A shared term is changed by each chain that it joins.
        if (problem.chain().stream().anyMatch(ChainTerm::shared)) {
            IntStream.range(1, chains.length).forEach(make);
        } else {
            problem.context().parallel(chains.length - 1, other -> make.accept(other + 1));
        }
        return List.of(chains);
    }

    /** Stands for a chain in which only one antenna has a gain, until it is multiplied again. */
    public float[] only(int station) {
        float[] whole = multiply();
        product = new float[whole.length];
        for (int cell = 0; cell < gains.cells.count(); cell++) {
            System.arraycopy(whole, gains.at(cell, station), product, gains.at(cell, station), MatrixArrays.SIZE);
        }
        return product;
    }

    /** Takes another direction's values. */
    public void copy(GainChain other) {
        for (int term = 0; term < terms.size(); term++) {
            if (!terms.get(term).spec.shared()) {
                terms.get(term).values = terms.get(term).resampled(other.terms.get(term));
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
                multiply(cell, next);
            }
        });
        product = next;
        return product;
    }

    private void multiply(int cell, float[] into) {
        for (int term = 0; term < matrices.length; term++) {
            matrices[term].apply(cell, into, gains.at(cell, 0), term > 0);
        }
        for (int station = 0; phases.length > 0 && station < gains.stations; station++) {
            if (matrices.length == 0) {
                Jones.IDENTITY.store(into, gains.at(cell, station));
            }
            MatrixArrays.turn(into, gains.at(cell, station), turns(cell, station));
        }
    }

    private double turns(int cell, int station) {
        double turns = 0;
        for (AngleFit phase : phases) {
            turns += phase.turns(cell, station);
        }
        return turns;
    }

    boolean hasOnlyPhasesBeside(int term) {
        return matrices.length == 1 && matrices[0].index == term;
    }

    boolean hasOnlyPhasesAfter(int term) {
        return matrices[matrices.length - 1].index == term;
    }

    /** Adds one fine cell's sums as a term sees them that is the whole chain but for its phases. */
    void addWithoutPhases(float[] sums, int cell, double weight, double[] into, int start) {
        for (int station = 0; station < gains.stations; station++) {
            float fraction = Turns.fraction(turns(cell, station));
            double cosine = weight * Turns.cosine(fraction);
            double sine = weight * Turns.sine(fraction);
            int from = (cell * gains.stations + station) * AntennaSums.SIZE;
            int to = start + station * AntennaSums.SIZE;
            for (int row = 0; row < AntennaSums.SIZE; row += AntennaSums.ROW) {
                for (int at = row; at < row + 4; at += 2) {
                    into[to + at] += cosine * sums[from + at] + sine * sums[from + at + 1];
                    into[to + at + 1] += cosine * sums[from + at + 1] - sine * sums[from + at];
                    into[to + at + 4] += weight * sums[from + at + 4];
                    into[to + at + 5] += weight * sums[from + at + 5];
                }
            }
        }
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
        if (interpolating
                || problem.context().find(SolverOptions.ANTENNA_INTERVALS).isPresent()) {
            return;
        }
        for (TermFit term : terms) {
            if (term instanceof JonesFit free && !term.spec.shared()) {
                float[] before = free.values;
                free.align();
                turnAlike(free, before);
            }
        }
    }

    /** The residuals may have older shared terms, so the gains that they have take the same turn as the term. */
    private void turnAlike(JonesFit term, float[] before) {
        if (term.values == before) {
            return;
        }
        if (terms.stream().noneMatch(each -> each.spec.shared())) {
            gains.values = multiply();
            return;
        }
        product = gains.values.clone();
        for (int cell = 0; cell < gains.cells.count(); cell++) {
            int own = term.cells.at(cell / gains.cells.blocks, cell % gains.cells.blocks);
            double[] overlap = new double[MatrixArrays.SIZE];
            for (int at = term.at(own, 0); at < term.at(own + 1, 0); at += MatrixArrays.SIZE) {
                MatrixArrays.addAdjointProduct(before, at, term.values, at, overlap);
            }
            double[] turn = problem.gauge(term.index, gains.direction).nearest(overlap);
            MatrixArrays.multiplyAll(product, gains.at(cell, 0), gains.at(cell + 1, 0), turn);
        }
        gains.values = product;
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

    /** The real part of the residual's product with the model, on the baselines of one antenna in one fine cell. */
    public float along(float[] sums, int matrix) {
        int row = matrix * AntennaSums.SIZE;
        int at = matrix * MatrixArrays.SIZE;
        return AntennaSums.along(sums, row, product, at)
                + AntennaSums.along(sums, row + AntennaSums.ROW, product, at + 4);
    }

    /** Its imaginary part. */
    float across(float[] sums, int matrix) {
        int row = matrix * AntennaSums.SIZE;
        int at = matrix * MatrixArrays.SIZE;
        return AntennaSums.across(sums, row, product, at)
                + AntennaSums.across(sums, row + AntennaSums.ROW, product, at + 4);
    }

    /** The weighted power of the model there. */
    public float power(float[] sums, int matrix) {
        int row = matrix * AntennaSums.SIZE;
        int at = matrix * MatrixArrays.SIZE;
        return AntennaSums.power(sums, row, product, at)
                + AntennaSums.power(sums, row + AntennaSums.ROW, product, at + 4);
    }
}
