package org.robustcal.prepare.syntax;

import java.util.List;
import java.util.Locale;
import org.robustcal.api.Option;

/** The options that choose baselines, alike in every step that has them. */
public final class BaselineOptions {
    /** A baseline must meet all that are given. */
    public static final List<Option<AntennaPairs>> ALL = List.of(
            Option.of(
                    "baselines",
                    "text",
                    "Baselines in casacore's syntax, as CS*&;!CS013*, or as a list, as [[CS*,RS*],DE601*].",
                    BaselineSyntax::parse),
            Option.of("pairs", "auto|cross", "Autocorrelations, or the other baselines.", BaselineOptions::pairs),
            Option.of(
                            "lengths",
                            "ranges",
                            "Baselines whose antennas are this far apart, as 150..2km or 150.. for no upper limit.",
                            text -> AntennaPairs.ofLengths(Range.list(text, Quantities::metres)))
                    .withUnit("m"));

    private BaselineOptions() {}

    private static AntennaPairs pairs(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "auto" -> AntennaPairs.auto();
            case "cross" -> AntennaPairs.auto().negate();
            default -> throw new IllegalArgumentException("expected auto or cross");
        };
    }
}
