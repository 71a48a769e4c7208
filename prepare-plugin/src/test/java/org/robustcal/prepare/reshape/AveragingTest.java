package org.robustcal.prepare.reshape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.prepare.Prepared;
import org.robustcal.prepare.Prepared.Sample;
import org.robustcal.testing.Fixtures;

class AveragingTest {
    private static final AverageStep AVERAGE = new AverageStep();

    /** Checks a mean against the samples that are within these distances of it. */
    private static void check(Sample mean, List<Sample> input, Predicate<Sample> near, int quorum) {
        List<Sample> all = input.stream()
                .filter(each -> each.plane() == mean.plane() && near.test(each))
                .filter(each ->
                        each.first().equals(mean.first()) && each.second().equals(mean.second()))
                .toList();
        List<Sample> good = all.stream().filter(each -> each.weight() > 0).toList();
        List<Sample> used = good.size() >= quorum ? good : all;
        double weight =
                used.stream().mapToDouble(each -> Math.abs(each.weight())).sum();
        assertThat((double) mean.weight()).isCloseTo(good.size() >= quorum ? weight : -weight, within(1e-4));
        assertThat(used.stream()
                                .mapToDouble(each -> Math.abs(each.weight()) * each.real())
                                .sum()
                        / weight)
                .isCloseTo(mean.real(), within(1e-6));
        assertThat(used.stream()
                                .mapToDouble(each -> Math.abs(each.weight()) * each.imaginary())
                                .sum()
                        / weight)
                .isCloseTo(mean.imaginary(), within(1e-6));
    }

    @Property(tries = 15, seed = "1")
    void aMeanIsWeightedAndTheSameInAnyWindows(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 4) int times,
            @ForAll @IntRange(min = 2, max = 4) int channels,
            @ForAll @IntRange(min = 1, max = 3) int quorum) {
        Visibilities input = Prepared.ragged(Prepared.observation(4, 7).build(), seed);
        Visibilities output =
                Prepared.run(AVERAGE, input, "times=" + times, "channels=" + channels, "min-samples=" + quorum);
        List<Sample> before = Prepared.samples(input);
        List<Sample> means = Prepared.samples(output);
        means.forEach(mean -> check(
                mean,
                before,
                each -> Math.abs(each.time() - mean.time()) < 5 * times
                        && Math.abs(each.frequency() - mean.frequency()) < 0.5e6 * channels,
                quorum));
        assertThat(means.stream()
                        .map(mean -> List.of(mean.time(), mean.first(), mean.second()))
                        .distinct()
                        .count())
                .isEqualTo(output.observation().rows())
                .isEqualTo(before.stream()
                        .map(each -> List.of((int) each.time() / 10 / times, each.first(), each.second()))
                        .distinct()
                        .count());
        assertThat(Prepared.samples(output, 1, 2)).isEqualTo(means);
    }

    @Test
    void describesTheCoarserGridAndAveragesUvw() {
        Visibilities input = Prepared.regular(2, 5);
        Visibilities output = Prepared.run(AVERAGE, input, "duration=21", "width=3900kHz", "times=5");
        Observation observation = output.observation();
        assertThat(observation.integration()).isEqualTo(20);
        assertThat(observation.time(2)).isEqualTo(Fixtures.START + 45);
        Band band = observation.bands().get(0);
        assertThat(List.of(band.frequency(1), band.width(1), band.referenceFrequency()))
                .containsExactly(145.5e6, 4e6, 145.5e6);
        double[] u = Fixtures.read(input).rows().u();
        assertThat(Fixtures.read(output).rows().u()).containsExactly((u[0] + u[1]) / 2, (u[2] + u[3]) / 2, u[4]);
    }

    @Test
    void theGridHoldsAcrossAGap() {
        double[] times = IntStream.of(0, 10, 20, 70, 80, 90)
                .mapToDouble(time -> Fixtures.START + time)
                .toArray();
        Visibilities input =
                Fixtures.noise(Prepared.observation(2, 6).times(times, 10).build(), Fixtures.Order.BY_FIRST, 1);
        assertThat(Prepared.samples(Prepared.run(AVERAGE, input, "times=3")).stream()
                        .map(Sample::time)
                        .distinct())
                .containsExactly(10.0, 70.0, 100.0);
    }

    @Test
    void aPercentageCountsFlaggedSamplesToo() {
        Visibilities input = Prepared.regular(2, 1).edited(window -> window.weight(0)[0] = -1);
        assertThat(Fixtures.read(Prepared.run(AVERAGE, input, "channels=4", "min-percent=75"))
                        .weight(0)[0])
                .isPositive();
        assertThat(Fixtures.read(Prepared.run(AVERAGE, input, "channels=4", "min-percent=76"))
                        .weight(0)[0])
                .isNegative();
    }

    @Test
    void refusesARemainderOfChannels() {
        assertThatThrownBy(() -> Prepared.run(AVERAGE, Prepared.regular(2, 1), "channels=5"))
                .hasMessageContaining("select 10 channels");
    }

    @Test
    void shortBaselinesAverageMore() {
        Visibilities input = Prepared.regular(5, 7);
        Visibilities output = Prepared.run(
                new BaselineAverageStep(),
                input,
                "time-base=450",
                "max-duration=35",
                "frequency-base=400",
                "min-channels=4");
        Observation observation = output.observation();
        assertThat(observation.isBaselineAveraged()).isTrue();
        assertThat(observation.bands().stream().map(Band::channels)).containsExactly(4, 6, 9, 12);
        Rows shortest = output.rows(new Span(0, 0, 7, 0, 1));
        assertThat(shortest.time()).containsExactly(1, 1, 1, 1, 4, 4, 4, 4, 6, 6, 6, 6);
        assertThat(shortest.timesCovered()).containsExactly(3, 3, 3, 3, 3, 3, 3, 3, 1, 1, 1, 1);
        List<Sample> before = Prepared.samples(input);
        List<Sample> means = Prepared.samples(output, 2, 3);
        means.stream()
                .filter(mean -> mean.second().charAt(1) - mean.first().charAt(1) == 2)
                .forEach(mean -> check(
                        mean,
                        before,
                        each -> (each.time() == mean.time() || each.time() == mean.time() + 10)
                                && Math.abs(each.frequency() - mean.frequency()) < 1e6,
                        1));
        assertThat(means.stream().mapToDouble(Sample::weight).sum())
                .isCloseTo(before.stream().mapToDouble(Sample::weight).sum(), within(1e-2));
        assertThatThrownBy(() -> Prepared.run(AVERAGE, output, "times=2")).hasMessageContaining("already");
    }

    @Test
    void theBandsOfAveragedBaselinesShareTheirReadsWithinALimit() {
        List<Span> reads = new ArrayList<>();
        Visibilities input = Prepared.regular(5, 7).edited(window -> reads.add(window.span()));
        Prepared.samples(Prepared.run(new BaselineAverageStep(), input, "time-base=450", "frequency-base=400"), 1, 12);
        assertThat(reads).hasSize(7);

        reads.clear();
        Visibilities forgetful = new RecentReads(input, 7000);
        IntStream.of(0, 0, 1, 0).forEach(time -> forgetful.read(new Span(0, time, time + 1, 0, 12)));
        assertThat(reads.stream().map(Span::firstTime)).containsExactly(0, 1, 0);
    }
}
