package org.robustcal.files;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.support.solutions.Terms;

/** Removes the phase that all antennas share, which no visibility constrains. */
final class Referencing {
    /** Where a matrix holds the second feed's gain, which serves if the first has none. */
    private static final int SECOND_FEED = 6;

    private final String name;
    private final Solutions solutions;
    private final int[] candidates;
    private long unreferenced;

    Referencing(String name, Solutions solutions) {
        this.name = name;
        this.solutions = solutions;
        List<String> names = solutions.antennas().stream().map(Antenna::name).toList();
        candidates = name.equals("*") ? IntStream.range(0, names.size()).toArray() : new int[] {indexOf(name, names)};
    }

    /** Each term of a chain is referred on its own: either the rotations, or all the others. */
    Solutions apply(boolean rotations, StepContext context) {
        List<SolvedTerm> terms = Terms.of(solutions).stream()
                .map(term -> term.quantity().isRotation() != rotations
                        ? term
                        : term.gains()
                                .map(gains -> new SolvedTerm(term.name(), turned(gains)))
                                .orElseGet(() -> shifted(term)))
                .toList();
        if (unreferenced > 0 && candidates.length == 1) {
            context.warn("the reference antenna " + name + " is flagged in " + unreferenced
                    + " solutions, whose phases stay as they were");
        }
        return solutions.terms().isEmpty()
                ? terms.get(0).gains().orElseThrow()
                : withFits(
                        Solutions.ofTerms(terms, solutions.grid(), solutions.directions(), solutions.antennas()),
                        solutions);
    }

    private Solutions turned(Solutions gains) {
        Solutions turned = new Solutions(gains.mode(), gains.grid(), gains.directions(), gains.antennas());
        float[] matrix = new float[Solutions.MATRIX];
        forEach(gains.cells(), gains.directions().size(), (cell, direction) -> {
            int reference = reference(antenna ->
                    !gains.isFlagged(cell, direction, antenna, 0) || !gains.isFlagged(cell, direction, antenna, 1));
            int entry = gains.isFlagged(cell, direction, reference, 0) ? SECOND_FEED : 0;
            // A flagged feed reads as the identity, which turns nothing.
            gains.get(cell, direction, reference, matrix);
            double phase = Math.atan2(matrix[entry + 1], matrix[entry]);
            for (int antenna = 0; antenna < gains.antennas().size(); antenna++) {
                Terms.getWithFlags(gains, cell, direction, antenna, matrix);
                turn(matrix, -phase);
                turned.set(cell, direction, antenna, matrix);
            }
        });
        return withFits(turned, gains);
    }

    private SolvedTerm shifted(SolvedTerm term) {
        int directions = term.isShared() ? 1 : solutions.directions().size();
        int antennas = solutions.antennas().size();
        SolvedTerm shifted = new SolvedTerm(term.name(), term.quantity(), term.grid(), directions, antennas);
        forEach(term.grid().intervals().size() * term.grid().blocks().size(), directions, (cell, direction) -> {
            double zero = term.value(
                    cell, direction, reference(antenna -> Double.isFinite(term.value(cell, direction, antenna))));
            for (int antenna = 0; antenna < antennas; antenna++) {
                shifted.setValue(
                        cell,
                        direction,
                        antenna,
                        term.value(cell, direction, antenna) - (Double.isFinite(zero) ? zero : 0));
            }
        });
        return shifted;
    }

    private int reference(IntPredicate solved) {
        OptionalInt found = Arrays.stream(candidates).filter(solved).findFirst();
        unreferenced += found.isEmpty() ? 1 : 0;
        return found.orElse(candidates[0]);
    }

    private static Solutions withFits(Solutions target, Solutions source) {
        forEach(source.cells(), source.directions().size(), (cell, direction) -> {
            target.setFit(cell, source.fit(cell));
            target.setSmoothing(cell, direction, source.smoothing(cell, direction));
        });
        return target;
    }

    private static void forEach(int cells, int directions, BiConsumer<Integer, Integer> action) {
        for (int cell = 0; cell < cells; cell++) {
            for (int direction = 0; direction < directions; direction++) {
                action.accept(cell, direction);
            }
        }
    }

    private static void turn(float[] matrix, double angle) {
        double cosine = Math.cos(angle);
        double sine = Math.sin(angle);
        for (int entry = 0; entry < matrix.length; entry += 2) {
            double real = matrix[entry];
            matrix[entry] = (float) (real * cosine - matrix[entry + 1] * sine);
            matrix[entry + 1] = (float) (real * sine + matrix[entry + 1] * cosine);
        }
    }

    private static int indexOf(String antenna, List<String> names) {
        if (names.contains(antenna)) {
            return names.indexOf(antenna);
        }
        for (int index = 0; index < names.size(); index++) {
            if (names.get(index).equalsIgnoreCase(antenna) || antenna.equals(String.valueOf(index))) {
                return index;
            }
        }
        throw new InputException(
                "reference: the solutions have no antenna '" + antenna + "'; they have " + String.join(", ", names));
    }
}
