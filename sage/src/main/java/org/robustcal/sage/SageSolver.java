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
import org.robustcal.sage.choice.ChainChoice;
import org.robustcal.sage.kernel.NoiseFitter;
import org.robustcal.sage.prior.AntennaTies;
import org.robustcal.sage.problem.DataLimits;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;
import org.robustcal.sage.result.WholeSolve;
import org.robustcal.sage.solve.WarmStart;
import org.robustcal.sage.sources.CarriedSources;
import org.robustcal.sage.sources.FoundSourceFile;
import org.robustcal.sage.sources.SourceFinder;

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
        WholeSolve solve = new WholeSolve(
                fitter(context),
                context.find(SolverOptions.INITIAL)
                        .map(file -> new WarmStart(file, visibilities.observation(), model.directions(), context)));
        Problem problem = Problem.of(visibilities, model, context);
        AntennaTies.warnOfAbsent(problem);
        if (context.get(SolverOptions.MODE).equals(SolverOptions.AUTO)) {
            problem = ChainChoice.choose(problem, new WholeSolve(solve.fitter(), Optional.empty())::pilot);
        }
        CarriedSources found = SourceFinder.find(problem, solve::pilot);
        Solutions solutions = solve.run(found.through(problem));
        FoundSourceFile.tell(found, problem);
        return solutions;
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
}
