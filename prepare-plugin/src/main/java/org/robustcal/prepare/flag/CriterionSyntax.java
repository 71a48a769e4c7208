package org.robustcal.prepare.flag;

import org.robustcal.api.Option;
import org.robustcal.prepare.syntax.Tokens;

/** Reads an expression such as {@code baselines('CS*&') and not (channels('0..3') or uv('..100'))}. */
final class CriterionSyntax {
    private CriterionSyntax() {}

    static Criterion parse(String text) {
        Tokens tokens = new Tokens(text);
        Criterion criterion = any(tokens);
        tokens.expect("$", "'and' or 'or'");
        return criterion;
    }

    private static Criterion any(Tokens tokens) {
        Criterion criterion = all(tokens);
        while (tokens.skip("or\\b")) {
            criterion = criterion.or(all(tokens));
        }
        return criterion;
    }

    private static Criterion all(Tokens tokens) {
        Criterion criterion = signed(tokens);
        while (tokens.skip("and\\b")) {
            criterion = criterion.and(signed(tokens));
        }
        return criterion;
    }

    private static Criterion signed(Tokens tokens) {
        boolean negated = false;
        while (tokens.skip("not\\b")) {
            negated = !negated;
        }
        return negated ? single(tokens).negate() : single(tokens);
    }

    private static Criterion single(Tokens tokens) {
        if (tokens.open()) {
            Criterion inner = any(tokens);
            tokens.close();
            return inner;
        }
        if (tokens.skip("nothing\\b")) {
            return Criterion.NONE;
        }
        for (Option<Criterion> option : Criteria.ALL) {
            if (tokens.skip(option.name() + "\\s*\\(")) {
                String quoted = tokens.expect("'[^']*'|\"[^\"]*\"", "a value in quotes");
                tokens.expect("\\)", "')'");
                try {
                    return option.parse(quoted.substring(1, quoted.length() - 1));
                } catch (IllegalArgumentException fault) {
                    throw new IllegalArgumentException(
                            option.name() + "(" + quoted + "): " + fault.getMessage(), fault);
                }
            }
        }
        throw tokens.expected("a criterion such as channels('0..3')");
    }
}
