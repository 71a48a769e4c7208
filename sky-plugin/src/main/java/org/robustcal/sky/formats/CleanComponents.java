package org.robustcal.sky.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import nom.tam.fits.Header;
import org.robustcal.api.InputException;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.intake.ComponentIntake;
import org.robustcal.sky.intake.ObservedFrame;
import org.robustcal.sky.intake.TextLine;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;

/** Makes a sky of an AIPS CC table, whose positions are offsets from the image's reference position. */
final class CleanComponents {
    private final CleanImage image;
    private final ComponentIntake intake;

    private CleanComponents(CleanImage image, ComponentIntake intake) {
        this.image = image;
        this.intake = intake;
    }

    static SkyCatalogue read(CleanImage image, ObservedFrame field, ComponentIntake intake) {
        return new CleanComponents(image, intake).sky(field);
    }

    private SkyCatalogue sky(ObservedFrame field) {
        Header header = image.header();
        checkAxes(header);
        if (image.tables() > 1) {
            intake.warn(intake.file() + " has " + image.tables() + " AIPS CC tables; the highest version is used.");
        }
        SkyPosition stated = new SkyPosition(
                Math.toRadians(header.getDoubleValue("CRVAL1")), Math.toRadians(header.getDoubleValue("CRVAL2")));
        double year = year(header, field);
        boolean centred = !header.containsKey("CRVAL1") || field.isCentredOn(stated, year);
        for (String name : List.of("FLUX", "DELTAX", "DELTAY")) {
            if (!image.columns().containsKey(name)) {
                throw fault("the AIPS CC table has no column " + name);
            }
        }
        List<SkyComponent> components = new ArrayList<>();
        int rows = image.columns().getOrDefault("FLUX", new double[0]).length;
        for (int row = 0; row < rows; row++) {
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

    private void checkAxes(Header header) {
        for (String key : List.of("CROTA2", "PC1_2", "PC2_1", "CD1_2", "CD2_1")) {
            if (header.getDoubleValue(key) != 0) {
                throw fault("the image is rotated (" + key + "), which is not supported");
            }
        }
        String longitude = header.getStringValue("CTYPE1", "RA").strip();
        if (!longitude.matches("RA(-*SIN)?")) {
            throw fault("the first axis is " + TextLine.quote(longitude) + ", but offsets must be in RA---SIN");
        }
        for (int axis = 1; axis <= header.getIntValue("NAXIS"); axis++) {
            if (header.getStringValue("CTYPE" + axis, "").strip().equals("STOKES")) {
                long code = Math.round(header.getDoubleValue("CRVAL" + axis, 1));
                if (!List.of(0L, 1L, -1L, -2L, -5L, -6L).contains(code)) {
                    throw fault("the image has Stokes code " + code + ", but a model must be of total intensity");
                }
            }
        }
    }

    /** An image that names no frame is taken to be in that of the data, from which it was made. */
    private double year(Header header, ObservedFrame field) {
        String key = header.containsKey("EQUINOX") ? "EQUINOX" : "EPOCH";
        String system = header.getStringValue("RADESYS", "").strip();
        if (system.equals("ICRS") || !header.containsKey(key)) {
            return system.isEmpty() ? field.year() : system.startsWith("FK4") ? 1950 : 2000;
        }
        String text = String.valueOf(header.findCard(key).getValue());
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
        double[] values = image.columns().get(column);
        return values == null ? 0 : Double.isFinite(values[row]) ? values[row] : Double.NaN;
    }

    private InputException fault(String cause) {
        return new InputException(intake.file() + ": " + cause);
    }
}
