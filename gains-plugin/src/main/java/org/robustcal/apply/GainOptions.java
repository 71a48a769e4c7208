package org.robustcal.apply;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Solutions;
import org.robustcal.gains.GainFactors;
import org.robustcal.support.solutions.GainLookup;
import org.robustcal.support.solutions.GainLookup.Missing;
import org.robustcal.support.solutions.SolutionOptions;

/** The options by which a step finds its gains. */
final class GainOptions {
    static final Option<Path> SOLUTIONS =
            Option.file("solutions", Option.Role.INPUT, "Take the solutions from this file, not from an earlier step.");
    static final Option<Missing> MISSING_ANTENNA = Option.choice(
                    "missing-antenna",
                    Missing.class,
                    "What to do with an antenna that has data but no solutions: stop, flag its data, or take its gains"
                            + " as one.")
            .withDefault("error");

    static final Option<Boolean> FLAG_BOTH_FEEDS =
            Option.flag("flag-both-feeds", "Where one feed's gain is flagged, flag the other's too, as DP3 does.");
    static final Option<Unsolved> MISSING_DIRECTION = Option.choice(
                    "missing-direction",
                    Unsolved.class,
                    "What to do with a direction that has no solutions: stop, or leave it out.")
            .withDefault("error");

    static final Option<Boolean> KEEP_ZEROS = Option.flag(
            "keep-zeros", "Take samples that are zero in every correlation for data, where they would be flagged.");

    enum Unsolved {
        ERROR,
        SKIP
    }

    private GainOptions() {}

    /** A step's own options, and those by which it finds its gains. */
    static List<Option<?>> with(Option<?>... own) {
        List<Option<?>> options = new ArrayList<>(List.of(own));
        options.addAll(List.of(
                SOLUTIONS, SolutionOptions.TABLES, SolutionOptions.INTERPOLATION, MISSING_ANTENNA, FLAG_BOTH_FEEDS));
        return options;
    }

    static void check(Settings settings) {
        if (settings.find(SolutionOptions.TABLES).isPresent()
                && settings.find(SOLUTIONS).isEmpty()) {
            throw new InputException(settings.name() + ".tables needs " + settings.name() + ".solutions");
        }
        settings.find(SOLUTIONS).ifPresent(file -> SolutionFormat.of(file, settings));
    }

    /** These products, and solutions unless the step names a file of them. */
    static Set<Product> needs(Settings settings, Product... others) {
        Set<Product> needs = new HashSet<>(List.of(others));
        if (settings.find(SOLUTIONS).isEmpty()) {
            needs.add(Product.SOLUTIONS);
        }
        return needs;
    }

    /** The solutions in the step's file if it names one, or else the latest. */
    static Solutions solutionsOf(StepContext context) {
        Optional<Path> file = context.find(SOLUTIONS);
        return file.isPresent()
                ? SolutionFormat.of(file.get(), context).read(file.get(), context)
                : context.solutions();
    }

    static GainFactors factors(Observation observation, Solutions solutions, StepContext context) {
        GainLookup lookup = GainLookup.of(observation, solutions, context.get(MISSING_ANTENNA), context);
        return new GainFactors(
                observation,
                lookup,
                context.get(FLAG_BOTH_FEEDS),
                context.get(SolutionOptions.INTERPOLATION) == SolutionOptions.Interpolation.LINEAR);
    }
}
