package org.robustcal.host.cli.command;

import java.util.List;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.cli.syntax.ParsedArguments;
import org.robustcal.host.cli.syntax.StepFlags;
import org.robustcal.host.pipeline.StepSpec;

/** {@code robustcal predict}: replace the data by a model's visibilities. */
final class PredictCommand extends ShorthandCommand {
    @Override
    public String summary() {
        return "Write a sky model's visibilities on the rows of an observation.";
    }

    @Override
    void declareSteps(CommandSyntax syntax, StepFlags shorthand, Invocation session) {
        shorthand.all("predict", "predict").all("write", "write").one("--solutions", "subtract", "solutions");
    }

    @Override
    List<StepSpec> steps(StepFlags shorthand, ParsedArguments arguments) {
        StepSpec replace = shorthand
                .step("subtract", arguments)
                .with("operation", "replace")
                .with("gains", String.valueOf(shorthand.isUsed("subtract", arguments)));
        return List.of(shorthand.complete("predict", arguments), replace, shorthand.complete("write", arguments));
    }
}
