package org.robustcal.api.solver;

import java.util.List;
import org.pf4j.ExtensionPoint;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Observation;

/** What is known about one term besides the data. An instance serves one part of one solve, and may keep state. */
@FunctionalInterface
public interface Constraint {
    /** A constraint that a term can name in its {@code constraints}. */
    interface Type extends ExtensionPoint {
        /** The word that selects it. */
        String name();

        /** Makes one for a part. It may build on {@code inner}, the smoothness prior, or ignore that. */
        Constraint create(Term term, Observation observation, List<Direction> directions, Constraint inner);
    }

    /**
     * Gives a new array for each visited direction: the posterior mean of its parameters, laid out as its target. It
     * changes no proposal.
     *
     * @param visited the directions that move now
     * @param all the latest proposal of each direction that has made one, those of {@code visited} among them
     */
    List<float[]> posterior(List<Proposal> visited, List<Proposal> all);
}
