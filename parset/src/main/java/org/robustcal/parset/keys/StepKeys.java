package org.robustcal.parset.keys;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;

/** The keys under one prefix, such as {@code ddecal.}. Reading a key accounts for it. */
public final class StepKeys {
    private static final Option<Double> NUMBER = Option.number("", 0, Double.POSITIVE_INFINITY, "");
    private static final Option<Integer> COUNT = Option.integer("", 0, "");

    private final KeyLedger ledger;
    private final String prefix;

    public StepKeys(KeyLedger ledger, String prefix) {
        this.ledger = ledger;
        this.prefix = prefix.toLowerCase(Locale.ROOT);
    }

    public StepKeys under(String name) {
        return new StepKeys(ledger, prefix + name + ".");
    }

    /** The keys that nothing has read yet, without the prefix. */
    public List<String> unread() {
        return ledger.untaken(prefix).stream()
                .map(key -> key.substring(prefix.length()))
                .toList();
    }

    public Optional<String> text(String key) {
        return ledger.take(prefix + key).map(entry -> ParsetText.unquoted(entry.value()));
    }

    public Optional<String> word(String key) {
        return text(key).map(text -> text.toLowerCase(Locale.ROOT));
    }

    public String required(String key, String what) {
        Optional<String> value = text(key);
        if (value.isEmpty()) {
            refuse(key, "is not set; give " + what);
        }
        return value.orElse("");
    }

    public <T> Optional<T> parsed(String key, Function<String, T> parser) {
        try {
            return text(key).map(parser);
        } catch (IllegalArgumentException | InputException malformed) {
            refuse(key, String.valueOf(malformed.getMessage()));
            return Optional.empty();
        }
    }

    public List<String> list(String key) {
        return parsed(key, ParsetText::items).orElse(List.of());
    }

    public Optional<Boolean> flag(String key) {
        return parsed(key, StepKeys::parseFlag);
    }

    public boolean isOn(String key) {
        return flag(key).orElse(false);
    }

    public int count(String key, int otherwise) {
        return parsed(key, COUNT::parse).orElse(otherwise);
    }

    public boolean isPositive(String key) {
        return parsed(key, NUMBER::parse).orElse(0.0) > 0;
    }

    /** A copy of the step with an option set, such that messages about the option point at the key. */
    public MappedStep set(MappedStep step, String option, String value, String key) {
        return step.with(option, new MappedStep.Value(value, ledger.origin(prefix + key)));
    }

    /** A copy of the step with an option set to a key's text, if it has any. */
    public MappedStep pass(MappedStep step, String option, String key) {
        return set(step, option, text(key).orElse(""), key);
    }

    /** Refuses these keys, unless they are off, zero or empty. */
    public void requireOff(String reason, String... keys) {
        for (String key : keys) {
            if (!word(key).orElse("").matches("|\\[\\s*]|[+-]?0*+\\.?0*+|false|f|no|n")) {
                refuse(key, reason);
            }
        }
    }

    /** Refuses a key, unless it has one of these lower-case values. */
    public void requireOneOf(String key, String reason, String... harmless) {
        if (word(key).filter(value -> !List.of(harmless).contains(value)).isPresent()) {
            refuse(key, reason);
        }
    }

    /** Gives a notice for those of these keys that are set. A name that ends in * stands for all that start so. */
    public void notice(String reason, String... keys) {
        for (String key : keys) {
            matching(key).forEach(full -> ledger.notice(full, reason));
        }
    }

    /** Gives a notice, whether or not the key is set. */
    public void remark(String key, String reason) {
        ledger.notice(prefix + key, reason);
    }

    /** Accepts keys that could not affect anything here. */
    public void ignore(String... keys) {
        for (String key : keys) {
            matching(key).forEach(ledger::take);
        }
    }

    public void refuse(String key, String reason) {
        ledger.refuse(prefix + key, reason);
    }

    /** Gives each key here the effect that the table has for it. */
    public void settle(KeyTable table) {
        for (String full : ledger.keys(prefix)) {
            String key = full.substring(prefix.length());
            Optional<KeyTable.Row> row = table.row(key);
            if (row.isEmpty() && !key.equals("type")) {
                refuse(key, "robustcal does not know this key; to drop it, give it an empty value");
            } else if (row.isEmpty() || row.get().effect() == KeyTable.Effect.HONOURED) {
                ledger.take(full);
            } else if (row.get().effect() == KeyTable.Effect.NOTICE) {
                ledger.notice(full, row.get().reason());
            } else {
                requireOff(row.get().reason(), key);
            }
        }
    }

    private List<String> matching(String key) {
        if (key.endsWith("*")) {
            return ledger.untaken(prefix + key.substring(0, key.length() - 1));
        }
        return ledger.take(prefix + key).isPresent() ? List.of(prefix + key) : List.of();
    }

    /** DP3 looks only at the first letter, and pipelines have come to rely on that. */
    private static boolean parseFlag(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (!word.matches("(?s)[ty1fn0].*")) {
            throw new IllegalArgumentException("expected true or false");
        }
        return "ty1".indexOf(word.charAt(0)) >= 0;
    }
}
