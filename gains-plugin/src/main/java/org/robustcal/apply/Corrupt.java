package org.robustcal.apply;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.gains.CorruptedModel;

/** The {@code corrupt} step. */
@Extension
public final class Corrupt implements Step {
    private static final Option<String> DIRECTION =
            Option.text("direction", "Give every direction the gains of this one.");
    private static final Option<Boolean> INVERT = Option.flag("invert", "Multiply by the inverses of the gains.");

    /** For the plugin loader. */
    public Corrupt() {}

    @Override
    public String type() {
        return "corrupt";
    }

    @Override
    public String summary() {
        return "Multiplies each direction of the model by the gains of that name, and flags the data where there are none.";
    }

    @Override
    public List<Option<?>> options() {
        return GainOptions.with(DIRECTION, GainOptions.MISSING_DIRECTION, INVERT);
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return GainOptions.needs(settings, Product.VISIBILITIES, Product.MODEL);
    }

    @Override
    public Set<Product> gives() {
        return Set.of(Product.VISIBILITIES, Product.MODEL);
    }

    @Override
    public void check(Settings settings) {
        GainOptions.check(settings);
    }

    @Override
    public void run(StepContext context) {
        Visibilities visibilities = context.visibilities();
        Model model = context.model();
        Solutions solutions = GainOptions.solutionsOf(context);
        boolean strict = context.get(GainOptions.MISSING_DIRECTION) == GainOptions.Unsolved.ERROR;
        int[] matches = DirectionMatch.matchNames(model.directions(), solutions.directions(), strict);
        Optional<String> lender = context.find(DIRECTION);
        if (lender.isPresent() && solutions.directions().size() > 1) {
            Arrays.fill(
                    matches, DirectionMatch.named(lender.get(), solutions.directions(), context.name() + ".direction"));
        }
        int[] chosen =
                DirectionMatch.solved(IntStream.range(0, matches.length).toArray(), matches, model, solutions, context);
        CorruptedModel corrupted = new CorruptedModel(
                model,
                GainOptions.factors(visibilities.observation(), solutions, context),
                chosen,
                Arrays.stream(chosen).map(index -> matches[index]).toArray(),
                context.get(INVERT));
        context.give(corrupted);
        context.give(visibilities.edited(corrupted::flagUnsolved));
    }
}
