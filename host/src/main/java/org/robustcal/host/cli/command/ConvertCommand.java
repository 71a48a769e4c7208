package org.robustcal.host.cli.command;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.VisibilityFormat;
import org.robustcal.host.cli.syntax.Command;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.cli.syntax.ParsedArguments;
import org.robustcal.host.cli.syntax.StepFlags;
import org.robustcal.host.pipeline.Overrides;
import org.robustcal.host.pipeline.StepSpec;

/** {@code robustcal convert}: copy solutions or visibilities from one format to another. */
final class ConvertCommand implements Command {
    private static final Option<?> DATA = Option.location(
            "data",
            Option.Role.INPUT,
            "The observation, for a format that holds no antenna names or times (SAGECal's).");

    private @Nullable StepFlags flags;

    @Override
    public String summary() {
        return "Convert solutions between FITS, H5parm and SAGECal's text, or visibilities between formats.";
    }

    @Override
    public void declare(CommandSyntax syntax, Invocation session) {
        syntax.positional("INPUT", "1", "The solutions or visibilities to read.")
                .positional("OUTPUT", "1", "The file to write. Its extension picks the format.")
                .positional(
                        "STEP.KEY=VALUE", "0..*", "Overrides. For visibilities they may add steps, as for calibrate.");
        flags = new StepFlags(syntax, session.catalog()).all("write-solutions", "write-solutions", "output");
        syntax.options(DATA);
        flags.one("--field", "load", "field");
        syntax.options(Option.file("sky", Option.Role.INPUT, "With --data, the sky model that names the directions."));
        flags.one("--clusters", "predict", "clusters");
        syntax.options(Invocation.OVERWRITE);
    }

    @Override
    public int run(ParsedArguments arguments, Invocation session) {
        StepFlags shorthand = Objects.requireNonNull(flags);
        List<String> words = arguments.words();
        List<StepSpec> steps = holdsVisibilities(Location.parse(words.get(0)), session)
                ? visibilitySteps(shorthand, arguments)
                : solutionSteps(shorthand, arguments);
        return new PipelineLaunch(arguments, session)
                .run(Overrides.apply(steps, words.subList(2, words.size())), List.of());
    }

    private static boolean holdsVisibilities(Location input, Invocation session) {
        return Files.exists(input.path())
                && session.catalog().extensions(VisibilityFormat.class).stream()
                        .anyMatch(format -> format.claims(input));
    }

    private static List<StepSpec> visibilitySteps(StepFlags shorthand, ParsedArguments arguments) {
        List<String> words = arguments.words();
        List<StepSpec> steps = ShorthandCommand.loading(
                shorthand.step("load", arguments).with("input", words.get(0)), words.subList(2, words.size()));
        steps.add(StepSpec.of("write").with("output", words.get(1)));
        return steps;
    }

    private static List<StepSpec> solutionSteps(StepFlags shorthand, ParsedArguments arguments) {
        List<StepSpec> steps = new ArrayList<>();
        if (arguments.find(DATA).isPresent()) {
            steps.add(StepFlags.with(shorthand.step("load", arguments), "input", "--data", arguments));
        }
        if (arguments.text("--sky").isPresent()) {
            steps.add(StepFlags.with(shorthand.step("predict", arguments), "sky", "--sky", arguments));
        }
        steps.add(StepSpec.of("load-solutions").with("input", arguments.words().get(0)));
        steps.add(shorthand
                .step("write-solutions", arguments)
                .with("output", arguments.words().get(1)));
        return steps;
    }
}
