package org.robustcal.sky.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.intake.ComponentIntake;
import org.robustcal.sky.intake.ObservedFrame;
import org.robustcal.sky.intake.PositionText;
import org.robustcal.sky.intake.TextLine;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;

/** Reads Difmap's models, whose positions are offsets from the phase centre. */
final class DifmapReader {
    private static final double MILLIARCSECOND = Math.toRadians(1e-3 / 3600);
    private static final List<String> COLUMNS = List.of(
            "the flux",
            "the radius",
            "theta",
            "the major axis",
            "the axial ratio",
            "phi",
            "the type",
            "the frequency",
            "the spectral index");
    private static final String ANGLE = "([+-]?\\d{1,3})\\s+(\\d{1,2})\\s+(\\d{1,2}(?:\\.\\d*+)?)";
    private static final Pattern CENTRE = Pattern.compile(
            "(?i)!\\s*+Center\\s+RA:\\s*" + ANGLE + ",\\s*Dec:\\s*" + ANGLE + "\\s*\\((\\d{4}(?:\\.\\d*+)?)\\)");

    private DifmapReader() {}

    static SkyCatalogue read(Iterable<TextLine> lines, ObservedFrame field, ComponentIntake intake) {
        List<SkyComponent> components = new ArrayList<>();
        double year = field.year();
        for (TextLine whole : lines) {
            TextLine line = whole.before("!#");
            if (line.text().isEmpty()) {
                year = statedEquinox(whole, field, intake).orElse(year);
            } else {
                SkyComponent component = component(line, field.centre());
                if (intake.admits(component, line)) {
                    components.add(component);
                }
            }
        }
        return field.turnOffsets(SkyCatalogue.ungrouped("Difmap", components), year);
    }

    static boolean isValue(String word) {
        return Double.isFinite(TextLine.parse(unmarked(word)));
    }

    /** Drops the mark of a parameter that was free in a fit. */
    private static String unmarked(String word) {
        return word.endsWith("v") || word.endsWith("V") ? word.substring(0, word.length() - 1) : word;
    }

    /** That of a comment which states the centre. It warns if that is not the phase centre. */
    private static OptionalDouble statedEquinox(TextLine line, ObservedFrame field, ComponentIntake intake) {
        Matcher match = CENTRE.matcher(line.text());
        if (!match.matches()) {
            return OptionalDouble.empty();
        }
        double hours = PositionText.sexagesimal(line, "the centre", match.group(1), match.group(2), match.group(3));
        double degrees = PositionText.sexagesimal(line, "the centre", match.group(4), match.group(5), match.group(6));
        SkyPosition stated = new SkyPosition(Math.toRadians(15 * hours), Math.toRadians(degrees));
        double year = Double.parseDouble(match.group(7));
        if (!field.isCentredOn(stated, year)) {
            intake.warn(line.file() + " was made for a centre far from the data's phase centre (line " + line.number()
                    + "). Its components are taken as offsets from the phase centre; check that it is the right"
                    + " model.");
        }
        return OptionalDouble.of(year);
    }

    private static SkyComponent component(TextLine line, SkyPosition centre) {
        List<String> words = line.words();
        if (words.size() > COLUMNS.size()) {
            throw line.fault("a Difmap component has at most " + COLUMNS.size() + " values, not " + words.size());
        }
        double[] values = {0, 0, 0, 0, 1, 0, 0, 0, 0};
        for (int column = 0; column < words.size(); column++) {
            values[column] = line.number(COLUMNS.get(column), unmarked(words.get(column)));
        }
        double radius = values[1] * MILLIARCSECOND;
        if (Math.abs(radius) > 1) {
            throw line.fault("the radius lies beyond the horizon");
        }
        double theta = Math.toRadians(values[2]);
        double major = values[3] * MILLIARCSECOND;
        SourceShape.Kind kind = words.size() > 6 ? kind(line, values[6]) : SourceShape.Kind.GAUSSIAN;
        double[] terms = ComponentIntake.trimmed(values[8]);
        return new SkyComponent(
                "line" + line.number(),
                centre.offset(radius * Math.sin(theta), radius * Math.cos(theta)),
                new Spectrum(new double[] {values[0], 0, 0, 0}, values[7], terms, true),
                SourceShape.of(kind, major, major * values[4], Math.toRadians(values[5]), false));
    }

    private static SourceShape.Kind kind(TextLine line, double type) {
        return switch (type == Math.rint(type) ? (int) type : -1) {
            case 0 -> SourceShape.Kind.POINT;
            case 1 -> SourceShape.Kind.GAUSSIAN;
            case 2 -> SourceShape.Kind.DISK;
            case 3 -> SourceShape.Kind.SPHERE;
            case 4 -> SourceShape.Kind.RING;
            case 5 -> throw line.fault("rectangles (type 5) are not supported");
            case 6 -> throw line.fault("Sunyaev-Zel'dovich profiles (type 6) are not supported");
            default -> throw line.fault("the type is " + type + "; expected a whole number from 0 to 4");
        };
    }
}
