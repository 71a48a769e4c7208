package org.robustcal.sage.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.sage.problem.BandGroup;
import org.robustcal.sage.problem.ChainTerm;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.TimeAxis;
import org.robustcal.sage.solve.PartResult;
import org.robustcal.sage.term.MatrixArrays;

/**
 * Joins the parts' values of one term. Where two windows of a plain solve overlap, the later is turned to the earlier's
 * gauge and faded in. The terms of a chain share their gauges and wraps, so they all switch in the middle of the overlap.
 */
final class TermStitcher {
    final SolvedTerm solved;

    private final Problem problem;
    private final int index;
    private final ChainTerm term;
    private final Map<BandGroup, Integer> firstBlockOfGroup = new HashMap<>();
    /** For each step, the stored interval that starts with it, or -1. */
    private final int[] intervalStarted;

    TermStitcher(Problem problem, int index, List<DataPart> parts) {
        this.problem = problem;
        this.index = index;
        term = problem.chain().get(index);
        List<SolutionGrid.Block> blocks = new ArrayList<>();
        for (BandGroup bands : problem.bandGroups()) {
            firstBlockOfGroup.put(bands, blocks.size());
            blocks.addAll(
                    term.isStoredByColumn()
                            ? bands.columns().stream()
                                    .map(BandGroup.Column::extent)
                                    .toList()
                            : bands.blocks(index));
        }
        TimeAxis time = problem.time();
        BitSet switches = new BitSet();
        parts.forEach(part -> switches.set(part.firstStep() + part.shared() / 2));
        List<SolutionGrid.Interval> intervals = new ArrayList<>();
        intervalStarted = new int[time.steps()];
        for (int step = 0; step < time.steps(); step++) {
            int now = step;
            boolean starts = switches.get(step)
                    || term.interpolated()
                    || IntStream.range(0, problem.directions()).anyMatch(each -> time.startsInterval(index, each, now));
            SolutionGrid.Interval own = time.interval(step);
            intervalStarted[step] = starts ? intervals.size() : -1;
            intervals.add(
                    starts
                            ? own
                            : new SolutionGrid.Interval(
                                    intervals.remove(intervals.size() - 1).start(), own.end()));
        }
        SolutionGrid grid = new SolutionGrid(intervals, blocks);
        List<Direction> directions = problem.model().directions().subList(0, term.shared() ? 1 : problem.directions());
        List<Antenna> antennas = problem.observation().antennas();
        solved = term.quantity() == SolvedTerm.Quantity.GAIN
                ? new SolvedTerm(term.name(), new Solutions(term.term().mode(), grid, directions, antennas))
                : new SolvedTerm(term.name(), term.quantity(), grid, directions.size(), antennas.size());
    }

    private int cell(DataPart part, int step, int block) {
        int first = term.isStoredByColumn() ? part.firstColumn() : part.firstBlock(index);
        return intervalStarted[part.firstStep() + step] * solved.grid().blocks().size()
                + firstBlockOfGroup.getOrDefault(part.bands(), 0)
                + first
                + block;
    }

    void add(DataPart part, PartResult result) {
        float[][] values = result.values[index];
        int blocks = result.storedBlocks(index);
        problem.context().parallel(values.length, direction -> {
            for (int block = 0; block < blocks; block++) {
                if (problem.isPlain()) {
                    fadeIn(part, values[direction], direction, block);
                    continue;
                }
                for (int step = part.shared() / 2; step < part.steps(); step++) {
                    if (intervalStarted[part.firstStep() + step] >= 0) {
                        set(cell(part, step, block), direction, values[direction], step * blocks + block);
                    }
                }
            }
        });
    }

    private void set(int cell, int direction, float[] values, int from) {
        float[] numbers = new float[term.storedWidth()];
        for (int station = 0; station < problem.stations(); station++) {
            System.arraycopy(
                    values, (from * problem.stations() + station) * numbers.length, numbers, 0, numbers.length);
            if (numbers.length == 1) {
                solved.setValue(cell, direction, station, numbers[0]);
            } else {
                solved.gains().orElseThrow().set(cell, direction, station, numbers);
            }
        }
    }

    private void fadeIn(DataPart part, float[] gains, int direction, int block) {
        Solutions solutions = solved.gains().orElseThrow();
        int stations = problem.stations();
        float[] matrix = new float[MatrixArrays.SIZE];
        float[] earlier = new float[MatrixArrays.SIZE];
        double[] turn = MatrixArrays.identity();
        double share = 1;
        for (int step = 0; step < part.steps(); step++) {
            int cell = cell(part, step, block);
            int start = (step * part.blocks(index).size() + block) * stations * MatrixArrays.SIZE;
            if (step == 0 || problem.time().startsInterval(index, direction, part.firstStep() + step)) {
                share = Math.min(1, (step + 1.0) / (part.shared() + 1));
                turn = step < part.shared() ? turn(cell, direction, gains, start, turn) : turn;
            }
            MatrixArrays.multiplyAll(gains, start, start + stations * MatrixArrays.SIZE, turn);
            for (int station = 0; station < stations; station++) {
                System.arraycopy(gains, start + station * MatrixArrays.SIZE, matrix, 0, MatrixArrays.SIZE);
                if (step < part.shared()) {
                    solutions.get(cell, direction, station, earlier);
                    for (int number = 0; number < MatrixArrays.SIZE; number++) {
                        if (!solutions.isFlagged(cell, direction, station, number / 4)) {
                            double change = Float.isNaN(matrix[number]) ? 0 : matrix[number] - earlier[number];
                            matrix[number] = (float) (earlier[number] + share * change);
                        }
                    }
                }
                if (part.shared() > 0) {
                    MatrixArrays.constrain(problem.mode(), matrix, 0, MatrixArrays.SIZE);
                }
                solutions.set(cell, direction, station, matrix);
            }
        }
    }

    /** The turn that best matches a cell's new gains to the stored ones, or {@code otherwise} if none are shared. */
    private double[] turn(int cell, int direction, float[] gains, int start, double[] otherwise) {
        Solutions solutions = solved.gains().orElseThrow();
        double[] overlap = new double[MatrixArrays.SIZE];
        float[] earlier = new float[MatrixArrays.SIZE];
        float[] later = new float[MatrixArrays.SIZE];
        for (int station = 0; station < problem.stations(); station++) {
            solutions.get(cell, direction, station, earlier);
            for (int number = 0; number < MatrixArrays.SIZE; number++) {
                float value = gains[start + station * MatrixArrays.SIZE + number];
                later[number] =
                        Float.isNaN(value) || solutions.isFlagged(cell, direction, station, number / 4) ? 0 : value;
            }
            MatrixArrays.addAdjointProduct(later, 0, earlier, 0, overlap);
        }
        return Arrays.stream(overlap).allMatch(value -> value == 0)
                ? otherwise
                : problem.gauge(index, direction).nearest(overlap);
    }
}
