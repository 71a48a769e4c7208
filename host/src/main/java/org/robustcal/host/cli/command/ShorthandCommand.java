package org.robustcal.host.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.robustcal.host.cli.syntax.Command;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.cli.syntax.ParsedArguments;
import org.robustcal.host.cli.syntax.StepFlags;
import org.robustcal.host.pipeline.Overrides;
import org.robustcal.host.pipeline.StepSpec;

/** A command that builds a pipeline on some input from its flags, and then runs it as {@code run} would. */
abstract class ShorthandCommand implements Command {
    private static final List<String> PREPARING =
            List.of("select", "flag", "flag-uvw", "shift", "average", "average-baselines");

    private @Nullable StepFlags flags;

    /** Declares the flags of the steps after {@code load}. */
    abstract void declareSteps(CommandSyntax syntax, StepFlags shorthand, Invocation session);

    /** The steps after {@code load}. */
    abstract List<StepSpec> steps(StepFlags shorthand, ParsedArguments arguments);

    @Override
    public final void declare(CommandSyntax syntax, Invocation session) {
        syntax.positional(
                "INPUT",
                "1..*",
                "UVFITS, or a Measurement Set as obs.ms or obs.ms:COLUMN. Several inputs, or a glob, make a batch."
                        + " STEP.KEY=VALUE sets any option of the pipeline that --dry-run shows, or adds a step that prepares the data: "
                        + String.join(", ", PREPARING) + ".");
        flags = new StepFlags(syntax, session.catalog());
        declareSteps(syntax, flags, session);
        flags.all("load", "load", "input");
        PipelineLaunch.declare(syntax);
    }

    @Override
    public final int run(ParsedArguments arguments, Invocation session) {
        StepFlags shorthand = Objects.requireNonNull(flags);
        List<String> inputs = new ArrayList<>();
        List<String> overrides = new ArrayList<>();
        for (String word : arguments.words()) {
            (!inputs.isEmpty() && word.matches("[\\w-]+\\.[\\w-]+=.*") ? overrides : inputs).add(word);
        }
        List<StepSpec> steps = new ArrayList<>();
        steps.addAll(loading(shorthand.step("load", arguments).with("input", String.join(",", inputs)), overrides));
        String prepared = steps.get(steps.size() - 1).name();
        for (StepSpec step : steps(shorthand, arguments)) {
            steps.add(step.text(StepSpec.FROM).equals(Optional.of("load")) ? step.with(StepSpec.FROM, prepared) : step);
        }
        return new PipelineLaunch(arguments, session).run(Overrides.apply(steps, overrides), List.of());
    }

    /** The load step, and each preparing step that an override names. */
    static List<StepSpec> loading(StepSpec load, List<String> overrides) {
        List<StepSpec> steps = new ArrayList<>(List.of(load));
        PREPARING.stream()
                .filter(type -> overrides.stream()
                        .anyMatch(word -> StepSpec.canonical(word).startsWith(type + ".")))
                .map(StepSpec::of)
                .forEach(steps::add);
        return steps;
    }
}
