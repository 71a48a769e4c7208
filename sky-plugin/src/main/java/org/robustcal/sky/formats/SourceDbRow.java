package org.robustcal.sky.formats;

import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.intake.ComponentIntake;
import org.robustcal.sky.intake.PositionText;
import org.robustcal.sky.intake.TextLine;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;

/** What the values on a line of a makesourcedb file mean. */
final class SourceDbRow {
    private static final Set<String> COLUMNS = Set.of(
            ("name type patch category reftype ra rah rad ram ras dec dech decd decm decs i q u v referencefrequency"
                            + " spectralindex spectralindexdegree logarithmicsi majoraxis minoraxis orientation"
                            + " orientationisabsolute rotationmeasure polarizedfraction polarizationangle"
                            + " referencewavelength ishapelet qshapelet ushapelet vshapelet")
                    .split(" ", -1));
    private static final String ONE_TERM = "spectralindex:";

    private final SourceDbLayout.Row row;
    private final TextLine line;
    private final boolean scaled;
    private final boolean radians;

    /** If {@code scaled}, Q, U and V follow the spectrum of I. If {@code radians}, bare angles are in those. */
    SourceDbRow(SourceDbLayout.Row row, boolean scaled, boolean radians) {
        this.radians = radians;
        this.scaled = scaled;
        this.row = row;
        line = row.line();
    }

    static boolean isKnown(String column) {
        return COLUMNS.contains(column)
                || IntStream.range(0, ComponentIntake.MOST_TERMS).anyMatch(power -> column.equals(ONE_TERM + power));
    }

    String patch() {
        return row.text("patch");
    }

    boolean declaresPatch() {
        return row.text("name").isEmpty() && !patch().isEmpty() && (!row.gives("i") || !row.gives("type"));
    }

    boolean isBlank() {
        return !row.gives("name") && !row.gives("patch") && !row.gives("i") && !hasPosition();
    }

    boolean hasPosition() {
        return !(row.text("ra") + row.text("rah") + row.text("rad")).isEmpty();
    }

    SkyPosition position() {
        if (!hasPosition() || (row.text("dec") + row.text("decd") + row.text("dech")).isEmpty()) {
            throw line.fault("expected a right ascension and a declination, separated as in the format line");
        }
        String frame = row.text("reftype");
        if (!frame.isEmpty() && !frame.equalsIgnoreCase("J2000") && !frame.equalsIgnoreCase("ICRS")) {
            throw line.fault("the frame is " + TextLine.quote(frame) + ", but a source list must be in J2000 or ICRS");
        }
        double ra = row.text("ra").isEmpty()
                ? PositionText.checkedRightAscension(line, fromParts("ra", "the right ascension"))
                : PositionText.rightAscension(line, angle("ra"));
        double dec = row.text("dec").isEmpty()
                ? PositionText.checkedDeclination(line, fromParts("dec", "the declination"))
                : PositionText.declination(line, angle("dec"));
        return new SkyPosition(ra, dec);
    }

    private String angle(String column) {
        String text = row.text(column);
        return radians && Double.isFinite(TextLine.parse(text)) ? text + "rad" : text;
    }

    /** Whether the position is two bare numbers, not both zero. */
    boolean hasBarePosition() {
        return Math.abs(TextLine.parse(row.text("ra"))) + Math.abs(TextLine.parse(row.text("dec"))) > 0;
    }

    /** Whether the line gives a size, but no type to say what it means. */
    boolean hasUntypedSize() {
        return row.text("type").isEmpty() && TextLine.parse(row.text("majoraxis")) > 0;
    }

    SkyComponent component() {
        String name = row.text("name").isEmpty() ? "line" + line.number() : row.text("name");
        SourceShape shape = shape(name);
        return new SkyComponent(name, position(), spectrum(), shape);
    }

    private double fromParts(String axis, String what) {
        boolean hours = !row.text(axis + "h").isEmpty();
        String whole = row.text(axis + (hours ? "h" : "d"));
        return (hours ? 15 : 1)
                * PositionText.sexagesimal(line, what, whole, row.text(axis + "m"), row.text(axis + "s"));
    }

    private SourceShape shape(String name) {
        return switch (row.text("type").toLowerCase(Locale.ROOT)) {
            case "", "point" -> SourceShape.POINT;
            case "gaussian" ->
                SourceShape.of(
                        SourceShape.Kind.GAUSSIAN,
                        Math.toRadians(number("MajorAxis") / 3600),
                        Math.toRadians(number("MinorAxis") / 3600),
                        Math.toRadians(number("Orientation")),
                        flag("OrientationIsAbsolute", false));
            case "shapelet" -> throw line.fault(SkyFiles.shapeletRefusal(name));
            default ->
                throw line.fault("the type is " + TextLine.quote(row.text("type")) + "; expected POINT or GAUSSIAN");
        };
    }

