package org.robustcal.host.cli.command;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.robustcal.api.InputException;
import org.robustcal.host.cli.syntax.Command;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.pipeline.Spelling;
import org.robustcal.host.pipeline.StepSpec;

/** The host's own commands, and those that other jars on its class path provide as services. */
public final class Commands {
    private Commands() {}

    private static Map<String, Command> own() {
        Map<String, Command> commands = new LinkedHashMap<>();
        commands.put("demo", new DemoCommand());
        commands.put("calibrate", new CalibrateCommand());
        commands.put("run", new RunCommand());
        commands.put("predict", new PredictCommand());
        commands.put("convert", new ConvertCommand());
        commands.put("info", new InfoCommand());
        commands.put("plugins", new PluginsCommand());
        return commands;
    }

    /** A provider called NameCommand answers to "name". */
    public static Map<String, Command> all() {
        Map<String, Command> commands = own();
        for (Command command : ServiceLoader.load(Command.class)) {
            commands.put(StepSpec.canonical(command.getClass().getSimpleName().replace("Command", "")), command);
        }
        return commands;
    }

    public static Command named(String name) {
        return Optional.ofNullable(own().get(name))
                .or(() -> Optional.ofNullable(all().get(name)))
                .orElseThrow(() ->
                        new InputException("unknown command '" + name + "'; " + Spelling.advice(name, all().keySet())));
    }

    public static CommandSyntax syntax(String name, Command command, Invocation session) {
        CommandSyntax syntax = new CommandSyntax(name, command.summary());
        command.declare(syntax, session);
        return syntax.finish();
    }
}
