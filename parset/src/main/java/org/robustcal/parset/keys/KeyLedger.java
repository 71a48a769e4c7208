package org.robustcal.parset.keys;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.robustcal.api.InputException;
import org.robustcal.parset.keys.ParsetText.Entry;

/** Accounts for every key of a parset, so that none is dropped in silence and all that stop it are named at once. */
public final class KeyLedger {
    private static final int MOST_LISTED = 40;

    private final String name;
    private final Map<String, Entry> entries;
    private final NavigableSet<String> untaken;
    private final Set<String> refused = new HashSet<>();
    private final Set<String> problems = new LinkedHashSet<>();
    private final Map<String, Set<String>> notices = new LinkedHashMap<>();

    public KeyLedger(String name, Map<String, Entry> entries) {
        this.name = name;
        this.entries = entries;
        untaken = new TreeSet<>(entries.keySet());
    }

    public Optional<Entry> take(String key) {
        untaken.remove(key);
        return Optional.ofNullable(entries.get(key));
    }

    public List<String> untaken(String prefix) {
        return List.copyOf(untaken.subSet(prefix, prefix + Character.MAX_VALUE));
    }

    /** All keys with a prefix, read or not. */
    List<String> keys(String prefix) {
        return entries.keySet().stream().filter(key -> key.startsWith(prefix)).toList();
    }

    public String origin(String key) {
        Entry entry = entries.get(key);
        return entry == null ? name : entry.origin();
    }

    public void refuse(String key, String reason) {
        if (refused.add(key)) {
            problems.add(take(key)
                            .map(entry ->
                                    entry.key() + " = " + ParsetText.shown(entry.value()) + " (" + entry.origin() + ")")
                            .orElse(key)
                    + ": " + reason);
        }
    }

    /** Says once, of all the keys that share it, why they have no effect. */
    public void notice(String key, String reason) {
        notices.computeIfAbsent(reason, unused -> new LinkedHashSet<>())
                .add(take(key).map(Entry::key).orElse(key));
    }

    /** The notices, unless something stops the parset. */
    public List<String> close() {
        if (!problems.isEmpty()) {
            throw new InputException(name + " cannot run as written:\n  " + listed(problems, "\n  "));
        }
        List<String> lines = new ArrayList<>();
        notices.forEach((reason, keys) -> lines.add(listed(keys, ", ") + ": " + reason));
        return lines;
    }

    private static String listed(Set<String> items, String separator) {
        return String.join(separator, items.stream().limit(MOST_LISTED).toList())
                + (items.size() > MOST_LISTED ? separator + "and " + (items.size() - MOST_LISTED) + " more" : "");
    }
}
