package org.robustcal.host.cli.command;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.robustcal.api.InputException;
import org.robustcal.host.cli.syntax.Command;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.cli.syntax.ParsedArguments;
import org.robustcal.host.job.JobReport;
import org.robustcal.host.pipeline.StepSpec;
import org.robustcal.support.Failures;

/** {@code robustcal demo}: conventional and robust calibration of a simulated scene with interference. */
final class DemoCommand implements Command {
    private static final String DEFAULT_FOLDER = "robustcal-demo";
    private static final String REPORT = "report.html";
    private static final String SCORE = "score-";
    private static final String CONVENTIONAL = "gaussian";
    private static final List<String> SOLVERS = List.of(CONVENTIONAL, "student-t");

    @Override
    public String summary() {
        return "Simulate an observation, calibrate it with both solvers, and compare them.";
    }

    @Override
    public void declare(CommandSyntax syntax, Invocation session) {
        syntax.positional("DIR", "0..1", "Where the data and the report go. Default: " + DEFAULT_FOLDER + ".")
                .options(Invocation.THREADS, Invocation.OVERWRITE, PipelineLaunch.DRY_RUN);
    }

    @Override
    public int run(ParsedArguments arguments, Invocation session) {
        Path folder = Path.of(
                arguments.words().isEmpty() ? DEFAULT_FOLDER : arguments.words().get(0));
        PipelineLaunch launch = new PipelineLaunch(arguments, session).replacingOwnOutputs();
        if (arguments.get(PipelineLaunch.DRY_RUN)) {
            return launch.run(steps(folder), List.of());
        }
        create(folder);
        int status = launch.run(steps(folder), List.of());
        if (status == 0) {
            session.terminal().print(table(launch.reports().get(0)) + "\nReport: " + folder.resolve(REPORT));
        }
        return status;
    }

    private static void create(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (FileAlreadyExistsException file) {
            throw new InputException(folder + ": it is a file; name a folder", file);
        } catch (IOException failure) {
            throw new InputException(folder + ": cannot make the folder: " + Failures.reason(failure), failure);
        }
    }

    private static List<StepSpec> steps(Path folder) {
        List<StepSpec> steps = new ArrayList<>();
        steps.add(StepSpec.of("simulate")
                .with("above", "5")
                .with("times", "360")
                .with("rfi", "0.02")
                .with("sky", folder.resolve("sky.skymodel").toString()));
        steps.add(
                StepSpec.of("write").with("output", folder.resolve("obs.uvfits").toString()));
        for (String solver : SOLVERS) {
            steps.add(StepSpec.of(solver)
                    .with(StepSpec.FROM, "simulate")
                    .with("smooth", solver.equals(CONVENTIONAL) ? "off" : "auto"));
            steps.add(StepSpec.of("subtract-" + solver)
                    .with(StepSpec.TYPE, "subtract")
                    .with(StepSpec.FROM, "simulate"));
            steps.add(StepSpec.of(SCORE + solver).with(StepSpec.TYPE, "score"));
        }
        steps.add(StepSpec.of("report")
                .with("title", "Conventional and robust calibration, with interference in 2% of the samples")
                .with("output", folder.resolve(REPORT).toString()));
        return steps;
    }

    private static double figure(JobReport.StepReport step, String key) {
        return step.facts().get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private static String table(JobReport report) {
        StringBuilder table =
                new StringBuilder("\nSeven directions, with unflagged interference in one sample in fifty.\n\n");
        table.append("solver      smoothness prior   faint flux lost   model error / noise\n");
        for (JobReport.StepReport step : report.steps()) {
            if (step.name().startsWith(SCORE)) {
                String solver = step.name().substring(SCORE.length());
                table.append(String.format(
                        Locale.ROOT,
                        "%-11s %-18s %14.1f%% %20.1f%%\n",
                        solver,
                        solver.equals(CONVENTIONAL) ? "off" : "on",
                        figure(step, "loss_uniform"),
                        figure(step, "model_error")));
            }
        }
        return table.append(
                        "\nLower is better. The t distribution defeats the interference, and the prior keeps the faint flux.\n")
                .toString();
    }
}
