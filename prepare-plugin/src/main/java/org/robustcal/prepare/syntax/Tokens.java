package org.robustcal.prepare.syntax;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A place in an expression, for the parsers that descend through one. Blanks between tokens are skipped. */
public final class Tokens {
    /** Keeps a parser's recursion within the stack. */
    private static final int MOST_DEPTH = 100;

    private final String text;
    private int at;
    private int depth;

    /** Starts at the beginning. */
    public Tokens(String text) {
        this.text = text;
    }

    /** Passes the next token and gives it, if it matches this regular expression. */
    public Optional<String> next(String regex) {
        Matcher match = Pattern.compile("\\s*(" + regex + ")").matcher(text).region(at, text.length());
        if (!match.lookingAt()) {
            return Optional.empty();
        }
        at = match.end();
        return Optional.of(match.group(1));
    }

    /** Passes the next token, if it matches. */
    public boolean skip(String regex) {
        return next(regex).isPresent();
    }

    /** Passes the next token, which must match. */
    public String expect(String regex, String what) {
        return next(regex).orElseThrow(() -> expected(what));
    }

    /** Passes an opening parenthesis, if one is next. */
    public boolean open() {
        boolean opened = skip("\\(");
        depth += opened ? 1 : 0;
        if (depth > MOST_DEPTH) {
            throw expected("fewer parentheses");
        }
        return opened;
    }

    /** Passes the closing parenthesis, which must be next. */
    public void close() {
        expect("\\)", "')'");
        depth--;
    }

    /** The fault of finding something else here. */
    public IllegalArgumentException expected(String what) {
        String rest = text.substring(at).strip();
        return new IllegalArgumentException(
                "expected " + what + (rest.isEmpty() ? " at the end" : " at '" + rest + "'"));
    }
}
