package org.robustcal.sage.solve;

import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.kernel.ResidualPasses;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Footprint;
import org.robustcal.sage.problem.Problem;
import org.robustcal.support.Sizes;

/** Refuses a solve that cannot fit the heap, and otherwise says how many directions' models can stay in it. */
public final class MemoryBudget {
    private static final int COMPLEX = 2 * Float.BYTES;
    private static final int ROW = 3 * Integer.BYTES + 3 * Double.BYTES;
    private static final long SLACK = 16L << 20;

    private final int heldDirections;

    public MemoryBudget(Problem problem, List<DataPart> parts) {
        Observation observation = problem.observation();
        Footprint footprint = new Footprint(problem);
        double samples = 0;
        double rows = 0;
        double tileSamples = 0;
        double gains = 0;
        for (DataPart part : parts) {
            SlotGrid slots = new SlotGrid(problem, part);
            double tile = (double) observation.rowsPerTime() * slots.samples() * SlotGrid.LANES;
            samples = Math.max(samples, tile * slots.tiles());
            rows = Math.max(rows, tile * slots.tiles() / slots.channelsPerSlot());
            tileSamples = Math.max(tileSamples, tile);
            double steps = (double) part.steps()
                    * part.columns().size()
                    / part.bands().columns().size();
            // Where a cell has several slots, each has its own sums.
            double pieces =
                    slots.count() - (double) part.steps() * part.columns().size();
            gains = Math.max(
                    gains,
                    steps * footprint.gains(part.bands())
                            + pieces * problem.stations() * 2 * ResidualPasses.GROUP * AntennaSums.SIZE * Float.BYTES);
        }
        double solutions =
                problem.bandGroups().stream().mapToDouble(footprint::solutions).sum();
        double busy = Math.min(samples, problem.context().threads() * tileSamples);
        int mostTerms = IntStream.range(0, problem.directions())
                .map(problem::paulis)
                .max()
                .orElseThrow();
        // A thread that predicts as it goes has two groups' models for one tile, and the tiles keep their layouts.
        double least = SLACK
                + gains
                + 1.1 * solutions * problem.time().steps()
                + samples * (footprint.data() + Integer.BYTES)
                + rows * ROW
                + busy * observation.correlations().size() * (COMPLEX + Float.BYTES)
                + busy * COMPLEX * Math.min(2 * ResidualPasses.GROUP, problem.directions()) * mostTerms;
        long memory = problem.context().memory();
        if (least > memory) {
            throw refusal(problem, (long) least, parts.get(0));
        }
        heldDirections = (int) Math.min(2 * footprint.modelTerms(), (memory - least) / (samples * Footprint.MODEL));
    }

    private static InputException refusal(Problem problem, long needed, DataPart part) {
        StepContext context = problem.context();
        double heapPerByte = Math.max(1, (double) Runtime.getRuntime().maxMemory() / context.memory());
        long heap = Sizes.mebibytes((long) (1.05 * needed * heapPerByte));
        return new InputException(problem.observation().name() + ": " + context.name() + " needs "
                + Sizes.format(needed) + " of memory and has " + (context.memory() >> 20) + " MiB. Set JAVA_OPTS=-Xmx"
                + heap + "m, or "
                + (part.steps() > 1
                        ? "set " + context.name() + ".window below " + part.steps()
                        : "solve on shorter intervals or fewer channels"));
    }

    /** For unpolarised directions with rounded models. A polarised model counts four times, and an exact one twice. */
    public int heldDirections() {
        return heldDirections;
    }
}
