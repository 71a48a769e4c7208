package org.robustcal.fits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.api.VisibilityFormat;
import org.robustcal.api.data.Visibilities;
import org.robustcal.fits.output.FitsOutput;
import org.robustcal.fits.read.UvfitsVisibilities;
import org.robustcal.fits.solutions.FitsSolutionFormat;
import org.robustcal.fits.write.NewUvfitsWriter;
import org.robustcal.fits.write.UvfitsRewriter;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.support.fits.Gzip;

/** UVFITS: random groups with AIPS tables. It also claims images and FITS-IDI, so as to refuse them by name. */
@Extension
public final class UvfitsFormat implements VisibilityFormat {
    private static final List<String> ENDINGS = List.of(".uvfits", ".uvfit", ".uvf", ".uvp", ".fits", ".fit", ".fts");

    @Override
    public String name() {
        return "UVFITS";
    }

    @Override
    public boolean claims(Location location) {
        Path path = location.path();
        if (Files.isDirectory(path)) {
            return false;
        }
        String start = startOf(path);
        if (start.startsWith(FitsFile.SIGNATURE)) {
            return !start.contains("CONTENT = '" + FitsSolutionFormat.CONTENT);
        }
        String name = path.toString().toLowerCase(Locale.ROOT);
        return ENDINGS.stream().anyMatch(ending -> name.endsWith(ending) || name.endsWith(ending + ".gz"));
    }

    /** Nothing if the file cannot be read: opening it will say why. */
    private static String startOf(Path path) {
        try {
            return Files.isRegularFile(path) ? Gzip.start(path) : "";
        } catch (IOException unreadable) {
            return "";
        }
    }

    @Override
    public Visibilities open(Location location, Optional<String> field, StepContext context) {
        return UvfitsVisibilities.open(withoutColumn(location), field, context);
    }

    @Override
    public void checkOutput(Location location, Settings settings) {
        Path path = withoutColumn(location);
        if (Files.exists(path) && !settings.overwrite()) {
            throw new InputException(path + " exists; give --overwrite to replace it");
        }
    }

    @Override
    public void write(Visibilities visibilities, Location location, StepContext context) {
        Path path = withoutColumn(location);
        if (visibilities.origin() instanceof UvfitsVisibilities origin) {
            FitsOutput.writeFile(path, context, new UvfitsRewriter(origin, visibilities, context)::write);
        } else {
            FitsOutput.writeFile(path, context, new NewUvfitsWriter(visibilities, path.toString(), context)::write);
        }
    }

    private static Path withoutColumn(Location location) {
        if (location.column().isPresent()) {
            throw new InputException(location + ": a UVFITS file has no columns; name the file alone");
        }
        return location.path();
    }
}
