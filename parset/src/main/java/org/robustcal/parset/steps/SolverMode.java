package org.robustcal.parset.steps;

import java.util.List;
import java.util.Map;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.StepKeys;

/**
 * What a solver's mode asks for.
 *
 * @param mode our name for it
 * @param diagonal the gains that go with a rotation, or else empty
 */
record SolverMode(String mode, String diagonal) {
    private static final List<String> DIAGONALS =
            List.of("diagonal", "diagonalphase", "diagonalamplitude", "scalar", "scalarphase", "scalaramplitude");
    private static final List<String> OTHERS = List.of(
            "fulljones",
            "leakage",
            "leakageamplitude",
            "tec",
            "tecandphase",
            "tec+delay",
            "tec+phase+delay",
            "rotation",
            "rotation+diagonal",
            "faradayrotation");
    private static final Map<String, String> SYNONYMS = Map.of(
            "complexgain", "diagonal",
            "scalarcomplexgain", "scalar",
            "phaseonly", "diagonalphase",
            "amplitudeonly", "diagonalamplitude",
            "tec+phase", "tecandphase");

    static SolverMode of(StepKeys keys, String key) {
        String mode = read(keys, key, "diagonal", OTHERS);
        String diagonal =
                switch (mode) {
                    case "rotation+diagonal" -> read(keys, "rotationdiagonalmode", "diagonal", List.of("rotation"));
                    case "faradayrotation" -> read(keys, "faradaydiagonalmode", "rotation", List.of("rotation"));
                    default -> "";
                };
        return diagonal.equals("rotation")
                ? new SolverMode(mode.replace("+diagonal", ""), "")
                : new SolverMode(mode, diagonal);
    }

    private static String read(StepKeys keys, String key, String usual, List<String> others) {
        String word = keys.word(key).orElse(usual);
        String mode = SYNONYMS.getOrDefault(word, word);
        if (!DIAGONALS.contains(mode) && !others.contains(mode)) {
            keys.refuse(key, "expected one of " + String.join(", ", DIAGONALS) + ", " + String.join(", ", others));
        }
        return mode;
    }

    MappedStep onto(MappedStep solve, StepKeys keys, String key) {
        if (diagonal.isEmpty() || (mode.equals("rotation+diagonal") && diagonal.equals("diagonal"))) {
            return keys.set(solve, "mode", mode, key);
        }
        String rotation = mode.equals("faradayrotation") ? "faradayrotation, channels: 0" : "rotation";
        String terms = "{gain: {type: " + diagonal + "}, rotation: {type: " + rotation + "}}";
        return keys.set(solve, "terms", terms, key);
    }

    /** Whether one solution spans the band, whatever {@code nchan} says. */
    boolean spansBand() {
        return isTec() || (mode.equals("faradayrotation") && diagonal.isEmpty());
    }

    boolean isTec() {
        return mode.startsWith("tec");
    }

    boolean hasPhases() {
        return !mode.endsWith("amplitude") && !diagonal.endsWith("amplitude");
    }
}
