package org.robustcal.apply;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.api.SubtractStep;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.gains.Corruption;
import org.robustcal.gains.SampleFlags;
import org.robustcal.support.NameLists;

/** The {@code subtract} step. */
@Extension
public final class Subtract implements SubtractStep {
    private static final Option<List<String>> DIRECTIONS = NameLists.option(
            "directions",
            "Use only these directions; * and ? are wildcards. By default, all but SAGECal's clusters with a negative"
                    + " id are subtracted, and all are added or put in place.");
    private static final Option<Operation> OPERATION = Option.choice(
                    "operation", Operation.class, "Subtract the model, add it, or put it in place of the data.")
            .withDefault("subtract");
    private static final Option<Boolean> GAINS =
            Option.flag("gains", "Corrupt the model by the solutions first.").withDefault("true");

    private enum Operation {
        SUBTRACT,
        ADD,
        REPLACE
    }

    /** For the plugin loader. */
    public Subtract() {}

    @Override
    public String type() {
        return "subtract";
    }

    @Override
    public String summary() {
        return "Subtracts the model, as the solutions corrupt it. Samples that lack a solution are flagged.";
    }

    @Override
    public List<Option<?>> options() {
        return GainOptions.with(DIRECTIONS, GainOptions.MISSING_DIRECTION, OPERATION, GAINS, GainOptions.KEEP_ZEROS);
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return settings.get(GAINS) && settings.find(GainOptions.SOLUTIONS).isEmpty()
                ? SubtractStep.super.needs(settings)
                : Set.of(Product.VISIBILITIES, Product.MODEL);
    }

    @Override
    public void check(Settings settings) {
        if (settings.find(GainOptions.SOLUTIONS).isPresent() && !settings.get(GAINS)) {
            throw new InputException(settings.name() + ".solutions is of no use with gains: false");
        }
        GainOptions.check(settings);
    }

    @Override
    public void run(StepContext context) {
        Visibilities visibilities = context.visibilities();
        Model model = context.model();
        Solutions solutions =
                context.get(GAINS) ? GainOptions.solutionsOf(context) : identity(visibilities.observation(), model);
        context.give(subtract(visibilities, model, solutions, context));
    }

    @Override
    public Visibilities subtract(Visibilities visibilities, Model model, Solutions solutions, StepContext context) {
        Observation observation = visibilities.observation();
        Operation operation = context.get(OPERATION);
        boolean strict = context.get(GainOptions.MISSING_DIRECTION) == GainOptions.Unsolved.ERROR;
        int[] matches = DirectionMatch.match(model.directions(), solutions.directions(), strict, context);
        int[] chosen = DirectionMatch.solved(
                chosen(model.directions(), operation, context), matches, model, solutions, context);
        Corruption corruption = new Corruption(
                model,
                GainOptions.factors(observation, solutions, context),
                chosen,
                Arrays.stream(chosen).map(index -> matches[index]).toArray(),
                operation == Operation.SUBTRACT ? -1 : 1);
        boolean measured = operation == Operation.SUBTRACT && !context.get(GainOptions.KEEP_ZEROS);
        return visibilities.edited(window -> {
            if (measured) {
                SampleFlags.flagZeros(window);
            }
            for (int plane = 0; operation == Operation.REPLACE && plane < window.correlations(); plane++) {
                Arrays.fill(window.real(plane), 0);
                Arrays.fill(window.imaginary(plane), 0);
            }
            corruption.accept(window);
        });
    }

    private static int[] chosen(List<Direction> directions, Operation operation, StepContext context) {
        List<String> patterns = context.find(DIRECTIONS).orElse(List.of());
        BitSet chosen = new BitSet();
        for (String pattern : patterns) {
            NameLists.pick(pattern, DirectionMatch.names(directions), context.name() + ".directions")
                    .forEach(chosen::set);
        }
        for (int index = 0; patterns.isEmpty() && index < directions.size(); index++) {
            chosen.set(index, directions.get(index).isSubtracted() || operation != Operation.SUBTRACT);
        }
        if (chosen.isEmpty()) {
            context.warn("Nothing is subtracted: every cluster has a negative id.");
        }
        return chosen.stream().toArray();
    }

    private static Solutions identity(Observation observation, Model model) {
        SolutionGrid everywhere = new SolutionGrid(
                List.of(new SolutionGrid.Interval(-Double.MAX_VALUE, Double.MAX_VALUE)),
                List.of(new SolutionGrid.Block(0, 0, Double.MAX_VALUE)));
        Solutions solutions = new Solutions(JonesMode.SCALAR, everywhere, model.directions(), observation.antennas());
        float[] one = {1, 0, 0, 0, 0, 0, 1, 0};
        for (int direction = 0; direction < model.directions().size(); direction++) {
            for (int antenna = 0; antenna < observation.antennas().size(); antenna++) {
                solutions.set(0, direction, antenna, one);
            }
        }
        return solutions;
    }
}
