package org.robustcal.host.cli.command;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.robustcal.api.Option;
import org.robustcal.api.Step;
import org.robustcal.host.cli.syntax.Command;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;

/** Writes docs/options.md from the declarations of the installed steps and of the commands. */
final class OptionReference {
    private final StringBuilder page = new StringBuilder();

    private OptionReference() {}

    static String markdown(Invocation session) {
        OptionReference reference = new OptionReference();
        reference.page.append("""
                # Options

                This page is the output of `./robustcal plugins --markdown`. [Pipelines](pipelines.md) explains how steps
                fit together.

                ## Steps

                Every step also takes `type`, which defaults to the step's name, and `from`, the earlier step whose
                visibilities it reads.
                """);
        List<Step> steps = new ArrayList<>(session.catalog().extensions(Step.class));
        steps.sort(Comparator.comparing(Step::type));
        steps.forEach(step -> reference.step(step, steps));
        reference.page.append("\n## Commands\n\nEach also takes `--help`, and `--plugins DIR` for more plugins.\n");
        for (Map.Entry<String, Command> command : Commands.all().entrySet()) {
            reference.command(command.getKey(), command.getValue(), session);
        }
        return reference.page.toString();
    }

    private void step(Step step, List<Step> all) {
        page.append("\n### ").append(step.type()).append("\n\n").append(step.summary());
        step.aliases().forEach(alias -> page.append(" The type `").append(alias).append("` selects it too."));
        page.append('\n');
        if (step.options().isEmpty()) {
            return;
        }
        String table = table(step);
        Step twin = all.stream()
                .filter(other -> table(other).equals(table))
                .findFirst()
                .orElse(step);
        page.append(twin.equals(step) ? table : "\nIt has the options of " + link(twin.type()) + ".\n");
    }

    private static String table(Step step) {
        StringBuilder table = new StringBuilder("\n| key | value | default | meaning |\n| --- | --- | --- | --- |\n");
        step.options().forEach(option -> table.append(row(option.name(), option)));
        return table.toString();
    }

    private void command(String name, Command command, Invocation session) {
        CommandSyntax syntax = Commands.syntax(name, command, session);
        page.append("\n### robustcal ").append(name).append("\n\n    ").append(syntax.synopsis());
        page.append("\n\n").append(command.summary()).append('\n');
        page.append("\n| flag | value | default | meaning |\n| --- | --- | --- | --- |\n");
        for (CommandSyntax.Flag flag : syntax.flags()) {
            page.append(
                    flag.stepType().isEmpty()
                            ? row(flag.name(), flag.option())
                            : "| `" + flag.name() + "` | | | `" + flag.option().name() + "` of " + link(flag.stepType())
                                    + " |\n");
        }
    }

    private static String row(String name, Option<?> option) {
        String value = cell(option.type()) + (option.unit().isEmpty() ? "" : " (" + option.unit() + ")");
        String preset = option.isRequired()
                ? "required"
                : option.defaultText().map(text -> "`" + text + "`").orElse("");
        return "| `" + name + "` | " + value + " | " + preset + " | " + cell(option.help()) + " |\n";
    }

    private static String link(String type) {
        return "[" + type + "](#" + type + ")";
    }

    private static String cell(String text) {
        return text.replace("|", " \\| ").replace("*", "\\*");
    }
}
