package org.robustcal.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;

/** A solver. */
public interface CalibrateStep extends Step {
    /** Where to store the solutions. A solver that overrides {@link #options} lists this among them. */
    Option<Path> SOLUTIONS =
            Option.file("solutions", Option.Role.OUTPUT, "Store the solutions here. The extension picks the format.");

    /** Finds the Jones matrices that make the model fit the visibilities. */
    Solutions calibrate(Visibilities visibilities, Model model, StepContext context);

    @Override
    default List<Option<?>> options() {
        return List.of(SOLUTIONS);
    }

    @Override
    default Set<Product> needs(Settings settings) {
        return Set.of(Product.VISIBILITIES, Product.MODEL);
    }

    @Override
    default Set<Product> gives() {
        return Set.of(Product.SOLUTIONS);
    }

    @Override
    default void check(Settings settings) {
        settings.find(SOLUTIONS).ifPresent(file -> SolutionFormat.of(file, settings));
    }

    @Override
    default void run(StepContext context) {
        Solutions solutions = calibrate(context.visibilities(), context.model(), context);
        context.give(solutions);
        context.find(SOLUTIONS)
                .ifPresent(file ->
                        context.alongside(() -> SolutionFormat.of(file, context).write(solutions, file, context)));
    }
}
