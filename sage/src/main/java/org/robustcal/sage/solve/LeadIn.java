package org.robustcal.sage.solve;

import java.util.Arrays;
import java.util.List;

/** Takes the bright directions ahead of the faint ones, where sweeps over all would not find the way. */
final class LeadIn {
    /** A source that stands this far above the rest converges in a third as many. */
    private static final int MOST_SWEEPS = 20;

    private final FirstLook look;
    private final List<List<DirectionSolver>> groups;
    private final List<DirectionSolver> solvers;
    private final Visits visits;
    private boolean followed;

    /** The brightest direction comes first. */
    LeadIn(FirstLook look, List<List<DirectionSolver>> groups, Visits visits) {
        this.look = look;
        this.groups = groups;
        this.visits = visits;
        solvers = groups.stream().flatMap(List::stream).toList();
    }

    /** Fits each tier of directions but the faintest until it is near a solution. The data have {@code count} numbers. */
    void approach(double count) {
        int last = Arrays.stream(look.tiers).max().orElseThrow();
        for (int tier = 0; tier < last; tier++) {
            int faintest = tier;
            List<List<DirectionSolver>> bright = groups.stream()
                    .map(group -> group.stream()
                            .filter(solver -> look.tiers[solver.gains.direction] <= faintest)
                            .toList())
                    .filter(group -> !group.isEmpty())
                    .toList();
            double moved = Double.POSITIVE_INFINITY;
            // The first sweep may hold a whole search, and so end with a small step under stale weights.
            for (int sweep = 0; sweep < 2 || (sweep < MOST_SWEEPS && moved > Convergence.NEAR * count); sweep++) {
                visits.reweight(true);
                for (List<DirectionSolver> group : bright) {
                    group.forEach(solver -> solver.prepare(false, true));
                    visit(group);
                }
                visits.endSweep(solvers);
                moved = bright.stream()
                        .flatMap(List::stream)
                        .mapToDouble(DirectionSolver::moved)
                        .sum();
            }
        }
    }

    void sweep() {
        groups.forEach(this::visit);
    }

    private void visit(List<DirectionSolver> group) {
        visits.visit(group);
        if (!followed) {
            followed = true;
            followBrightest();
        }
    }

    /**
     * If the brightest direction lies far from the start, the data have had no earlier calibration. Its gains are then a far
     * better start for the fainter ones, which could not find their own.
     */
    private void followBrightest() {
        DirectionSolver brightest = solvers.get(0);
        if (solvers.size() == 1 || !brightest.isSearching()) {
            return;
        }
        while (brightest.isSearching()) {
            visits.visit(List.of(brightest));
        }
        boolean found =
                brightest.plain().filter(fit -> fit.hasFaded(look.amplitude)).isEmpty();
        for (DirectionSolver other : solvers.subList(1, solvers.size())) {
            if (found && other.isSearching()) {
                other.chain.copy(brightest.chain);
                visits.follow(other);
            }
        }
        visits.reweight(true);
    }
}
