package org.robustcal.sage.prior;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Smoothing;
import org.robustcal.api.solver.Constraint;
import org.robustcal.api.solver.Proposal;
import org.robustcal.api.solver.Term;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.JonesTerm;

/** The smoothness prior of one term, learned for each direction apart. */
public final class SmoothnessConstraint implements Constraint {
    private final Problem problem;
    private final Term term;
    private final @Nullable SmoothnessPrior[] priors;
    private final FrequencyModes modes;

    public SmoothnessConstraint(Problem problem, Term term, double[] frequencies) {
        this.problem = problem;
        this.term = term;
        priors = new SmoothnessPrior[problem.directions()];
        modes = new FrequencyModes(problem.isSmooth() ? frequencies : new double[1]);
    }

    @Override
    public List<float[]> posterior(List<Proposal> visited, List<Proposal> all) {
        float[][] means = new float[visited.size()][];
        problem.context().parallel(means.length, index -> means[index] = posterior(visited.get(index)));
        return List.of(means);
    }

    private float[] posterior(Proposal given) {
        Proposal proposal = given.with(
                given.current(),
                given.target().clone(),
                given.precision(),
                given.probe().clone());
        SmoothnessPrior prior = priors[proposal.direction()];
        if (prior == null && problem.isSmooth()) {
            prior = new SmoothnessPrior(problem, term, proposal.cells(), modes);
            priors[proposal.direction()] = prior;
        }
        if (prior != null && !proposal.searching()) {
            prior.smooth(proposal);
        } else if (prior != null && term instanceof JonesTerm) {
            prior.average(proposal);
        }
        return proposal.target();
    }

    /** What has been learned for a direction, in a part that covers {@code hertz}. */
    public Smoothing scales(int direction, double hertz) {
        SmoothnessPrior prior = priors[direction];
        return prior == null ? Smoothing.NONE : prior.scales(hertz);
    }
}
