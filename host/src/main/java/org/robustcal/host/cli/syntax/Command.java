package org.robustcal.host.cli.syntax;

/** One word of the command line.  */
public interface Command {
    /** One line of help. */
    String summary();

    /** Declares the arguments. {@code --help} and {@code --plugins} are there already. */
    void declare(CommandSyntax syntax, Invocation session);

    /** Does the work, and gives the exit status. */
    int run(ParsedArguments arguments, Invocation session);
}
