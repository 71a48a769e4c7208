package org.robustcal.prepare.syntax;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads a choice of baselines: casacore's {@code CS*&;!CS013*}, or a list such as {@code [[CS*,RS*],DE601*]}. */
public final class BaselineSyntax {
    private static final String NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";
    private static final String LENGTH = NUMBER + "(?:\\s*[a-zA-Z]+)?";
    /** Two whole numbers without a unit are antennas. */
    private static final String LENGTH_RANGE = "(?!\\d+\\s*~\\s*\\d+\\s*(?:[,;&]|$))" + LENGTH + "\\s*~\\s*" + LENGTH;

    private static final String NAME = "(?:[-+\\w.:*?^]|\\[[^\\]]*\\]|\\{[^}]*\\})+";

    private BaselineSyntax() {}

    /** Empty text chooses every baseline. */
    public static AntennaPairs parse(String text) {
        if (text.isEmpty() || Items.isBracketed(text)) {
            return Items.of(text).stream()
                    .map(BaselineSyntax::listed)
                    .reduce(AntennaPairs::or)
                    .orElse(AntennaPairs.ALL);
        }
        Tokens tokens = new Tokens(text);
        AntennaPairs chosen = tokens.skip("!") ? term(tokens).negate() : term(tokens);
        while (tokens.skip(";(?!\\s*$)")) {
            chosen = tokens.skip("!") ? chosen.and(term(tokens).negate()) : chosen.or(term(tokens));
        }
        tokens.expect(";?\\s*$", "',', '&' or ';'");
        return chosen;
    }

    private static AntennaPairs listed(String item) {
        List<String> ends = Items.isBracketed(item) ? Items.of(item) : List.of(item);
        if (ends.isEmpty() || ends.size() > 2 || item.matches(".*[&;].*")) {
            throw new IllegalArgumentException("'" + item + "' in a list must be one or two patterns of names; "
                    + "write casacore's syntax without brackets around it");
        }
        return AntennaNames.glob(ends.get(0)).to(ends.size() == 2 ? AntennaNames.glob(ends.get(1)) : AntennaNames.ALL);
    }

    private static AntennaPairs term(Tokens tokens) {
        Optional<AntennaPairs> whole = whole(tokens);
        if (whole.isPresent()) {
            AntennaPairs chosen = whole.get();
            while (tokens.skip(",")) {
                chosen = chosen.or(whole(tokens).orElseThrow(() -> tokens.expected("a length or a baseline pattern")));
            }
            return chosen;
        }
        AntennaNames left = antennas(tokens);
        AntennaPairs cross = AntennaPairs.auto().negate();
        int ampersands = 0;
        while (ampersands < 3 && tokens.skip("&")) {
            ampersands++;
        }
        if (ampersands == 0 || ampersands == 3) {
            return left.to(AntennaNames.ALL).and(ampersands == 0 ? cross : AntennaPairs.auto());
        }
        AntennaPairs pairs = left.to(tokens.skip("(?=;|$)") ? left : antennas(tokens));
        return ampersands == 1 ? pairs.and(cross) : pairs;
    }

    /** What describes a baseline and not its antennas: a length, or a regular expression for "first&second". */
    private static Optional<AntennaPairs> whole(Tokens tokens) {
        return tokens.next("[<>]=?")
                .map(sign -> limit(sign, Quantities.metres(tokens.expect(LENGTH, "a length"))))
                .or(() -> tokens.next(LENGTH_RANGE)
                        .map(range -> Range.list(range.replace("~", ".."), Quantities::metres)))
                .map(AntennaPairs::ofLengths)
                .or(() -> tokens.next("\\^?/[^/&]*&[^/]*/").map(token -> {
                    Predicate<String> test = regex(token);
                    return (antennas, warn) -> (first, second) -> test.test(antennas.get(first)
                                    .name() + "&" + antennas.get(second).name());
                }));
    }

    private static List<Range> limit(String sign, double metres) {
        boolean closed = sign.endsWith("=");
        return List.of(
                sign.startsWith("<")
                        ? new Range(Double.NEGATIVE_INFINITY, closed ? metres : Math.nextDown(metres))
                        : new Range(closed ? metres : Math.nextUp(metres), Double.POSITIVE_INFINITY));
    }

    private static AntennaNames antennas(Tokens tokens) {
        AntennaNames chosen = antenna(tokens);
        while (tokens.skip(",")) {
            chosen = chosen.or(antenna(tokens));
        }
        if (tokens.skip("(?=@)")) {
            throw tokens.expected("antennas' names, not their pads',");
        }
        return chosen;
    }

    private static AntennaNames antenna(Tokens tokens) {
        return tokens.next("\\d{1,6}(?:\\s*~\\s*\\d{1,6})?(?=\\s*(?:[,;&]|$))")
                .map(token -> token.split("\\s*~\\s*", -1))
                .map(ends -> ends.length == 1 && ends[0].matches("0\\d+")
                        ? padded(ends[0])
                        : AntennaNames.numbered(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1])))
                .or(() -> tokens.next("\\^?/[^/]*/").map(token -> AntennaNames.matching(token, regex(token))))
                .or(() -> tokens.next("\"[^\"]*\"|'[^']*'")
                        .map(token -> AntennaNames.glob(token.substring(1, token.length() - 1))))
                .or(() ->
                        tokens.next("\\\\\\S+").map(token -> AntennaNames.matching(token, token.substring(1)::equals)))
                .orElseGet(() -> AntennaNames.glob(tokens.expect(NAME, "an antenna")));
    }

    /** Digits such as 07 are a name before they are a number. */
    private static AntennaNames padded(String digits) {
        int number = Integer.parseInt(digits);
        return (antennas, warn) -> (antennas.stream()
                                .anyMatch(antenna -> antenna.name().equals(digits))
                        ? AntennaNames.glob(digits)
                        : AntennaNames.numbered(number, number))
                .among(antennas, warn);
    }

    private static Predicate<String> regex(String token) {
        Predicate<String> test = AntennaNames.regex(token.substring(token.indexOf('/') + 1, token.length() - 1), token);
        return token.startsWith("^") ? test.negate() : test;
    }
}
