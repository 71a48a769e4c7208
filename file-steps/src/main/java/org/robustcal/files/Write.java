package org.robustcal.files;

import java.util.List;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.api.VisibilityFormat;
import org.robustcal.api.WriteStep;
import org.robustcal.api.data.Visibilities;
import org.robustcal.support.MeasurementSetOptions;

/** Writes visibilities in the format that the output's name picks. */
@Extension
public final class Write implements WriteStep {
    private static final Option<Location> OUTPUT = Option.location(
                    "output", Option.Role.OUTPUT, "Where to write the visibilities.")
            .required();

    @Override
    public String type() {
        return "write";
    }

    @Override
    public String summary() {
        return "Writes visibilities, keeping the input's rows and tables.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(Stream.of(OUTPUT), MeasurementSetOptions.OF_WRITE.stream())
                .toList();
    }

    @Override
    public void check(Settings settings) {
        Location output = settings.get(OUTPUT);
        Formats.forOutput(output, settings).checkOutput(output, settings);
    }

    @Override
    public void write(Visibilities visibilities, StepContext context) {
        Location output = context.get(OUTPUT);
        VisibilityFormat format = Formats.forOutput(output, context);
        format.write(visibilities, output, context);
        context.info(output + " (" + format.name() + ")");
    }
}
