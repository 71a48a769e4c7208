package org.robustcal.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StudyResultsTest {
    private static StudyResults results(double... losses) {
        List<Map<String, Object>> scores = Arrays.stream(losses)
                .mapToObj(loss -> Map.<String, Object>of(
                        "loss_uniform",
                        loss,
                        "loss_natural",
                        2 * loss,
                        "model_error",
                        1.0,
                        "true_flux",
                        List.of(0.5, 2.0),
                        "recovered_flux",
                        List.of(0.5, 2 - loss / 10)))
                .toList();
        return new StudyResults(Arrays.stream(SolverVariant.values())
                .map(method -> new VariantScores(PaperScenario.SEVEN, method, scores))
                .toList());
    }

    @Test
    void givesMeansAndStandardErrorsBesideThePapersFigures() {
        StudyResults results = results(4, 8);
        assertThat(results.table()).containsPattern("Gaussian +6.00 \\+- 2.00 +1.00 \\+- 0.00 +7.9\n");
        assertThat(StudyResults.FILES.get("realizations.csv").apply(results))
                .contains("7,student-t,1,8.00000,16.0000,1.00000\n");
        assertThat(StudyResults.FILES.get("sources.csv").apply(results))
                .contains("7,gaussian,1,2.00000,0.700000,0.100000\n");
        assertThat(StudyResults.FILES.get("recovered-flux.svg").apply(results).split("<circle", -1))
                .hasSize(11);
    }

    @Test
    void oneRealizationHasNoStandardError() {
        StudyResults results = results(4);
        assertThat(results.table()).doesNotContain("+-", "NaN");
        assertThat(StudyResults.FILES.get("table.csv").apply(results))
                .contains("7,fixed-scale,1,4.00000,,8.00000,,1.00000,,3.1\n");
    }
}
