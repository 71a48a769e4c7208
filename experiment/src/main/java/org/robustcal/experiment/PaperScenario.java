package org.robustcal.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** One of the paper's skies. */
public enum PaperScenario {
    SEVEN("7", 5, "7.9", "3.1"),
    ELEVEN("11", 2, "12.3", "3.2"),
    TWENTY_EIGHT("28", 1, "28.7", "8.2"),
    DIFFUSE("diffuse", 1, "", "");

    private final String word;
    private final int above;
    private final String paperNormal;
    private final String paperRobust;

    PaperScenario(String word, int above, String paperNormal, String paperRobust) {
        this.word = word;
        this.above = above;
        this.paperNormal = paperNormal;
        this.paperRobust = paperRobust;
    }

    /** Reads a list such as {@code 7,diffuse}. */
    public static List<PaperScenario> parse(String text) {
        return Arrays.stream(text.split(",", -1))
                .map(item -> Arrays.stream(values())
                        .filter(scenario -> scenario.word.equalsIgnoreCase(item.strip()))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("expected some of 7, 11, 28 and diffuse")))
                .distinct()
                .toList();
    }

    String word() {
        return word;
    }

    String title() {
        return this == DIFFUSE ? "28 directions, diffuse sky" : word + " directions";
    }

    /** The options of the simulate step. */
    Map<String, Object> options() {
        return Map.of("above", above, "diffuse", this == DIFFUSE);
    }

    /** The loss in the paper's Table 1, or an empty string where it has none. */
    String paperLoss(SolverVariant method) {
        return switch (method) {
            case GAUSSIAN -> paperNormal;
            case FIXED_SCALE -> paperRobust;
            default -> "";
        };
    }
}
