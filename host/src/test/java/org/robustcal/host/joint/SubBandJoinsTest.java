package org.robustcal.host.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

class SubBandJoinsTest {
    private static final List<Direction> SKY = List.of(new Direction("a", new SkyPosition(0, 0)));

    private final SubBandJoins joins = new SubBandJoins();
    private final Visibilities high = subBand(2e8, "BC", 20.001, 30, 40);
    private final Visibilities low = subBand(1e8, "AB", 10, 20);

    /** One baseline and two channels. Each sample holds its time. */
    private static Visibilities subBand(double frequency, String antennas, double... times) {
        Observation observation = Observation.builder("sb" + antennas)
                .antennas(antennas.chars()
                        .mapToObj(name -> new Antenna(Character.toString(name), 0, 0, 0))
                        .toList())
                .bands(List.of(Band.regular(frequency, 1e6, 2)))
                .correlations(List.of(Correlation.XX))
                .times(times, 10)
                .build();
        Rows rows = new Rows(times.length);
        Arrays.setAll(rows.time(), row -> row);
        Arrays.fill(rows.second(), 1);
        Window window = new Window(new Span(0, 0, times.length, 0, 2), rows, 1);
        for (int at = 0; at < window.samples(); at++) {
            window.real(0)[at] = Math.round(times[at % times.length]);
        }
        return Visibilities.of(observation, List.of(window));
    }

    @Test
    void bandsAscendAndTimesAndAntennasAreTheUnion() {
        Visibilities joint = joins.visibilities(List.of(high, low));
        assertThat(joint.observation().times()).isEqualTo(4);
        assertThat(joint.observation().antennas()).extracting(Antenna::name).containsExactly("A", "B", "C");
        Window window = joint.read(new Span(1, 0, 3, 1, 2));
        assertThat(window.real(0)).containsExactly(20, 30);
        assertThat(window.rows().time()).containsExactly(1, 2);
        assertThat(window.rows().second()).containsExactly(2, 2);
        assertThat(joint.read(new Span(0, 2, 4, 0, 2)).samples()).isZero();
        assertThat(joins.visibilities(List.of(high.edited(edit -> {}), low)).origin())
                .isSameAs(joint);
    }

    @Test
    void eachModelSeesItsOwnIndices() {
        Model own = new Model() {
            @Override
            public List<Direction> directions() {
                return SKY;
            }

            @Override
            public boolean isPolarised(int direction) {
                return false;
            }

            @Override
            public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
                real[0] = new float[] {span.band(), span.firstTime(), rows.time()[0], rows.second()[0]};
            }
        };
        Span span = new Span(1, 3, 4, 0, 1);
        float[][] seen = new float[1][];
        joins.layout(List.of(high, low))
                .model(List.of(own, own))
                .predict(0, span, joins.visibilities(List.of(high, low)).rows(span), seen, seen);
        assertThat(seen[0]).containsExactly(0, 2, 2, 1);
    }

    @Test
    void eachInputGetsItsOwnBlocksOfEveryTerm() {
        SolutionGrid grid = new SolutionGrid(
                List.of(new SolutionGrid.Interval(5, 45)),
                List.of(new SolutionGrid.Block(0, 0.995e8, 1.015e8), new SolutionGrid.Block(1, 1.995e8, 2.015e8)));
        List<Antenna> antennas = low.observation().antennas();
        Solutions gains = new Solutions(JonesMode.DIAGONAL, grid, SKY, antennas);
        gains.set(1, 0, 1, new float[] {3, 0, 0, 0, 0, 0, Float.NaN, 0});
        SolvedTerm delay = new SolvedTerm("clock", SolvedTerm.Quantity.DELAY, grid, 1, 2);
        delay.setValue(1, 0, 1, 0.25 / 2.005e8);
        Solutions cut = joins.layout(List.of(high, low))
                .solutionsOf(0, Solutions.ofTerms(List.of(delay, new SolvedTerm("g", gains)), grid, SKY, antennas));
        assertThat(cut.grid().blocks()).containsExactly(new SolutionGrid.Block(0, 1.995e8, 2.015e8));
        float[] matrix = new float[Solutions.MATRIX];
        cut.get(0, 0, 1, matrix);
        assertThat(matrix[1]).isCloseTo(3, within(1e-6f));
        assertThat(cut.isFlagged(0, 0, 1, 1)).isTrue();
    }

    @Test
    void anotherFieldIsRefused() {
        Visibilities elsewhere = high.edited(
                high.observation().toBuilder()
                        .field("", new SkyPosition(1e-6, 0))
                        .build(),
                edit -> {});
        assertThatThrownBy(() -> joins.visibilities(List.of(low, elsewhere)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sbBC", "phase centre differs");
    }
}
