package org.robustcal.sage.solve;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.robustcal.api.solver.Proposal;
import org.robustcal.sage.fit.GainChain;
import org.robustcal.sage.fit.JonesFit;
import org.robustcal.sage.fit.TermFit;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.kernel.ResidualPasses;
import org.robustcal.sage.kernel.Reweighter;
import org.robustcal.sage.marquardt.LevenbergMarquardt;
import org.robustcal.sage.marquardt.PaperAlgorithm;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;

/** SAGE's visits to the directions: the expectation step is a pass over the residuals, and the rest is the maximisation. */
final class Visits {
    final ResidualPasses passes;

    private final Problem problem;
    private final Reweighter reweighter;
    private final List<TermConstraints> constraints;

    /** Whether visits take Levenberg-Marquardt steps. Far from the solution those are dear and no better. */
    private boolean dense;

    private boolean apart;

    /** The count of changes at which the weights were last fitted, if that was for the start. */
    private long startWeighedAt = -1;

    Visits(Problem problem, DataPart part, ResidualPasses passes, Reweighter reweighter) {
        this.reweighter = reweighter;
        this.problem = problem;
        this.passes = passes;
        constraints = IntStream.range(0, problem.chain().size())
                .mapToObj(term -> new TermConstraints(problem, part, term))
                .toList();
    }

    TermConstraints constraints(int term) {
        return constraints.get(term);
    }

    /** Makes the residuals follow a direction whose terms have been changed between visits. */
    void follow(DirectionSolver solver) {
        passes.change(solver.gains, solver.chain.multiply());
    }

    /** Fits the noise to the residuals as they now stand. */
    void reweight(boolean starting) {
        dense = problem.isPapers()
                || (!starting
                        && problem.isPlain()
                        && problem.context().get(SolverOptions.OPTIMIZER) == SolverOptions.Optimizer.LM);
        passes.flush();
        if (!starting || passes.changes() != startWeighedAt) {
            reweighter.reweight(starting, passes.taper);
        }
        startWeighedAt = starting ? passes.changes() : -1;
    }

    /** From now on, visits one direction at a time. Gains that have taken up an outlier confuse any two directions. */
    void keepApart() {
        apart = true;
    }

    /** Visits some directions at the same time. Each term sees what the terms before it have done. */
    void visit(List<DirectionSolver> group) {
        if ((dense || apart) && group.size() > 1) {
            // Full steps, taken together, would each claim what the directions have in common.
            group.forEach(solver -> visit(List.of(solver)));
            return;
        }
        List<ResidualPasses.Member> members = group.stream()
                .map(solver -> new ResidualPasses.Member(solver.gains, solver.isLearning()))
                .toList();
        passes.pass(members);
        AntennaSums[] sums = new AntennaSums[group.size()];
        forEach(group, member -> {
            sums[member] = passes.sums(member, members.get(member));
            group.get(member).startVisit(sums[member]);
            group.get(member).chain.catchUp(sums[member]);
        });
        for (int term = 0; term < constraints.size(); term++) {
            if (!problem.chain().get(term).shared()) {
                step(term, group, sums);
            }
        }
        for (int member = 0; member < sums.length; member++) {
            GainChain chain = group.get(member).chain;
            for (TermFit term : chain.terms) {
                if (term.spec.shared()) {
                    term.pool(chain, sums[member]);
                }
            }
        }
        forEach(group, member -> group.get(member).endVisit(sums[member]));
        group.forEach(solver -> passes.change(solver.gains, solver.chain.product()));
    }

    /** Moves the shared terms as all the visits of a sweep have asked. Each direction follows at its next visit. */
    void endSweep(List<DirectionSolver> solvers) {
        boolean searching = solvers.stream().anyMatch(DirectionSolver::isSearching);
        for (int index = 0; index < constraints.size(); index++) {
            TermFit term = solvers.get(0).chain.terms.get(index);
            if (term.spec.shared()) {
                Proposal proposal = term.proposePooled(searching);
                term.stepTowards(
                        constraints.get(index).posterior(List.of(proposal)).get(0), searching);
            }
        }
    }

    private void step(int term, List<DirectionSolver> group, AntennaSums[] sums) {
        Proposal[] proposals = new Proposal[sums.length];
        forEach(group, member -> {
            DirectionSolver solver = group.get(member);
            TermFit fit = solver.chain.terms.get(term);
            proposals[member] = fit.propose(solver.chain, sums[member], solver.isUnheld());

            float[] target = proposals[member].target();
            if (problem.isPapers()) {
                PaperAlgorithm.fit(
                        problem,
                        passes.data,
                        solver.gains,
                        Double.isFinite(reweighter.noise(0).nu()),
                        target);
            } else if (dense) {
                LevenbergMarquardt.step(problem, ((JonesFit) fit).mode(), passes.data, solver.gains, target);
            }
        });
        List<float[]> targets = constraints.get(term).posterior(List.of(proposals));
        forEach(group, member -> {
            DirectionSolver solver = group.get(member);
            TermFit fit = solver.chain.terms.get(term);
            if (dense) {
                fit.set(targets.get(member));
            } else {
                fit.stepTowards(targets.get(member), solver.startsAfresh());
            }
            if (problem.chain().size() > 1) {
                solver.chain.multiply(sums[member]);
            } else {
                solver.chain.multiply();
            }
        });
    }

    private void forEach(List<DirectionSolver> group, IntConsumer action) {
        problem.context().parallel(group.size(), action);
    }
}
