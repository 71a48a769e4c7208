package org.robustcal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.Settings;
import org.robustcal.api.VisibilityFormat;
import org.robustcal.support.MeasurementSetOptions;

/** Picks the format for visibilities. */
final class Formats {
    private Formats() {}

    static Optional<VisibilityFormat> claiming(Location location, Settings settings) {
        return settings.extensions(VisibilityFormat.class).stream()
                .filter(format -> format.claims(location))
                .findFirst();
    }

    /**
     * A folder goes by its content, so that no other folder is ever replaced. A file goes by its name, whatever it holds
     * now, and a name that says nothing is taken for UVFITS, whose files often have none of the usual endings.
     */
    static VisibilityFormat forOutput(Location output, Settings settings) {
        Path path = output.path();
        if (Files.isDirectory(path)) {
            return claiming(output, settings)
                    .orElseThrow(() -> new InputException(output + ": it is a folder that holds no visibilities"));
        }
        Path unused = path.resolveSibling(".unwritten").resolve(path.getFileName());
        return claiming(new Location(unused, output.column()), settings)
                .or(() -> claiming(new Location(unused.resolveSibling("a.uvfits"), output.column()), settings))
                .orElseThrow(() -> new InputException(
                        output + ": no installed format (" + names(settings) + ") writes a file of that name"));
    }

    /** Another format would silently read other data than were asked for. Release 1.0.0 let the weight column pass. */
    static void refuseSetOptions(VisibilityFormat format, Location input, List<Option<?>> options, Settings settings) {
        for (Option<?> option : options) {
            if (!format.name().equals(MeasurementSetOptions.FORMAT)
                    && !option.equals(MeasurementSetOptions.READ_WEIGHTS)
                    && settings.find(option)
                            .filter(value -> !value.equals(false))
                            .isPresent()) {
                throw new InputException(input + ": " + settings.name() + "." + option.name()
                        + " is for Measurement Sets, and this is " + format.name());
            }
        }
    }

    static String names(Settings settings) {
        return settings.extensions(VisibilityFormat.class).stream()
                .map(VisibilityFormat::name)
                .collect(Collectors.joining(", "));
    }
}
