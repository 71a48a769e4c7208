package org.robustcal.sage.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sage.fit.AngleFit;
import org.robustcal.sage.fit.GainChain;
import org.robustcal.sage.fit.TermFit;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.kernel.ResidualPasses;
import org.robustcal.sage.prior.AntennaTies;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.AngleTerm;
import org.robustcal.support.SkyVectors;

/**
 * Brings a chain with a TEC, a delay or a rotation measure to within a radian, where steps can take over. The brightest
 * direction is searched for everywhere, and each of the others near the nearest that has been found.
 */
public final class ChainStart {
    /** One round lines the antennas up, one finds their values, and one finds them again under the other terms. */
    private static final int LEADER_ROUNDS = 3;

    private final Problem problem;
    private final ResidualPasses passes;
    private final List<GainChain> chains;
    private final Runnable reweight;
    private final List<int[]> ties;

    /** {@code chains} are by direction. {@code reweight} fits the weights to the residuals again. */
    public ChainStart(Problem problem, ResidualPasses passes, List<GainChain> chains, Runnable reweight) {
        this.problem = problem;
        this.passes = passes;
        this.chains = chains;
        this.reweight = reweight;
        ties = AntennaTies.groups(problem);
    }

    public static boolean isNeeded(Problem problem) {
        return problem.chain().stream().anyMatch(each -> each.term() instanceof AngleTerm angle && angle.isDispersive());
    }

    /** Takes the directions brightest first, in groups that can be updated together. */
    public void run(List<int[]> groups) {
        GainChain leader = chains.get(groups.get(0)[0]);
        passes.flush();
        reweight.run();
        for (int round = 0; round < LEADER_ROUNDS; round++) {
            search(List.of(leader), true, TermSearch.Reach.WIDE);
            if (round > 0 || leader.phases().isEmpty()) {
                stepOthers(leader);
            }
        }
        if (chains.size() == 1) {
            return;
        }
        List<GainChain> found = new ArrayList<>(List.of(leader));
        for (int[] group : groups) {
            List<GainChain> members = Arrays.stream(group).mapToObj(chains::get).filter(chain -> chain != leader).toList();
            for (GainChain member : members) {
                member.copy(nearest(member, found));
                passes.change(member.gains, member.product());
            }
            search(members, false, TermSearch.Reach.NEAR);
            found.addAll(members);
        }
        // Each was searched for amid the others' errors, which are now far smaller.
        passes.flush();
        reweight.run();
        for (int[] group : groups) {
            search(Arrays.stream(group).mapToObj(chains::get).toList(), false, TermSearch.Reach.WIDE_IF_LOST);
        }
    }

    private GainChain nearest(GainChain to, List<GainChain> found) {
        List<Direction> directions = problem.model().directions();
        SkyPosition own = directions.get(to.gains.direction).position();
        return Collections.min(found, Comparator.comparingDouble(
                other -> SkyVectors.separation(own, directions.get(other.gains.direction).position())));
    }

    /** The fastest phase with a law, or else a rotation measure. */
    private static Optional<AngleFit> tracked(GainChain chain, boolean leader) {
        return Stream.concat(chain.phases().stream(), chain.terms.stream().filter(AngleFit.class::isInstance).map(AngleFit.class::cast))
                .filter(term -> term.angle.isDispersive() && (leader || !term.spec.shared()))
                .findFirst();
    }

    private void search(List<GainChain> group, boolean leader, TermSearch.Reach reach) {
        visit(group, (chain, sums) -> tracked(chain, leader)
                .ifPresent(term -> new TermSearch(problem, chain, term, leader).run(sums.sums(), ties, reach)));
    }

    private void stepOthers(GainChain leader) {
        if (leader.terms.size() > leader.phases().size()) {
            visit(List.of(leader), (chain, sums) -> {
                for (TermFit term : chain.terms) {
                    if (!(term instanceof AngleFit fit && chain.phases().contains(fit))) {
                        term.stepTowards(term.propose(chain, sums, true).target(), true);
                        chain.multiply(sums);
                    }
                }
            });
        }
    }

    private void visit(List<GainChain> group, BiConsumer<GainChain, AntennaSums> action) {
        List<ResidualPasses.Member> members = group.stream().map(chain -> new ResidualPasses.Member(chain.gains, false)).toList();
        passes.pass(members);
        problem.context().parallel(members.size(), member -> {
            action.accept(group.get(member), passes.sums(member, members.get(member)));
            group.get(member).multiply();
        });
        group.forEach(chain -> passes.change(chain.gains, chain.product()));
    }
}
