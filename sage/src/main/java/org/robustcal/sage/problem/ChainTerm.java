package org.robustcal.sage.problem;

import java.util.List;
import java.util.stream.Stream;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.api.solver.Term;
import org.robustcal.sage.term.AngleTerm;
import org.robustcal.sage.term.JonesTerm;
import org.robustcal.sage.term.MatrixArrays;

/**
 * A term's place in a chain.
 *
 * @param shared whether all directions have the same values
 * @param channels how many a block has; 0 for all, or {@link #EACH_BAND}
 * @param interpolated whether the values run linearly between the cells' centres
 * @param constraints the names of those that it has besides smoothness and ties
 */
public record ChainTerm(
        String name,
        Term term,
        boolean shared,
        TimeLength interval,
        int channels,
        boolean interpolated,
        List<String> constraints) {
    public static final int EACH_BAND = -1;
    public static final String SCREEN = "screen";

    /** For each direction, constant over its cells, and unconstrained. */
    public ChainTerm(String name, Term term, TimeLength interval, int channels) {
        this(name, term, false, interval, channels, false, List.of());
    }

    /** How many numbers an antenna has in a cell. */
    public int width() {
        return term instanceof JonesTerm ? MatrixArrays.SIZE : term.parameters();
    }

    /** What its solutions hold. */
    public SolvedTerm.Quantity quantity() {
        return term instanceof AngleTerm angle ? angle.quantity() : SolvedTerm.Quantity.GAIN;
    }

    /** How many numbers are stored for an antenna in a cell. */
    public int storedWidth() {
        return quantity() == SolvedTerm.Quantity.GAIN ? MatrixArrays.SIZE : 1;
    }

    /** Whether what is stored varies within a channel block, and so is stored for each column. */
    public boolean isStoredByColumn() {
        return (interpolated && channels > 0) || (quantity() == SolvedTerm.Quantity.GAIN && term.isDispersive());
    }

    public ChainTerm withScreen(boolean screened) {
        List<String> names = Stream.concat(
                        constraints.stream().filter(each -> !each.equals(SCREEN)),
                        screened ? Stream.of(SCREEN) : Stream.empty())
                .toList();
        return new ChainTerm(name, term, shared, interval, channels, interpolated, names);
    }

    public ChainTerm with(Term other) {
        return new ChainTerm(name, other, shared, interval, channels, interpolated, constraints);
    }

    public ChainTerm with(TimeLength length, int width, boolean interpolating) {
        return new ChainTerm(name, term, shared, length, width, interpolating, constraints);
    }
}
