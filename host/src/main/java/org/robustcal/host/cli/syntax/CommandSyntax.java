package org.robustcal.host.cli.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.host.pipeline.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What one command accepts. Flags come from {@link Option} declarations, as the keys of a pipeline do. */
public final class CommandSyntax {
    public record Flag(String name, Option<?> option, String stepType) {}

    private static final int HELP_WIDTH = 100;
    private static final int FLAG_WIDTH = 30;
    private static final String TRUTH = "true|false";

    private final String command;
    private final List<Flag> flags = new ArrayList<>();
    private final CommandSpec spec = CommandSpec.create();

    public CommandSyntax(String command, String summary) {
        this.command = "robustcal " + command;
        spec.name(this.command);
        spec.usageMessage()
                .description("%n" + escape(summary) + "%n")
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .width(HELP_WIDTH)
                .longOptionsMaxWidth(FLAG_WIDTH);
        spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true).separator("=");
    }

    /** The next positional argument; its arity is {@code 1}, {@code 0..1}, {@code 0..*} or {@code 1..*}. */
    public CommandSyntax positional(String label, String arity, String help) {
        int index = spec.positionalParameters().size();
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel(label)
                .index(arity.endsWith("*") ? index + "..*" : String.valueOf(index))
                .arity(arity)
                .required(arity.startsWith("1"))
                .type(arity.endsWith("*") ? String[].class : String.class)
                .description(escape(help))
                .build());
        return this;
    }

    /** Adds each option as {@code --NAME}. */
    public CommandSyntax options(Option<?>... options) {
        for (Option<?> option : options) {
            flag("--" + option.name(), option, "");
        }
        return this;
    }

    /** Adds an option of a step, or with no type one of the command's. A switch may stand alone, or take {@code =}. */
    CommandSyntax flag(String flag, Option<?> option, String stepType) {
        flags.add(new Flag(flag, option, stepType));
        OptionSpec.Builder builder = OptionSpec.builder(flag).description(escape(help(option)));
        if (isSwitch(option)) {
            builder.type(boolean.class).arity("0");
        } else {
            builder.type(String.class).arity("1").paramLabel(label(option));
        }
        spec.addOption(builder.build());
        return this;
    }

    boolean has(String flag) {
        return spec.optionsMap().containsKey(flag);
    }

    public List<Flag> flags() {
        return flags;
    }

    public String synopsis() {
        return new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .synopsis(0)
                .strip();
    }

    /** Adds what every command takes. */
    public CommandSyntax finish() {
        spec.addOption(OptionSpec.builder(Invocation.PLUGINS)
                .type(String[].class)
                .arity("1")
                .paramLabel("DIR")
                .description("Also load the plugins in this folder. May be repeated.")
                .build());
        spec.addOption(OptionSpec.builder("-h", "--help")
                .type(boolean.class)
                .usageHelp(true)
                .description("Show this help.")
                .build());
        return this;
    }

    public ParsedArguments parse(List<String> words) {
        try {
            return new ParsedArguments(new CommandLine(spec)
                    .parseArgs(words.stream().flatMap(this::plainSwitch).toArray(String[]::new)));
        } catch (CommandLine.UnmatchedArgumentException fault) {
            String word = fault.getUnmatched().get(0).split("=", 2)[0];
            String cause = fault.isUnknownOption()
                    ? "unknown option " + word + "; "
                            + Spelling.advice(word, spec.optionsMap().keySet())
                    : "unexpected argument '" + fault.getUnmatched().get(0) + "'";
            throw misuse(cause);
        } catch (CommandLine.ParameterException fault) {
            throw misuse(String.valueOf(fault.getMessage()));
        }
    }

    /** Picocli would take the next word for an optional value, so a switch's own value is read here. */
    private Stream<String> plainSwitch(String word) {
        for (Flag flag : flags) {
            if (isSwitch(flag.option()) && word.startsWith(flag.name() + "=")) {
                try {
                    boolean on = flag.option()
                            .parse(word.substring(flag.name().length() + 1))
                            .equals(true);
                    return on ? Stream.of(flag.name()) : Stream.empty();
                } catch (IllegalArgumentException fault) {
                    throw misuse(word + ": " + fault.getMessage());
                }
            }
        }
        return Stream.of(word);
    }

    public String usage() {
        CommandLine line = new CommandLine(spec);
        spec.parser().separator(" ");
        return line.getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    private InputException misuse(String cause) {
        return new InputException(cause + "\nSee '" + command + " --help'.");
    }

    private static boolean isSwitch(Option<?> option) {
        return option.type().equals(TRUTH)
                && option.defaultText().orElse("false").equals("false");
    }

    public static String label(Option<?> option) {
        return option.type().contains("|") ? option.type() : option.type().toUpperCase(Locale.ROOT);
    }

    public static String help(Option<?> option) {
        return option.help()
                + (option.unit().isEmpty() ? "" : " Unit: " + option.unit() + ".")
                + (option.isRequired() ? " Required." : "")
                + option.defaultText()
                        .filter(text -> !isSwitch(option) && !text.isEmpty())
                        .map(text -> " Default: " + text + ".")
                        .orElse("");
    }

    private static String escape(String text) {
        return text.replace("%", "%%");
    }
}
