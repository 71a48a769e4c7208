package org.robustcal.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the score step found for one method in one scenario, in each realization. */
record VariantScores(PaperScenario scenario, SolverVariant method, List<Map<String, Object>> scores) {
    static final String LOSS = "loss_uniform";
    static final String ERROR = "model_error";
    static final List<String> FIGURES = List.of(LOSS, "loss_natural", ERROR);

    VariantScores(PaperScenario scenario, SolverVariant method) {
        this(scenario, method, new ArrayList<>());
    }

    double[] values(String figure) {
        return scores.stream().mapToDouble(score -> number(score.get(figure))).toArray();
    }

    MeanWithError estimate(String figure) {
        return MeanWithError.of(values(figure));
    }

    /** The faint sources' fluxes, which are the same in every realization. */
    double[] trueFluxes() {
        return list(scores.get(0), "true_flux").stream()
                .mapToDouble(VariantScores::number)
                .toArray();
    }

    /** A faint source's recovered flux over its true flux. */
    MeanWithError ratio(int source) {
        return MeanWithError.of(scores.stream()
                .mapToDouble(score -> number(list(score, "recovered_flux").get(source))
                        / number(list(score, "true_flux").get(source)))
                .toArray());
    }

    private static List<?> list(Map<String, Object> score, String key) {
        return (List<?>) Objects.requireNonNull(score.get(key));
    }

    private static double number(@Nullable Object value) {
        return ((Number) Objects.requireNonNull(value)).doubleValue();
    }
}
