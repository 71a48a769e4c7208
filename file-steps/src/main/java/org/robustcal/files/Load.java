package org.robustcal.files;

import java.util.List;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.LoadStep;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.StepContext;
import org.robustcal.api.VisibilityFormat;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Visibilities;
import org.robustcal.support.MeasurementSetOptions;

/** Opens visibilities in the format that claims them. */
@Extension
public final class Load implements LoadStep {
    private static final Option<Location> INPUT = Option.location(
                    "input",
                    Option.Role.INPUT,
                    "The visibilities. A list or a glob makes a batch, with one run for each.")
            .required();
    private static final Option<String> FIELD =
            Option.text("field", "The field to read, by name or number, if the data hold several.");

    @Override
    public String type() {
        return "load";
    }

    @Override
    public String summary() {
        return "Opens visibilities in any installed format.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(Stream.of(INPUT, FIELD), MeasurementSetOptions.OF_LOAD.stream())
                .toList();
    }

    @Override
    public Visibilities load(StepContext context) {
        Location input = context.get(INPUT);
        VisibilityFormat format = Formats.claiming(input, context)
                .orElseThrow(() -> new InputException(
                        input + ": not visibilities in any installed format (" + Formats.names(context) + ")"));
        Formats.refuseSetOptions(format, input, MeasurementSetOptions.OF_LOAD, context);
        Visibilities visibilities = format.open(input, context.find(FIELD), context);
        Observation observation = visibilities.observation();
        context.record("format", format.name());
        context.info(input + ": rows " + observation.rows()
                + ", antennas " + observation.antennas().size()
                + ", times " + observation.times()
                + ", channels "
                + observation.bands().stream().mapToInt(Band::channels).sum()
                + ", correlations " + observation.correlations().size());
        return visibilities;
    }
}
