package org.robustcal.sage.sources;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Span;
import org.robustcal.sage.fringe.FoundSource;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;
import org.robustcal.support.solutions.GainLookup;

/** Solves a pilot, and searches its residuals for sources that the model lacks. */
public final class SourceFinder {
    /** A source costs the solve far less than a direction does; this many a direction add a few percent. */
    private static final int SOURCES_A_DIRECTION = 3;

    private static final int FEWEST_ALLOWED = 24;
    private static final int MOST_SNAPSHOTS = 512;
    /** Samples times directions, which bounds the search's memory at about 50 MB. */
    private static final double MOST_RESPONSES = 6e6;
    /** With fewer antennas the gains are a large share of the data, and can mimic or hide any source. */
    private static final int FEWEST_ANTENNAS = 12;
    /** With fewer times, sidelobes cannot be told from sources. */
    private static final int FEWEST_TIMES = 20;

    private static final int MOST_PILOTS = 4;

    private final Problem problem;
    private final Function<Problem, Solutions> solver;
    private final StepContext context;
    private final Observation observation;
    private final Model model;

    private SourceFinder(Problem problem, Function<Problem, Solutions> solver) {
        this.problem = problem;
        this.solver = solver;
        context = problem.context();
        observation = problem.observation();
        model = problem.model();
    }

    /** Does what the options ask. {@code solver} must run on this machine, and say nothing. */
    public static CarriedSources find(Problem problem, Function<Problem, Solutions> solver) {
        boolean wanted = SolverOptions.findsSources(problem.context());
        return new CarriedSources(
                problem.observation(), wanted ? new SourceFinder(problem, solver).search() : List.of());
    }

    private List<FoundSource> search() {
        List<Stretch> pilot = Stretch.pilot(observation);
        if (pilot.isEmpty()
                || !observation.hasPhaseCentre()
                || observation.antennas().size() < FEWEST_ANTENNAS
                || observation.times() < FEWEST_TIMES) {
            if (context.find(SolverOptions.FOUND_SOURCES).isPresent()) {
                context.warn("No sources were looked for: that takes a fixed phase centre, " + FEWEST_ANTENNAS
                        + " antennas and " + FEWEST_TIMES + " times.");
            }
            return List.of();
        }
        return FoundSource.fromBytes(problem.once(() -> FoundSource.toBytes(search(pilot))));
    }

    private List<FoundSource> search(List<Stretch> pilot) {
        List<FoundSource> neighbours = List.of();
        for (int pass = 1; ; pass++) {
            ResidualSample sample = residuals(pilot, new CarriedSources(observation, neighbours));
            if (sample.count == 0) {
                return neighbours;
            }
            FieldSearch field = new FieldSearch(sample, centres(), context);
            NeighbourSearch near = new NeighbourSearch(sample, field);
            neighbours = near.find(neighbours);
            if (near.isSettled() || pass == MOST_PILOTS) {
                List<FoundSource> others = field.find(Math.max(
                        FEWEST_ALLOWED, SOURCES_A_DIRECTION * model.directions().size()));
                return Stream.concat(neighbours.stream(), others.stream()).toList();
            }
        }
    }

    private List<FoundSource> centres() {
        List<FoundSource> centres = new ArrayList<>();
        for (Direction direction : model.directions()) {
            double[] cosines = direction.position().cosinesAbout(observation.phaseCentre());
            centres.add(FoundSource.point(cosines[0], cosines[1], 1, centres.size()));
        }
        return centres;
    }

    /** Solves with the carried sources, but leaves them in the residuals. */
    private ResidualSample residuals(List<Stretch> pilot, CarriedSources carried) {
        double samples = Math.min(
                ResidualSample.WANTED, MOST_RESPONSES / model.directions().size());
        int each = (int) Math.ceil(Math.min(MOST_SNAPSHOTS, samples / observation.rowsPerTime()) / pilot.size());
        List<Snapshot> snapshots = new ArrayList<>();
        for (Stretch stretch : pilot) {
            Solutions solutions = solver.apply(stretch.of(carried.through(problem)));
            GainLookup gains = new GainLookup(observation, solutions);
            List<Span> spans = Snapshot.spread(observation, stretch, each);
            Snapshot[] read = new Snapshot[spans.size()];
            context.parallel(
                    read.length, index -> read[index] = new Snapshot(problem.visibilities(), spans.get(index), gains));
            snapshots.addAll(List.of(read));
        }
        return new ResidualSample(snapshots, model, observation, context);
    }
}
