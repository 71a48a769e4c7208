package org.robustcal.solutions.h5parm;

import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.robustcal.solutions.hdf5.Datasets;
import org.robustcal.solutions.hdf5.H5parmFault;

/**
 * The tables of an H5parm whose product is the Jones matrix.
 *
 * @param set their solution set
 * @param tables never empty, and each of a known kind
 */
record Selection(Group set, List<Group> tables) {
    private static final String CHOOSE = "; choose with the tables option";

    /** Each wish is {@code TABLE}, {@code SET/TABLE}, or {@code SET/} for all its tables. */
    static Selection of(Group file, List<String> wishes, Consumer<String> warn) {
        Map<String, Group> sets = groups(file);
        List<String> named = wishes.stream()
                .filter(wish -> wish.contains("/"))
                .map(wish -> wish.substring(0, wish.indexOf('/')))
                .distinct()
                .toList();
        if (sets.isEmpty() || named.size() > 1 || (named.isEmpty() && sets.size() > 1)) {
            throw new H5parmFault(
                    sets.isEmpty()
                            ? "an HDF5 file, but not an H5parm: it has no solution set"
                            : "expected one of the solution sets " + sets.keySet() + CHOOSE + ", as SET/TABLE");
        }
        Group set = find(sets, named.isEmpty() ? sets.keySet().iterator().next() : named.get(0), "solution set");
        Map<String, Group> present = groups(set);
        List<Group> tables = new ArrayList<>();
        for (String wish : wishes) {
            String name = wish.substring(wish.indexOf('/') + 1);
            if (!name.isEmpty()) {
                Group table = find(present, name, "table");
                if (term(table).isEmpty()) {
                    throw new H5parmFault("table " + name + " is of the unsupported type \""
                            + Datasets.attribute(table, "TITLE") + "\"");
                }
                tables.add(table);
            }
        }
        return new Selection(set, tables.isEmpty() ? byDefault(present, warn) : tables);
    }

    static Optional<Term> term(Group table) {
        String title = Datasets.attribute(table, "TITLE");
        return Term.titled(title.isBlank() ? table.getName().replaceAll("\\d", "") : title);
    }

    private static List<Group> byDefault(Map<String, Group> present, Consumer<String> warn) {
        List<Group> known = present.values().stream()
                .filter(table -> term(table).isPresent())
                .toList();
        if (known.isEmpty()) {
            throw new H5parmFault(
                    "it has no table of amplitude, phase, TEC, clock or rotation; its tables are " + present.keySet());
        }
        // Two of a kind are more often versions of one solution, such as before and after smoothing, than factors.
        boolean chain = known.stream()
                .noneMatch(table -> Datasets.attribute(table, Term.MARK).isEmpty());
        long kinds = known.stream()
                .map(table -> List.of(term(table), chain ? Datasets.attribute(table, Term.MARK) : ""))
                .distinct()
                .count();
        if (kinds < known.size()) {
            throw new H5parmFault("it has several tables of one kind among " + present.keySet() + CHOOSE);
        }
        present.forEach((name, table) -> {
            if (!known.contains(table)) {
                warn.accept("table " + name + " is of a type that is no part of a Jones matrix, and is left out");
            }
        });
        return known;
    }

    private static Group find(Map<String, Group> groups, String name, String kind) {
        Group group = groups.get(name);
        if (group == null) {
            throw new H5parmFault("it has no " + kind + " " + name + ", only " + groups.keySet());
        }
        return group;
    }

    /** Links are not followed: they could lead to other files. */
    private static Map<String, Group> groups(Group parent) {
        Map<String, Group> groups = new TreeMap<>();
        parent.getChildren().forEach((name, node) -> {
            if (node instanceof Group group && !node.isLink()) {
                groups.put(name, group);
            }
        });
        return groups;
    }
}
