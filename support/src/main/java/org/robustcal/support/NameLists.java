package org.robustcal.support;

import java.util.ArrayList;
import java.util.List;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;

/** Picks directions and antennas by name. */
public final class NameLists {
    private static final int MOST_LISTED = 12;

    private NameLists() {}

    /** An option whose items are separated by commas, except within brackets. */
    public static Option<List<String>> option(String name, String help) {
        return Option.of(name, "list", help, NameLists::split);
    }

    /** The items of a list. One in brackets keeps them. */
    public static List<String> split(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int end = 0; end <= text.length(); end++) {
            char next = end < text.length() ? text.charAt(end) : ',';
            depth += next == '[' ? 1 : next == ']' ? -1 : 0;
            if (next == ',' && depth == 0) {
                items.add(text.substring(start, end).strip());
                start = end + 1;
            }
        }
        if (depth != 0) {
            throw new IllegalArgumentException("expected names separated by commas, but the brackets do not match");
        }
        items.removeIf(String::isEmpty);
        return items;
    }

    /** The name without the brackets that DP3 puts around a direction. */
    public static String bare(String name) {
        String plain = name.strip();
        return plain.startsWith("[") && plain.endsWith("]")
                ? plain.substring(1, plain.length() - 1).replace(", ", ",").strip()
                : plain;
    }

    /** Where a name stands, in its own letter case or else in another, or -1. */
    public static int indexOf(String wanted, List<String> names) {
        int index = names.indexOf(wanted);
        for (int other = 0; index < 0 && other < names.size(); other++) {
            if (bare(names.get(other)).equalsIgnoreCase(bare(wanted))) {
                index = other;
            }
        }
        return index;
    }

    /** Where the names stand that a name, or a pattern with * and ?, picks. Picking none is a fault of {@code place}. */
    public static List<Integer> pick(String pattern, List<String> names, String place) {
        int exact = indexOf(pattern, names);
        if (exact >= 0) {
            return List.of(exact);
        }
        List<Integer> picked = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            if (matches(bare(pattern), bare(names.get(index)))) {
                picked.add(index);
            }
        }
        if (picked.isEmpty()) {
            throw new InputException(place + ": nothing is named '" + pattern + "' among " + list(names));
        }
        return picked;
    }

    /** The first few names, for a message. */
    public static String list(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(MOST_LISTED, names.size())))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    /** Not a regular expression, which takes exponential time on many stars. */
    public static boolean matches(String pattern, String name) {
        int at = 0;
        int star = -1;
        int resume = 0;
        int index = 0;
        while (index < name.length()) {
            int next = at < pattern.length() ? pattern.charAt(at) : -1;
            if (next == '*') {
                star = ++at;
                resume = index;
            } else if (next == '?' || next == name.charAt(index)) {
                at++;
                index++;
            } else if (star >= 0) {
                at = star;
                index = ++resume;
            } else {
                return false;
            }
        }
        return pattern.substring(at).replace("*", "").isEmpty();
    }
}
