package org.robustcal.host.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.robustcal.api.Option;
import org.robustcal.host.cli.syntax.Command;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.cli.syntax.ParsedArguments;
import org.robustcal.host.pipeline.Overrides;
import org.robustcal.host.pipeline.PipelineFile;
import org.robustcal.host.pipeline.StepSpec;
import org.robustcal.parset.Parsets;
import org.robustcal.parset.Translation;
import org.robustcal.parset.keys.MappedStep;

/** {@code robustcal run}: a pipeline from a file. */
final class RunCommand implements Command {
    private static final Option<Boolean> PARSET =
            Option.flag("parset", "Read the file as a DP3 parset, whatever its name.");

    @Override
    public String summary() {
        return "Run a YAML pipeline or a DP3 parset.";
    }

    @Override
    public void declare(CommandSyntax syntax, Invocation session) {
        syntax.positional(
                        "PIPELINE",
                        "1",
                        "A YAML file, or a DP3 parset whose name ends in .parset. As with DP3, a parset's keys alone will do.")
                .positional("STEP.KEY=VALUE", "0..*", "Overrides. 'robustcal plugins TYPE' lists a step's keys.");
        syntax.options(PARSET);
        PipelineLaunch.declare(syntax);
    }

    @Override
    public int run(ParsedArguments arguments, Invocation session) {
        List<String> words = arguments.words();
        Path file = Path.of(words.get(0));
        List<String> overrides = words.subList(1, words.size());
        PipelineLaunch launch = new PipelineLaunch(arguments, session);
        boolean keysAlone = words.get(0).contains("=") && !Files.exists(file);
        if (!keysAlone && !arguments.get(PARSET) && !Parsets.isParset(file)) {
            return launch.run(Overrides.apply(PipelineFile.read(file), overrides), List.of(file.toString()));
        }
        Translation parset =
                keysAlone ? Parsets.translate("the command line", "", words) : Parsets.translate(file, overrides);
        parset.notices().forEach(notice -> session.terminal().info("notice: " + notice));
        List<StepSpec> steps = parset.steps().stream().map(RunCommand::spec).toList();
        return launch.asParset(parset.threads()).run(steps, keysAlone ? List.of() : List.of(file.toString()));
    }

    private static StepSpec spec(MappedStep step) {
        StepSpec spec =
                StepSpec.of(step.name()).with(StepSpec.TYPE, step.name().equals(step.type()) ? "" : step.type());
        for (Map.Entry<String, MappedStep.Value> option : step.options().entrySet()) {
            MappedStep.Value value = option.getValue();
            spec = spec.with(option.getKey(), new StepSpec.Value(value.text(), value.origin()));
        }
        return spec;
    }
}
