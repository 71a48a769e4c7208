package org.robustcal.sky.intake;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import org.robustcal.api.InputException;

/** A line of a text file, trimmed, which knows how to name itself in a message. */
public record TextLine(Path file, int number, String text) {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST = 4 << 20;
    private static final char NO_BREAK_SPACE = 0xA0;
    private static final char MINUS_SIGN = 0x2212;

    /** The lines that are not blank, made one at a time so that a large file is held only once. */
    public static Iterable<TextLine> of(Path file, String content) {
        return () -> new Iterator<>() {
            private int start;
            private int number = 1;

            @Override
            public boolean hasNext() {
                while (start < content.length() && isSpace(content.charAt(start))) {
                    number += content.charAt(start++) == '\n' ? 1 : 0;
                }
                return start < content.length();
            }

            @Override
            public TextLine next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                int feed = content.indexOf('\n', start);
                int end = feed < 0 ? content.length() : feed;
                if (end - start > LONGEST) {
                    throw new TextLine(file, number, "").fault("longer than the limit of " + LONGEST + " characters");
                }
                String text = content.substring(start, end);
                start = end;
                return new TextLine(
                        file, number, text.replace(NO_BREAK_SPACE, ' ').strip());
            }
        };
    }

    public static String quote(String value) {
        return "'" + (value.length() > LONGEST_QUOTE ? value.substring(0, LONGEST_QUOTE) + "..." : value) + "'";
    }

    public InputException fault(String cause) {
        return new InputException(message(cause));
    }

    public String message(String cause) {
        return file + ", line " + number + ": " + cause;
    }

    /** What stands before a comment that starts with any of the marks. */
    public TextLine before(String marks) {
        for (int index = 0; index < text.length(); index++) {
            if (marks.indexOf(text.charAt(index)) >= 0) {
                return new TextLine(file, number, text.substring(0, index).strip());
            }
        }
        return this;
    }

    public List<String> words() {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= text.length(); end++) {
            if (end == text.length() || isSpace(text.charAt(end))) {
                if (end > start) {
                    words.add(text.substring(start, end));
                }
                start = end + 1;
            }
        }
        return words;
    }

    /** Reads a number. A literal NaN or infinity, which catalogues do hold, gives NaN. */
    public double number(String what, String value) {
        if (isMissing(value)) {
            return Double.NaN;
        }
        double number = parse(value);
        if (!Double.isFinite(number)) {
            throw fault(what + " is " + quote(value) + ", which is not a number"
                    + (Double.isFinite(parse(value.replace(',', '.'))) ? "; write a point for the decimal mark" : ""));
        }
        return number;
    }

    public static boolean isMissing(String value) {
        if (value.isEmpty() || Character.isDigit(value.charAt(value.length() - 1))) {
            return false;
        }
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "nan", "-nan", "+nan", "inf", "-inf", "+inf", "infinity", "-infinity" -> true;
            default -> false;
        };
    }

    public static String withPlainMinus(String value) {
        return value.replace(MINUS_SIGN, '-');
    }

    /** A decimal number, perhaps with Fortran's D for its exponent, or else NaN. */
    public static double parse(String value) {
        String plain = withPlainMinus(value).replace('D', 'e').replace('d', 'e');
        for (int index = 0; index < plain.length(); index++) {
            if ("0123456789+-.eE".indexOf(plain.charAt(index)) < 0) {
                return Double.NaN;
            }
        }
        try {
            return Double.parseDouble(plain);
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }

    private static boolean isSpace(char character) {
        return Character.isWhitespace(character) || character == NO_BREAK_SPACE;
    }
}
