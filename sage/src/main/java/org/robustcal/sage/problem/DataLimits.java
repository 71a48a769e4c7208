package org.robustcal.sage.problem;

import java.util.List;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.solver.Term;
import org.robustcal.sage.term.EntryTerm;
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
        if (asked.quantity().isRotation() && isCircular(observation)) {
            throw new InputException(
                    observation.name() + ": its feeds are circular, where a rotation is a phase between"
                            + " the hands; use diagonalphase in place of "
                            + asked.term().type());
        }
        JonesMode mode = narrow(asked.term().mode(), observation);
        if (mode == asked.term().mode()) {
            return asked;
        }
        if (!(asked.term() instanceof JonesTerm) && !asked.term().equals(EntryTerm.DIAGONAL_AMPLITUDE)) {
            throw new InputException(observation.name() + ": it holds only " + observation.correlations()
                    + ", which cannot fix a term of type " + asked.term().type());
        }
        Term narrower = asked.term() instanceof JonesTerm ? new JonesTerm(mode) : EntryTerm.SCALAR_AMPLITUDE;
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

    public static boolean isCircular(Observation observation) {
        return observation.correlations().stream().anyMatch(Correlation::isCircular);
    }

    public static boolean isParallel(Correlation correlation) {
        return correlation.isStokes()
                ? correlation == Correlation.I
                : correlation.firstFeed() == correlation.secondFeed();
    }
}
