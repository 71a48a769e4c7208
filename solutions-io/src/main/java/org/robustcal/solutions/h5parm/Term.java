package org.robustcal.solutions.h5parm;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.robustcal.api.data.SolvedTerm;

/** The kinds of table that describe a factor of a Jones matrix. */
enum Term {
    AMPLITUDE(SolvedTerm.Quantity.GAIN),
    PHASE(SolvedTerm.Quantity.GAIN),
    TEC(SolvedTerm.Quantity.TEC),
    CLOCK(SolvedTerm.Quantity.DELAY),
    ROTATION(SolvedTerm.Quantity.ROTATION),
    ROTATIONMEASURE(SolvedTerm.Quantity.ROTATION_MEASURE);

    /** The attribute in which a table of ours holds its term's place in the chain, a space, and the term's name. */
    static final String MARK = "robustcal_term";

    private final SolvedTerm.Quantity quantity;

    Term(SolvedTerm.Quantity quantity) {
        this.quantity = quantity;
    }

    static Optional<Term> titled(String title) {
        String plain = title.strip()
                .toUpperCase(Locale.ROOT)
                .replaceFirst("^(COMMON)?(SCALAR)?", "")
                .replace("ROTATIONANGLE", "ROTATION")
                .replace("DELAY", "CLOCK");
        return Arrays.stream(values()).filter(term -> term.name().equals(plain)).findFirst();
    }

    SolvedTerm.Quantity quantity() {
        return quantity;
    }

    String title() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isGain() {
        return quantity == SolvedTerm.Quantity.GAIN;
    }

    boolean variesWithFrequency() {
        return !isGain() && this != ROTATION;
    }
}
