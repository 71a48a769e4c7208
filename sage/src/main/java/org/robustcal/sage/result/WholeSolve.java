package org.robustcal.sage.result;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Solutions;
import org.robustcal.sage.kernel.NoiseFitter;
import org.robustcal.sage.kernel.WarmUp;
import org.robustcal.sage.layout.ArrayPool;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.PartPlanner;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.solve.Convergence;
import org.robustcal.sage.solve.MemoryBudget;
import org.robustcal.sage.solve.PartResult;
import org.robustcal.sage.solve.PartSolver;
import org.robustcal.sage.solve.WarmStart;

/** Solves every part of a problem, and joins the results. */
public record WholeSolve(NoiseFitter fitter, Optional<WarmStart> warmStart) {
    /** For the user's problem: on a cluster if there is one, with progress and messages. */
    public Solutions run(Problem problem) {
        StepContext context = problem.context();
        List<DataPart> parts = PartPlanner.plan(problem);
        PartStitcher stitcher = new PartStitcher(problem, parts);
        try (StepContext.Progress progress =
                context.progress("solving", (long) Convergence.PROGRESS_UNITS * parts.size())) {
            IntFunction<PartResult> solver = solver(problem, parts, progress);
            context.distribute(
                    parts.size(),
                    index -> solver.apply(index).toBytes(),
                    (bytes, index) ->
                            stitcher.add(parts.get(index), PartResult.fromBytes(problem, parts.get(index), bytes)));
        }
        new SolveMessages(problem, stitcher).tell();
        return stitcher.solutions();
    }

    /** For a small trial: on this machine, and in silence. */
    public Solutions pilot(Problem problem) {
        List<DataPart> parts = PartPlanner.plan(problem);
        PartStitcher stitcher = new PartStitcher(problem, parts);
        IntFunction<PartResult> solver = solver(problem, parts, new StepContext.Progress() {
            @Override
            public void advance(long units) {}

            @Override
            public void close() {}
        });
        for (int index = 0; index < parts.size(); index++) {
            stitcher.add(parts.get(index), solver.apply(index));
        }
        return stitcher.solutions();
    }

    private IntFunction<PartResult> solver(Problem problem, List<DataPart> parts, StepContext.Progress progress) {
        WarmUp.start(problem);
        MemoryBudget budget = new MemoryBudget(problem, parts);
        ArrayPool pool = new ArrayPool();
        return index -> {
            TileSet data = new TileSet(problem, parts.get(index), budget.heldDirections(), pool);
            PartResult result = new PartSolver(problem, parts.get(index), data, fitter, warmStart).solve(progress);
            pool.refill(data.arrays());
            return result;
        };
    }
}
