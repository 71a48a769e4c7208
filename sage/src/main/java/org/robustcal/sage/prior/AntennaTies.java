package org.robustcal.sage.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.solver.Constraint;
import org.robustcal.api.solver.Proposal;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;
import org.robustcal.support.NameLists;

/** Makes antennas share a solution: with each other, or with themselves over an interval of their own. */
public final class AntennaTies implements Constraint {
    private final Problem problem;
    private final int term;
    private final Constraint inner;
    /** For each antenna, the first of its group. */
    private final int[] leaders;

    private final SolverOptions.@Nullable AntennaInterval[] intervals;

    private AntennaTies(Problem problem, int term, Constraint inner) {
        this.problem = problem;
        this.term = term;
        this.inner = inner;
        leaders = leaders(problem);
        intervals = new SolverOptions.AntennaInterval[leaders.length];
        problem.context().find(SolverOptions.ANTENNA_INTERVALS).orElse(Map.of()).forEach((pattern, length) -> {
            for (int station : pick(pattern, problem)) {
                intervals[leaders[station]] = length;
            }
        });
    }

    /** Adds the ties that the options ask for, if any, to a term's other constraints. */
    public static Constraint around(Constraint inner, Problem problem, int term) {
        return areWanted(problem) ? new AntennaTies(problem, term, inner) : inner;
    }

    /** Whether any antenna shares its solution with another, or between intervals. */
    public static boolean areWanted(Problem problem) {
        return groups(problem).size() < problem.stations()
                || problem.context().find(SolverOptions.ANTENNA_INTERVALS).isPresent();
    }

    /** The antennas, in groups that share a solution. */
    public static List<int[]> groups(Problem problem) {
        int[] leaders = leaders(problem);
        return Arrays.stream(leaders)
                .distinct()
                .mapToObj(leader -> IntStream.range(0, leaders.length)
                        .filter(station -> leaders[station] == leader)
                        .toArray())
                .toList();
    }

    private static int[] leaders(Problem problem) {
        List<List<Integer>> groups = new ArrayList<>();
        for (String group : problem.context().find(SolverOptions.TIE).orElse(List.of())) {
            groups.add(Arrays.stream(group.split("\\+"))
                    .flatMap(pattern -> pick(pattern.strip(), problem).stream())
                    .toList());
        }
        List<Antenna> antennas = problem.observation().antennas();
        Antenna first = antennas.get(0);
        problem.context()
                .find(SolverOptions.TIE_RADIUS)
                .filter(radius -> radius > 0)
                .ifPresent(radius -> {
                    if (antennas.stream().allMatch(each -> each.x() == 0 && each.y() == 0 && each.z() == 0)) {
                        throw new InputException(problem.observation().name() + ": it has no antenna positions, which "
                                + problem.context().name() + ".tie-radius needs");
                    }
                    groups.add(IntStream.range(0, antennas.size())
                            .filter(index -> radius
                                    >= Math.hypot(
                                            Math.hypot(
                                                    antennas.get(index).x() - first.x(),
                                                    antennas.get(index).y() - first.y()),
                                            antennas.get(index).z() - first.z()))
                            .boxed()
                            .toList());
                });
        int[] leaders = IntStream.range(0, antennas.size()).toArray();
        for (List<Integer> group : groups) {
            List<Integer> joined =
                    group.stream().map(station -> leaders[station]).toList();
            Arrays.setAll(
                    leaders, station -> joined.contains(leaders[station]) ? Collections.min(joined) : leaders[station]);
        }
        return leaders;
    }

    /** A name that matches nothing does not stop the solve, since a pipeline lists stations that a set may lack. */
    public static void warnOfAbsent(Problem problem) {
        List<String> absent = Stream.concat(
                        problem.context().find(SolverOptions.TIE).orElse(List.of()).stream()
                                .flatMap(group -> Arrays.stream(group.split("\\+"))),
                        problem.context().find(SolverOptions.ANTENNA_INTERVALS).orElse(Map.of()).keySet().stream())
                .map(String::strip)
                .filter(pattern -> pick(pattern, problem).isEmpty())
                .toList();
        if (!absent.isEmpty()) {
            problem.context()
                    .warn("No antenna of " + problem.observation().name() + " matches " + NameLists.list(absent)
                            + ", in tie or antenna-intervals.");
        }
    }

    private static List<Integer> pick(String pattern, Problem problem) {
        List<String> names =
                problem.observation().antennas().stream().map(Antenna::name).toList();
        return IntStream.range(0, names.size())
                .filter(index -> names.get(index).equals(pattern) || NameLists.matches(pattern, names.get(index)))
                .boxed()
                .toList();
    }

    @Override
    public List<float[]> posterior(List<Proposal> visited, List<Proposal> all) {
        List<int[]> owners = visited.stream().map(this::owners).toList();
        List<Proposal> pooled = new ArrayList<>();
        for (Proposal each : visited) {
            int[] own = owners.get(pooled.size());
            float[] precision = new float[own.length];
            for (int index = 0; index < own.length; index++) {
                precision[own[index]] += each.precision()[index];
            }
            for (int index = 0; index < own.length; index++) {
                precision[index] = precision[own[index]];
            }
            pooled.add(each.with(
                    each.current(), mean(each.target(), each, own), precision, mean(each.probe(), each, own)));
        }
        List<float[]> means = inner.posterior(pooled, all);
        return IntStream.range(0, means.size())
                .mapToObj(index -> mean(means.get(index), pooled.get(index), owners.get(index)))
                .toList();
    }

    /** For each cell and antenna, the first that shares its solution. */
    private int[] owners(Proposal proposal) {
        Proposal.Cells cells = proposal.cells();
        int stations = proposal.antennas();
        int[] owners = new int[cells.count() * stations];
        Map<SolverOptions.AntennaInterval, double[]> starts = new HashMap<>();
        for (int station = 0; station < stations; station++) {
            SolverOptions.AntennaInterval own = intervals[leaders[station]];
            double[] edges = own == null
                    ? cells.times()
                    : starts.computeIfAbsent(
                            own,
                            key -> problem.time()
                                    .antennaStarts(problem.chain().get(term), term, proposal.direction(), key));
            for (int interval = 0, first = 0, edge = 0; interval < cells.intervals(); interval++) {
                for (; edge < edges.length && edges[edge] <= cells.times()[interval]; edge++) {
                    first = interval;
                }
                for (int block = 0; block < cells.blocks(); block++) {
                    owners[(interval * cells.blocks() + block) * stations + station] =
                            (first * cells.blocks() + block) * stations + leaders[station];
                }
            }
        }
        return owners;
    }

    /** Gives each its group's weighted mean. A group without data takes its first member's numbers. */
    private static float[] mean(float[] numbers, Proposal proposal, int[] owners) {
        int width = proposal.width();
        double[] sums = new double[numbers.length];
        double[] weights = new double[owners.length];
        for (int index = 0; index < owners.length; index++) {
            weights[owners[index]] += proposal.precision()[index];
        }
        for (int at = 0; at < numbers.length; at++) {
            sums[owners[at / width] * width + at % width] += (double) proposal.precision()[at / width] * numbers[at];
        }
        float[] means = new float[numbers.length];
        for (int at = 0; at < numbers.length; at++) {
            int owner = owners[at / width];
            int from = owner * width + at % width;
            means[at] = weights[owner] > 0 ? (float) (sums[from] / weights[owner]) : numbers[from];
        }
        return means;
    }
}
