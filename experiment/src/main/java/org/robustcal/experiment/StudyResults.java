package org.robustcal.experiment;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** A finished study, as a table, as CSV and as a plot. */
public final class StudyResults {
    /** The text of each file that a study writes, by its name. */
    public static final Map<String, Function<StudyResults, String>> FILES = Map.of(
            "table.csv", StudyResults::tableCsv,
            "realizations.csv", StudyResults::realizationsCsv,
            "sources.csv", StudyResults::sourcesCsv,
            "recovered-flux.svg", results -> RatioPlot.draw(results.all));

    private final List<VariantScores> all;

    StudyResults(List<VariantScores> all) {
        this.all = all;
    }

    /** Our counterpart of the paper's Table 1. */
    public String table() {
        int count = all.get(0).scores().size();
        StringBuilder table =
                new StringBuilder("Flux that the faint sources lost (uniform weights), and model error, in percent.\n");
        table.append(count == 1 ? "One realization.\n" : "Mean and standard error of " + count + " realizations.\n");
        for (VariantScores trials : all) {
            PaperScenario scenario = trials.scenario();
            if (trials.method() == all.get(0).method()) {
                table.append('\n')
                        .append(row(
                                scenario.title(),
                                "loss",
                                "model error",
                                scenario == PaperScenario.DIFFUSE ? "" : "paper"));
            }
            table.append(row(
                    "  " + trials.method().title(),
                    cell(trials.estimate(VariantScores.LOSS)),
                    cell(trials.estimate(VariantScores.ERROR)),
                    scenario.paperLoss(trials.method())));
        }
        return table.toString();
    }

    private static String row(String name, String loss, String error, String paper) {
        return String.format(Locale.ROOT, "%-28s %17s %17s %7s", name, loss, error, paper)
                        .stripTrailing() + "\n";
    }

    private static String cell(MeanWithError estimate) {
        return String.format(Locale.ROOT, "%.2f", estimate.mean())
                + (Double.isNaN(estimate.error()) ? "" : String.format(Locale.ROOT, " +- %.2f", estimate.error()));
    }

    private String tableCsv() {
        StringBuilder csv = new StringBuilder("scenario,method,realizations");
        VariantScores.FIGURES.forEach(figure ->
                csv.append(',').append(figure).append(',').append(figure).append("_se"));
        csv.append(",paper_loss\n");
        for (VariantScores trials : all) {
            csv.append(key(trials)).append(trials.scores().size());
            VariantScores.FIGURES.forEach(figure -> csv.append(fields(trials.estimate(figure))));
            csv.append(',').append(trials.scenario().paperLoss(trials.method())).append('\n');
        }
        return csv.toString();
    }

    private String realizationsCsv() {
        StringBuilder csv =
                new StringBuilder("scenario,method,realization," + String.join(",", VariantScores.FIGURES) + "\n");
        for (VariantScores trials : all) {
            List<double[]> columns =
                    VariantScores.FIGURES.stream().map(trials::values).toList();
            for (int realization = 0; realization < trials.scores().size(); realization++) {
                csv.append(key(trials)).append(realization);
                for (double[] column : columns) {
                    csv.append(field(column[realization]));
                }
                csv.append('\n');
            }
        }
        return csv.toString();
    }

    private String sourcesCsv() {
        StringBuilder csv = new StringBuilder("scenario,method,source,true_flux_jy,ratio,ratio_se\n");
        for (VariantScores trials : all) {
            double[] fluxes = trials.trueFluxes();
            for (int source = 0; source < fluxes.length; source++) {
                csv.append(key(trials) + source + field(fluxes[source]) + fields(trials.ratio(source)) + "\n");
            }
        }
        return csv.toString();
    }

    private static String key(VariantScores trials) {
        return trials.scenario().word() + "," + trials.method().word() + ",";
    }

    private static String fields(MeanWithError estimate) {
        return field(estimate.mean()) + field(estimate.error());
    }

    private static String field(double value) {
        return Double.isNaN(value) ? "," : String.format(Locale.ROOT, ",%.6g", value);
    }
}
