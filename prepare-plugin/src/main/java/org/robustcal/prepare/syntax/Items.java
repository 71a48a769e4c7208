package org.robustcal.prepare.syntax;

import java.util.ArrayList;
import java.util.List;

/** Splits a comma-separated list, which may be in brackets and may nest. */
public final class Items {
    private Items() {}

    /** The items that are not empty, without their quotes. */
    public static List<String> of(String text) {
        String inner = isBracketed(text) ? text.substring(1, text.length() - 1) : text;
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int at = 0; at <= inner.length(); at++) {
            char next = at < inner.length() ? inner.charAt(at) : ',';
            depth += "[({".indexOf(next) >= 0 ? 1 : "])}".indexOf(next) >= 0 ? -1 : 0;
            if (next == ',' && depth == 0) {
                items.add(inner.substring(start, at).strip().replaceFirst("^(['\"])(.*)\\1$", "$2"));
                start = at + 1;
            }
        }
        if (depth != 0) {
            throw new IllegalArgumentException("its brackets do not match");
        }
        return items.stream().filter(item -> !item.isEmpty()).toList();
    }

    /** Whether the first character is a bracket that the last one closes, unlike in {@code [CR]S*&[CR]S00[12]}. */
    static boolean isBracketed(String text) {
        int depth = 0;
        for (int at = 0; at < text.length(); at++) {
            depth += text.charAt(at) == '[' ? 1 : text.charAt(at) == ']' ? -1 : 0;
            if (depth <= 0) {
                return at > 0 && at == text.length() - 1;
            }
        }
        return false;
    }
}
