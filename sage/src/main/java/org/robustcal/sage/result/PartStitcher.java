package org.robustcal.sage.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.sage.problem.BandGroup;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.solve.PartResult;

/** Joins the parts' results into solutions. */
public final class PartStitcher {
    private final Problem problem;
    private final List<TermStitcher> terms;
    private final Solutions solutions;
    /** For each group of bands and each of its columns, the first of the solutions' blocks that it covers, then the end. */
    private final Map<BandGroup, int[]> blockEdges = new HashMap<>();

    private final BitSet columnStarts = new BitSet();
    private final BitSet present = new BitSet();
    private final List<PartResult.Summary[]> summaries = new ArrayList<>();

    public PartStitcher(Problem problem, List<DataPart> parts) {
        this.problem = problem;
        terms = IntStream.range(0, problem.chain().size())
                .mapToObj(term -> new TermStitcher(problem, term, parts))
                .toList();
        // A physical term is evaluated at each channel, whatever the columns that it was fitted on.
        boolean byChannel = problem.chain().stream()
                .anyMatch(term -> term.storedWidth() == 1 && term.term().isDispersive());
        List<SolutionGrid.Block> blocks = new ArrayList<>();
        for (BandGroup bands : problem.bandGroups()) {
            IntStream.Builder edges = IntStream.builder().add(blocks.size());
            for (BandGroup.Column column : bands.columns()) {
                columnStarts.set(blocks.size());
                blocks.addAll(
                        byChannel
                                ? bands.channels(column.band()).subList(column.firstChannel(), column.endChannel())
                                : List.of(column.extent()));
                edges.add(blocks.size());
            }
            blockEdges.put(bands, edges.build().toArray());
        }
        SolutionGrid grid = new SolutionGrid(
                IntStream.range(0, problem.time().steps())
                        .mapToObj(problem.time()::interval)
                        .toList(),
                blocks);
        List<SolvedTerm> solved = terms.stream().map(term -> term.solved).toList();
        solutions = solved.get(0)
                .gains()
                .filter(gains -> solved.size() == 1 && gains.directions().size() == problem.directions())
                .orElseGet(() -> Solutions.ofTerms(
                        solved,
                        grid,
                        problem.model().directions(),
                        problem.observation().antennas()));
    }

    public Solutions solutions() {
        return solutions;
    }

    /** For each part that had data, how each direction fared. */
    List<PartResult.Summary[]> summaries() {
        return summaries;
    }

    /** Whether an antenna has rows in a cell, flagged or not. */
    boolean isPresent(int cell, int antenna) {
        return present.get(cell * problem.stations() + antenna);
    }

    /** Whether a cell was fitted together with the one before it, and so has the same flags. */
    boolean continuesColumn(int cell) {
        return !solutions.terms().isEmpty()
                && !columnStarts.get(cell % solutions.grid().blocks().size());
    }

    public void add(DataPart part, PartResult result) {
        if (Arrays.stream(result.fits).anyMatch(fit -> fit.sweeps() > 0)) {
            summaries.add(result.summaries);
        }
        int columns = part.columns().size();
        for (int column = 0; column < columns; column++) {
            for (int block : blocksOf(part, column)) {
                for (int step = part.shared() / 2; step < part.steps(); step++) {
                    int interval = solutions
                            .grid()
                            .intervalAt(problem.time()
                                    .interval(part.firstStep() + step)
                                    .centre());
                    describe(solutions.cell(interval, block), result, step * columns + column);
                }
            }
        }
        terms.forEach(term -> term.add(part, result));
    }

    private int[] blocksOf(DataPart part, int column) {
        if (solutions.terms().isEmpty()) {
            SolutionGrid.Block extent = part.columns().get(column).extent();
            return new int[] {solutions.grid().blockAt(extent.band(), extent.centre())};
        }
        int[] edges = Objects.requireNonNull(blockEdges.get(part.bands()));
        return IntStream.range(edges[part.firstColumn() + column], edges[part.firstColumn() + column + 1])
                .toArray();
    }

    private void describe(int cell, PartResult result, int from) {
        if (result.fits[from].sweeps() > 0) {
            solutions.setFit(cell, result.fits[from]);
        }
        int stations = problem.stations();
        for (int station = 0; station < stations; station++) {
            if (result.present[from * stations + station] == 1) {
                present.set(cell * stations + station);
            }
        }
        for (int direction = 0; direction < problem.directions(); direction++) {
            solutions.setSmoothing(cell, direction, result.summaries[direction].scales());
        }
    }
}
