package org.robustcal.prepare.syntax;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/** A channel's number or a count, as arithmetic on {@code nchan}, such as {@code 15*nchan/16}. */
public final class IndexFormula {
    /** Division is real, so a whole result may fall just short. */
    private static final double ROUNDING = 1e-3;

    private final DoubleUnaryOperator formula;

    /** Reads numbers, {@code nchan}, {@code + - * / // %} and parentheses. */
    public IndexFormula(String text) {
        Tokens tokens = new Tokens(text);
        formula = sum(tokens);
        tokens.expect("$", "an operator");
    }

    /** Reads a list of indices and of ranges {@code a..b} of them, which depend on the number of channels. */
    public static IntFunction<List<Range>> ranges(String text) {
        List<IndexFormula[]> items = Items.of(text).stream()
                .map(item -> item.split("\\.\\.", 2))
                .map(ends -> new IndexFormula[] {new IndexFormula(ends[0]), new IndexFormula(ends[ends.length - 1])})
                .toList();
        return channels -> items.stream()
                .map(ends -> new Range(ends[0].value(channels), ends[1].value(channels)))
                .toList();
    }

    /** The value, with its fraction dropped. */
    public int value(int channels) {
        return (int) (formula.applyAsDouble(channels) + ROUNDING);
    }

    private static DoubleUnaryOperator sum(Tokens tokens) {
        DoubleUnaryOperator sum = product(tokens);
        for (var sign = tokens.next("[+-]"); sign.isPresent(); sign = tokens.next("[+-]")) {
            sum = join(sum, sign.get(), product(tokens));
        }
        return sum;
    }

    private static DoubleUnaryOperator product(Tokens tokens) {
        DoubleUnaryOperator product = factor(tokens);
        for (var sign = tokens.next("//|[*/%]"); sign.isPresent(); sign = tokens.next("//|[*/%]")) {
            product = join(product, sign.get(), factor(tokens));
        }
        return product;
    }

    private static DoubleUnaryOperator factor(Tokens tokens) {
        if (tokens.open()) {
            DoubleUnaryOperator inner = sum(tokens);
            tokens.close();
            return inner;
        }
        if (tokens.skip("nchan")) {
            return channels -> channels;
        }
        double number = Double.parseDouble(tokens.expect("\\d+\\.?\\d*|\\.\\d+", "a number or nchan"));
        return channels -> number;
    }

    private static DoubleUnaryOperator join(DoubleUnaryOperator left, String sign, DoubleUnaryOperator right) {
        DoubleBinaryOperator operator =
                switch (sign) {
                    case "+" -> (a, b) -> a + b;
                    case "-" -> (a, b) -> a - b;
                    case "*" -> (a, b) -> a * b;
                    case "/" -> (a, b) -> a / b;
                    case "//" -> (a, b) -> Math.floor(a / b);
                    default -> (a, b) -> a % b;
                };
        return channels -> operator.applyAsDouble(left.applyAsDouble(channels), right.applyAsDouble(channels));
    }
}
