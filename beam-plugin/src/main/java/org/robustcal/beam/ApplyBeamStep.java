package org.robustcal.beam;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.pf4j.Extension;
import org.robustcal.api.BeamModel;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.AppliedBeam;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Visibilities;
import org.robustcal.support.NameLists;
import org.robustcal.support.sky.SkyVectors;

/** The {@code apply-beam} step. It first undoes any correction that the data record, so none is made twice. */
@Extension
public final class ApplyBeamStep implements Step {
    private static final Option<Boolean> CORRUPT =
            Option.flag("corrupt", "Put this beam back into data that are corrected for it.");
    private static final Option<Boolean> UPDATE_WEIGHTS =
            Option.flag("update-weights", "Scale the weights to suit the changed noise.");
    private static final Option<List<String>> SKIP =
            Option.list("skip", "Stations to leave as they are. * and ? are wildcards.");

    /** Radians: what the digits of a direction in a message or a parset may lose. */
    private static final double SAME_DIRECTION = 1e-7;

    /** For the plugin loader. */
    public ApplyBeamStep() {}

    @Override
    public String type() {
        return "apply-beam";
    }

    @Override
    public String summary() {
        return "Corrects the data for the beam in one direction, or puts it back.";
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return Set.of(Product.VISIBILITIES);
    }

    @Override
    public Set<Product> gives() {
        return Set.of(Product.VISIBILITIES);
    }

    @Override
    public List<Option<?>> options() {
        List<Option<?>> options =
                new ArrayList<>(List.of(BeamRecord.MODE, BeamRecord.DIRECTION, CORRUPT, UPDATE_WEIGHTS, SKIP));
        options.addAll(BeamModel.OPTIONS);
        return options;
    }

    @Override
    public void run(StepContext context) {
        Visibilities data = context.visibilities();
        Observation observation = data.observation();
        Optional<AppliedBeam> before = observation.appliedBeam();
        Optional<AppliedBeam> after = BeamRecord.asked(observation, context);
        if (context.get(CORRUPT)) {
            if (before.isEmpty() || after.isEmpty() || !same(before.get(), after.get(), observation)) {
                throw new InputException(context.name() + " cannot put back " + BeamRecord.describe(after) + ": "
                        + observation.name() + " is corrected for " + BeamRecord.describe(before)
                        + ". If that record is wrong, mend it with a set-beam step");
            }
            after = Optional.empty();
        }
        context.info(observation.name() + " was corrected for " + BeamRecord.describe(before) + ", and will be for "
                + BeamRecord.describe(after));
        BitSet skipped = new BitSet();
        List<String> names = observation.antennas().stream().map(Antenna::name).toList();
        for (String pattern : context.find(SKIP).orElse(List.of())) {
            NameLists.pick(pattern, names, context.name() + ".skip").forEach(skipped::set);
        }
        Function<AppliedBeam, BeamCorrection.Factor> open = beam -> new BeamCorrection.Factor(
                BeamModel.of(data, BeamRecord.modeOf(beam, observation), context), beam.direction());
        BeamCorrection correction = new BeamCorrection(
                observation, before.map(open), after.map(open), skipped, context.get(UPDATE_WEIGHTS));
        context.give(data.edited(observation.toBuilder().appliedBeam(after).build(), correction));
    }

    private static boolean same(AppliedBeam one, AppliedBeam other, Observation observation) {
        return BeamRecord.modeOf(one, observation) == BeamRecord.modeOf(other, observation)
                && SkyVectors.separation(one.direction(), other.direction()) < SAME_DIRECTION;
    }
}
