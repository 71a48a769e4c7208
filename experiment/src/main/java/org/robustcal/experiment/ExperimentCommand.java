package org.robustcal.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.StepContext;
import org.robustcal.host.Robustcal;
import org.robustcal.host.cli.syntax.Command;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.cli.syntax.ParsedArguments;
import org.robustcal.host.plan.FileRules;
import org.robustcal.host.plan.PlannedStep;
import org.robustcal.host.run.AtomicFiles;
import org.robustcal.support.Failures;

/** {@code robustcal experiment}: the paper's Monte Carlo study. */
public final class ExperimentCommand implements Command {
    private static final Option<Integer> REALIZATIONS = Option.integer(
                    "realizations", 1, "How many times to draw the gains and the noise. The paper has 100.")
            .withDefault("10");
    private static final Option<List<PaperScenario>> SCENARIOS = Option.of(
                    "scenarios", "list", "The skies to run, by their number of directions.", PaperScenario::parse)
            .withDefault("7,11,28,diffuse");
    private static final Option<Path> OUTPUT = Option.of(
                    "output", "dir", "The folder for the CSV files and the plot.", text -> Path.of(text))
            .withDefault("robustcal-experiment");
    private static final Option<String> INTERVAL = Option.text(
                    "interval", "The solution interval: samples, or a duration such as 100s.")
            .withDefault("10");
    private static final List<String> SCENE = List.of("seed", "stations", "times", "snr", "rfi", "minutes");
    private static final List<String> SOLVER = List.of("optimizer");

    @Override
    public String summary() {
        return "Run the paper's Monte Carlo study of the flux that calibration takes from faint sources.";
    }

    @Override
    public void declare(CommandSyntax syntax, Invocation session) {
        syntax.options(REALIZATIONS, SCENARIOS, OUTPUT);
        borrowed(session, "simulate", SCENE).forEach(syntax::options);
        syntax.options(INTERVAL);
        borrowed(session, "student-t", SOLVER).forEach(syntax::options);
        syntax.options(Invocation.THREADS, Invocation.OVERWRITE);
    }

    @Override
    public int run(ParsedArguments arguments, Invocation session) {
        Map<String, String> solver = given(borrowed(session, "student-t", SOLVER), arguments);
        solver.put(INTERVAL.name(), arguments.get(INTERVAL));
        MonteCarloStudy study = new MonteCarloStudy(
                arguments.get(SCENARIOS),
                arguments.get(REALIZATIONS),
                given(borrowed(session, "simulate", SCENE), arguments),
                solver);
        Path folder = arguments.get(OUTPUT);
        boolean overwrite = arguments.get(Invocation.OVERWRITE);
        prepare(folder, overwrite);
        StudyResults results;
        long scenes = (long) study.realizations() * study.scenarios().size();
        try (Robustcal robustcal = session.embedded(arguments).open();
                StepContext.Progress progress = session.terminal().progress("experiment", scenes)) {
            results = study.run(robustcal, progress);
        }
        session.terminal().print(results.table());
        StudyResults.FILES.forEach((name, text) -> AtomicFiles.write(
                folder.resolve(name), overwrite, file -> Files.writeString(file, text.apply(results))));
        session.terminal().info("wrote " + String.join(", ", fileNames()) + " in " + folder);
        return 0;
    }

    /** Some of a step's own declarations, so that their help and limits stand in one place. */
    private static List<Option<?>> borrowed(Invocation session, String type, List<String> names) {
        return session.catalog().step(type).stream()
                .flatMap(step -> step.options().stream())
                .filter(option -> names.contains(option.name()))
                .toList();
    }

    private static Map<String, String> given(List<Option<?>> options, ParsedArguments arguments) {
        Map<String, String> given = new HashMap<>();
        for (Option<?> option : options) {
            // Parsed here first, so that a fault is named by its flag.
            if (arguments.find(option).isPresent()) {
                arguments.text("--" + option.name()).ifPresent(text -> given.put(option.name(), text));
            }
        }
        return given;
    }

    private static List<String> fileNames() {
        return StudyResults.FILES.keySet().stream().sorted().toList();
    }

    /** Refuses now what would otherwise fail after an hour's work. */
    private static void prepare(Path folder, boolean overwrite) {
        try {
            Files.createDirectories(folder);
        } catch (IOException failure) {
            String reason = Files.exists(folder) ? "it is a file" : Failures.reason(failure);
            throw new InputException("--output: cannot make the folder " + folder + ": " + reason, failure);
        }
        for (String name : fileNames()) {
            Location file = new Location(folder.resolve(name), Optional.empty());
            FileRules.checkExtraOutput(
                    new PlannedStep.FileUse("output", "--output", file, false), List.of(), overwrite);
        }
    }
}
