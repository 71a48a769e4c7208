package org.robustcal.parset.keys;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.robustcal.api.InputException;

/** The syntax of a parset: lines of {@code key = value}, with comments, quotes and bracketed lists. */
public final class ParsetText {
    public static final int MOST_BYTES = 4 << 20;
    public static final int MOST_KEYS = 10_000;
    public static final int MOST_STEPS = 200;
    private static final int MOST_SHOWN = 60;

    /**
     * One assignment.
     *
     * @param key as written
     * @param value without its comment
     * @param origin the file and line, or the command line
     */
    public record Entry(String key, String value, String origin) {}

    private ParsetText() {}

    /** The entries by lower-case key. The last of several counts, and a blank one unsets the key. */
    public static Map<String, Entry> parse(String name, String text, List<String> overrides) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        StringBuilder statement = new StringBuilder();
        String origin = name;
        int depth = 0;
        int number = 0;
        for (String line : text.split("\n", -1)) {
            number++;
            if (statement.isEmpty()) {
                origin = name + ":" + number;
            }
            String code = withoutComment(line, name + ":" + number).strip();
            boolean continued = code.endsWith("\\");
            statement.append(code, 0, code.length() - (continued ? 1 : 0));
            depth += depthChange(code);
            if (!continued && depth <= 0 && !statement.isEmpty()) {
                add(entries, statement.toString(), origin);
                statement.setLength(0);
                depth = 0;
            }
        }
        if (depth > 0) {
            throw new InputException(origin + ": a [ is never closed");
        }
        if (!statement.isEmpty()) {
            add(entries, statement.toString(), origin);
        }
        overrides.forEach(override -> add(entries, override, "command line"));
        return entries;
    }

    private static void add(Map<String, Entry> entries, String statement, String origin) {
        int equals = statement.indexOf('=');
        String key = statement.substring(0, Math.max(0, equals)).strip();
        if (key.isEmpty() || key.chars().anyMatch(Character::isWhitespace)) {
            throw new InputException(origin + ": expected key = value, not " + shown(statement));
        }
        String value = statement.substring(equals + 1).strip();
        if (unquoted(value).isEmpty() && !key.equalsIgnoreCase("msout")) {
            entries.remove(key.toLowerCase(Locale.ROOT));
        } else {
            entries.put(key.toLowerCase(Locale.ROOT), new Entry(key, value, origin));
        }
        if (entries.size() > MOST_KEYS) {
            throw new InputException(origin + ": more than the limit of " + MOST_KEYS + " keys");
        }
    }

    private static String withoutComment(String line, String origin) {
        for (int at = 0; at < line.length(); at = afterToken(line, at)) {
            if (line.charAt(at) == '#') {
                return line.substring(0, at);
            }
            if (opensQuote(line, at) && line.indexOf(line.charAt(at), at + 1) < 0) {
                throw new InputException(origin + ": a quotation is never closed");
            }
        }
        return line;
    }

    private static int depthChange(String code) {
        int change = 0;
        for (int at = 0; at < code.length(); at = afterToken(code, at)) {
            change += bracket(code.charAt(at));
        }
        return change;
    }

    private static int bracket(char character) {
        return character == '[' ? 1 : character == ']' ? -1 : 0;
    }

    /** An apostrophe within a word, as in a file's name, is not a quotation mark. */
    private static boolean opensQuote(String text, int at) {
        char character = text.charAt(at);
        return (character == '"' || character == '\'') && (at == 0 || "=[, \t".indexOf(text.charAt(at - 1)) >= 0);
    }

    /** Steps over one character, or over a whole quotation. */
    private static int afterToken(String text, int at) {
        int close = opensQuote(text, at) ? text.indexOf(text.charAt(at), at + 1) : -1;
        return Math.max(at, close) + 1;
    }

    public static String unquoted(String value) {
        return value.length() >= 2 && opensQuote(value, 0) && afterToken(value, 0) == value.length()
                ? value.substring(1, value.length() - 1)
                : value;
    }

    /** The items of {@code [a, [b, c]]}; a value without brackets is one item. */
    public static List<String> items(String value) {
        if (!value.startsWith("[")) {
            return List.of(value);
        }
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 1;
        for (int at = 0; at < value.length(); at = afterToken(value, at)) {
            depth += bracket(value.charAt(at));
            if (depth == 0 || (depth == 1 && value.charAt(at) == ',')) {
                items.add(unquoted(value.substring(start, at).strip()));
                start = at + 1;
            }
            if (depth == 0) {
                break;
            }
        }
        if (depth != 0 || start != value.length()) {
            throw new IllegalArgumentException("expected a list such as [a, b]");
        }
        items.removeIf(String::isEmpty);
        return items;
    }

    public static String shown(String text) {
        return text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "..." : text;
    }
}