    private Spectrum spectrum() {
        if (row.text("i").isEmpty()) {
            throw line.fault("the source has no flux in column I; the line may be cut short");
        }
        double[] stokes = {number("I"), number("Q"), number("U"), number("V")};
        boolean logarithmic = flag("LogarithmicSI", true);
        double[] terms = terms();
        for (int power = 1; logarithmic && power < terms.length; power++) {
            // The file's terms are for base-10 logarithms.
            terms[power] /= Math.pow(Math.log(10), power);
        }
        double reference = number("ReferenceFrequency");
        double rotationMeasure = number("RotationMeasure");
        boolean rotated = !row.text("rotationmeasure").isEmpty() || number("PolarizedFraction") != 0;
        if (rotated) {
            referToZeroWavelength(stokes, new Spectrum(stokes, reference, terms, logarithmic), rotationMeasure);
        }
        return new Spectrum(stokes, reference, terms, logarithmic, rotationMeasure, scaled || rotated, scaled);
    }

    /** Makes Q and U those of zero wavelength, for the flux of the reference frequency. */
    private void referToZeroWavelength(double[] stokes, Spectrum intensity, double rotationMeasure) {
        double fraction = number("PolarizedFraction");
        double angle = number("PolarizationAngle");
        double wavelength = number("ReferenceWavelength");
        double linear = Math.hypot(stokes[1], stokes[2]);
        if (Math.abs(fraction) + Math.abs(angle) > 0 && linear + Math.abs(wavelength * rotationMeasure) > 0) {
            throw line.fault("PolarizedFraction and PolarizationAngle hold at zero wavelength; give either them, or"
                    + " Q and U with their ReferenceWavelength");
        }
        if (linear > 0) {
            if (row.text("referencewavelength").isEmpty() && intensity.reference() > 0) {
                wavelength = Band.SPEED_OF_LIGHT / intensity.reference();
            } else if (row.text("referencewavelength").isEmpty() && Math.abs(rotationMeasure) > 0) {
                throw line.fault("Q and U with a RotationMeasure need the ReferenceFrequency or ReferenceWavelength"
                        + " at which they hold");
            }
            angle = Math.atan2(stokes[2], stokes[1]) / 2 - rotationMeasure * wavelength * wavelength;
            linear /= wavelength > 0 && intensity.reference() > 0
                    ? intensity.scaleAt(Band.SPEED_OF_LIGHT / wavelength)
                    : 1;
        }
        linear += stokes[0] * fraction;
        stokes[1] = linear * Math.cos(2 * angle);
        stokes[2] = linear * Math.sin(2 * angle);
    }

    private double[] terms() {
        String list = row.text("spectralindex");
        if (list.isEmpty() && row.hasColumn(ONE_TERM + 0)) {
            double[] terms = new double[ComponentIntake.MOST_TERMS];
            for (int power = 0; power < terms.length; power++) {
                terms[power] = number("SpectralIndex:" + power);
            }
            return ComponentIntake.trimmed(terms);
        }
        String inner = list.startsWith("[") && list.endsWith("]") ? list.substring(1, list.length() - 1) : list;
        var words =
                new TextLine(line.file(), line.number(), inner.replace(',', ' ').replace(';', ' ')).words();
        if (words.size() > ComponentIntake.MOST_TERMS) {
            throw line.fault("more than the limit of " + ComponentIntake.MOST_TERMS + " spectral terms");
        }
        double[] terms = new double[words.size()];
        for (int power = 0; power < terms.length; power++) {
            terms[power] = line.number("SpectralIndex", words.get(power));
        }
        return ComponentIntake.trimmed(terms);
    }

    private double number(String column) {
        String text = row.text(column.toLowerCase(Locale.ROOT));
        return text.isEmpty() ? 0 : line.number(column, text);
    }

    private boolean flag(String column, boolean otherwise) {
        String text = row.text(column.toLowerCase(Locale.ROOT));
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "" -> otherwise;
            case "true", "t", "yes", "y", "1" -> true;
            case "false", "f", "no", "n", "0" -> false;
            default -> throw line.fault(column + " is " + TextLine.quote(text) + "; expected true or false");
        };
    }
}
