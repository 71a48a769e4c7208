package org.robustcal.sky.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.intake.ComponentIntake;
import org.robustcal.sky.intake.PositionText;
import org.robustcal.sky.intake.TextLine;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;
import org.robustcal.support.sky.SkyVectors;

/** Reads a DS9 region file as directions without flux. As in WSClean, a point after a polygon is that facet's centre. */
final class Ds9Regions {
    static final String FORMAT = "DS9 regions";

    private static final Set<String> FRAMES = Set.of("fk5", "j2000", "icrs");
    private static final Pattern OTHER_FRAME =
            Pattern.compile("fk4|b1950|galactic|ecliptic|image|physical|linear|amplifier|detector|wcs[a-z]?");
    private static final Set<String> SHAPES = Set.of("polygon", "point", "circle", "ellipse", "box", "annulus");
    private static final Pattern LABEL =
            Pattern.compile("(?i)\\btext\\s*+=\\s*+(?:\\{([^}]*+)|\"([^\"]*+)|'([^']*+)|(\\S++))");

    private final ComponentIntake intake;
    private final List<Region> regions = new ArrayList<>();
    private boolean framed;
    private boolean afterPolygon;

    private record Region(TextLine line, String label, SkyPosition centre) {}

    private Ds9Regions(ComponentIntake intake) {
        this.intake = intake;
    }

    /** Whether a file that starts with this line is a region file. */
    static boolean starts(TextLine line) {
        String text = line.text().toLowerCase(Locale.ROOT);
        String first = text.split("[;#]", 2)[0].strip();
        return text.startsWith("# region file format")
                || (first.startsWith("global ") && first.contains("="))
                || FRAMES.contains(first)
                || OTHER_FRAME.matcher(first).matches();
    }

    static SkyCatalogue read(Iterable<TextLine> lines, ComponentIntake intake) {
        Ds9Regions reader = new Ds9Regions(intake);
        for (TextLine line : lines) {
            String[] commands = line.before("#").text().toLowerCase(Locale.ROOT).split(";", 0);
            for (int index = 0; index < commands.length; index++) {
                reader.take(line, commands[index], index == commands.length - 1 ? label(line) : "");
            }
        }
        Set<String> names = new HashSet<>();
        List<Patch> patches = new ArrayList<>();
        for (Region region : reader.regions) {
            String name =
                    region.label().isEmpty() ? String.format(Locale.ROOT, "facet%02d", patches.size()) : region.label();
            if (!names.add(name)) {
                throw region.line().fault("another region is named " + TextLine.quote(name) + " already");
            }
            SkyComponent marker = new SkyComponent(name, region.centre(), Spectrum.flat(0), SourceShape.POINT);
            patches.add(Patch.around(name, List.of(marker)));
        }
        return new SkyCatalogue(FORMAT, patches, true);
    }

    private static String label(TextLine line) {
        Matcher match = LABEL.matcher(line.text());
        for (int group = match.find() ? 4 : 0; group > 0; group--) {
            if (match.group(group) != null) {
                return match.group(group).strip();
            }
        }
        return "";
    }

    private void take(TextLine line, String command, String label) {
        List<String> words = new TextLine(line.file(), line.number(), command.replaceAll("[(),]", " ")).words();
        // A leading minus excludes a region.
        if (words.isEmpty() || words.get(0).equals("global") || words.get(0).startsWith("-")) {
            return;
        }
        if (FRAMES.contains(words.get(0))) {
            framed = true;
            return;
        }
        if (!framed || OTHER_FRAME.matcher(words.get(0)).matches()) {
            throw line.fault("regions must be in the frame fk5 or icrs, named before the first of them");
        }
        // A point may follow the name of its symbol.
        int start = words.indexOf("point") == 1 ? 1 : 0;
        String shape = words.get(start).replaceFirst("^\\+", "");
        List<String> values = words.subList(start + 1, words.size());
        if (!SHAPES.contains(shape)) {
            throw line.fault(TextLine.quote(shape)
                    + " has no centre; expected a polygon, point, circle, ellipse, box or annulus");
        }
        boolean polygon = shape.equals("polygon");
        if (polygon ? values.size() < 6 || values.size() % 2 == 1 : values.size() < 2) {
            throw line.fault("the " + shape + " lacks coordinates; the line may be cut short");
        }
        if (command.contains("(") && !command.contains(")")) {
            throw line.fault("a '(' is not closed");
        }
        intake.count(line::fault);
        SkyPosition centre = polygon ? centroid(line, values) : position(line, values, 0);
        String facet = afterPolygon && shape.equals("point")
                ? regions.remove(regions.size() - 1).label()
                : "";
        regions.add(new Region(line, facet.isEmpty() ? label : facet, centre));
        afterPolygon = polygon;
    }

    private static SkyPosition position(TextLine line, List<String> values, int at) {
        double ra = PositionText.rightAscension(line, values.get(at).replaceFirst("r$", "rad"));
        double dec = PositionText.declination(line, values.get(at + 1).replaceFirst("r$", "rad"));
        if (Double.isNaN(ra + dec)) {
            throw line.fault("a coordinate is not a number");
        }
        return new SkyPosition(ra, dec);
    }

    /** The centre of area, in the plane that touches the sky amid the corners. */
    private static SkyPosition centroid(TextLine line, List<String> values) {
        List<SkyPosition> corners = new ArrayList<>();
        double[] sum = new double[3];
        for (int at = 0; at < values.size(); at += 2) {
            corners.add(position(line, values, at));
            SkyVectors.add(sum, 1, SkyVectors.unit(corners.get(at / 2)));
        }
        SkyPosition middle = SkyVectors.position(sum);
        double area = 0;
        double l = 0;
        double m = 0;
        for (int corner = 0; corner < corners.size(); corner++) {
            double[] from = corners.get(corner).cosinesAbout(middle);
            double[] to = corners.get((corner + 1) % corners.size()).cosinesAbout(middle);
            double triangle = from[0] * to[1] - from[1] * to[0];
            area += triangle;
            l += triangle * (from[0] + to[0]) / 3;
            m += triangle * (from[1] + to[1]) / 3;
        }
        if (!(Math.hypot(l, m) < Math.abs(area))) {
            throw line.fault("the polygon encloses no area");
        }
        return SkyVectors.signed(middle.offset(l / area, m / area));
    }
}
