package org.robustcal.report.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Markup. Text can only get in through {@link #text}, so a name from a user's file stays text. */
public final class Html {
    private final String markup;

    private Html(String markup) {
        this.markup = markup;
    }

    public static Html text(String text) {
        return new Html(text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
    }

    /** The tag is written {@code name} or {@code name.class}, and is never a user's. */
    public static Html of(String tag, List<Html> children) {
        String[] parts = tag.split("\\.", 2);
        String attributes = parts.length > 1 ? " class=\"" + parts[1] + "\"" : "";
        String inner = children.stream().map(Html::toString).collect(Collectors.joining());
        return new Html("<" + parts[0] + attributes + ">" + inner + "</" + parts[0] + ">");
    }

    public static Html of(String tag, Html... children) {
        return of(tag, Arrays.asList(children));
    }

    public static Html of(String tag, String text) {
        return of(tag, text(text));
    }

    /** A table whose first row and first column are headings. */
    public static Html table(String tag, List<List<String>> rows) {
        Html head = of("tr", rows.get(0).stream().map(cell -> of("th", cell)).toList());
        List<Html> body = rows.stream().skip(1).map(Html::row).toList();
        return of(tag, of("thead", head), of("tbody", body));
    }

    private static Html row(List<String> cells) {
        Html[] parts = new Html[cells.size()];
        Arrays.setAll(parts, index -> of(index == 0 ? "th" : "td", cells.get(index)));
        return of("tr", parts);
    }

    @Override
    public String toString() {
        return markup;
    }
}
