package org.robustcal.sage.term;

import java.util.List;
import java.util.stream.Stream;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.solver.Term;

/**
 * The identity, with some real numbers of the matrix set free. A number on the diagonal is the exponential of its
 * parameter, so that an amplitude stays positive.
 *
 * @param numbers for each parameter, which of the matrix's eight numbers it sets
 */
public record EntryTerm(String type, JonesMode mode, List<List<Integer>> numbers) implements Term {
    public static final EntryTerm SCALAR_AMPLITUDE =
            new EntryTerm("scalaramplitude", JonesMode.SCALAR, List.of(List.of(0, 6)));
    public static final EntryTerm DIAGONAL_AMPLITUDE = each("diagonalamplitude", JonesMode.DIAGONAL, 0, 6);
    public static final EntryTerm LEAKAGE = each("leakage", JonesMode.FULLJONES, 2, 3, 4, 5);
    public static final EntryTerm LEAKAGE_AMPLITUDE = each("leakageamplitude", JonesMode.FULLJONES, 2, 4);

    private static EntryTerm each(String type, JonesMode mode, Integer... numbers) {
        return new EntryTerm(type, mode, Stream.of(numbers).map(List::of).toList());
    }

    @Override
    public int parameters() {
        return numbers.size();
    }

    @Override
    public Jones matrix(double[] parameters, double frequency) {
        double[] matrix = MatrixArrays.identity();
        for (int index = 0; index < parameters.length; index++) {
            for (int number : numbers.get(index)) {
                matrix[number] = number % 6 == 0 ? Math.exp(parameters[index]) : parameters[index];
            }
        }
        return Jones.of(matrix, 0);
    }

    @Override
    public Jones derivative(double[] parameters, int index, double frequency) {
        double[] matrix = new double[MatrixArrays.SIZE];
        for (int number : numbers.get(index)) {
            matrix[number] = number % 6 == 0 ? Math.exp(parameters[index]) : 1;
        }
        return Jones.of(matrix, 0);
    }

    @Override
    public boolean isDispersive() {
        return false;
    }
}
