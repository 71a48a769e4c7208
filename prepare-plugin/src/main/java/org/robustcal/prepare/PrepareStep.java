package org.robustcal.prepare;

import java.util.Set;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Visibilities;

/** A step that makes visibilities of visibilities, and needs nothing else. */
public interface PrepareStep extends Step {
    /** Gives the lazy result, which is the input itself if there is nothing to do. */
    Visibilities prepare(Visibilities input, StepContext context);

    @Override
    default Set<Product> needs(Settings settings) {
        return Set.of(Product.VISIBILITIES);
    }

    @Override
    default Set<Product> gives() {
        return Set.of(Product.VISIBILITIES);
    }

    @Override
    default void run(StepContext context) {
        Visibilities input = context.visibilities();
        Visibilities output = prepare(input, context);
        context.give(output);
        if (context.has(Product.MODEL) && !output.origin().equals(input.origin())) {
            context.give(new OutdatedModel(context.model().directions(), context.name()));
        }
    }
}
