package org.robustcal.host.cli.command;

import java.util.List;
import java.util.Locale;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.Step;
import org.robustcal.api.VisibilityFormat;
import org.robustcal.host.cli.syntax.Command;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.cli.syntax.ParsedArguments;
import org.robustcal.host.pipeline.Spelling;
import org.robustcal.host.plugin.ExtensionCatalog;
import org.robustcal.host.plugin.Plugins;
import org.robustcal.support.VectorSupport;

/** {@code robustcal plugins}: what is installed. */
final class PluginsCommand implements Command {
    private static final Option<Boolean> MARKDOWN =
            Option.flag("markdown", "Print the reference of all steps and commands.");

    @Override
    public String summary() {
        return "List the plugins and their steps, or one step's options.";
    }

    @Override
    public void declare(CommandSyntax syntax, Invocation session) {
        syntax.positional("TYPE", "0..1", "A step type whose options to list.").options(MARKDOWN);
    }

    @Override
    public int run(ParsedArguments arguments, Invocation session) {
        if (arguments.get(MARKDOWN)) {
            session.terminal().print(OptionReference.markdown(session));
            return 0;
        }
        if (!arguments.words().isEmpty()) {
            session.terminal().print(options(arguments.words().get(0), session.catalog()));
            return 0;
        }
        session.plugins().started().forEach(plugin -> session.terminal().print(describe(plugin)));
        session.terminal()
                .print("Java " + Runtime.version().feature() + ", " + (VectorSupport.isEnabled() ? "vector" : "scalar")
                        + " kernels");
        // The jars that did not start are named after those that did.
        session.catalog();
        return 0;
    }

    private static String describe(Plugins.Plugin plugin) {
        StringBuilder text = new StringBuilder(plugin.id() + " " + plugin.version() + " ("
                + plugin.jar().getFileName() + "): " + plugin.description() + "\n");
        for (Object extension : plugin.extensions()) {
            if (extension instanceof Step step) {
                text.append(line(step.type(), step.summary()));
            } else if (extension instanceof VisibilityFormat format) {
                text.append(line("(format)", "Visibilities: " + format.name()));
            } else if (extension instanceof SolutionFormat format) {
                text.append(line("(format)", "Solutions: " + String.join(" ", format.extensions())));
            }
        }
        return text.append('\n').toString();
    }

    private static String options(String type, ExtensionCatalog catalog) {
        Step step = catalog.step(type)
                .orElseThrow(() -> new InputException("no installed plugin has a step of type '" + type + "'; "
                        + Spelling.advice(type, catalog.types())));
        StringBuilder text = new StringBuilder(step.type() + ": " + step.summary() + "\n");
        List<Option<?>> options = step.options();
        options.forEach(option -> text.append("  " + option.name() + ": " + CommandSyntax.label(option) + "\n      "
                + CommandSyntax.help(option) + "\n"));
        return text.toString();
    }

    private static String line(String name, String help) {
        return String.format(Locale.ROOT, "  %-16s %s\n", name, help);
    }
}
