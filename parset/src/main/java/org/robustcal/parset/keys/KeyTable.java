package org.robustcal.parset.keys;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.robustcal.support.NameLists;

/**
 * What becomes of each key of a step. A key that is not in the table stops the run, even if a mapping reads it, and the
 * manual's list is printed from here. Keys are separated by spaces, and * stands for any text.
 *
 * @param rows of which the first that has a key counts
 */
public record KeyTable(List<Row> rows) {
    public static final KeyTable EMPTY = new KeyTable(List.of());

    /** What a key does here. */
    public enum Effect {
        /** It does what it does in DP3. */
        HONOURED,
        /** It changes nothing here, and the user is told. */
        NOTICE,
        /** It stops the run, unless it is off, zero or empty. */
        REFUSED
    }

    /**
     * Keys that share an effect.
     *
     * @param reason why they are not honoured
     */
    public record Row(Effect effect, List<String> keys, String reason) {}

    public KeyTable honoured(String keys) {
        return with(Effect.HONOURED, keys, "");
    }

    public KeyTable notice(String keys, String reason) {
        return with(Effect.NOTICE, keys, reason);
    }

    public KeyTable refused(String keys, String reason) {
        return with(Effect.REFUSED, keys, reason);
    }

    /** These rows, and then another table's. */
    public KeyTable and(KeyTable other) {
        return new KeyTable(Stream.concat(rows.stream(), other.rows.stream()).toList());
    }

    Optional<Row> row(String key) {
        return rows.stream()
                .filter(row -> row.keys().stream().anyMatch(own -> NameLists.matches(own, key)))
                .findFirst();
    }

    private KeyTable with(Effect effect, String keys, String reason) {
        return and(new KeyTable(List.of(new Row(effect, List.of(keys.split(" ", -1)), reason))));
    }
}
