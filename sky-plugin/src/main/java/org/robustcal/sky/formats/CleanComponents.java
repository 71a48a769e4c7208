package org.robustcal.sky.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.robustcal.api.InputException;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.intake.ComponentIntake;
import org.robustcal.sky.intake.ObservedFrame;
import org.robustcal.sky.intake.TextLine;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;
import org.robustcal.support.Failures;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.support.fits.FitsTable;
import org.robustcal.support.fits.Gzip;
import org.robustcal.support.fits.Keywords;

/** Makes a sky of an AIPS CC table, whose positions are offsets from the image's reference position. */
final class CleanComponents {
    private static final String TABLE = "AIPS CC";

    private final FitsTable table;
    private final ComponentIntake intake;

    private CleanComponents(FitsTable table, ComponentIntake intake) {
        this.table = table;
        this.intake = intake;
    }

    /** Whether a file is an image with such a table. */
    static boolean areIn(Path file) {
        try {
            if (!Gzip.start(file).startsWith(FitsFile.SIGNATURE)) {
                return false;
            }
        } catch (IOException failure) {
            throw new InputException(file + ": cannot read it: " + Failures.reason(failure), failure);
        }
        try (FitsFile fits = FitsFile.open(file)) {
            return !fits.extensions(TABLE).isEmpty();
        }
    }

    static SkyCatalogue read(ObservedFrame field, ComponentIntake intake) {
        if (!areIn(intake.file())) {
            throw new InputException(intake.file() + ": not a FITS image with an AIPS CC table. Unpack a compressed"
                    + " text model first; for a model image, predict it into a column and use model-columns");
        }
        try (FitsFile fits = FitsFile.open(intake.file())) {
            int tables = fits.extensions(TABLE).size();
            if (tables > 1) {
                intake.warn(intake.file() + " has " + tables + " AIPS CC tables; the highest version is used.");
            }
            FitsTable table = FitsTable.latest(fits, TABLE, ComponentIntake.MOST_COMPONENTS)
                    .orElseThrow();
            return new CleanComponents(table, intake).sky(fits.primary().header(), field);
        }
    }

    private SkyCatalogue sky(Keywords header, ObservedFrame field) {
        checkAxes(header);

        SkyPosition stated =
                new SkyPosition(Math.toRadians(header.number("CRVAL1", 0)), Math.toRadians(header.number("CRVAL2", 0)));
        double year = year(header, field);
        boolean centred = header.text("CRVAL1").isEmpty() || field.isCentredOn(stated, year);
        for (String name : List.of("FLUX", "DELTAX", "DELTAY")) {
            if (!table.has(name, 1)) {
                throw fault("the AIPS CC table has no column " + name);
            }
        }
        List<SkyComponent> components = new ArrayList<>();

        for (int row = 0; row < table.rows(); row++) {
            int number = row + 1;
            Function<String, InputException> fault = cause -> fault("row " + number + " of AIPS CC: " + cause);
            SkyComponent component = component(row, centred ? field.centre() : stated, fault);
            if (intake.admits(component, "row", number, fault)) {
                components.add(component);
            }
        }
        SkyCatalogue sky = SkyCatalogue.ungrouped("AIPS CC", components);
        return centred ? field.turnOffsets(sky, year) : field.convert(sky, year, intake);
    }

    private void checkAxes(Keywords header) {
        for (String key : List.of("CROTA2", "PC1_2", "PC2_1", "CD1_2", "CD2_1")) {
            if (header.number(key, 0) != 0) {
                throw fault("the image is rotated (" + key + "), which is not supported");
            }
        }
        String longitude = header.word("CTYPE1");
        if (!longitude.matches("(RA(-*SIN)?)?")) {
            throw fault("the first axis is " + TextLine.quote(longitude) + ", but offsets must be in RA---SIN");
        }
        for (int axis = 1; axis <= header.whole("NAXIS", 0, 999); axis++) {
            if (header.word("CTYPE" + axis).equals("STOKES")) {
                long code = Math.round(header.number("CRVAL" + axis, 1));
                if (!List.of(0L, 1L, -1L, -2L, -5L, -6L).contains(code)) {
                    throw fault("the image has Stokes code " + code + ", but a model must be of total intensity");
                }
            }
        }
    }

    /** An image that names no frame is taken to be in that of the data, from which it was made. */
    private double year(Keywords header, ObservedFrame field) {
        String key = header.text("EQUINOX").isEmpty() ? "EPOCH" : "EQUINOX";
        String system = header.word("RADESYS");
        if (system.equals("ICRS") || header.text(key).isEmpty()) {
            return system.isEmpty() ? field.year() : system.startsWith("FK4") ? 1950 : 2000;
        }
        String text = header.word(key);
        double year = TextLine.parse(text.strip().replaceFirst("^[BJ]", ""));
        if (!(year > 1800 && year < 2200)) {
            throw fault(key + " is " + TextLine.quote(text) + "; expected a year such as 2000");
        }
        return year;
    }

    private SkyComponent component(int row, SkyPosition centre, Function<String, InputException> fault) {
        double type = value("TYPE OBJ", row);
        if (type != 0 && type != 1) {
            throw fault.apply("the type is " + type + ", but only points (0) and Gaussians (1) are supported");
        }
        double l = angle("DELTAX", row);
        double m = angle("DELTAY", row);
        if (Math.hypot(l, m) > 1) {
            throw fault.apply("the offset lies beyond the horizon");
        }
        SourceShape shape = SourceShape.of(
                type == 1 ? SourceShape.Kind.GAUSSIAN : SourceShape.Kind.POINT,
                angle("MAJOR AX", row),
                angle("MINOR AX", row),
                angle("POSANGLE", row),
                false);
        return new SkyComponent("row" + (row + 1), centre.offset(l, m), Spectrum.flat(value("FLUX", row)), shape);
    }

    private double angle(String column, int row) {
        return Math.toRadians(value(column, row));
    }

    private double value(String column, int row) {
        double value = table.has(column, 1) ? table.number(row, column) : 0;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private InputException fault(String cause) {
        return new InputException(intake.file() + ": " + cause);
    }
}
