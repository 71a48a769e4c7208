package org.robustcal.sky.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.robustcal.sky.intake.TextLine;

/** A makesourcedb format string: the columns, their defaults, and the separator after each. */
final class SourceDbLayout {
    private static final int MOST_COLUMNS = 200;
    private static final int LONGEST_HEADER = 20_000;
    private static final char BLANK = ' ';
    private static final Pattern LEADING = Pattern.compile("(?is)[#\\s]*+format\\s*+=(.*)");
    private static final Pattern TRAILING = Pattern.compile("(?is)[#\\s]*+\\((.*)\\)\\s*+=\\s*+format\\b.*");

    private final List<Column> columns = new ArrayList<>();
    private final Map<String, Integer> places = new HashMap<>();

    private record Column(String name, String fallback, boolean fixed, char separator) {}

    /** The layout that this line declares, if it is a format line. */
    static Optional<SourceDbLayout> of(TextLine line) {
        return declaration(line).map(format -> new SourceDbLayout(line, format));
    }

    static Optional<String> declaration(TextLine line) {
        if (line.text().length() > LONGEST_HEADER || "#(fF".indexOf(line.text().charAt(0)) < 0) {
            return Optional.empty();
        }
        Matcher match = LEADING.matcher(line.text());
        if (match.matches() || match.usePattern(TRAILING).matches()) {
            String format = match.group(1).strip();
            boolean enclosed = format.startsWith("(") && format.endsWith(")");
            return Optional.of(enclosed ? format.substring(1, format.length() - 1) : format);
        }
        return Optional.empty();
    }

    SourceDbLayout(TextLine line, String format) {
        Cursor cursor = new Cursor(line, format);
        while (cursor.hasMore()) {
            String name = cursor.name().toLowerCase(Locale.ROOT);
            String fallback = "";
            boolean fixed = false;
            if (cursor.skip("=")) {
                fixed = cursor.skip("fixed");
                fallback = cursor.fallback();
            }
            String key = name.equals("spinx") ? "spectralindex" : name;
            if (!key.isEmpty() && !key.startsWith("dummy") && places.put(key, columns.size()) != null) {
                throw line.fault("the format names " + TextLine.quote(name) + " twice");
            }
            columns.add(new Column(name, fallback, fixed, cursor.separator()));
            if (columns.size() > MOST_COLUMNS) {
                throw line.fault("the format has more than the limit of " + MOST_COLUMNS + " columns");
            }
        }
    }

    boolean has(String name) {
        return places.containsKey(name);
    }

    List<String> names() {
        return places.keySet().stream().sorted().toList();
    }

    Row split(TextLine line) {
        Cursor cursor = new Cursor(line, line.text());
        String[] values = new String[columns.size()];
        char separator = columns.size() > 1 ? columns.get(0).separator() : ',';
        for (int index = 0; index < values.length; index++) {
            Column column = columns.get(index);
            separator = index + 1 < values.length ? column.separator() : separator;
            values[index] = column.fixed() ? "" : cursor.value(separator);
        }
        while (cursor.hasMore()) {
            String extra = cursor.value(separator);
            if (!extra.isEmpty()) {
                throw line.fault("more values than the format's " + values.length + " columns, from "
                        + TextLine.quote(extra) + " on; a list needs brackets, and the decimal mark is a point");
            }
        }
        return new Row(line, values);
    }

    /** A line's values by the columns' names, in lower case. */
    final class Row {
        private final TextLine line;
        private final String[] values;

        private Row(TextLine line, String[] values) {
            this.line = line;
            this.values = values;
        }

        TextLine line() {
            return line;
        }

        /** The value, or else the column's default, or else an empty string. */
        String text(String name) {
            Integer place = places.get(name);
            if (place == null) {
                return "";
            }
            return values[place].isEmpty() ? columns.get(place).fallback() : values[place];
        }

        boolean hasColumn(String name) {
            return has(name);
        }

        /** Whether the line itself has a value. */
        boolean gives(String name) {
            Integer place = places.get(name);
            return place != null && !values[place].isEmpty();
        }
    }

    private static final class Cursor {
        private final TextLine line;
        private final String text;
        private int at;

        Cursor(TextLine line, String text) {
            this.line = line;
            this.text = text;
        }

        /** Moves past blanks, and says whether anything but a comment is left. */
        boolean hasMore() {
            while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
                at++;
            }
            return at < text.length() && !isComment();
        }

        boolean skip(String word) {
            boolean found = hasMore() && text.regionMatches(true, at, word, 0, word.length());
            at += found ? word.length() : 0;
            return found;
        }

        String name() {
            int start = at;
            while (at < text.length() && (isNamePart() || (at > start && text.charAt(at) == ':'))) {
                at++;
            }
            return text.substring(start, at);
        }

        char separator() {
            return hasMore() && !isNamePart() ? text.charAt(at++) : BLANK;
        }

        String fallback() {
            return hasMore() && isQuote() ? quoted() : bare(", \t;");
        }

        String value(char separator) {
            if (!hasMore()) {
                return "";
            }
            String value = isQuote() ? quoted() : bare(separator == BLANK ? " \t" : String.valueOf(separator));
            if (separator != BLANK && hasMore() && text.charAt(at++) != separator) {
                throw line.fault("expected '" + separator + "' after " + TextLine.quote(value));
            }
            return value;
        }

        private String quoted() {
            int end = text.indexOf(text.charAt(at), at + 1);
            if (end < 0) {
                throw line.fault("a quotation mark is not closed");
            }
            String value = text.substring(at + 1, end);
            at = end + 1;
            return value.strip();
        }

        private String bare(String ends) {
            int start = at;
            if (at < text.length() && text.charAt(at) == '[') {
                at = text.indexOf(']', at);
                if (at < 0) {
                    throw line.fault("a '[' is not closed");
                }
            }
            while (at < text.length() && ends.indexOf(text.charAt(at)) < 0 && !isComment()) {
                at++;
            }
            return text.substring(start, at).strip();
        }

        private boolean isComment() {
            return text.charAt(at) == '#' && at > 0 && Character.isWhitespace(text.charAt(at - 1));
        }

        private boolean isQuote() {
            return text.charAt(at) == '\'' || text.charAt(at) == '"';
        }

        private boolean isNamePart() {
            return Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_';
        }
    }
}
