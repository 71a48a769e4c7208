package org.robustcal.sage.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.robustcal.api.data.Jones;
import org.robustcal.api.solver.Proposal;
import org.robustcal.api.solver.Term;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.problem.ChainTerm;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.AngleTerm;
import org.robustcal.sage.term.JonesTerm;
import org.robustcal.sage.term.MatrixArrays;

/**
 * One term's values in one part, for one direction or for all that share it. It projects a pass's sums through the term's
 * derivative and adds them up over its own cells, so a term costs arithmetic on antennas and none on baselines.
 */
public abstract class TermFit {
    /** A number for each antenna and step of a part. */
    public interface Amount {
        double of(int step, int station);
    }

    public final ChainTerm spec;
    public final SolutionCells cells;
    public final int stations;
    public final int width;

    /** By cell, antenna and parameter. Replaced, never changed. */
    public float[] values;

    /** The last proposal's. */
    public float[] precision = {};

    final Problem problem;
    final int index;
    final int direction;

    /** The cells that the kernels sum over. */
    final SolutionCells fine;

    AxisWeights inTime;
    AxisWeights inFrequency;

    private final Relaxation relaxation;

    /** What the directions have given a shared term since its last step, and their probes. */
    private double[][] pooled = {};

    TermFit(Problem problem, int index, int direction, SolutionCells cells, SolutionCells fine) {
        this.problem = problem;
        this.index = index;
        this.direction = direction;
        this.cells = cells;
        this.fine = fine;
        spec = problem.chain().get(index);
        stations = problem.stations();
        width = spec.width();
        values = new float[Math.multiplyExact(cells.count() * stations, width)];
        boolean same = cells == fine;
        inTime = new AxisWeights(
                IntStream.range(0, fine.intervals)
                        .map(step -> same ? step : cells.intervalOf(step))
                        .toArray(),
                cells.intervals);
        inFrequency = new AxisWeights(
                IntStream.range(0, fine.blocks)
                        .map(column -> same ? column : cells.blockOf(column))
                        .toArray(),
                cells.blocks);
        relaxation = new Relaxation(problem, cells.count());
    }

    public static TermFit of(Problem problem, int index, int direction, SolutionCells cells, SolutionCells fine) {
        Term term = problem.chain().get(index).term();
        if (term instanceof JonesTerm) {
            return new JonesFit(problem, index, direction, cells, fine);
        }
        return term instanceof AngleTerm
                ? new AngleFit(problem, index, direction, cells, fine)
                : new NewtonFit(problem, index, direction, cells, fine);
    }

    /** How many sums an antenna has in a cell. */
    abstract int sumWidth();

    /** Adds what one fine cell says, for each antenna, to {@code into}. */
    abstract void project(GainChain chain, float[] sums, int fineCell, double weight, double[] into, int start);

    /** Adds the step that one antenna's sums ask for to {@code into}, and gives its precision. */
    abstract double addStep(double[] sums, int at, float[] into, int intoAt);

    /** The matrix that an antenna has in a fine cell. */
    public abstract Jones matrix(int fineCell, int station);

    /** Amends one cell's target so that all antennas can go there at once. */
    void reconcile(float[] target, int cell) {}

    /** The longest multiple of a step that one cell may take. */
    double reach(float[] step, int cell) {
        return Double.POSITIVE_INFINITY;
    }

    /** Replaces some values by the nearest that the term allows. */
    void constrain(float[] numbers, int from, int to) {}

    public int at(int cell, int station) {
        return (cell * stations + station) * width;
    }

    /** The parameters that an antenna has in a fine cell. */
    final double parameter(int fineCell, int station, int parameter) {
        int step = fineCell / fine.blocks;
        int column = fineCell % fine.blocks;
        int at = at(inTime.lower[step] * cells.blocks + inFrequency.lower[column], station) + parameter;
        double value = acrossBlocks(at, inFrequency.share[column]);
        float later = inTime.share[step];
        return later == 0
                ? value
                : value + later * (acrossBlocks(at + at(cells.blocks, 0), inFrequency.share[column]) - value);
    }

    private double acrossBlocks(int at, float share) {
        return share == 0 ? values[at] : values[at] + share * (values[at + at(1, 0)] - values[at]);
    }

    /** The matrix at a step and column of the part. */
    public Jones matrixAt(int step, int column, int station) {
        return matrix(fine.at(step, column), station);
    }

    /** The first parameter at a step and column of the part. */
    public float numberAt(int step, int column, int station) {
        return (float) parameter(fine.at(step, column), station, 0);
    }

    public double[] parameters(int fineCell, int station) {
        double[] parameters = new double[width];
        for (int parameter = 0; parameter < width; parameter++) {
            parameters[parameter] = parameter(fineCell, station, parameter);
        }
        return parameters;
    }

    double frequency(int fineCell) {
        return fine.axes.frequencies()[fineCell % fine.blocks];
    }

    /** Lets the values run linearly between the cells' centres from now on. */
    public void interpolate() {
        inTime = inTime.interpolating(
                fine.axes.times(), cells.axes.times(), cell -> cells.axes.restarts()[cell]);
        inFrequency = inFrequency.interpolating(fine.axes.frequencies(), cells.axes.frequencies(), cell -> false);
    }

    private void gather(GainChain chain, float[] sums, int cell, double[] into, int start) {
        int interval = cell / cells.blocks;
        int block = cell % cells.blocks;
        for (int step : inTime.members[interval]) {
            for (int column : inFrequency.members[block]) {
                double weight = inTime.weight(step, interval) * inFrequency.weight(column, block);
                project(chain, sums, step * fine.blocks + column, weight, into, start);
            }
        }
    }

