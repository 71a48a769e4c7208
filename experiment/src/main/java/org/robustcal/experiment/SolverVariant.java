package org.robustcal.experiment;

import java.util.Locale;
import java.util.Map;

/** One row of the table: a solver and its options. */
enum SolverVariant {
    GAUSSIAN("Gaussian", Map.of("type", "gaussian", "smooth", "off")),
    /** With sigma far below the noise the steps crawl, and hundreds of sweeps would not converge. */
    FIXED_SCALE("Student's t, sigma = 1", Map.of("type", "student-t", "smooth", "off", "scale", "1", "sweeps", "30")),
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
