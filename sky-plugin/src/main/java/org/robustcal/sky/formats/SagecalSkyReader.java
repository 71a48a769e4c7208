package org.robustcal.sky.formats;

import java.util.ArrayList;
import java.util.List;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.intake.ComponentIntake;
import org.robustcal.sky.intake.PositionText;
import org.robustcal.sky.intake.TextLine;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;

/** Reads SAGECal's skies, with one spectral term (17 columns) or three (19). */
final class SagecalSkyReader {
    private static final int SHORT = 17;
    private static final int LONG = 19;
    private static final int FIRST_STOKES = 7;
    private static final int FIRST_TERM = 11;

    private SagecalSkyReader() {}

    /** Whether a line starts as a source does, even if it then goes wrong. */
    static boolean resembles(List<String> words) {
        return words.size() > FIRST_TERM
                && words.subList(1, FIRST_STOKES).stream().allMatch(word -> Double.isFinite(TextLine.parse(word)));
    }

    static SkyCatalogue read(Iterable<TextLine> lines, ComponentIntake intake) {
        List<SkyComponent> components = new ArrayList<>();
        int columns = 0;
        for (TextLine whole : lines) {
            TextLine line = whole.before("#");
            List<String> words = line.words();
            if (words.isEmpty()) {
                continue;
            }
            if (columns == 0 ? words.size() != SHORT && words.size() != LONG : words.size() != columns) {
                throw line.fault("a SAGECal source has " + SHORT + " or " + LONG + " columns, the same on every line,"
                        + " but here are " + words.size());
            }
            columns = words.size();
            SkyComponent component =
                    new SkyComponent(words.get(0), position(line, words), spectrum(line, words), shape(line, words));
            if (line.number("the rotation measure", words.get(columns - 5)) != 0
                    && component.spectrum().isPolarised()) {
                intake.warnOnce(
                        line, "the rotation measure is not used, as in SAGECal; a makesourcedb model can give one");
            }
            if (intake.admits(component, line)) {
                components.add(component);
            }
        }
        return SkyCatalogue.ungrouped("SAGECal", components);
    }

    private static SkyPosition position(TextLine line, List<String> words) {
        double hours = PositionText.sexagesimal(line, "the right ascension", words.get(1), words.get(2), words.get(3));
        double degrees = PositionText.sexagesimal(line, "the declination", words.get(4), words.get(5), words.get(6));
        return new SkyPosition(
                PositionText.checkedRightAscension(line, 15 * hours), PositionText.checkedDeclination(line, degrees));
    }

    private static Spectrum spectrum(TextLine line, List<String> words) {
        double[] stokes = new double[4];
        for (int index = 0; index < stokes.length; index++) {
            stokes[index] = line.number("Stokes " + "IQUV".charAt(index), words.get(FIRST_STOKES + index));
        }
        double[] terms = new double[words.size() - SHORT + 1];
        for (int power = 0; power < terms.length; power++) {
            terms[power] = line.number("the spectral index", words.get(FIRST_TERM + power));
        }

        double reference = line.number("the reference frequency", words.get(words.size() - 1));
        return new Spectrum(stokes, reference, ComponentIntake.trimmed(terms), true);
    }

    /** The name's first letter gives the kind. Extents are radii, and the angle is a quarter turn behind ours. */
    private static SourceShape shape(TextLine line, List<String> words) {
        double major = 2 * line.number("the first extent", words.get(words.size() - 4));
        double minor = 2 * line.number("the second extent", words.get(words.size() - 3));
        double angle = line.number("the position angle", words.get(words.size() - 2)) + Math.PI / 2;
        return switch (words.get(0).charAt(0)) {
            case 'G', 'g' -> SourceShape.of(SourceShape.Kind.GAUSSIAN, major, minor, angle, false);
            case 'D', 'd' -> SourceShape.of(SourceShape.Kind.DISK, major, major, 0, true);
            case 'R', 'r' -> SourceShape.of(SourceShape.Kind.RING, major, major, 0, true);
            case 'S', 's' ->
                throw line.fault(SkyFiles.shapeletRefusal(words.get(0))
                        + ". In a SAGECal sky, a name that starts with S means a shapelet, and P a point");
            default -> SourceShape.POINT;
        };
    }
}
