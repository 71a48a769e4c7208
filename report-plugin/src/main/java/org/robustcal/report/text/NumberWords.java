package org.robustcal.report.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as words. */
public final class NumberWords {
    private NumberWords() {}

    /** Division, rounded up. */
    public static int parts(int whole, int part) {
        return (whole + part - 1) / part;
    }

    /** So many significant digits, the same under any locale. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return value > 0 ? "∞" : "–";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6);
        return plain
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "E").replace('E', 'e');
    }

    /** Never rounds a part up to the whole. */
    public static String percent(double share) {
        if (share > 0 && share < 1e-4) {
            return "under 0.01%";
        }
        return rounded(share < 1 ? Math.min(99.9, 100 * share) : 100 * share, share > 0.9 ? 3 : 2) + "%";
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public static String frequency(double hertz, int digits) {
        return hertz >= 1e9 ? rounded(hertz / 1e9, digits) + " GHz" : rounded(hertz / 1e6, digits) + " MHz";
    }

    public static String duration(double seconds) {
        if (seconds >= 7200) {
            return rounded(seconds / 3600, 2) + " h";
        }
        return seconds >= 100 ? Math.round(seconds / 60) + " min" : rounded(seconds, 2) + " s";
    }
}
