package org.robustcal.beam;

import java.util.List;
import java.util.Set;
import org.pf4j.Extension;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;

/** The {@code set-beam} step. */
@Extension
public final class SetBeamStep implements Step {
    /** For the plugin loader. */
    public SetBeamStep() {}

    @Override
    public String type() {
        return "set-beam";
    }

    @Override
    public String summary() {
        return "Records which beam the data are corrected for, without changing them.";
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
        return List.of(BeamRecord.MODE, BeamRecord.DIRECTION);
    }

    @Override
    public void run(StepContext context) {
        Observation observation = context.visibilities().observation();
        Observation marked = observation.toBuilder()
                .appliedBeam(BeamRecord.asked(observation, context))
                .build();
        context.give(context.visibilities().edited(marked, window -> {}));
    }
}
