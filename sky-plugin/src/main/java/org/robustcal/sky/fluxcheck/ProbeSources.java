package org.robustcal.sky.fluxcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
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
import org.robustcal.support.SkyVectors;

/** Equal faint point sources, scattered over the field as the sources that a model lacks would be. */
final class ProbeSources {
    /** A direction this many times further out than the median is an outlier, such as Cassiopeia A. */
    private static final double OUTLYING = 3;

    /** Stepping by its inverse and its inverse square covers a square evenly, with any number of points. */
    private static final double PLASTIC_NUMBER = 1.324717957244746;

    private final Model model;
    private final int[] planes;

    ProbeSources(Observation observation, ProbePlan plan, SplittableRandom random) {
        List<SkyComponent> sources = new ArrayList<>();
        double x = random.nextDouble();
        double y = random.nextDouble();
        // A jitter of about their spacing, without which the probes would form a lattice that some baselines favour.
        double jitter = 0.5 / Math.sqrt(plan.count());
        for (int index = 0; index < plan.count(); index++) {
            double l = (x + index / PLASTIC_NUMBER + jitter * random.nextDouble()) % 1;
            double m = (y + index / (PLASTIC_NUMBER * PLASTIC_NUMBER) + jitter * random.nextDouble()) % 1;
            SkyPosition position =
                    observation.phaseCentre().offset(plan.halfWidth() * (2 * l - 1), plan.halfWidth() * (2 * m - 1));
            sources.add(new SkyComponent("probe" + index, position, Spectrum.flat(plan.flux()), SourceShape.POINT));
        }
        model = new SkyModel(observation, List.of(Patch.around("probes", sources)));
        planes = intensityPlanes(observation);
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

    /** The real and imaginary planes of the probes alone. */
    float[][] predict(Window window) {
        float[][] parts = new float[2][window.samples()];
        model.predict(0, window.span(), window.rows(), new float[][] {parts[0]}, new float[][] {parts[1]});
        return parts;
    }

    void addTo(Window window) {
        float[][] parts = predict(window);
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
