package org.robustcal.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Solutions;
import org.robustcal.support.solutions.SolutionOptions;

/** Stores the latest solutions. */
@Extension
public final class WriteSolutions implements Step {
    private static final Option<Path> OUTPUT = Option.file(
                    "output", Option.Role.OUTPUT, "The file. The extension picks the format.")
            .required();
    private static final Option<String> REFERENCE = Option.text(
            "reference",
            "Refer phases to this antenna, given by name or by index from 0, or with * to the first that has a solution. Both feeds turn by the phase of its first,"
                    + " so no model changes.");
    private static final Option<Boolean> REFERENCE_ROTATION = Option.flag(
            "reference-rotation", "Refer rotations to that antenna, and not phases. That changes a polarised model.");

    @Override
    public String type() {
        return "write-solutions";
    }

    @Override
    public String summary() {
        return "Writes solutions in any installed format.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                OUTPUT,
                REFERENCE,
                REFERENCE_ROTATION,
                SolutionOptions.LAYOUT,
                SolutionOptions.PHASES,
                SolutionOptions.TIME_STEP);
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return Set.of(Product.SOLUTIONS);
    }

    @Override
    public Set<Product> gives() {
        return Set.of();
    }

    @Override
    public void check(Settings settings) {
        boolean h5parm =
                SolutionFormat.of(settings.get(OUTPUT), settings).extensions().contains(".h5");
        if (!h5parm && settings.get(SolutionOptions.LAYOUT) != SolutionOptions.Layout.TERMS) {
            throw new InputException(settings.name() + ".layout is only for an H5parm");
        }
    }

    @Override
    public void run(StepContext context) {
        Path file = context.get(OUTPUT);
        Solutions solutions = context.find(REFERENCE)
                .map(antenna ->
                        new Referencing(antenna, context.solutions()).apply(context.get(REFERENCE_ROTATION), context))
                .orElseGet(context::solutions);
        SolutionFormat.of(file, context).write(solutions, file, context);
    }
}
