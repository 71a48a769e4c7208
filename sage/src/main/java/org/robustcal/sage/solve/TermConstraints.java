package org.robustcal.sage.solve;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.robustcal.api.data.Smoothing;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.solver.Constraint;
import org.robustcal.api.solver.Proposal;
import org.robustcal.sage.prior.AntennaTies;
import org.robustcal.sage.prior.SmoothnessConstraint;
import org.robustcal.sage.problem.ChainTerm;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.screen.ScreenConstraint;

/** All that is known about one term besides the data, in one part. */
final class TermConstraints {
    private final SmoothnessConstraint smoothness;
    private final Constraint whole;
    private final boolean remembers;
    private final Map<Integer, Proposal> latest = new TreeMap<>();
    private final double hertz;

    TermConstraints(Problem problem, DataPart part, int index) {
        ChainTerm term = problem.chain().get(index);
        List<SolutionGrid.Block> blocks = part.blocks(index);
        hertz = blocks.stream().mapToDouble(SolutionGrid.Block::high).max().orElseThrow()
                - blocks.stream().mapToDouble(SolutionGrid.Block::low).min().orElseThrow();
        smoothness = new SmoothnessConstraint(
                problem,
                term.term(),
                blocks.stream().mapToDouble(SolutionGrid.Block::centre).toArray());
        Constraint built =
                term.constraints().contains(ChainTerm.SCREEN) ? new ScreenConstraint(problem, smoothness) : smoothness;
        for (String name : term.constraints()) {
            for (Constraint.Type type : problem.context().extensions(Constraint.Type.class)) {
                if (type.name().equals(name)) {
                    built = type.create(
                            term.term(), problem.observation(), problem.model().directions(), built);
                }
            }
        }
        whole = AntennaTies.around(built, problem, index);
        // Smoothness looks at one direction alone, and the others' proposals would cost memory.
        remembers = !term.constraints().isEmpty();
    }

    List<float[]> posterior(List<Proposal> visited) {
        if (!remembers) {
            return whole.posterior(visited, visited);
        }
        visited.forEach(proposal -> latest.put(proposal.direction(), proposal));
        return whole.posterior(visited, List.copyOf(latest.values()));
    }

    Smoothing scales(int direction) {
        return smoothness.scales(direction, hertz);
    }
}
