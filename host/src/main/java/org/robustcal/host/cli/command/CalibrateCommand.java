package org.robustcal.host.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.robustcal.api.CalibrateStep;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.Step;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.cli.syntax.ParsedArguments;
import org.robustcal.host.cli.syntax.StepFlags;
import org.robustcal.host.pipeline.Spelling;
import org.robustcal.host.pipeline.StepSpec;

/** {@code robustcal calibrate}: predict, solve, and write what the user asks for. */
final class CalibrateCommand extends ShorthandCommand {
    private static final String SOLVER = "--solver";
    private static final String DEFAULT_SOLVER = "student-t";
    private static final Option<Location> RESIDUAL =
            Option.location("residual", Option.Role.OUTPUT, "Write the data less the calibrated model here.");
    private static final Option<Location> CORRECTED = Option.location(
            "corrected", Option.Role.OUTPUT, "Write the data, corrected by one direction's gains, here.");
    private static final Option<Path> REPORT =
            Option.file("report", Option.Role.OUTPUT, "Write a one-page HTML report here.");
    private static final Option<Path> IMAGE =
            Option.file("image", Option.Role.OUTPUT, "Write a dirty image of the residual here, as FITS.");
    private static final Option<Path> SCREEN = Option.file(
            "screen",
            Option.Role.OUTPUT,
            "Write solutions for the rest of the field here, from a screen through the solved TEC.");
    private static final Option<Path> SCREEN_DIRECTIONS = Option.file(
            "screen-directions",
            Option.Role.INPUT,
            "A sky model or DS9 facet file, whose patches are the directions of --screen. By default, a grid.");
    private static final Option<Boolean> CHECK_FLUX = Option.flag(
            "check-flux", "Solve again with faint probe sources, and report how much of their flux survives.");

    @Override
    public String summary() {
        return "Solve for gains against a sky model; write solutions, residuals or corrected data.";
    }

    @Override
    void declareSteps(CommandSyntax syntax, StepFlags shorthand, Invocation session) {
        List<String> solvers = session.catalog().extensions(CalibrateStep.class).stream()
                .map(Step::type)
                .toList();
        List<String> asked = session.peek(SOLVER);
        // Without the default's jar, another solver still supplies the flags for --help.
        String usual = solvers.isEmpty() || solvers.contains(DEFAULT_SOLVER) ? DEFAULT_SOLVER : solvers.get(0);
        String solver = asked.isEmpty() ? usual : StepSpec.canonical(asked.get(asked.size() - 1));
        if (session.catalog()
                .step(solver)
                .filter(CalibrateStep.class::isInstance)
                .isEmpty()) {
            throw new InputException(SOLVER + ": no installed plugin has the solver '" + solver + "'; "
                    + Spelling.advice(solver, solvers));
        }
        String choices = solvers.stream().sorted().collect(Collectors.joining("|"));
        shorthand.all("predict", "predict", "directions-only").one("--model-columns", "model-columns", "columns");
        syntax.options(
                Option.of("solver", choices, "The noise model.", text -> text).withDefault(DEFAULT_SOLVER));
        shorthand.all("calibrate", solver);
        syntax.options(RESIDUAL);
        shorthand.one("--subtract", "subtract", "directions");
        syntax.options(CORRECTED);
        shorthand.one("--correct-towards", "apply", "direction").all("reweight", "reweight", "residual");
        syntax.options(SCREEN, SCREEN_DIRECTIONS, REPORT, IMAGE, CHECK_FLUX);
    }

