package org.robustcal.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.robustcal.api.StepContext;
import org.robustcal.host.Outcome;
import org.robustcal.host.Pipeline;
import org.robustcal.host.Robustcal;

/**
 * As in the paper, the layout and the sky stay fixed while the gains and the noise are drawn anew.
 *
 * @param scene options for the simulate step
 * @param solver options for every solve
 */
public record MonteCarloStudy(
        List<PaperScenario> scenarios, int realizations, Map<String, String> scene, Map<String, String> solver) {
    private static final String SIMULATE = "simulate";

    /** Advances the progress once for each scenario and realization. */
    public StudyResults run(Robustcal robustcal, StepContext.Progress progress) {
        List<VariantScores> all = new ArrayList<>();
        for (PaperScenario scenario : scenarios) {
            for (SolverVariant method : SolverVariant.values()) {
                all.add(new VariantScores(scenario, method));
            }
        }
        // Realizations are the outer loop, so that the time remaining soon reflects every scenario's cost.
        for (int realization = 0; realization < realizations; realization++) {
            for (PaperScenario scenario : scenarios) {
                try (Outcome outcome = robustcal.run(pipeline(scenario, realization))) {
                    all.stream()
                            .filter(trials -> trials.scenario() == scenario)
                            .forEach(trials -> trials.scores()
                                    .add(outcome.step(score(trials.method())).facts()));
                }
                progress.advance(1);
            }
        }
        return new StudyResults(all);
    }

    /** One scene, which every method solves. */
    Pipeline pipeline(PaperScenario scenario, int realization) {
        Map<String, Object> simulate = new HashMap<>(scene);
        simulate.putAll(scenario.options());
        simulate.put("realization", realization);
        Pipeline pipeline = Pipeline.empty().step(SIMULATE, simulate);
        for (SolverVariant method : SolverVariant.values()) {
            Map<String, String> solve = new HashMap<>(solver);
            solve.putAll(method.options());
            solve.put("from", SIMULATE);
            pipeline = pipeline.step("solve-" + method.word(), solve)
                    .step("subtract-" + method.word(), Map.of("type", "subtract", "from", SIMULATE))
                    .step(score(method), Map.of("type", "score"));
        }
        return pipeline;
    }

    private static String score(SolverVariant method) {
        return "score-" + method.word();
    }
}
