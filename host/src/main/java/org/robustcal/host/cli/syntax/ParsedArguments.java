package org.robustcal.host.cli.syntax;

import java.util.List;
import java.util.Optional;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** What the user gave to one command. */
public final class ParsedArguments {
    private final ParseResult parsed;

    ParsedArguments(ParseResult parsed) {
        this.parsed = parsed;
    }

    public boolean wantsHelp() {
        return parsed.isUsageHelpRequested();
    }

    /** The positional arguments, in order. */
    public List<String> words() {
        return parsed.commandSpec().positionalParameters().stream()
                .map(PositionalParamSpec::originalStringValues)
                .flatMap(List::stream)
                .toList();
    }

    /** The last value given for a flag, such as {@code --sky}. */
    public Optional<String> text(String flag) {
        OptionSpec option = parsed.matchedOption(flag);
        if (option == null) {
            return Optional.empty();
        }
        List<String> given = option.originalStringValues();
        String text = option.type() == boolean.class ? "true" : given.get(given.size() - 1);
        if (text.isBlank()) {
            throw new InputException(flag + ": the value is empty");
        }
        return Optional.of(text);
    }

    /** The value of {@code --NAME}, or its default. */
    public <T> Optional<T> find(Option<T> option) {
        String flag = "--" + option.name();
        return text(flag).or(option::defaultText).map(text -> {
            try {
                return option.parse(text);
            } catch (IllegalArgumentException fault) {
                throw new InputException(flag + ": '" + text + "' is not valid: " + fault.getMessage(), fault);
            }
        });
    }

    public <T> T get(Option<T> option) {
        return find(option)
                .orElseThrow(() -> new InputException("--" + option.name() + " is required. " + option.help()));
    }
}
