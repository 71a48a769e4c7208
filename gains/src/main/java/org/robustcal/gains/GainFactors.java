package org.robustcal.gains;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.api.data.Span;
import org.robustcal.support.solutions.CellLookup;
import org.robustcal.support.solutions.GainLookup;
import org.robustcal.support.solutions.Terms;

/**
 * The factors of some solutions, each looked up on its own grid by the data's times and channels. A dispersive term so
 * takes the data's own frequencies, whatever channels it was solved with.
 */
public final class GainFactors {
    private final Observation observation;
    private final GainLookup lookup;
    private final List<Factor> factors;
    private final boolean dispersive;
    private final boolean interpolated;
    private final boolean flagBothFeeds;

    record Factor(
            SolvedTerm term, CellLookup cells, @Nullable Interpolator interpolator) {
        /** Whether it is a phase common to both feeds, which commutes with every other factor. */
        boolean isPhase() {
            return term.quantity() == SolvedTerm.Quantity.TEC || term.quantity() == SolvedTerm.Quantity.DELAY;
        }
    }

    /** With {@code flagBothFeeds}, an antenna that lacks one feed's gain lacks both. */
    public GainFactors(Observation observation, GainLookup lookup, boolean flagBothFeeds, boolean interpolated) {
        this.interpolated = interpolated;
        this.observation = observation;
        this.lookup = lookup;
        this.flagBothFeeds = flagBothFeeds;
        factors = Terms.of(lookup.solutions()).stream()
                .map(term -> new Factor(
                        term,
                        new CellLookup(observation, term.grid()),
                        interpolated ? new Interpolator(observation, term) : null))
                .toList();
        dispersive = interpolated || factors.stream().anyMatch(factor -> Terms.isDispersive(factor.term()));
    }

    public Observation observation() {
        return observation;
    }

    public GainLookup lookup() {
        return lookup;
    }

    public boolean flagsBothFeeds() {
        return flagBothFeeds;
    }

    List<Factor> factors() {
        return factors;
    }

    /** Whether two times have the same gains. */
    boolean shareInterval(int time, int other) {
        for (Factor factor : factors) {
            if (factor.cells().interval(time) != factor.cells().interval(other)) {
                return false;
            }
        }
        return !interpolated;
    }

    /** The end of the run of a span's channels that have the same gains as {@code first}. */
    int endOfBlock(Span span, int first) {
        int end = dispersive ? first + 1 : span.endChannel();
        for (Factor factor : factors) {
            int block = factor.cells().block(span.band(), first);
            for (int channel = first + 1; channel < end; channel++) {
                end = factor.cells().block(span.band(), channel) == block ? end : channel;
            }
        }
        return end;
    }
}
