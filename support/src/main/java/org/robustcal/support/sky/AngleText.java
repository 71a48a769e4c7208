package org.robustcal.support.sky;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.robustcal.api.data.SkyPosition;

/** Reads an option's angles as casacore does. A fault is an {@link IllegalArgumentException}. */
public final class AngleText {
    private static final String PART = "(\\d+(?:\\.\\d*)?)";
    private static final Pattern COLONS = Pattern.compile("([+-]?)(\\d+):" + PART + "?(?::" + PART + "?)?");
    private static final Pattern DOTS = Pattern.compile("([+-]?)(\\d+)\\.(\\d*)\\." + PART + "?");
    private static final Pattern LETTERS = Pattern.compile("([+-]?)(\\d+)[hd]" + PART + "(?:m(?:" + PART + "s?)?)?");
    private static final Pattern QUANTITY = Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?) *([a-z]*)");
    private static final double DEGREE = Math.PI / 180;
    private static final double HOUR = 15 * DEGREE;
    private static final Map<String, Double> UNITS = Map.of(
            "",
            1.0,
            "rad",
            1.0,
            "deg",
            DEGREE,
            "d",
            DEGREE,
            "arcmin",
            DEGREE / 60,
            "arcsec",
            DEGREE / 3600,
            "h",
            HOUR,
            "min",
            HOUR / 60,
            "s",
            HOUR / 3600);

    private AngleText() {}

    /** Hours as 12:34:56.7 or 12h34m56.7, degrees as 12.34.56.7 or 12d34m56.7, or a number in radians or a unit. */
    public static double radians(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT).replace('\u2212', '-');
        Matcher quantity = QUANTITY.matcher(plain);
        if (quantity.matches()) {
            double value = Double.parseDouble(quantity.group(1)) * UNITS.getOrDefault(quantity.group(2), Double.NaN);
            if (Double.isFinite(value)) {
                return value;
            }
        }
        for (Pattern form : new Pattern[] {COLONS, DOTS, LETTERS}) {
            Matcher match = form.matcher(plain);
            if (match.matches() && part(match, 3) <= 60 && part(match, 4) <= 60) {
                return (match.group(1).equals("-") ? -1 : 1)
                        * (part(match, 2) + part(match, 3) / 60 + part(match, 4) / 3600)
                        * (plain.contains(":") || plain.contains("h") ? HOUR : DEGREE);
            }
        }
        throw new IllegalArgumentException(
                "'" + text.strip() + "' is not an angle such as 12h34m56.7, 48d13m02.5, 48.2deg or 0.84rad");
    }

    /** A longitude and a latitude. Colons would mean hours, which nobody intends in a latitude. */
    public static SkyPosition position(String longitude, String latitude) {
        if (latitude.contains(":")) {
            throw new IllegalArgumentException(
                    "colons in '" + latitude.strip() + "' would mean hours; write degrees as 48d13m02.5");
        }
        SkyPosition position = new SkyPosition(radians(longitude), radians(latitude));
        if (Math.abs(position.dec()) > Math.PI / 2 + 1e-6 || Math.abs(position.ra()) > 2 * Math.PI + 1e-6) {
            throw new IllegalArgumentException("'" + longitude.strip() + ", " + latitude.strip()
                    + "' is not on the sky; a number without a unit is in radians");
        }
        return position;
    }

    private static double part(Matcher match, int group) {
        String digits = match.group(group);
        return digits == null || digits.isEmpty() ? 0 : Double.parseDouble(digits);
    }
}
