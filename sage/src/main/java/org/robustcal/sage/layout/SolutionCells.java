package org.robustcal.sage.layout;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.solver.Proposal;
import org.robustcal.sage.problem.BandGroup;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.TimeAxis;
import org.robustcal.support.Quantiles;

/** Solution intervals and channel blocks in one part. Cells are numbered block by block within an interval. */
public final class SolutionCells {
    public final int intervals;
    public final int blocks;
    public final Proposal.Cells axes;

    private final int[] intervalOfStep;
    private final int[] firstSteps;
    private final int[] blockOfColumn;
    private final int[] cellOfSlot;
    private final int[][] slotsOfCell;

    /** The cells of one term in one direction. */
    public static SolutionCells ofTerm(Problem problem, DataPart part, SlotGrid slots, int term, int direction) {
        return new SolutionCells(
                problem.time(),
                part,
                slots,
                step -> problem.time().startsInterval(term, direction, step),
                part.blocks(term),
                column -> part.bands().blockOf(term, part.firstColumn() + column) - part.firstBlock(term));
    }

    /** A cell for each step and column. */
    public static SolutionCells finest(Problem problem, DataPart part, SlotGrid slots) {
        List<SolutionGrid.Block> columns =
                part.columns().stream().map(BandGroup.Column::extent).toList();
        return new SolutionCells(problem.time(), part, slots, step -> true, columns, column -> column);
    }

    private SolutionCells(
            TimeAxis time,
            DataPart part,
            SlotGrid slots,
            IntPredicate startsInterval,
            List<SolutionGrid.Block> extents,
            IntUnaryOperator blockOf) {
        blocks = extents.size();
        blockOfColumn = IntStream.range(0, part.columns().size()).map(blockOf).toArray();
        intervalOfStep = new int[part.steps()];
        boolean[] restarts = new boolean[part.steps()];
        double[] lengths = new double[part.steps()];
        double[] centres = new double[part.steps()];
        int interval = -1;
        double start = 0;
        for (int step = 0; step < part.steps(); step++) {
            int global = part.firstStep() + step;
            if (step == 0 || startsInterval.test(global)) {
                restarts[++interval] = step == 0 || time.startsScan(global);
                start = time.interval(global).start();
            }
            lengths[interval] = time.interval(global).end() - start;
            centres[interval] = start + lengths[interval] / 2;
            intervalOfStep[step] = interval;
        }
        intervals = interval + 1;
        firstSteps = IntStream.range(0, part.steps())
                .filter(step -> step == 0 || startsInterval.test(part.firstStep() + step))
                .toArray();
        axes = new Proposal.Cells(
                Arrays.copyOf(centres, intervals),
                Arrays.copyOf(restarts, intervals),
                Quantiles.upperMedian(Arrays.copyOf(lengths, intervals)),
                extents.stream().mapToDouble(SolutionGrid.Block::centre).toArray());
        cellOfSlot = new int[slots.count()];
        int[] sizes = new int[count()];
        for (int slot = 0; slot < slots.count(); slot++) {
            if (!slots.isEmpty(slot)) {
                cellOfSlot[slot] = at(slots.step(slot), slots.column(slot));
                sizes[cellOfSlot[slot]]++;
            }
        }
        slotsOfCell = new int[count()][];
        Arrays.setAll(slotsOfCell, cell -> new int[sizes[cell]]);
        for (int slot = 0; slot < slots.count(); slot++) {
            if (!slots.isEmpty(slot)) {
                slotsOfCell[cellOfSlot[slot]][--sizes[cellOfSlot[slot]]] = slot;
            }
        }
    }

    /** Whether both cut the same part in the same places. */
    public boolean isLike(SolutionCells other) {
        return Arrays.equals(intervalOfStep, other.intervalOfStep) && Arrays.equals(blockOfColumn, other.blockOfColumn);
    }

    public int count() {
        return intervals * blocks;
    }

    /** Steps and columns count from the part's first. */
    public int at(int step, int column) {
        return intervalOfStep[step] * blocks + blockOfColumn[column];
    }

    public int intervalOf(int step) {
        return intervalOfStep[step];
    }

    public int firstStep(int interval) {
        return firstSteps[interval];
    }

    public int blockOf(int column) {
        return blockOfColumn[column];
    }

    /** An empty slot has no weight, and borrows the first cell. */
    public int ofSlot(int slot) {
        return cellOfSlot[slot];
    }

    public int[] slots(int cell) {
        return slotsOfCell[cell];
    }
}
