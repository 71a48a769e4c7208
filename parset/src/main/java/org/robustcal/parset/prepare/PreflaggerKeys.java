package org.robustcal.parset.prepare;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustcal.parset.keys.KeyTable;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.StepKeys;

/** The keys of DP3's preflagger. Each set of keys that {@code expr} names becomes a part of one expression. */
final class PreflaggerKeys {
    static final KeyTable SET = KeyTable.EMPTY.honoured("expr timeofday abstime reltime timeslot lst azimuth elevation "
            + "baseline corrtype blrange blmin blmax uvmmin uvmmax freqrange chan "
            + "amplmin amplmax phasemin phasemax realmin realmax imagmin imagmax *.*");

    private static final List<Map.Entry<String, String>> LISTS = List.of(
            Map.entry("timeslot", "times"),
            Map.entry("abstime", "dates"),
            Map.entry("reltime", "elapsed"),
            Map.entry("timeofday", "time-of-day"),
            Map.entry("lst", "sidereal-time"),
            Map.entry("azimuth", "azimuth"),
            Map.entry("elevation", "elevation"),
            Map.entry("chan", "channels"),
            Map.entry("freqrange", "frequencies"));
    private static final List<Map.Entry<String, String>> VALUES = List.of(
            Map.entry("ampl", "amplitude-outside"),
            Map.entry("phase", "phase-outside"),
            Map.entry("real", "real-outside"),
            Map.entry("imag", "imaginary-outside"));
    private static final Map<String, String> MODES = Map.of(
            "set", "set",
            "clear", "clear",
            "setcomplement", "set-others",
            "setother", "set-others",
            "clearcomplement", "clear-others",
            "clearother", "clear-others");
    private static final Pattern TOKEN = Pattern.compile("&&?|\\|\\|?|[,!]|\\w+");
    private static final int CORRELATIONS = 4;

    private PreflaggerKeys() {}

    static void map(String name, StepKeys keys, MappedPipeline pipeline) {
        String mode = keys.word("mode").orElse("set");
        if (!MODES.containsKey(mode)) {
            keys.refuse("mode", "expected set, clear, setcomplement or clearcomplement");
        }
        MappedStep step = pipeline.step(name, "flag").with("mode", MODES.getOrDefault(mode, "set"));
        pipeline.add(criteria(step, keys), MappedPipeline.Change.FLAGS);
    }

    private static MappedStep criteria(MappedStep bare, StepKeys keys) {
        MappedStep step = BaselineKeys.onto(bare, keys, UvwKeys.beyond(keys, "bl"));
        for (Map.Entry<String, String> list : LISTS) {
            step = keys.set(step, list.getValue(), String.join(",", keys.list(list.getKey())), list.getKey());
        }
        List<String> uv = UvwKeys.beyond(keys, "uvm");
        // To DP3 a least distance of 0 is a criterion, which nothing meets.
        boolean zero = uv.isEmpty()
                && keys.text("uvmmin").filter(text -> !text.startsWith("-")).isPresent();
        step = keys.set(step, "uv", zero ? "..0" : String.join(",", uv), "uvmmin");
        for (Map.Entry<String, String> value : VALUES) {
            step = outside(step, value.getValue(), keys, value.getKey());
        }
        String where = keys.text("expr").map(text -> expression(text, keys)).orElse("");
        keys.unread().stream()
                .filter(key -> key.contains(".") && !key.startsWith("count."))
                .forEach(key -> keys.notice("ignored, as in DP3, for belonging to no set that expr names", key));
        return keys.set(step, "where", where, "expr");
    }

    private static MappedStep outside(MappedStep step, String option, StepKeys keys, String name) {
        List<String> least = limits(keys, name + "min");
        List<String> most = limits(keys, name + "max");
        List<String> ranges = IntStream.range(0, CORRELATIONS)
                .mapToObj(index -> (least.get(index) + " .. " + most.get(index)).strip())
                .toList();
        String text = ranges.stream().distinct().count() == 1 ? ranges.get(0) : String.join(",", ranges);
        return keys.set(
                step,
                option,
                text.equals("..") ? "" : text,
                name + (keys.text(name + "min").isPresent() ? "min" : "max"));
    }

    /** One limit for each correlation, which is empty where a list such as [100,,,100] has none. */
    private static List<String> limits(StepKeys keys, String key) {
        String text = keys.text(key).orElse("");
        if (!text.startsWith("[") || !text.endsWith("]")) {
            return IntStream.range(0, CORRELATIONS).mapToObj(index -> text).toList();
        }
        String[] items = text.substring(1, text.length() - 1).split(",", -1);
        return IntStream.range(0, CORRELATIONS)
                .mapToObj(index -> index < items.length ? items[index].strip() : "")
                .toList();
    }

    private static String expression(String text, StepKeys keys) {
        return TOKEN.matcher(text)
                .replaceAll(token -> Matcher.quoteReplacement(
                        switch (token.group().toLowerCase(Locale.ROOT)) {
                            case "&", "&&", "and" -> " and ";
                            case "|", "||", ",", "or" -> " or ";
                            case "!", "not" -> " not ";
                            default -> set(keys.under(token.group()));
                        }))
                .strip();
    }

    private static String set(StepKeys keys) {
        Map<String, MappedStep.Value> options =
                criteria(new MappedStep("", "flag", Map.of()), keys).options();
        keys.settle(SET);
        if (options.isEmpty()) {
            return "(nothing)";
        }
        return options.entrySet().stream()
                .map(option -> {
                    String value = option.getValue().text();
                    String quote = value.contains("'") ? "\"" : "'";
                    return option.getKey().equals("where")
                            ? "(" + value + ")"
                            : option.getKey() + "(" + quote + value + quote + ")";
                })
                .collect(Collectors.joining(" and ", "(", ")"));
    }
}
