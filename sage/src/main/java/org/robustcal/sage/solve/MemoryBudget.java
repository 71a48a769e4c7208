package org.robustcal.sage.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;
import org.robustcal.sage.kernel.ResidualPasses;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;
import org.robustcal.support.Sizes;

/** Refuses a solve that cannot fit the heap, and otherwise says how many directions' models can stay in it. */
public final class MemoryBudget {
    private static final int COMPLEX = 2 * Float.BYTES;
    private static final int ROW = 3 * Integer.BYTES + 3 * Double.BYTES;
    private static final int MATRIX = MatrixArrays.SIZE * Float.BYTES;
    /** A direction's gains, its last step, its result and that result's bytes. */
    private static final int COPIES_OF_GAINS = 4;
    /** The sums and the probe's, and the copies that a visit makes, for each direction of a group. */
    private static final int MATRICES_PER_SLOT = 10;

    private static final long SLACK = 16L << 20;

    private final int heldDirections;

    public MemoryBudget(Problem problem, List<DataPart> parts) {
        Observation observation = problem.observation();
        double samples = 0;
        double rows = 0;
        double tileSamples = 0;
        double matrices = 0;
        for (DataPart part : parts) {
            SlotGrid slots = new SlotGrid(problem, part);
            double tile = (double) observation.rowsPerTime() * slots.samples() * SlotGrid.LANES;
            samples = Math.max(samples, tile * slots.tiles());
            rows = Math.max(rows, tile * slots.tiles() / slots.channelsPerSlot());
            tileSamples = Math.max(tileSamples, tile);
            double cells = (double) part.steps() * part.columns().size() * problem.directions();
            matrices = Math.max(
                    matrices,
                    COPIES_OF_GAINS * cells
                            + MATRICES_PER_SLOT
                                    * Math.min(ResidualPasses.GROUP, problem.directions())
                                    * (double) slots.count());
        }
        double blocks = problem.bandGroups().stream()
                .mapToInt(bands -> bands.blocks(0).size())
                .sum();
        matrices += 1.1 * blocks * problem.time().steps() * problem.directions();
        int planes = problem.planes().length;
        int weights = (sharesWeights(problem) ? 1 : planes) * 2 + (problem.weighsDataAlone() ? 2 * planes : 0);
        double busy = Math.min(samples, problem.context().threads() * tileSamples);
        double fixed = SLACK
                + matrices * problem.stations() * MATRIX
                + samples * (planes * COMPLEX + weights * Float.BYTES)
                + busy * observation.correlations().size() * (COMPLEX + Float.BYTES);
        double[] models = IntStream.range(0, problem.directions())
                .mapToDouble(problem::paulis)
                .toArray();
        double perTerm = samples * COMPLEX;
        double least = fixed + rows * ROW + samples * Integer.BYTES;
        double whole = least + perTerm * Arrays.stream(models).sum();
        // A thread that predicts as it goes has two groups' models for one tile.
        double mostTerms = Arrays.stream(models).max().orElseThrow();
        least += busy * COMPLEX * 2 * ResidualPasses.GROUP * mostTerms;
        long memory = problem.context().memory();
        if (Math.min(whole, least) > memory) {
            throw refusal(problem, (long) Math.min(whole, least), parts.get(0));
        }
        int held = 0;
        for (double used = least; held < models.length && used + perTerm * models[held] <= memory; held++) {
            used += perTerm * models[held];
        }
        heldDirections = whole <= memory ? models.length : held;
    }

    /** Whether the first time's correlations have equal weights, as the rest then usually do. */
    private static boolean sharesWeights(Problem problem) {
        Window window = problem.visibilities().read(new Span(0, 0, 1, 0, 1));
        return Arrays.stream(problem.planes())
                .allMatch(plane -> Arrays.equals(window.weight(plane), window.weight(problem.planes()[0])));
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

    public int heldDirections() {
        return heldDirections;
    }
}
