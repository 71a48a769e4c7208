package org.robustcal.prepare.syntax;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.JulianFields;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.robustcal.support.sky.AngleText;

/** Reads numbers with units, durations and dates. */
public final class Quantities {
    /** In seconds. */
    public static final double DAY = 86_400;

    private static final Pattern NUMBER =
            Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?) *([a-z]*)", Pattern.CASE_INSENSITIVE);
    private static final String CLOCK = "(?:[/ t-] *(\\d[\\d:.hms]*?)z?)?";
    private static final Pattern DAY_FIRST = Pattern.compile("(\\d\\d?)-?([a-z]{3,9})-?(\\d{4})" + CLOCK);
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[/-](\\d\\d?)[/-](\\d\\d?)" + CLOCK);
    private static final Map<String, Double> HERTZ = Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9);

    private Quantities() {}

    /** A number with no unit. */
    public static double number(String text) {
        return scaled(text, Map.of("", 1.0), "", "a number");
    }

    /** A length in m, km or cm; metres if it has no unit. */
    public static double metres(String text) {
        return scaled(text, Map.of("m", 1.0, "km", 1e3, "cm", 1e-2), "m", "a length such as 150 or 2km");
    }

    /** A frequency, which is in {@code usualUnit} unless it has its own. */
    public static double hertz(String text, String usualUnit) {
        return scaled(text, HERTZ, usualUnit, "a frequency such as 195.3kHz");
    }

    /** A duration or time of day, as 1:30:0, 1h30m or 20s; seconds if it has no unit. */
    public static double seconds(String text) {
        if (text.contains(":") || text.strip().matches("\\d+[hH]\\d.*")) {
            return AngleText.radians(text) / (2 * Math.PI) * DAY;
        }
        return scaled(text, Map.of("s", 1.0, "min", 60.0, "h", 3600.0), "s", "a time such as 1:30:00, 20s or 5min");
    }

    /** A UTC date and time, or a modified Julian date in days or seconds, as seconds since MJD 0. */
    public static double date(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        String expected = "a date such as 2013-03-29T14:00:32.9 or 29Mar2013/14:00:32.9";
        Matcher dayFirst = DAY_FIRST.matcher(plain);
        Matcher match = dayFirst.matches() ? dayFirst : YEAR_FIRST.matcher(plain);
        if (!match.matches()) {
            return scaled(text, Map.of("s", 1.0, "d", DAY), "", expected);
        }
        try {
            int first = Integer.parseInt(match.group(1));
            int last = Integer.parseInt(match.group(3));
            LocalDate day = dayFirst.matches()
                    ? LocalDate.of(last, month(match.group(2)), first)
                    : LocalDate.of(first, Integer.parseInt(match.group(2)), last);
            String clock = match.group(4) == null ? "0" : match.group(4);
            return day.getLong(JulianFields.MODIFIED_JULIAN_DAY) * DAY
                    + seconds(clock.matches("[\\d.]+") ? clock + "h" : clock);
        } catch (DateTimeException impossible) {
            throw new IllegalArgumentException("'" + text.strip() + "' is not " + expected, impossible);
        }
    }

    /** A time as {@link #date} reads it. */
    public static String dateText(double seconds) {
        return LocalDate.EPOCH
                .with(JulianFields.MODIFIED_JULIAN_DAY, 0)
                .atStartOfDay()
                .plus(Duration.ofMillis(Math.round(seconds * 1000)))
                .toString();
    }

    /** The letters that end a number, or an empty string. */
    static String unit(String text) {
        Matcher match = NUMBER.matcher(text.strip());
        return match.matches() ? match.group(2) : "";
    }

    private static int month(String name) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    private static double scaled(String text, Map<String, Double> units, String usualUnit, String expected) {
        Matcher match = NUMBER.matcher(text.strip());
        if (match.matches()) {
            String unit = (match.group(2).isEmpty() ? usualUnit : match.group(2)).toLowerCase(Locale.ROOT);
            double value = Double.parseDouble(match.group(1)) * units.getOrDefault(unit, Double.NaN);
            if (Double.isFinite(value)) {
                return value;
            }
        }
        throw new IllegalArgumentException("'" + text.strip() + "' is not " + expected);
    }
}