    @Override
    List<StepSpec> steps(StepFlags shorthand, ParsedArguments arguments) {
        List<StepSpec> steps = new ArrayList<>();
        steps.add(model(shorthand, arguments));
        steps.add(StepFlags.with(
                shorthand.complete("calibrate", arguments).with(StepSpec.TYPE, DEFAULT_SOLVER),
                StepSpec.TYPE,
                SOLVER,
                arguments));
        boolean residual = arguments.find(RESIDUAL).isPresent();
        boolean corrected = arguments.find(CORRECTED).isPresent();
        boolean reweight = shorthand.isUsed("reweight", arguments);
        boolean viewed =
                arguments.find(REPORT).isPresent() || arguments.find(IMAGE).isPresent();
        require(corrected || !shorthand.isUsed("apply", arguments), "--correct-towards needs --corrected");
        require(residual || viewed || !shorthand.isUsed("subtract", arguments), "--subtract needs --residual");
        require(residual || corrected || !reweight, "--weights and --flag-below need --residual or --corrected");
        if (residual || viewed || reweight) {
            steps.add(shorthand.step("subtract", arguments));
        }
        if (residual) {
            if (reweight) {
                steps.add(shorthand.step("reweight", arguments).with("residual", "subtract"));
            }
            steps.add(write("write", RESIDUAL, arguments));
        }
        if (corrected) {
            steps.addAll(correction(shorthand, arguments, reweight));
        }
        if (arguments.get(CHECK_FLUX)) {
            steps.add(StepSpec.of("check-flux"));
        }
        for (Option<Path> view : List.of(IMAGE, REPORT)) {
            if (arguments.find(view).isPresent()) {
                steps.add(output(view.name(), view.name(), view, arguments).with(StepSpec.FROM, "subtract"));
            }
        }
        steps.addAll(screen(arguments));
        return steps;
    }

    /** These come last, because they replace the model and the solutions. */
    private static List<StepSpec> screen(ParsedArguments arguments) {
        boolean aimed = arguments.find(SCREEN_DIRECTIONS).isPresent();
        if (arguments.find(SCREEN).isEmpty()) {
            require(!aimed, "--screen-directions needs --screen");
            return List.of();
        }
        StepSpec screen = output("screen", "screen", SCREEN, arguments);
        StepSpec directions = StepSpec.of(SCREEN_DIRECTIONS.name())
                .with(StepSpec.TYPE, "predict")
                .with("directions-only", "true");
        return aimed
                ? List.of(
                        StepFlags.with(directions, "sky", "--screen-directions", arguments),
                        screen.with("directions", "model"))
                : List.of(screen);
    }

    private static StepSpec model(StepFlags shorthand, ParsedArguments arguments) {
        if (!shorthand.isUsed("model-columns", arguments)) {
            return shorthand.complete("predict", arguments);
        }
        require(!shorthand.isUsed("predict", arguments), "give --model-columns or --sky and its options, not both");
        return shorthand.step("model-columns", arguments);
    }

    private static List<StepSpec> correction(StepFlags shorthand, ParsedArguments arguments, boolean reweight) {
        StepSpec apply = shorthand.step("apply", arguments);
        StepSpec write = write("write-corrected", CORRECTED, arguments);
        if (!reweight) {
            return List.of(apply.with(StepSpec.FROM, "load"), write);
        }
        StepSpec weights = new StepSpec(
                        "reweight-data",
                        "",
                        shorthand.step("reweight", arguments).options())
                .with(StepSpec.TYPE, "reweight")
                .with(StepSpec.FROM, "load")
                .with("residual", "subtract");
        return List.of(weights, apply, write);
    }

    /** A column of a Measurement Set has no weights of its own, so new ones must be sent to the set's. */
    private static StepSpec write(String name, Option<Location> flag, ParsedArguments arguments) {
        StepSpec write = output(name, "write", flag, arguments);
        boolean weighted = arguments.text("--weights").filter("true"::equals).isPresent();
        return weighted && arguments.get(flag).column().isPresent()
                ? write.with("weight-column", "WEIGHT_SPECTRUM")
                : write;
    }

    private static StepSpec output(String name, String type, Option<?> flag, ParsedArguments arguments) {
        StepSpec step =
                name.equals(type) ? StepSpec.of(name) : StepSpec.of(name).with(StepSpec.TYPE, type);
        return StepFlags.with(step, "output", "--" + flag.name(), arguments);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InputException(otherwise);
        }
    }
}
