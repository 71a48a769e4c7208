package org.robustcal.solutions.h5parm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.support.solutions.SolutionOptions;
import org.robustcal.support.solutions.Terms;

/**
 * A table that is to be written.
 *
 * @param mark for {@link Term#MARK}, or empty
 * @param axes in order, with time first
 * @param entries the entries of the matrix that it holds, counted row by row
 */
record OutputTable(
        String name, String title, Term kind, SolvedTerm term, String mark, List<String> axes, List<Integer> entries) {
    private static final List<String> USUAL = List.of(Soltab.TIME, Soltab.FREQUENCY, Soltab.ANTENNA, Soltab.DIRECTION);

    /** DP3's order for what a constraint has fitted. */
    private static final List<String> FITTED = List.of(Soltab.TIME, Soltab.ANTENNA, Soltab.DIRECTION, Soltab.FREQUENCY);

    /** The tables of some solutions in a layout. Without {@code phases}, gains have only their amplitudes. */
    static List<OutputTable> of(Solutions solutions, SolutionOptions.Layout layout, boolean phases) {
        boolean product = layout == SolutionOptions.Layout.PRODUCT
                || (layout == SolutionOptions.Layout.TERMS && solutions.terms().isEmpty());
        List<SolvedTerm> chain = product ? List.of(new SolvedTerm("gain", solutions)) : Terms.of(solutions);
        boolean fitted = chain.stream().anyMatch(term -> term.gains().isEmpty());
        Map<SolvedTerm, List<Term>> kinds = new HashMap<>();
        for (SolvedTerm term : chain) {
            kinds.put(term, product ? List.of(Term.AMPLITUDE, Term.PHASE) : kinds(term, layout, phases));
        }
        // Terms with two tables are numbered first, so that an amplitude and its phase have the same number.
        List<SolvedTerm> numbered = new ArrayList<>(chain);
        numbered.sort(Comparator.comparingInt(
                term -> -kinds.getOrDefault(term, List.of()).size()));
        List<OutputTable> tables = new ArrayList<>();
        for (SolvedTerm term : numbered) {
            List<Integer> entries = entries(term, product);
            String mark = chain.size() > 1 ? chain.indexOf(term) + " " + term.name() : "";
            for (Term kind : kinds.getOrDefault(term, List.of())) {
                String title = kind == Term.CLOCK && layout.isDp3() ? "delay" : kind.title();
                long number =
                        tables.stream().filter(table -> table.kind == kind).count();
                List<String> axes = new ArrayList<>(axes(term, layout, fitted));
                if (entries.size() > 1) {
                    axes.add(Soltab.POLARISATION);
                }
                String name = String.format(Locale.ROOT, "%s%03d", title, number);
                tables.add(new OutputTable(name, title, kind, term, mark, axes, entries));
            }
        }
        return tables;
    }

    private static List<Term> kinds(SolvedTerm term, SolutionOptions.Layout layout, boolean phases) {
        if (term.gains().isEmpty()) {
            return Arrays.stream(Term.values())
                    .filter(kind -> kind.quantity() == term.quantity())
                    .toList();
        }
        Solutions gains = term.gains().get();
        if (gains.mode().isPhaseOnly()) {
            return List.of(Term.PHASE);
        }
        // DP3 reads full matrices only from a pair of tables.
        boolean turns = layout.isDp3() ? phases : gains.mode() == JonesMode.FULLJONES || hasPhases(gains);
        return turns ? List.of(Term.AMPLITUDE, Term.PHASE) : List.of(Term.AMPLITUDE);
    }

    private static boolean hasPhases(Solutions gains) {
        float[] matrix = new float[Solutions.MATRIX];
        int antennas = gains.antennas().size();
        for (int cell = 0; cell < gains.cells(); cell++) {
            for (int index = 0; index < gains.directions().size() * antennas; index++) {
                gains.get(cell, index / antennas, index % antennas, matrix);
                if (matrix[0] < 0 || matrix[1] != 0 || matrix[6] < 0 || matrix[7] != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<Integer> entries(SolvedTerm term, boolean bothFeeds) {
        JonesMode mode = term.gains().map(Solutions::mode).orElse(JonesMode.SCALAR);
        if (mode == JonesMode.FULLJONES) {
            return List.of(0, 1, 2, 3);
        }
        return mode.isScalar() && !bothFeeds ? List.of(0) : List.of(0, 3);
    }

    private static List<String> axes(SolvedTerm term, SolutionOptions.Layout layout, boolean fitted) {
        if (layout == SolutionOptions.Layout.GAINCAL) {
            return USUAL.subList(0, 3);
        }
        if (term.quantity() == SolvedTerm.Quantity.ROTATION_MEASURE
                && term.grid().blocks().size() == 1) {
            return FITTED.subList(0, 3);
        }
        return term.gains().isEmpty() || (fitted && layout.isDp3()) ? FITTED : USUAL;
    }
}
