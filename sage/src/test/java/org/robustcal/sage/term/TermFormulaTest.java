package org.robustcal.sage.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.robustcal.api.data.Jones;
import org.robustcal.api.solver.Term;

class TermFormulaTest {
    private static double[] matrix(Term term, double frequency, double... parameters) {
        return MatrixArrays.numbers(term.matrix(parameters, frequency));
    }

    private static double[] phase(double radians) {
        return new double[] {Math.cos(radians), Math.sin(radians), 0, 0, 0, 0, Math.cos(radians), Math.sin(radians)};
    }

    private static double[] rotation(double radians) {
        return new double[] {Math.cos(radians), 0, -Math.sin(radians), 0, Math.sin(radians), 0, Math.cos(radians), 0};
    }

    @Test
    void eachTermFollowsItsLaw() {
        assertThat(matrix(AngleTerm.TEC, 1e8, 0.1)).containsExactly(phase(-8.44797245), within(1e-9));
        assertThat(matrix(AngleTerm.DELAY, 1e8, 1.25e-9)).containsExactly(phase(Math.PI / 4), within(1e-9));
        assertThat(matrix(AngleTerm.PHASE, 1e8, 0.3)).containsExactly(phase(0.3), within(1e-9));
        assertThat(matrix(AngleTerm.ROTATION, 1e8, 0.3)).containsExactly(rotation(0.3), within(1e-9));
        assertThat(matrix(AngleTerm.FARADAY, 149896229, 0.1)).containsExactly(rotation(0.4), within(1e-9));
        assertThat(matrix(EntryTerm.SCALAR_AMPLITUDE, 1e8, 1))
                .containsExactly(new double[] {Math.E, 0, 0, 0, 0, 0, Math.E, 0}, within(1e-9));
        assertThat(matrix(EntryTerm.DIAGONAL_AMPLITUDE, 1e8, 0, 1))
                .containsExactly(new double[] {1, 0, 0, 0, 0, 0, Math.E, 0}, within(1e-9));
        assertThat(matrix(EntryTerm.LEAKAGE, 1e8, 2, 3, 4, 5)).containsExactly(1, 0, 2, 3, 4, 5, 1, 0);
        assertThat(matrix(EntryTerm.LEAKAGE_AMPLITUDE, 1e8, 2, 3)).containsExactly(1, 0, 2, 0, 3, 0, 1, 0);
    }

    @Property(tries = 20, seed = "1")
    void eachDerivativeIsTheMatrixsSlope(@ForAll long seed) {
        Random random = new Random(seed);
        for (Term term : BuiltInTerms.ALL) {
            double unit = term instanceof AngleTerm angle ? 1 / angle.quantity().radiansPerUnit(1e8) : 1;
            double[] at =
                    random.doubles(term.parameters()).map(value -> value * unit).toArray();
            int index = random.nextInt(at.length);
            Jones slope = term.derivative(at, index, 1e8).times(unit);
            Jones before = term.matrix(at, 1e8);
            at[index] += 1e-6 * unit;
            assertThat(term.matrix(at, 1e8)
                            .minus(before)
                            .times(1e6)
                            .minus(slope)
                            .power())
                    .as(term.type())
                    .isLessThan(1e-9);
        }
    }
}
