package org.robustcal.sage.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Direction;
import org.robustcal.sage.fit.AngleFit;
import org.robustcal.sage.fit.GainChain;
import org.robustcal.sage.fit.TermFit;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.kernel.ResidualPasses;
import org.robustcal.sage.prior.AntennaTies;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.AngleTerm;
import org.robustcal.support.sky.SkyVectors;

/**
 * Brings a chain with a TEC, a delay or a rotation measure to within a radian, where steps can take over. The brightest
 * direction is searched for everywhere, and each of the others near the nearest that has been found.
 */
public final class ChainStart {
    /** A single baseline shows a direction that has this much power in each interval. */
    private static final double BASELINE_POWER = 10;

    /** Searches go on while each leaves under this share of the noise that the last did, as on very bright fields. */
    private static final double CLEARER = 0.9;

    private static final int MOST_ROUNDS = 8;

    /** The median of three outvotes one that is on a wrong wrap. */
    private static final int GUIDES = 3;

    /** Beside a guide this many times nearer, a far one's vote would only lead astray. */
    private static final double FURTHEST_GUIDE = 10;

    private final Problem problem;
    private final ResidualPasses passes;
    private final List<GainChain> chains;
    private final DoubleSupplier reweight;
    private final List<int[]> ties;
    /** By direction, at the start of its last visit. */
    private final @Nullable Agreement[] agreements;

    /** {@code chains} are by direction. {@code reweight} fits the weights to the residuals again, and gives the noise. */
    public ChainStart(Problem problem, ResidualPasses passes, List<GainChain> chains, DoubleSupplier reweight) {
        this.problem = problem;
        this.passes = passes;
        this.chains = chains;
        this.reweight = reweight;
        agreements = new Agreement[chains.size()];
        ties = AntennaTies.groups(problem);
    }

    public static boolean isNeeded(Problem problem) {
        return problem.chain().stream()
                .anyMatch(each -> each.term() instanceof AngleTerm angle && angle.isDispersive());
    }

    /** Takes the directions brightest first, in groups that can be updated together. */
    public void run(List<int[]> groups) {
        GainChain leader = chains.get(groups.get(0)[0]);
        double before = reweight.getAsDouble();
        TermSearch.Reach wide = chains.size() == 1 ? TermSearch.Reach.WIDE : TermSearch.Reach.WIDE_AMID_OTHERS;
        List<float[]> untouched = values(leader);
        search(List.of(leader), List.of(), TermSearch.Reach.WIDE_IF_LOST);
        search(List.of(leader), List.of(), wide);
        tryFromOneAntenna(leader, untouched, true, wide);
        stepOthers(leader);
        search(List.of(leader), List.of(), wide);
        stepOthers(leader);
        if (chains.size() == 1) {
            return;
        }
        follow(leader, groups);
        // Each was searched for amid the others' errors, which are now far smaller.
        before = Math.min(before, reweight.getAsDouble());
        for (int round = 0; round < MOST_ROUNDS; round++) {
            searchAgain(leader, groups);
            double after = reweight.getAsDouble();
            if (after > CLEARER * before) {
                break;
            }
            before = after;
        }
    }

    private void searchAgain(GainChain leader, List<int[]> groups) {
        if (search(List.of(leader), List.of(), TermSearch.Reach.WIDE)) {
            stepOthers(leader);
            follow(leader, groups);
        }
        for (int[] group : groups) {
            search(followers(group, leader), chains, TermSearch.Reach.WIDE_IF_LOST);
        }
        for (GainChain chain : chains) {
            Agreement seen = agreements[chain.gains.direction];
            double baselines = (double) problem.stations() * problem.stations() * chain.gains.cells.intervals;
            if (chain != leader
                    && seen != null
                    && !seen.isPlainlyRight()
                    && seen.power() > BASELINE_POWER * baselines) {
                tryFromOneAntenna(
                        chain,
                        leader.terms.stream()
                                .map(term -> chain.terms
                                        .get(leader.terms.indexOf(term))
                                        .resampled(term))
                                .toList(),
                        false,
                        TermSearch.Reach.WIDE_AMID_OTHERS);
            }
        }
    }

    private static List<float[]> values(GainChain chain) {
        return chain.terms.stream().map(term -> term.values).toList();
    }

    private void restore(GainChain chain, List<float[]> values, boolean leader) {
        for (int index = 0; index < values.size(); index++) {
            TermFit term = chain.terms.get(index);
            term.values = leader || !term.spec.shared() ? values.get(index) : term.values;
        }
    }

    private Agreement agreement(GainChain chain) {
        visit(List.of(chain), (same, sums) -> {});
        return Objects.requireNonNull(agreements[chain.gains.direction]);
    }

