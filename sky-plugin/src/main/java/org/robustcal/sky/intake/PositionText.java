package org.robustcal.sky.intake;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads right ascensions and declinations, into radians. A literal NaN gives NaN. */
public final class PositionText {
    private static final String WHOLE = "(\\d{1,9})";
    private static final String DECIMAL = "(\\d{1,9}(?:\\.\\d*)?(?:e[+-]?\\d{1,3})?|\\.\\d+)";
    private static final Pattern COLONS = Pattern.compile("([+-]?)" + WHOLE + ":" + DECIMAL + "(?::" + DECIMAL + "?)?");
    private static final Pattern DOTS = Pattern.compile("([+-]?)" + WHOLE + "\\." + WHOLE + "\\." + DECIMAL + "?");
    private static final Pattern LETTERS =
            Pattern.compile("([+-]?)" + DECIMAL + "[hd] ?(?:" + DECIMAL + "(?:m ?(?:" + DECIMAL + "s?)?)?)?");

    private PositionText() {}

    /** Colons mean hours; two dots, or a bare number, mean degrees. */
    public static double rightAscension(TextLine line, String text) {
        return checkedRightAscension(line, read(line, "the right ascension", text, 15));
    }

    /** Colons, two dots and a bare number all mean degrees. */
    public static double declination(TextLine line, String text) {
        return checkedDeclination(line, read(line, "the declination", text, 1));
    }

    public static double checkedRightAscension(TextLine line, double degrees) {
        if (Math.abs(degrees) > 360.001) {
            throw line.fault("the right ascension is beyond 24 hours");
        }
        return Math.toRadians(degrees);
    }

    public static double checkedDeclination(TextLine line, double degrees) {
        if (Math.abs(degrees) > 90.001) {
            throw line.fault("the declination is beyond 90 degrees");
        }
        return Math.toRadians(degrees);
    }

    /** Joins three fields. A minus on any of them, even on a zero, applies to the whole. */
    public static double sexagesimal(TextLine line, String what, String whole, String minutes, String seconds) {
        double sum = 0;
        double unit = 1;
        boolean negative = false;
        for (String field : new String[] {whole, minutes, seconds}) {
            double value = field.isEmpty() ? 0 : line.number(what, field);
            if (unit < 1 && Math.abs(value) > 60) {
                throw line.fault(what + " has " + TextLine.quote(field) + " minutes or seconds, which is over 60");
            }
            negative |= TextLine.withPlainMinus(field).startsWith("-");
            sum += unit * Math.abs(value);
            unit /= 60;
        }
        return negative ? -sum : sum;
    }

    private static double read(TextLine line, String what, String text, double colonUnit) {
        String plain = TextLine.withPlainMinus(text).toLowerCase(Locale.ROOT);
        if (TextLine.isMissing(plain)) {
            return Double.NaN;
        }
        if (plain.endsWith("rad") || plain.endsWith("deg")) {
            double value =
                    line.number(what, plain.substring(0, plain.length() - 3).strip());
            return plain.endsWith("rad") ? Math.toDegrees(value) : value;
        }
        boolean colons = plain.contains(":");
        boolean hours = plain.contains("h");
        Matcher match = (colons ? COLONS : hours || plain.contains("d") ? LETTERS : DOTS).matcher(plain);
        if (match.matches()) {
            double value = sexagesimal(line, what, match.group(1) + match.group(2), group(match, 3), group(match, 4));
            return value * (colons ? colonUnit : hours ? 15 : 1);
        }
        double degrees = TextLine.parse(plain);
        if (!Double.isFinite(degrees)) {
            throw line.fault(what + " is " + TextLine.quote(text) + "; expected an angle such as "
                    + (colonUnit > 1 ? "08:13:36.0" : "+48.13.02.5") + ", 48.2deg or 0.84rad");
        }
        return degrees;
    }

    private static String group(Matcher match, int index) {
        return match.group(index) == null ? "" : match.group(index);
    }
}
