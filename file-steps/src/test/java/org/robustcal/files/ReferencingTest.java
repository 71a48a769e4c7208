package org.robustcal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.testing.TestContext;

class ReferencingTest {
    private final TestContext context = new TestContext();
    private final float[] matrix = new float[Solutions.MATRIX];

    private static Solutions solutions() {
        Solutions solutions = new Solutions(
                JonesMode.FULLJONES,
                new SolutionGrid(List.of(new SolutionGrid.Interval(0, 1)), List.of(new SolutionGrid.Block(0, 1, 2))),
                List.of(new Direction("d", new SkyPosition(0, 0))),
                List.of(new Antenna("CS1", 0, 0, 0), new Antenna("CS2", 0, 0, 0), new Antenna("dead", 0, 0, 0)));
        solutions.set(0, 0, 0, new float[] {1, 2, 3, 4, Float.NaN, 0, 0, 0});
        solutions.set(0, 0, 1, new float[] {0, 2, 0, 0, 0, 0, 5, 0});
        return solutions;
    }

    @Test
    void everyEntryTurnsByTheReferencePhaseAndFlagsStay() {
        Solutions turned = new Referencing("cs2", solutions()).apply(false, context);
        turned.get(0, 0, 1, matrix);
        assertThat(matrix).containsExactly(new float[] {2, 0, 0, 0, 0, 0, 0, -5}, within(1e-6f));
        turned.get(0, 0, 0, matrix);
        assertThat(matrix).containsExactly(new float[] {2, -1, 4, -3, 0, 0, 1, 0}, within(1e-6f));
        assertThat(turned.isFlagged(0, 0, 0, 1)).isTrue();
        assertThat(context.warnings).isEmpty();
    }

    @Test
    void theSecondFeedServesWhereTheFirstIsFlagged() {
        Solutions gains = solutions();
        gains.set(0, 0, 2, new float[] {Float.NaN, 0, 0, 0, 0, 0, 0, 3});
        new Referencing("dead", gains).apply(false, context).get(0, 0, 1, matrix);
        assertThat(matrix).containsExactly(new float[] {2, 0, 0, 0, 0, 0, 0, -5}, within(1e-6f));
        assertThat(context.warnings).isEmpty();
    }

    @Test
    void aFlaggedReferenceTurnsNothingAndSaysSo() {
        new Referencing("2", solutions()).apply(false, context).get(0, 0, 1, matrix);
        assertThat(matrix).containsExactly(new float[] {0, 2, 0, 0, 0, 0, 5, 0}, within(1e-6f));
        assertThat(context.warnings).singleElement().asString().contains("flagged in 1 solutions");
    }

    @Test
    void anUnknownAntennaIsRefusedWithTheNames() {
        assertThatThrownBy(() -> new Referencing("RS9", solutions()).apply(false, context))
                .hasMessageContaining("CS1, CS2, dead");
    }

    @Test
    void refersATermToTheFirstAntennaThatHasAValue() {
        SolutionGrid grid =
                new SolutionGrid(List.of(new SolutionGrid.Interval(0, 1)), List.of(new SolutionGrid.Block(0, 1, 2)));
        SolvedTerm tec = new SolvedTerm("iono", SolvedTerm.Quantity.TEC, grid, 1, 3);
        tec.setValue(0, 0, 1, 0.5);
        tec.setValue(0, 0, 2, 2);
        List<Antenna> antennas =
                Stream.of("A", "B", "C").map(name -> new Antenna(name, 0, 0, 0)).toList();
        Solutions chain =
                Solutions.ofTerms(List.of(tec), grid, List.of(new Direction("x", new SkyPosition(0, 0))), antennas);
        SolvedTerm referred = new Referencing("*", chain)
                .apply(false, new TestContext())
                .terms()
                .get(0);
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(antenna -> referred.value(0, 0, antenna))
                        .toArray())
                .containsExactly(Double.NaN, 0, 1.5);
    }
}
