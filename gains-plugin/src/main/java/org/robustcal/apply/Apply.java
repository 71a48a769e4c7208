package org.robustcal.apply;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.pf4j.Extension;
import org.robustcal.api.ApplyStep;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.gains.Correction;
import org.robustcal.gains.SampleFlags;
import org.robustcal.support.NameLists;

/** The {@code apply} step. */
@Extension
public final class Apply implements ApplyStep {
    private static final Option<String> DIRECTION =
            Option.text("direction", "Whose gains to apply. By default, the direction nearest the phase centre.");
    private static final Option<Boolean> INVERT = Option.flag(
                    "invert", "Take the gains out of the data. If false, put them in.")
            .withDefault("true");
    private static final Option<Boolean> UPDATE_WEIGHTS = Option.flag(
                    "update-weights", "Scale the weights to suit the noise, which the gains scale too.")
            .withDefault("true");
    private static final Option<Boolean> GUESS_DIRECTION = Option.flag(
                    "guess-direction",
                    "If false, solutions for several directions need direction, and those for one always serve, as in DP3.")
            .withDefault("true");

    /** For the plugin loader. */
    public Apply() {}

    @Override
    public String type() {
        return "apply";
    }

    @Override
    public String summary() {
        return "Corrects the data by one direction's gains, and flags where a gain is flagged or singular.";
    }

    @Override
    public List<Option<?>> options() {
        return GainOptions.with(DIRECTION, GUESS_DIRECTION, INVERT, UPDATE_WEIGHTS, GainOptions.KEEP_ZEROS);
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return GainOptions.needs(settings, Product.VISIBILITIES);
    }

    @Override
    public void check(Settings settings) {
        GainOptions.check(settings);
    }

    @Override
    public void run(StepContext context) {
        context.give(apply(context.visibilities(), GainOptions.solutionsOf(context), context));
    }

    @Override
    public Visibilities apply(Visibilities visibilities, Solutions solutions, StepContext context) {
        Observation observation = visibilities.observation();
        int direction = direction(observation, solutions, context);
        context.record("direction", solutions.directions().get(direction).name());
        if (solutions.mode() == JonesMode.FULLJONES && !Correction.isWhole(observation.correlations())) {
            context.warn(observation.name() + " lacks the four correlations that full Jones matrices need, so only"
                    + " their diagonals are applied.");
        }
        Correction correction = new Correction(
                GainOptions.factors(observation, solutions, context),
                direction,
                context.get(INVERT),
                context.get(UPDATE_WEIGHTS));
        long singular = correction.countSingular();
        if (singular > 0) {
            context.warn("Singular gains: " + singular + ". The data that need them are flagged. If a feed is dead or"
                    + " both see the same signal, solve in the diagonal mode.");
        }
        Consumer<Window> zeros = SampleFlags::flagZeros;
        boolean measured = context.get(INVERT) && !context.get(GainOptions.KEEP_ZEROS);
        return visibilities.edited(measured ? zeros.andThen(correction) : correction);
    }

    private static int direction(Observation observation, Solutions solutions, StepContext context) {
        List<String> names = DirectionMatch.names(solutions.directions());
        Optional<String> wanted = context.find(DIRECTION).filter(name -> !name.isEmpty());
        String place = context.name() + ".direction";
        if (names.size() == 1 && !context.get(GUESS_DIRECTION)) {
            return 0;
        }
        if (wanted.isPresent()) {
            return DirectionMatch.named(wanted.get(), solutions.directions(), place);
        }
        int nearest = DirectionMatch.nearest(observation.phaseCentre(), solutions.directions());
        if (!context.get(GUESS_DIRECTION) || !DirectionMatch.isAlone(nearest, solutions.directions())) {
            throw new InputException(place + " is not set, and the solutions are for " + NameLists.list(names));
        }
        if (names.size() > 1) {
            context.info("Applying the gains of " + names.get(nearest) + ", the direction nearest the phase centre");
        }
        return nearest;
    }
}
