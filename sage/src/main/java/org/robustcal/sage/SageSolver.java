package org.robustcal.sage;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.robustcal.api.CalibrateStep;
import org.robustcal.api.Option;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.sage.kernel.NoiseFitter;
import org.robustcal.sage.layout.ArrayPool;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.DataLimits;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.PartPlanner;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;
import org.robustcal.sage.result.PartStitcher;
import org.robustcal.sage.result.SolveMessages;
import org.robustcal.sage.solve.Convergence;
import org.robustcal.sage.solve.MemoryBudget;
import org.robustcal.sage.solve.PartResult;
import org.robustcal.sage.solve.PartSolver;
import org.robustcal.sage.solve.WarmStart;

/** A calibrate step that runs SAGE. A subclass gives its type, its summary and a noise model, and inherits the options. */
public abstract class SageSolver implements CalibrateStep {
    /** For subclasses, which PF4J makes without arguments. */
    protected SageSolver() {}

    /** The noise model for one run. */
    protected abstract NoiseModel noiseModel(Settings settings);

    @Override
    public List<Option<?>> options() {
        return SolverOptions.ALL;
    }

    @Override
    public void check(Settings settings) {
        CalibrateStep.super.check(settings);
        SolverOptions.check(settings);
    }

    @Override
    public final Solutions calibrate(Visibilities visibilities, Model model, StepContext context) {
        DataLimits.check(visibilities.observation(), model, context);
        SolverOptions.check(context, model.directions());
        Problem problem = Problem.of(visibilities, model, context);
        Optional<WarmStart> warmStart = context.find(SolverOptions.INITIAL)
                .map(file -> new WarmStart(file, problem.observation(), model.directions(), context));
        PartStitcher stitcher = solve(problem, fitter(context), warmStart);
        new SolveMessages(problem, stitcher).tell();
        return stitcher.solutions();
    }

    private NoiseFitter fitter(StepContext context) {
        NoiseModel model = noiseModel(context);
        OptionalDouble sigma = context.get(SolverOptions.SCALE);
        return (powers, starting) -> {
            Residuals residuals = new Residuals(powers);
            NoiseModel.Noise noise = starting ? model.start(residuals, sigma) : model.fit(residuals, sigma);
            return new NoiseFitter.Fitted(noise.sigma(), noise.nu(), noise::weight);
        };
    }

    private static PartStitcher solve(Problem problem, NoiseFitter fitter, Optional<WarmStart> warmStart) {
        StepContext context = problem.context();
        List<DataPart> parts = PartPlanner.plan(problem);
        MemoryBudget budget = new MemoryBudget(problem, parts);
        PartStitcher stitcher = new PartStitcher(problem, parts);
        ArrayPool pool = new ArrayPool();
        try (StepContext.Progress progress =
                context.progress("solving", (long) Convergence.PROGRESS_UNITS * parts.size())) {
            context.distribute(
                    parts.size(),
                    index -> {
                        TileSet data = new TileSet(problem, parts.get(index), budget.heldDirections(), pool);
                        PartResult result =
                                new PartSolver(problem, parts.get(index), data, fitter, warmStart).solve(progress);
                        pool.refill(data.arrays());
                        return result.toBytes();
                    },
                    (bytes, index) ->
                            stitcher.add(parts.get(index), PartResult.fromBytes(problem, parts.get(index), bytes)));
        }
        return stitcher;
    }
}