    /** What one direction's sums ask of its own term. */
    public Proposal propose(GainChain chain, AntennaSums sums, boolean searching) {
        Proposal proposal = blank(sums.probe().length > 0, searching);
        problem.forRuns(cells.count(), (from, to) -> {
            double[] own = new double[stations * sumWidth()];
            for (int cell = from; cell < to; cell++) {
                Arrays.fill(own, 0);
                gather(chain, sums.sums(), cell, own, 0);
                addSteps(own, 0, cell, proposal.target(), true);
                if (sums.probe().length > 0) {
                    Arrays.fill(own, 0);
                    gather(chain, sums.probe(), cell, own, 0);
                    addSteps(own, 0, cell, proposal.probe(), false);
                }
            }
        });
        return proposal;
    }

    /** Keeps what one direction's sums say of a shared term. */
    public void pool(GainChain chain, AntennaSums sums) {
        int length = stations * sumWidth();
        if (pooled.length == 0) {
            pooled = new double[sums.probe().length > 0 ? 2 : 1][cells.count() * length];
        } else if (sums.probe().length == 0) {
            pooled = new double[][] {pooled[0]};
        }
        problem.context().parallel(cells.count(), cell -> {
            for (int kind = 0; kind < pooled.length; kind++) {
                gather(chain, kind == 0 ? sums.sums() : sums.probe(), cell, pooled[kind], cell * length);
            }
        });
    }

    /** What the pooled sums ask of a shared term. It starts a new pool. */
    public Proposal proposePooled(boolean searching) {
        Proposal proposal = blank(pooled.length > 1, searching || pooled.length == 0);
        for (int kind = 0; kind < pooled.length; kind++) {
            for (int cell = 0; cell < cells.count(); cell++) {
                float[] into = kind == 0 ? proposal.target() : proposal.probe();
                addSteps(pooled[kind], cell * stations * sumWidth(), cell, into, kind == 0);
            }
        }
        pooled = new double[0][];
        return proposal;
    }

    private Proposal blank(boolean probed, boolean searching) {
        precision = new float[cells.count() * stations];
        float[] probe = new float[probed ? values.length : 0];
        return new Proposal(direction, cells.axes, stations, values, values.clone(), precision, probe, searching);
    }

    private void addSteps(double[] sums, int start, int cell, float[] into, boolean ofTarget) {
        int length = sumWidth();
        for (int station = 0; station < stations; station++) {
            int at = start + station * length;
            double check = 0;
            for (int number = at; number < at + length; number++) {
                check += sums[number];
            }
            if (Double.isFinite(check)) {
                float own = (float) addStep(sums, at, into, at(cell, station));
                if (ofTarget) {
                    precision[cell * stations + station] = own;
                }
            }
        }
    }

    /** Moves towards a target, which it takes over. {@code fresh} means that the last step says nothing of this one. */
    public void stepTowards(float[] target, boolean fresh) {
        if (fresh) {
            relaxation.forget();
        }
        set(relaxation.step(this, target));
    }

    /** Takes new values. A cell that diverged stays where it was. */
    public void set(float[] next) {
        for (int cell = 0; cell < cells.count(); cell++) {
            float sum = 0;
            for (int at = at(cell, 0); at < at(cell + 1, 0); at++) {
                sum += next[at] * next[at];
            }
            if (!Float.isFinite(sum)) {
                System.arraycopy(values, at(cell, 0), next, at(cell, 0), at(1, 0));
            }
        }
        constrain(next, 0, next.length);
        values = next;
    }

    /** Adds to an angle, or to the phase of a free matrix, what the first step of each interval asks for. */
    public void add(Amount amount) {
        float[] next = values.clone();
        for (int cell = 0; cell < cells.count(); cell++) {
            int step = cells.firstStep(cell / cells.blocks);
            for (int station = 0; station < stations; station++) {
                if (width == 1) {
                    next[at(cell, station)] += (float) amount.of(step, station);
                } else {
                    MatrixArrays.turn(next, at(cell, station), amount.of(step, station) / (2 * Math.PI));
                }
            }
        }
        values = next;
    }

    /** Writes every antenna's matrix in a fine cell, or with {@code multiplying}, multiplies by it on the right. */
    void apply(int fineCell, float[] matrices, int start, boolean multiplying) {
        int step = fineCell / fine.blocks;
        int column = fineCell % fine.blocks;
        if (!multiplying && spec.term() instanceof JonesTerm && inTime.share[step] + inFrequency.share[column] == 0) {
            System.arraycopy(
                    values,
                    at(inTime.lower[step] * cells.blocks + inFrequency.lower[column], 0),
                    matrices,
                    start,
                    at(1, 0));
            return;
        }
        for (int station = 0, at = start; station < stations; station++, at += MatrixArrays.SIZE) {
            Jones own = matrix(fineCell, station);
            (multiplying ? Jones.of(matrices, at).times(own) : own).store(matrices, at);
        }
    }

    /** The values of another direction, whose intervals may differ, in this one's cells. */
    public float[] resampled(TermFit other) {
        float[] copy = values.clone();
        for (int cell = 0; cell < cells.count(); cell++) {
            int[] slots = cells.slots(cell);
            int from = other.at(other.cells.ofSlot(slots[slots.length / 2]), 0);
            System.arraycopy(other.values, from, copy, at(cell, 0), at(1, 0));
        }
        return copy;
    }
}
