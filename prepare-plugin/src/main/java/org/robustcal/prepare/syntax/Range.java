package org.robustcal.prepare.syntax;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Values from {@code low} to {@code high}, written as {@code a..b}, {@code a..}, {@code ..b} or {@code a+-d}. */
public record Range(double low, double high) {
    /** Reads a list of ranges. An end without a unit takes the other end's. */
    public static List<Range> list(String text, ToDoubleFunction<String> value) {
        return list(text, value, value);
    }

    /** As above, where what follows {@code +-} is of another kind, as a duration is after a date. */
    public static List<Range> list(String text, ToDoubleFunction<String> value, ToDoubleFunction<String> width) {
        List<Range> ranges = read(text, value, width);
        if (ranges.stream().anyMatch(range -> range.low > range.high)) {
            throw new IllegalArgumentException("a range ends before it starts");
        }
        return ranges;
    }

    /** Reads ranges of a value that repeats after {@code period}, so that 23h..1h passes midnight. */
    public static List<Range> cyclic(String text, ToDoubleFunction<String> value, double period) {
        return read(text, value, value).stream()
                .map(range -> {
                    if (Double.isInfinite(range.high - range.low)) {
                        throw new IllegalArgumentException("these ranges need both ends");
                    }
                    return range.low > range.high ? new Range(range.low, range.high + period) : range;
                })
                .toList();
    }

    /** Whether a range holds the value, ends excluded. */
    public static boolean anyHolds(List<Range> ranges, double value) {
        for (Range range : ranges) {
            if (value > range.low && value < range.high) {
                return true;
            }
        }
        return false;
    }

    /** As above, for a value that repeats after {@code period}. */
    public static boolean anyHolds(List<Range> ranges, double value, double period) {
        return ranges.stream()
                .anyMatch(range -> value + period * (Math.floor((range.low - value) / period) + 1) < range.high);
    }

    /** Whether this holds the value, ends included. */
    public boolean covers(double value) {
        return value >= low && value <= high;
    }

    private static List<Range> read(String text, ToDoubleFunction<String> value, ToDoubleFunction<String> width) {
        return Items.of(text).stream().map(item -> one(item, value, width)).toList();
    }

    private static Range one(String item, ToDoubleFunction<String> value, ToDoubleFunction<String> width) {
        // Of three dots, the first ends a number such as "20.".
        int dots = item.contains("...") ? item.indexOf("...") + 1 : item.indexOf("..");
        int split = dots >= 0 ? dots : item.indexOf("+-");
        if (split < 0) {
            throw new IllegalArgumentException("'" + item + "' is not a range such as a..b or a+-d");
        }
        String first = withUnit(item.substring(0, split), item.substring(split + 2));
        String second = withUnit(item.substring(split + 2), item.substring(0, split));
        if (dots >= 0) {
            return new Range(
                    first.isEmpty() ? Double.NEGATIVE_INFINITY : value.applyAsDouble(first),
                    second.isEmpty() ? Double.POSITIVE_INFINITY : value.applyAsDouble(second));
        }
        double centre = value.applyAsDouble(first);
        double half = Math.abs(width.applyAsDouble(second));
        return new Range(centre - half, centre + half);
    }

    private static String withUnit(String end, String other) {
        return end.strip() + (end.strip().matches("[+-]?\\d*\\.?\\d+([eE][+-]?\\d+)?") ? Quantities.unit(other) : "");
    }
}
