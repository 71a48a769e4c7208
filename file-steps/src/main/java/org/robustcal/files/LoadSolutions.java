package org.robustcal.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.pf4j.Extension;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.support.solutions.SolutionOptions;

/** Reads solutions for later steps. */
@Extension
public final class LoadSolutions implements Step {
    private static final Option<Path> INPUT = Option.file(
                    "input", Option.Role.INPUT, "The solutions. The extension picks the format.")
            .required();

    @Override
    public String type() {
        return "load-solutions";
    }

    @Override
    public String summary() {
        return "Reads solutions in any installed format.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(INPUT, SolutionOptions.TABLES);
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return Set.of();
    }

    @Override
    public Set<Product> gives() {
        return Set.of(Product.SOLUTIONS);
    }

    @Override
    public void check(Settings settings) {
        SolutionFormat.of(settings.get(INPUT), settings);
    }

    @Override
    public void run(StepContext context) {
        Path file = context.get(INPUT);
        context.give(SolutionFormat.of(file, context).read(file, context));
    }
}
