package org.robustcal.sky.fluxcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Window;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;
import org.robustcal.sky.predict.SkyModel;
import org.robustcal.support.sky.SkyVectors;

/** Faint sources of each kind, placed as the sources that a model lacks would be. */
final class ProbeSources {
    /** A direction this many times further out than the median is an outlier, such as Cassiopeia A. */
    private static final double OUTLYING = 3;

    /** Stepping by its inverse and its inverse square covers a square evenly, with any number of points. */
    private static final double PLASTIC_NUMBER = 1.324717957244746;

    /** A direction's gains take much of a neighbour, so more of those would disturb the other probes. */
    private static final int MOST_NEAR = 5;

    // In fringes of the median baseline: sources that only the shorter baselines see, and neighbours that only the
    // longer ones tell from their direction.
    private static final double SMALLEST = 0.5;
    private static final double LARGEST = 4;
    private static final double NEAREST = 0.2;
    private static final double FURTHEST = 1;

    private final Model model;
    private final int[] planes;

    ProbeSources(Observation observation, List<Direction> directions, ProbePlan plan, SplittableRandom random) {
        Spectrum spectrum = Spectrum.flat(plan.flux());
        List<SkyComponent> compact = new ArrayList<>();
        for (SkyPosition position : scattered(observation, plan.count(), plan.halfWidth(), random)) {
            double brighter = (compact.size() + 0.5) / plan.count();
            compact.add(new SkyComponent("", position, Spectrum.flat(plan.flux(brighter)), SourceShape.POINT));
        }
        List<SkyComponent> extended = new ArrayList<>();
        for (SkyPosition position : scattered(observation, plan.count(), plan.halfWidth(), random)) {
            double size = plan.fringe() * between(SMALLEST, LARGEST, extended.size(), plan.count());
            SourceShape shape = SourceShape.of(SourceShape.Kind.GAUSSIAN, size, size, 0, false);
            // Sizes rise in order, so fluxes must not.
            double brighter = (extended.size() + 0.5) / PLASTIC_NUMBER % 1;
            extended.add(new SkyComponent("", position, Spectrum.flat(plan.flux(brighter)), shape));
        }
        List<SkyComponent> near = new ArrayList<>();
        int neighbours = Math.min(Math.min(MOST_NEAR, plan.count()), directions.size());
        int first = random.nextInt(directions.size());
        for (int index = 0; index < neighbours; index++) {
            double distance = Math.min(plan.halfWidth(), plan.fringe() * between(NEAREST, FURTHEST, index, neighbours));
            double angle = random.nextDouble(2 * Math.PI);
            SkyPosition position = directions
                    .get((first + index * directions.size() / neighbours) % directions.size())
                    .position()
                    .offset(distance * Math.cos(angle), distance * Math.sin(angle));
            near.add(new SkyComponent("", position, spectrum, SourceShape.POINT));
        }
        model = new SkyModel(
                observation,
                Stream.of(compact, extended, near)
                        .map(sources -> Patch.around("probes", sources))
                        .toList());
        planes = intensityPlanes(observation);
    }

    /** The middle of one of {@code count} steps of equal ratio. */
    private static double between(double least, double most, int index, int count) {
        return least * Math.pow(most / least, (index + 0.5) / count);
    }

    private static List<SkyPosition> scattered(
            Observation observation, int count, double halfWidth, SplittableRandom random) {
        List<SkyPosition> positions = new ArrayList<>();
        double x = random.nextDouble();
        double y = random.nextDouble();
        // A jitter of about their spacing, without which the probes would form a lattice that some baselines favour.
        double jitter = 0.5 / Math.sqrt(count);
        for (int index = 0; index < count; index++) {
            double l = (x + index / PLASTIC_NUMBER + jitter * random.nextDouble()) % 1;
            double m = (y + index / (PLASTIC_NUMBER * PLASTIC_NUMBER) + jitter * random.nextDouble()) % 1;
            positions.add(observation.phaseCentre().offset(halfWidth * (2 * l - 1), halfWidth * (2 * m - 1)));
        }
        return positions;
    }

    /** The planes in which an unpolarised source appears. */
    static int[] intensityPlanes(Observation observation) {
        List<Correlation> correlations = observation.correlations();
        return correlations.stream()
                .filter(each -> each.isStokes() ? each == Correlation.I : each.firstFeed() == each.secondFeed())
                .mapToInt(correlations::indexOf)
                .toArray();
    }

    /** Half the width of a square over which evenly scattered sources would lie as far out as the directions do. */
    static double halfWidth(Observation observation, List<Direction> directions) {
        double[] distances = directions.stream()
                .mapToDouble(each -> SkyVectors.separation(each.position(), observation.phaseCentre()))
                .sorted()
                .toArray();
        double limit = OUTLYING * distances[(distances.length - 1) / 2];
        double meanSquare = Arrays.stream(distances)
                .filter(distance -> distance <= limit)
                .map(distance -> distance * distance)
                .average()
                .orElse(0);
        return Math.sqrt(1.5 * meanSquare);
    }

    /** The real and imaginary planes of each kind alone. */
    float[][][] predict(Window window) {
        float[][][] kinds = new float[model.directions().size()][2][window.samples()];
        for (int kind = 0; kind < kinds.length; kind++) {
            float[][] parts = kinds[kind];
            model.predict(kind, window.span(), window.rows(), new float[][] {parts[0]}, new float[][] {parts[1]});
        }
        return kinds;
    }

    void addTo(Window window) {
        for (float[][] parts : predict(window)) {
            for (int plane : planes) {
                float[] real = window.real(plane);
                float[] imaginary = window.imaginary(plane);
                for (int sample = 0; sample < real.length; sample++) {
                    real[sample] += parts[0][sample];
                    imaginary[sample] += parts[1][sample];
                }
            }
        }
    }
}