    /**
     * A search against all antennas at once needs a core that already agrees. Without one, each antenna is searched for on
     * its baseline to a single other, which needs more signal. The better of the two is kept.
     */
    private void tryFromOneAntenna(GainChain chain, List<float[]> start, boolean leader, TermSearch.Reach reach) {
        Agreement before = agreement(chain);
        if (before.isPlainlyRight()) {
            return;
        }
        List<float[]> kept = values(chain);
        restore(chain, start, leader);
        passes.change(chain.gains, chain.only(before.best()));
        for (int round = 0; round < 2; round++) {
            visit(List.of(chain), (same, sums) -> {
                chain.multiply(sums);
                tracked(chain, leader)
                        .ifPresent(term -> new TermSearch(problem, chain, term, leader)
                                .run(sums.sums(), ties, reach, TermSearch.Guides.NONE));
            });
        }
        Agreement after = agreement(chain);
        if (2 * after.match() - after.power() < 2 * before.match() - before.power()) {
            restore(chain, kept, leader);
            passes.change(chain.gains, chain.multiply());
        }
    }

    private List<GainChain> followers(int[] group, GainChain leader) {
        return Arrays.stream(group)
                .mapToObj(chains::get)
                .filter(chain -> chain != leader)
                .toList();
    }

    private void follow(GainChain leader, List<int[]> groups) {
        List<GainChain> found = new ArrayList<>(List.of(leader));
        for (int[] group : groups) {
            List<GainChain> members = followers(group, leader);
            for (GainChain member : members) {
                member.copy(nearest(member, found).get(0));
                passes.change(member.gains, member.product());
            }
            search(members, found, TermSearch.Reach.NEAR);
            found.addAll(members);
        }
    }

    /** Those of the others whose median guides a direction, nearest first. */
    private List<GainChain> nearest(GainChain to, List<GainChain> found) {
        List<GainChain> nearest = found.stream()
                .filter(other -> other != to)
                .sorted(Comparator.comparingDouble(other -> separation(to, other)))
                .limit(GUIDES)
                .toList();
        return nearest.stream()
                .filter(other -> separation(to, other) <= FURTHEST_GUIDE * separation(to, nearest.get(0)))
                .toList();
    }

    /** Infinite where it is unknown: model columns all stand at the phase centre, or have no position. */
    private double separation(GainChain one, GainChain other) {
        List<Direction> directions = problem.model().directions();
        double radians = SkyVectors.separation(
                directions.get(one.gains.direction).position(),
                directions.get(other.gains.direction).position());
        return radians > 0 ? radians : Double.POSITIVE_INFINITY;
    }

    /** The fastest phase with a law, or else a rotation measure. */
    private static Optional<AngleFit> tracked(GainChain chain, boolean leader) {
        return Stream.concat(
                        chain.phases().stream(),
                        chain.terms.stream().filter(AngleFit.class::isInstance).map(AngleFit.class::cast))
                .filter(term -> term.angle.isDispersive() && (leader || !term.spec.shared()))
                .findFirst();
    }

    /** With no directions {@code found}, this is the leader. Says whether more than the tracked term moved. */
    private boolean search(List<GainChain> group, List<GainChain> found, TermSearch.Reach reach) {
        AtomicBoolean moved = new AtomicBoolean();
        Map<GainChain, BiConsumer<GainChain, AntennaSums>> searches = new HashMap<>();
        for (GainChain member : group) {
            tracked(member, found.isEmpty()).ifPresent(term -> {
                int index = member.terms.indexOf(term);
                List<GainChain> nearest = nearest(member, found);
                TermSearch.Guides guides = new TermSearch.Guides(
                        nearest.stream()
                                .map(guide -> term.resampled(guide.terms.get(index)))
                                .toList(),
                        nearest.isEmpty() ? 0 : separation(member, nearest.get(nearest.size() - 1)));
                searches.put(
                        member,
                        (chain, sums) -> moved.compareAndSet(
                                false,
                                new TermSearch(problem, chain, term, found.isEmpty())
                                        .run(sums.sums(), ties, reach, guides)));
            });
        }
        visit(
                group,
                (chain, sums) ->
                        searches.getOrDefault(chain, (none, unused) -> {}).accept(chain, sums));
        return moved.get();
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
        List<ResidualPasses.Member> members = group.stream()
                .map(chain -> new ResidualPasses.Member(chain.gains, false))
                .toList();
        passes.pass(members);
        problem.context().parallel(members.size(), member -> {
            AntennaSums sums = passes.sums(member, members.get(member));
            agreements[group.get(member).gains.direction] = Agreement.of(group.get(member), sums.sums());
            action.accept(group.get(member), sums);
            group.get(member).multiply();
        });
        group.forEach(chain -> passes.change(chain.gains, chain.product()));
    }
}
