package org.robustcal.report.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.robustcal.report.text.Html;
import org.robustcal.report.text.PageData;

/** Fills the template, with the charting library and the page's own scripts inside. */
public final class PageTemplate {
    private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final List<String> SCRIPTS = List.of(
            "format.js",
            "charts.js",
            "field.js",
            "gains.js",
            "terms.js",
            "screen.js",
            "noise.js",
            "outliers.js",
            "main.js");
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private PageTemplate() {}

    public static String render(Map<String, Html> parts, PageData data) {
        Map<String, String> slots = new HashMap<>();
        parts.forEach((name, html) -> slots.put(name, html.toString()));
        slots.put("data", data.text());
        slots.put("licence", Html.text(resource(CHARTS + "LICENSE")).toString());
        slots.put("styles", resource(CHARTS + "dist/uPlot.min.css") + resource("page.css"));
        slots.put("library", resource(CHARTS + "dist/uPlot.iife.min.js"));
        slots.put("scripts", SCRIPTS.stream().map(PageTemplate::resource).collect(Collectors.joining("\n")));
        // One sweep, so that a slot's name in a user's text is not filled in turn.
        return SLOT.matcher(resource("page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
    }

    private static String resource(String name) {
        try (InputStream stream = Objects.requireNonNull(PageTemplate.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
