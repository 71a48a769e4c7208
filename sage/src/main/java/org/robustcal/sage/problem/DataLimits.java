package org.robustcal.sage.problem;

import java.util.List;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.sage.term.JonesTerm;

/** Narrows a chain to what an observation's correlations can constrain, or refuses it. */
public final class DataLimits {
    private DataLimits() {}

    public static void check(Observation observation, Model model, StepContext context) {
        if (model.directions().isEmpty()) {
            throw new InputException(context.name() + ": the model has no directions to solve for");
        }
        if (observation.correlations().stream().noneMatch(DataLimits::isParallel)) {
            throw new InputException(observation.name() + ": it holds only " + observation.correlations()
                    + ", but a solve needs a parallel hand or Stokes I");
        }
    }

    public static List<ChainTerm> narrow(List<ChainTerm> chain, Observation observation, StepContext context) {
        return chain.stream().map(each -> narrow(each, observation, context)).toList();
    }

    private static ChainTerm narrow(ChainTerm asked, Observation observation, StepContext context) {
        JonesMode mode = narrow(asked.term().mode(), observation);
        if (mode == asked.term().mode()) {
            return asked;
        }
        JonesTerm narrower = new JonesTerm(mode);
        context.info(
                observation.name() + " holds " + observation.correlations() + ", so the mode is " + narrower.type());
        return asked.with(narrower);
    }

    public static JonesMode narrow(JonesMode mode, Observation observation) {
        List<Correlation> correlations = observation.correlations();
        if (correlations.contains(Correlation.I)) {
            return mode.isPhaseOnly() ? JonesMode.SCALARPHASE : JonesMode.SCALAR;
        }
        return mode == JonesMode.FULLJONES && correlations.stream().allMatch(DataLimits::isParallel)
                ? JonesMode.DIAGONAL
                : mode;
    }

    static boolean isParallel(Correlation correlation) {
        return correlation.isStokes()
                ? correlation == Correlation.I
                : correlation.firstFeed() == correlation.secondFeed();
    }
}
