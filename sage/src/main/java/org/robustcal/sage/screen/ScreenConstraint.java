package org.robustcal.sage.screen;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.solver.Constraint;
import org.robustcal.api.solver.Proposal;
import org.robustcal.sage.problem.Problem;

/**
 * Holds each direction's TEC to a layer that all antennas and directions look through. The layer is learned once, when
 * every direction has a first solution; until then, and where positions are missing, there is only the inner constraint.
 */
public final class ScreenConstraint implements Constraint {
    /** The points that predict a direction. What they miss is left to its own data, so few will do. */
    private static final int NEIGHBOURS = 120;

    private final Problem problem;
    private final Constraint inner;
    private final @Nullable ScreenModes[] modes;
    private @Nullable TecSamples samples;
    private @Nullable Layer layer;

    public ScreenConstraint(Problem problem, Constraint inner) {
        this.problem = problem;
        this.inner = inner;
        modes = new ScreenModes[problem.directions()];
    }

    @Override
    public List<float[]> posterior(List<Proposal> visited, List<Proposal> all) {
        if (samples == null && all.size() == modes.length && visited.get(0).probe().length > 0) {
            learn(all);
        }
        float[][] means = new float[visited.size()][];
        problem.context().parallel(means.length, index -> means[index] = posterior(visited.get(index), all));
        return List.of(means);
    }

    private float[] posterior(Proposal proposal, List<Proposal> all) {
        int direction = proposal.direction();
        ScreenModes own = modes[direction];
        // The inner prior must learn again when the modes take the antennas' place.
        if (own == null
                && samples != null
                && layer != null
                && proposal.probe().length > 0
                && samples.isKnown(direction, samples.reference)) {
            own = new ScreenModes(
                    new Kriging(samples, layer, List.of(samples.directions.get(direction)), direction, NEIGHBOURS),
                    proposal);
            modes[direction] = own;
        }
        return own == null
                ? inner.posterior(List.of(proposal), all).get(0)
                : own.posterior(proposal, other -> all.get(other).current(), inner);
    }

    private void learn(List<Proposal> all) {
        Proposal.Cells cells = Collections.max(
                        all, Comparator.comparingInt(each -> each.cells().count()))
                .cells();
        boolean[][] known = new boolean[all.size()][problem.stations()];
        double[] weights = new double[all.size()];
        for (Proposal each : all) {
            boolean alike =
                    cells.blocks() == 1 && Arrays.equals(each.cells().times(), cells.times()) && !each.searching();
            for (int at = 0; alike && at < each.precision().length; at++) {
                known[each.direction()][at % each.antennas()] |= each.precision()[at] > 0;
                weights[each.direction()] += each.precision()[at];
            }
        }
        List<SkyPosition> positions =
                problem.model().directions().stream().map(Direction::position).toList();
        TecSamples found = new TecSamples(
                SightLines.of(problem.observation(), positions, cells.times()[cells.intervals() / 2]),
                positions,
                known);
        samples = found;
        if (found.isEnough()) {
            layer = LayerFit.of(
                    found,
                    direction -> all.get(direction).current(),
                    cells.intervals(),
                    Comparator.comparingDouble(direction -> -weights[direction]),
                    problem.context());
        }
    }
}
