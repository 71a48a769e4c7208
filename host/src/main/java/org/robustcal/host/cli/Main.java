package org.robustcal.host.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.robustcal.api.InputException;
import org.robustcal.host.cli.command.Commands;
import org.robustcal.host.cli.syntax.Command;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.cli.syntax.ParsedArguments;
import org.robustcal.host.job.JobRunner;
import org.robustcal.host.plugin.Installation;
import org.robustcal.host.run.ReportedFault;
import org.robustcal.host.run.Terminal;

/** The entry point of the {@code robustcal} command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        exit(List.of(arguments), Main::local);
    }

    /** Runs a command and ends the process. {@code runners} takes the value of {@code --spark}, if there is one. */
    public static void exit(List<String> words, Function<Optional<String>, JobRunner> runners) {
        Locale.setDefault(Locale.ROOT);
        PrintStream out = utf8(FileDescriptor.out);
        Terminal terminal = new Terminal(out, utf8(FileDescriptor.err), Boolean.getBoolean("robustcal.terminal"));
        if (!VectorModule.loadIfAsked()) {
            terminal.warn("this Java lacks the module jdk.incubator.vector, so the slower scalar kernels run");
        }
        int status = run(words, terminal, runners);
        System.exit(status == 0 && out.checkError() ? ReportedFault.OTHER : status);
    }

    static JobRunner local(Optional<String> sparkMaster) {
        if (sparkMaster.isPresent()) {
            throw new InputException("--spark works only through the robustcal launcher or spark-submit");
        }
        return JobRunner.local();
    }

    static int run(List<String> words, Terminal terminal, Function<Optional<String>, JobRunner> runners) {
        try {
            return dispatch(words, terminal, runners);
        } catch (RuntimeException | Error failure) {
            ReportedFault fault = ReportedFault.of(failure);
            terminal.info("robustcal: " + fault.message());
            return fault.status();
        }
    }

    private static int dispatch(List<String> words, Terminal terminal, Function<Optional<String>, JobRunner> runners) {
        if (words.isEmpty()) {
            terminal.info(usage());
            return ReportedFault.INPUT;
        }
        int at = commandIndex(words);
        String name = words.get(at);
        List<String> rest = new ArrayList<>(words);
        rest.remove(at);
        if (name.equals("help") && !rest.isEmpty()) {
            rest.add("--help");
            return dispatch(rest, terminal, runners);
        }
        if (List.of("help", "--help", "-h").contains(name)) {
            terminal.print(usage());
            return 0;
        }
        if (List.of("--version", "-V").contains(name)) {
            terminal.print("robustcal " + Installation.version());
            return 0;
        }
        Command command = Commands.named(name);
        Invocation session = new Invocation(rest, terminal, runners);
        CommandSyntax syntax = Commands.syntax(name, command, session);
        ParsedArguments arguments = syntax.parse(rest);
        if (arguments.wantsHelp()) {
            terminal.print(syntax.usage());
            return 0;
        }
        return command.run(arguments, session);
    }

    /** {@code --plugins} may come before the command too. */
    private static int commandIndex(List<String> words) {
        int index = 0;
        while (index < words.size() && words.get(index).startsWith(Invocation.PLUGINS)) {
            index += words.get(index).equals(Invocation.PLUGINS) ? 2 : 1;
        }
        return index < words.size() ? index : 0;
    }

    private static String usage() {
        StringBuilder usage = new StringBuilder("Usage: robustcal COMMAND [ARGUMENTS]\n\n");
        usage.append("Robust direction-dependent calibration for radio interferometers.\n\n");
        Commands.all()
                .forEach((name, command) ->
                        usage.append(String.format(Locale.ROOT, "  %-11s %s\n", name, command.summary())));
        return usage.append(
                        "\n'robustcal COMMAND --help' lists a command's options, and --version gives the version.\n")
                .append("Exit status: 0 done, 2 the input or options are at fault, 1 anything else.")
                .toString();
    }

    private static PrintStream utf8(FileDescriptor stream) {
        return new PrintStream(new FileOutputStream(stream), false, StandardCharsets.UTF_8);
    }
}
