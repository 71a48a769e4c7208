package org.robustcal.host.cli.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Step;
import org.robustcal.host.pipeline.StepSpec;
import org.robustcal.host.plugin.ExtensionCatalog;

/** Ties a command's flags to the options of the steps that it stands for. */
public final class StepFlags {
    private record Binding(String flag, String step, Option<?> option) {}

    private final CommandSyntax syntax;
    private final ExtensionCatalog catalog;
    private final List<Binding> bindings = new ArrayList<>();

    public StepFlags(CommandSyntax syntax, ExtensionCatalog catalog) {
        this.syntax = syntax;
        this.catalog = catalog;
    }

    /** Gives each option of a step type the flag {@code --NAME}, unless that is taken. */
    public StepFlags all(String step, String type, String... except) {
        for (Option<?> option : options(type)) {
            if (!Set.of(except).contains(option.name()) && !syntax.has("--" + option.name())) {
                bind("--" + option.name(), step, type, option);
            }
        }
        return this;
    }

    /** Gives one option of a step a flag of another name. */
    public StepFlags one(String flag, String step, String key) {
        options(step).stream()
                .filter(option -> option.name().equals(key))
                .forEach(option -> bind(flag, step, step, option));
        return this;
    }

    /** Whether the user gave any flag of this step. */
    public boolean isUsed(String step, ParsedArguments arguments) {
        return !step(step, arguments).options().isEmpty();
    }

    /** The step with the values of its flags. */
    public StepSpec step(String name, ParsedArguments arguments) {
        StepSpec step = StepSpec.of(name);
        for (Binding binding : bindings) {
            if (binding.step().equals(name)) {
                step = with(step, binding.option().name(), binding.flag(), arguments);
            }
        }
        return step;
    }

    /** As {@link #step}, refusing by its flag a required option that is missing. */
    public StepSpec complete(String name, ParsedArguments arguments) {
        for (Binding binding : bindings) {
            if (binding.step().equals(name)
                    && binding.option().isRequired()
                    && arguments.text(binding.flag()).isEmpty()) {
                throw new InputException(
                        binding.flag() + " is required. " + binding.option().help());
            }
        }
        return step(name, arguments);
    }

    /** Sets a key from a flag, if that was given, so that messages name the flag. */
    public static StepSpec with(StepSpec step, String key, String flag, ParsedArguments arguments) {
        return arguments
                .text(flag)
                .map(text -> step.with(key, new StepSpec.Value(text, flag)))
                .orElse(step);
    }

    private List<Option<?>> options(String type) {
        return catalog.step(type).map(Step::options).orElse(List.of());
    }

    private void bind(String flag, String step, String type, Option<?> option) {
        syntax.flag(flag, option, type);
        bindings.add(new Binding(flag, step, option));
    }
}
