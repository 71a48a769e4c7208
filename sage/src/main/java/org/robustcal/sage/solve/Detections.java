package org.robustcal.sage.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.robustcal.sage.fit.TermFit;
import org.robustcal.sage.kernel.DirectionGains;
import org.robustcal.sage.layout.SampleCoverage;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;
import org.robustcal.support.Quantiles;

/**
 * How clearly the data show the fitted model. The measure is the chi-squared that the model saves, at the best multiple
 * of itself, so a gain that only the prior or a fixed amplitude holds up counts for nothing.
 */
final class Detections {
    /** Chi-squared for each unknown. A fit of all antennas to noise alone is a leading eigenvector, and saves about 4. */
    static final double DETECTED = 6;

    /** A miss means something where the usual signal has this many times the threshold's power. */
    private static final double CLEARLY = 4;

    /** Standard deviations that noise all but never reaches, among the million solutions of a large solve. */
    private static final double SIGMAS = 5;

    /** A gain within this factor of its usual power is no harm to the data that it corrects. */
    private static final double PLAUSIBLE = 4;

    private final Problem problem;
    private final DirectionGains clearest;
    private final int feeds;
    private final double unknowns;

    /** By slot, antenna and feed, added over the directions. */
    private final float[] matched;

    private final float[] modelled;

    private final Map<SolutionCells, Heard> byCells = new ConcurrentHashMap<>();

    Detections(Problem problem, List<DirectionSolver> solvers, DirectionSolver clearest, SampleCoverage coverage) {
        this.problem = problem;
        this.clearest = clearest.gains;
        feeds = 2 * problem.stations();
        matched = new float[coverage.slots() * feeds];
        modelled = new float[matched.length];
        solvers.forEach(this::add);
        unknowns = solvers.stream()
                        .flatMap(solver -> solver.chain.terms.stream())
                        .distinct()
                        .mapToDouble(term ->
                                (double) term.cells.count() * term.spec.term().parameters())
                        .sum()
                / (problem.mode().isScalar() ? 1 : 2);
    }

    private void add(DirectionSolver solver) {
        // Feeds that share a gain are judged together.
        int other = problem.mode().isScalar() ? 1 : 0;
        for (int cell = 0; cell < solver.change.length; cell++) {
            int[] slots = solver.gains.cells.slots(cell);
            for (int slot : slots) {
                for (int feed = 0, from = cell * feeds; feed < feeds; feed++, from++) {
                    matched[slot * feeds + feed] +=
                            (solver.matched[from] + other * solver.matched[from ^ 1]) / slots.length;
                    modelled[slot * feeds + feed] +=
                            (solver.modelled[from] + other * solver.modelled[from ^ 1]) / slots.length;
                }
            }
        }
    }

    /** The chi-squared that one direction saves, for each real unknown that had data. */
    static double significance(DirectionSolver solver, int directions) {
        double matched = 0;
        double modelled = 0;
        for (int feed = 0; feed < solver.matched.length; feed++) {
            if (Float.isFinite(solver.matched[feed])) {
                matched += solver.matched[feed];
                modelled += solver.modelled[feed];
            }
        }
        double unknowns = 0;
        for (TermFit term : solver.chain.terms) {
            long live = IntStream.range(0, term.precision.length)
                    .filter(at -> term.precision[at] > 0)
                    .count();
            unknowns += (double) live * term.spec.term().parameters() / (term.spec.shared() ? directions : 1);
        }
        return unknowns == 0 ? 0 : saved(matched, modelled) / unknowns;
    }

    private static double saved(double matched, double modelled) {
        return matched > 0 && modelled > 0 ? matched * matched / modelled : 0;
    }

    /** What chi-squared with this many degrees of freedom stays under; the last term is for the long tail of a few. */
    private static double threshold(double freedom) {
        return freedom + SIGMAS * Math.sqrt(2 * freedom) + 2 * SIGMAS;
    }

    /** What is known of some cells whatever the prior, so that all the directions which have those cells share it. */
    private record Heard(boolean[] silent, List<Excuse> excuses) {}

    /**
     * A feed's silent solutions that are plausible, and that the data allow.
     *
     * @param seen the chi-squared that the feed saves in all its cells
     * @param freedom the unknowns that it has there
     */
    private record Excuse(double seen, double freedom, int[] solutions) {}

