package org.robustcal.prepare.syntax;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.robustcal.api.data.Antenna;

/** A choice of antennas by name or number. */
@FunctionalInterface
interface AntennaNames {
    AntennaNames ALL = matching("*", name -> true);

    BitSet among(List<Antenna> antennas, Consumer<String> warn);

    default AntennaNames or(AntennaNames other) {
        return (antennas, warn) -> {
            BitSet chosen = among(antennas, warn);
            chosen.or(other.among(antennas, warn));
            return chosen;
        };
    }

    /** The baselines from one of these to one of the others, autocorrelations included. */
    default AntennaPairs to(AntennaNames others) {
        return (antennas, warn) -> {
            BitSet one = among(antennas, warn);
            BitSet two = equals(others) ? one : others.among(antennas, warn);
            return (first, second) -> (one.get(first) && two.get(second)) || (one.get(second) && two.get(first));
        };
    }

    static AntennaNames matching(String text, Predicate<String> test) {
        return (antennas, warn) -> {
            BitSet chosen = new BitSet();
            IntStream.range(0, antennas.size())
                    .filter(index -> test.test(antennas.get(index).name()))
                    .forEach(chosen::set);
            if (chosen.isEmpty()) {
                warn.accept("no antenna matches " + text);
            }
            return chosen;
        };
    }

    /** Each number is an antenna's name if one has that name, as at the VLA, and otherwise its index. */
    static AntennaNames numbered(int low, int high) {
        return (antennas, warn) -> {
            List<String> names = antennas.stream().map(Antenna::name).toList();
            BitSet chosen = new BitSet();
            IntStream.rangeClosed(low, high)
                    .map(number ->
                            names.contains(String.valueOf(number)) ? names.indexOf(String.valueOf(number)) : number)
                    .filter(index -> index < names.size())
                    .forEach(chosen::set);
            if (chosen.isEmpty()) {
                warn.accept("no antenna has the number " + low + (high > low ? "~" + high : ""));
            }
            return chosen;
        };
    }

    /** A shell's pattern, with {@code * ? [] {}}. A leading {@code ^} chooses the other antennas. */
    static AntennaNames glob(String pattern) {
        boolean others = pattern.startsWith("^");
        StringBuilder regex = new StringBuilder();
        boolean inSet = false;
        int braces = 0;
        for (int at = others ? 1 : 0; at < pattern.length(); at++) {
            char next = pattern.charAt(at);
            if (inSet || next == '[') {
                regex.append(next == '!' && pattern.charAt(at - 1) == '[' ? '^' : next);
                inSet = next != ']';
                continue;
            }
            braces += next == '{' ? 1 : next == '}' ? -1 : 0;
            regex.append(
                    switch (next) {
                        case '*' -> ".*";
                        case '?' -> ".";
                        case '{' -> "(";
                        case '}' -> ")";
                        case ',' -> braces > 0 ? "|" : ",";
                        default -> Pattern.quote(String.valueOf(next));
                    });
        }
        Predicate<String> test = regex(regex.toString(), pattern);
        return matching(pattern, others ? test.negate() : test);
    }

    static Predicate<String> regex(String regex, String asWritten) {
        try {
            return Pattern.compile(regex).asMatchPredicate();
        } catch (PatternSyntaxException fault) {
            throw new IllegalArgumentException("the pattern " + asWritten + " is malformed", fault);
        }
    }
}
