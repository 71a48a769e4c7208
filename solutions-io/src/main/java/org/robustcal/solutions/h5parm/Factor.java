package org.robustcal.solutions.h5parm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The tables that together are one factor of the Jones matrix: amplitudes and phases, or a single table of another kind. */
record Factor(String name, List<Soltab> tables) {
    /**
     * The factors from left to right. Our own tables say where they stand. Otherwise those on the diagonal come first,
     * then full matrices, then rotations, each in the order given.
     */
    static List<Factor> of(List<Soltab> tables) {
        boolean marked = tables.stream().allMatch(table -> table.mark().matches("(?s)\\d{1,9} .+"));
        List<Soltab> ordered = new ArrayList<>(tables);
        ordered.sort(Comparator.comparingInt(table -> marked
                ? Integer.parseInt(table.mark().split(" ", 2)[0])
                : table.term().quantity().isRotation() ? 2 : table.isFull() ? 1 : 0));
        List<Factor> factors = new ArrayList<>();
        for (Soltab table : ordered) {
            Optional<Factor> partner = factors.stream()
                    .filter(factor -> factor.takes(table, marked))
                    .findFirst();
            if (partner.isPresent()) {
                partner.get().tables.add(table);
            } else {
                String name = marked ? table.mark().split(" ", 2)[1] : table.name();
                while (factors.stream().map(Factor::name).anyMatch(name::equals)) {
                    name += "+";
                }
                factors.add(new Factor(name, new ArrayList<>(List.of(table))));
            }
        }
        return factors;
    }

    /** Tables on different grids stay apart where they can, since their product on a common grid may be far larger. */
    private boolean takes(Soltab table, boolean marked) {
        Soltab first = tables.get(0);
        if (!first.term().isGain()
                || !table.term().isGain()
                || (marked && !first.mark().equals(table.mark()))) {
            return false;
        }
        if (first.isFull() || table.isFull()) {
            return first.isFull() == table.isFull() && tables.size() == 1 && first.term() != table.term();
        }
        return first.hasGridOf(table);
    }
}
