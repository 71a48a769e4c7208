package org.robustcal.sage.problem;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A length of time as users write it.
 *
 * @param amount samples or seconds; zero means a whole scan
 * @param inSeconds which of the two
 */
public record TimeLength(double amount, boolean inSeconds) {
    private static final Pattern DURATION = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) *(s|sec|m|min|h|hr)");

    static TimeLength parse(String text) {
        if (text.matches("\\d{1,9}")) {
            return new TimeLength(Integer.parseInt(text), false);
        }
        return new TimeLength(seconds(text, "a whole number of samples, or a duration"), true);
    }

    @Override
    public String toString() {
        return BigDecimal.valueOf(amount).stripTrailingZeros().toPlainString() + (inSeconds ? "s" : "");
    }

    /** Reads a positive duration; {@code expected} words the refusal. */
    static double seconds(String text, String expected) {
        Matcher match = DURATION.matcher(text.toLowerCase(Locale.ROOT));
        double amount = match.matches() ? Double.parseDouble(match.group(1)) : 0;
        if (!(amount > 0 && Double.isFinite(amount))) {
            throw new IllegalArgumentException("expected " + expected + " such as 100s, 5min or 1h");
        }
        return amount
                * switch (match.group(2).charAt(0)) {
                    case 'h' -> 3600;
                    case 'm' -> 60;
                    default -> 1;
                };
    }

    /** In seconds, where samples are {@code step} apart. */
    public double duration(double step) {
        if (amount == 0) {
            return Double.POSITIVE_INFINITY;
        }
        return inSeconds ? amount : amount * step;
    }
}
