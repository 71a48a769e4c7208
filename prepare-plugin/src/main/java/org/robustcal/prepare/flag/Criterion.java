package org.robustcal.prepare.flag;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Window;

/** A condition on samples. It holds for all of a sample's correlations or for none. */
@FunctionalInterface
interface Criterion {
    Criterion NONE = (observation, warn) -> window -> new BitSet();

    /** Gives the matching samples of each window of this observation, at their {@link Window#index}. */
    Function<Window, BitSet> on(Observation observation, Consumer<String> warn);

    default Criterion and(Criterion other) {
        return (observation, warn) -> {
            Function<Window, BitSet> one = on(observation, warn);
            Function<Window, BitSet> two = other.on(observation, warn);
            return window -> {
                BitSet matches = one.apply(window);
                if (!matches.isEmpty()) {
                    matches.and(two.apply(window));
                }
                return matches;
            };
        };
    }

    default Criterion or(Criterion other) {
        return negate().and(other.negate()).negate();
    }

    default Criterion negate() {
        return (observation, warn) -> {
            Function<Window, BitSet> matcher = on(observation, warn);
            return window -> {
                BitSet matches = matcher.apply(window);
                matches.flip(0, window.samples());
                return matches;
            };
        };
    }

    /** Every channel of the rows that pass. */
    static BitSet rows(Window window, IntPredicate test) {
        BitSet matches = new BitSet(window.samples());
        for (int row = 0; row < window.rows().count(); row++) {
            if (test.test(row)) {
                for (int channel = 0; channel < window.span().channels(); channel++) {
                    matches.set(window.index(channel, row));
                }
            }
        }
        return matches;
    }

    /** Every row of the channels that pass, which count from the band's first. */
    static BitSet channels(Window window, IntPredicate test) {
        BitSet matches = new BitSet(window.samples());
        for (int channel = 0; channel < window.span().channels(); channel++) {
            if (test.test(window.span().firstChannel() + channel)) {
                matches.set(window.index(channel, 0), window.index(channel + 1, 0));
            }
        }
        return matches;
    }
}
