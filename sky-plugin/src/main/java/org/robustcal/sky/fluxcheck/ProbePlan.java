package org.robustcal.sky.fluxcheck;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustcal.api.Option;
import org.robustcal.api.Settings;
import org.robustcal.api.data.Span;

/**
 * How many probes there are, how bright, and over what field.
 *
 * <p>What a source loses depends on its flux: gains steer towards a bright one, unless it is found and carried. So the
 * probes' counts fall as the inverse of flux up to the faintest direction, as those of the sources that a model lacks do.
 * They are as many as the residual can hide.
 *
 * @param flux the usual one, in the data's units
 * @param varied whether the fluxes spread about that
 * @param halfWidth of the square that they fill, in direction cosines
 * @param fringe of the median baseline, in radians
 */
record ProbePlan(int count, double flux, boolean varied, double halfWidth, double fringe) {
    static final Option<Integer> PROBES = Option.integer(
            "probes",
            1,
            "How many points to add, and as many extended probes. By default 16 to 40, as many as stay below the residual.");
    static final Option<Double> FLUX = Option.number(
                    "flux",
                    1e-20,
                    1e20,
                    "Each probe's flux. By default they spread up to that of the faintest direction.")
            .withUnit("data units");
    static final Option<Double> FIELD = Option.number(
                    "field-size",
                    0,
                    88,
                    "The width of the square that the probes fill. By default it follows the spread of the model's"
                            + " directions.")
            .withUnit("degrees");

    private static final int FEWEST = 16;

    /** More would outshine the real faint sky, and the prior would answer by holding the gains tighter. */
    private static final int MOST = 40;

    /** The most that the probes' sum may be of the residual, so that they do not change the solve's character. */
    private static final double STRENGTH = 0.5;

    /** The least that it may be of the data, so that rounding does not drown them where there is no noise. */
    private static final double FAINTEST = 1e-3;

    /** The least half-width of the field, in fringes of the median baseline. */
    private static final double LEAST_FRINGES = 25;

    /** A square of direction cosines must stay above the horizon. */
    private static final double WIDEST = 0.7;

    /** The brightest probe over the faintest. Fainter sources hold a sixth of such a sky's power. */
    private static final double FLUX_RANGE = 6;

    /** The flux of a probe that has this share of the others above it. */
    double flux(double brighter) {
        return varied ? 2 * flux / (1 + (FLUX_RANGE - 1) * brighter) : flux;
    }

    static ProbePlan of(FinishedSolve solve, TypicalSample residual, List<Span> spans, Settings settings) {
        double least = FAINTEST * TypicalSample.of(solve.data(), spans).amplitude();
        double total = Math.max(STRENGTH * residual.amplitude(), least);
        double wanted = settings.find(FLUX)
                .orElseGet(() -> Math.max(faintestDirection(solve, residual) / 2, least / Math.sqrt(MOST)));
        int count = settings.find(PROBES).orElse((int) Math.max(FEWEST, Math.min(MOST, Math.pow(total / wanted, 2))));
        double flux = settings.find(FLUX).orElse(Math.min(wanted, total / Math.sqrt(count)));
        double spread =
                ProbeSources.halfWidth(solve.data().observation(), solve.model().directions());
        Optional<Double> asked = settings.find(FIELD).map(degrees -> Math.sin(Math.toRadians(degrees / 2)));
        double fringe = Math.min(WIDEST, 1 / residual.baseline());
        double halfWidth = asked.orElse(Math.min(WIDEST, Math.max(spread, LEAST_FRINGES * fringe)));
        return new ProbePlan(count, flux, settings.find(FLUX).isEmpty(), halfWidth, fringe);
    }

    /** As the gains scale it. A direction without flux does not count. */
    private static double faintestDirection(FinishedSolve solve, TypicalSample residual) {
        return IntStream.range(0, solve.model().directions().size())
                .mapToDouble(direction -> TypicalSample.of(solve.fitted(direction), List.of(residual.fullest()))
                        .amplitude())
                .filter(amplitude -> amplitude > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
