package org.robustcal.prepare.reshape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.prepare.Prepared;
import org.robustcal.prepare.Prepared.Sample;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

class SelectStepTest {
    private static final SelectStep SELECT = new SelectStep();

    private static List<Double> times(Visibilities visibilities) {
        Observation observation = visibilities.observation();
        return IntStream.range(0, observation.times())
                .mapToObj(time -> observation.time(time) - Fixtures.START)
                .toList();
    }

    @Property(tries = 20, seed = "1")
    void keepsJustTheChosenSamplesInAnyWindows(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 5) int times,
            @ForAll @IntRange(min = 1, max = 7) int channels) {
        Visibilities input = Prepared.ragged(Prepared.observation(7, 9).build(), seed);
        Visibilities output = Prepared.run(
                SELECT,
                input,
                "baselines=!A1;!A1&&&",
                "lengths=..350",
                "remove-antennas=true",
                "first-channel=nchan/4",
                "channels=6",
                "first-time=2",
                "times=5");
        List<Sample> expected = Prepared.samples(input).stream()
                .filter(each -> each.time() >= 20 && each.time() <= 60)
                .filter(each -> each.frequency() >= 143e6 && each.frequency() <= 148e6)
                .filter(each -> !(each.first() + each.second()).contains("A1"))
                .filter(each -> Math.abs(each.first().charAt(1) - each.second().charAt(1)) <= 3)
                .toList();
        assertThat(Prepared.samples(output, times, channels)).isEqualTo(expected);
        assertThat(output.observation().rows()).isEqualTo(expected.size() / 24);
        assertThat(output.observation().antennas())
                .noneMatch(antenna -> antenna.name().equals("A1"));
    }

    @Test
    void readsALargeSourceInPieces() {
        Visibilities held = Prepared.regular(40, 40);
        List<Integer> sizes = new ArrayList<>();
        Visibilities one = Prepared.run(SELECT, held.edited(window -> sizes.add(window.samples())), "baselines=A3&A5");
        assertThat(Fixtures.read(one).rows().count()).isEqualTo(40);
        assertThat(sizes).hasSizeGreaterThan(2).allMatch(size -> size <= Reshaping.READ_SAMPLES);
    }

    @Test
    void datesAreCentresToTheMillisecond() {
        Visibilities output =
                Prepared.run(SELECT, Prepared.regular(3, 6), "start=5000000010.0004s", "end=5000000029.9996s");
        assertThat(times(output)).containsExactly(10.0, 20.0, 30.0);
    }

    @Test
    void fillsGapsAndBothEndsWithFlaggedRows() {
        Observation gapped = Prepared.observation(3, 3)
                .times(new double[] {Fixtures.START, Fixtures.START + 10, Fixtures.START + 40}, 10)
                .build();
        Visibilities input = Fixtures.noise(gapped, Fixtures.Order.BY_FIRST, 1);
        Visibilities output = Prepared.run(SELECT, input, "first-time=-1", "times=8", "fill=true");
        assertThat(times(output)).containsExactly(-10.0, 0.0, 10.0, 20.0, 30.0, 40.0, 50.0, 60.0);
        List<Sample> samples = Prepared.samples(output, 3, 5);
        assertThat(samples).hasSize(8 * 3 * 48);
        assertThat(samples.stream().filter(each -> each.weight() > 0))
                .containsExactlyElementsOf(Prepared.samples(input));
        assertThat(times(Prepared.run(SELECT, input, "start=5000000015s", "end=5000000055s", "fill=true")))
                .containsExactly(20.0, 30.0, 40.0, 50.0);
        assertThat(times(Prepared.run(SELECT, input, "times=8"))).containsExactly(0.0, 10.0, 40.0);
    }

    @Test
    void aSelectionOfEverythingIsTheInput() {
        Visibilities input = Prepared.regular(3, 2);
        assertThat(Prepared.run(SELECT, input, "baselines=*&&", "channels=nchan", "fill=true", "remove-antennas=true"))
                .isSameAs(input);
    }

    @Test
    void anotherColumnIsSelectedAndAveragedAlike() {
        Visibilities data = Prepared.regular(4, 4);
        Visibilities model = Fixtures.noise(data.observation(), Fixtures.Order.BY_FIRST, 2);
        UnaryOperator<Visibilities> steps =
                input -> Prepared.run(new AverageStep(), Prepared.run(SELECT, input, "baselines=A2"), "times=2");
        assertThat(steps.apply(data).loaded()).isSameAs(data);
        assertThat(Prepared.samples(steps.apply(data).alike(model))).isEqualTo(Prepared.samples(steps.apply(model)));
    }

    @Test
    void aModelFromBeforeTheSelectionIsRefused() {
        TestContext context = new TestContext("first-channel=1");
        context.give(Prepared.regular(3, 2));
        context.give(new Model() {
            @Override
            public List<Direction> directions() {
                return List.of(new Direction("d", Fixtures.CENTRE));
            }

            @Override
            public boolean isPolarised(int direction) {
                return false;
            }

            @Override
            public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {}
        });
        SELECT.run(context);
        assertThatThrownBy(() -> context.model()
                        .predict(0, new Span(0, 0, 1, 0, 1), new Rows(0), new float[1][], new float[1][]))
                .hasMessageContaining("predict after");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            baselines=B*                  | no baseline is left
            first-channel=nchan           | has 12
            band=1                        | below 1
            first-time=2                  | no time is left
            start=2020-01-01              | from 2017-04-27T08:53:20
            start=1900-01-01 fill=true    | mistyped
            first-time=-1                 | needs fill
            end=2020-01-01 times=3        | not both
            """)
    void refusesWhatLeavesNothingOrIsUnclear(String options, String message) {
        assertThatThrownBy(() -> Prepared.run(SELECT, Prepared.regular(3, 2), options.split(" ")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
