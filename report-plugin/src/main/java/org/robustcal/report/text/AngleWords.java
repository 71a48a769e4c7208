package org.robustcal.report.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Angles as users write them. */
public final class AngleWords {
    private static final Pattern ANGLE = Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?)\\s*([a-z]+)");
    private static final String EXPECTED = "expected an angle above zero with a unit, such as 30arcsec;"
            + " the units are deg, arcmin, arcsec, mas, uas and rad";

    private AngleWords() {}

    /** Gives radians. */
    public static double parse(String text) {
        Matcher match = ANGLE.matcher(text.toLowerCase(Locale.ROOT));
        double angle = match.matches() ? Double.parseDouble(match.group(1)) * unit(match.group(2)) : 0;
        if (!(angle > 1e-15 && Double.isFinite(angle))) {
            throw new IllegalArgumentException(EXPECTED);
        }
        return angle;
    }

    private static double unit(String name) {
        return switch (name) {
            case "rad" -> 1;
            case "deg" -> Math.toRadians(1);
            case "arcmin", "amin" -> Math.toRadians(1.0 / 60);
            case "arcsec", "asec" -> Math.toRadians(1.0 / 3600);
            case "mas" -> Math.toRadians(1e-3 / 3600);
            case "uas" -> Math.toRadians(1e-6 / 3600);
            default -> throw new IllegalArgumentException(EXPECTED);
        };
    }

    /** In the largest unit that it fills. */
    public static String format(double radians) {
        for (String name : new String[] {"deg", "arcmin", "arcsec", "mas"}) {
            if (radians >= 0.9995 * unit(name)) {
                return NumberWords.rounded(radians / unit(name), 3) + " " + name;
            }
        }
        return NumberWords.rounded(radians / unit("uas"), 3) + " uas";
    }
}
