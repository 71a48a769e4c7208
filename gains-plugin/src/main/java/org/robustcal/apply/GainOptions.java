package org.robustcal.apply;

import java.nio.file.Path;
import java.util.Optional;
import org.robustcal.api.Option;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Solutions;
import org.robustcal.support.GainLookup;
import org.robustcal.support.GainLookup.Missing;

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

    private GainOptions() {}

    /** The solutions in the step's file if it names one, or else the latest. */
    static Solutions solutionsOf(StepContext context) {
        Optional<Path> file = context.find(SOLUTIONS);
        return file.isPresent()
                ? SolutionFormat.of(file.get(), context).read(file.get(), context)
                : context.solutions();
    }

    static GainLookup lookup(Observation observation, Solutions solutions, StepContext context) {
        return GainLookup.of(observation, solutions, context.get(MISSING_ANTENNA), context);
    }
}
