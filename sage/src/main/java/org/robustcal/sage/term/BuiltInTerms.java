package org.robustcal.sage.term;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.solver.Term;

/** The terms and modes that need no plugin. */
public final class BuiltInTerms {
    public static final JonesTerm FULL = new JonesTerm(JonesMode.FULLJONES);
    public static final JonesTerm DIAGONAL = new JonesTerm(JonesMode.DIAGONAL);

    public static final List<Term> ALL = Stream.<Term>concat(
                    Stream.of(JonesMode.values()).map(JonesTerm::new),
                    Stream.of(
                            EntryTerm.SCALAR_AMPLITUDE,
                            EntryTerm.DIAGONAL_AMPLITUDE,
                            EntryTerm.LEAKAGE,
                            EntryTerm.LEAKAGE_AMPLITUDE,
                            AngleTerm.TEC,
                            AngleTerm.DELAY,
                            AngleTerm.ROTATION,
                            AngleTerm.FARADAY,
                            AngleTerm.PHASE))
            .toList();

    private BuiltInTerms() {}

    /** Each mode's terms, under DP3's names. */
    public static Map<String, List<Term>> modes() {
        Map<String, List<Term>> modes = new LinkedHashMap<>();
        ALL.stream()
                .filter(term -> !term.equals(AngleTerm.PHASE))
                .forEach(term -> modes.put(term.type(), List.of(term)));
        modes.put("tecandphase", List.of(AngleTerm.PHASE, AngleTerm.TEC));
        modes.put("tec+delay", List.of(AngleTerm.TEC, AngleTerm.DELAY));
        modes.put("tec+phase+delay", List.of(AngleTerm.PHASE, AngleTerm.TEC, AngleTerm.DELAY));
        modes.put("rotation+diagonal", List.of(DIAGONAL, AngleTerm.ROTATION));
        return modes;
    }
}
