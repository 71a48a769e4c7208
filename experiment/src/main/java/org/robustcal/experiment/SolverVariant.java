package org.robustcal.experiment;

import java.util.Locale;
import java.util.Map;

/** One row of the table: a solver and its options. */
enum SolverVariant {
    GAUSSIAN("Gaussian", Map.of("type", "gaussian", "smooth", "off")),
    /** The paper's algorithm as printed. A sweep costs as much as a hundred of the others', so it gets few. */
    FIXED_SCALE("The paper's algorithm", Map.of("type", "student-t", "optimizer", "paper", "sweeps", "4")),
    STUDENT_T("Student's t", Map.of("type", "student-t", "smooth", "off")),
    GAUSSIAN_PRIOR("Gaussian, with prior", Map.of("type", "gaussian", "smooth", "auto")),
    STUDENT_T_PRIOR("Student's t, with prior", Map.of("type", "student-t", "smooth", "auto"));

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
    private final Map<String, String> options;

    SolverVariant(String title, Map<String, String> options) {
        this.title = title;
        this.options = options;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String title() {
        return title;
    }

    Map<String, String> options() {
        return options;
    }
}