    /**
     * By cell, antenna and feed: whether the data lack a signal that they usually show clearly, as from a dead antenna, off
     * the source or under interference. Where other antennas have a signal, a plausible gain that the prior supplies, and
     * that the data allow, is not silent.
     *
     * @param freeShare the share of the cells that the prior leaves independent
     */
    boolean[] silent(SolutionCells cells, int[] samples, double freeShare) {
        Heard heard = byCells.computeIfAbsent(cells, key -> listen(key, samples));
        boolean[] silent = heard.silent().clone();
        for (Excuse excuse : heard.excuses()) {
            if (excuse.seen() > threshold(2 * freeShare * excuse.freedom())) {
                Arrays.stream(excuse.solutions()).forEach(at -> silent[at] = false);
            }
        }
        return silent;
    }

    private Heard listen(SolutionCells cells, int[] samples) {
        double[] product = gather(cells, matched);
        double[] power = gather(cells, modelled);
        double[] seen = new double[power.length];
        Arrays.setAll(seen, at -> saved(product[at], power[at]));
        double[] rates = IntStream.range(0, seen.length)
                .filter(at -> samples[at] > 0)
                .mapToDouble(at -> seen[at] / samples[at])
                .toArray();
        // The upper quartile, since most of the array or of the time may be silent.
        double usual = rates.length == 0 ? 0 : Quantiles.quantile(rates, 0.75);
        double freedom = unknowns / cells.count();
        double least = threshold(freedom);
        boolean[] silent = new boolean[seen.length];
        boolean[] heard = new boolean[cells.count()];
        for (int from = 0; from < seen.length; from += feeds) {
            double mean = IntStream.range(from, from + feeds)
                    .filter(at -> samples[at] > 0)
                    .mapToDouble(at -> seen[at])
                    .average()
                    .orElse(0);
            heard[from / feeds] = mean >= DETECTED * freedom;
            for (int at = from; at < from + feeds; at++) {
                silent[at] = (seen[at] < least || !heard[from / feeds]) && usual * samples[at] > CLEARLY * least;
            }
        }
        List<Excuse> excuses = new ArrayList<>();
        for (int feed = 0; problem.isSmooth() && feed < feeds; feed++) {
            int[] series = IntStream.iterate(feed, at -> at < seen.length, at -> at + feeds)
                    .filter(at -> samples[at] > 0)
                    .toArray();
            double inAll = Arrays.stream(series).mapToDouble(at -> seen[at]).sum();
            if (Arrays.stream(series).anyMatch(at -> silent[at])) {
                double typical = Arrays.stream(series)
                                .mapToDouble(at -> seen[at] * gainPower(cells, at))
                                .sum()
                        / inAll;
                int[] excused = Arrays.stream(series)
                        .filter(at -> {
                            double ratio = gainPower(cells, at) / typical;
                            boolean allowed =
                                    heard[at / feeds] && power[at] - product[at] < SIGMAS * Math.sqrt(power[at]);
                            return allowed && ratio < PLAUSIBLE && ratio > 1 / PLAUSIBLE;
                        })
                        .toArray();
                excuses.add(new Excuse(inAll, freedom * series.length, excused));
            }
        }
        return new Heard(silent, excuses);
    }

    private double[] gather(SolutionCells cells, float[] bySlot) {
        double[] sums = new double[cells.count() * feeds];
        for (int cell = 0; cell < cells.count(); cell++) {
            for (int slot : cells.slots(cell)) {
                for (int feed = 0; feed < feeds; feed++) {
                    sums[cell * feeds + feed] += bySlot[slot * feeds + feed];
                }
            }
        }
        return sums;
    }

    /** The power of a feed's gain towards the clearest direction. */
    private double gainPower(SolutionCells cells, int at) {
        int[] slots = cells.slots(at / feeds);
        int row = clearest.at(clearest.cells.ofSlot(slots[slots.length / 2]), 0) + at % feeds * MatrixArrays.SIZE / 2;
        return IntStream.range(row, row + MatrixArrays.SIZE / 2)
                .mapToDouble(part -> clearest.values[part] * clearest.values[part])
                .sum();
    }
}
