package org.robustcal.prepare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.testing.Fixtures;
import org.robustcal.testing.TestContext;

/** Runs this plugin's steps, and lists what they give. */
public final class Prepared {
    /** Near LOFAR's core. */
    public static final Antenna SITE = new Antenna("A0", 3_826_577, 461_022, 5_064_892);

    /** One value, with all that places it. */
    public record Sample(
            double time,
            String first,
            String second,
            double frequency,
            int plane,
            float real,
            float imaginary,
            float weight) {}

    private Prepared() {}

    /** Antennas A0, A1 and so on, 100 m apart on a line, and 12 channels of 1 MHz from 140 MHz. */
    public static Observation.Builder observation(int antennas, int times) {
        return Fixtures.observation(antennas, times)
                .bands(List.of(Band.regular(140e6, 1e6, 12)))
                .antennas(IntStream.range(0, antennas)
                        .mapToObj(index -> new Antenna("A" + index, SITE.x(), SITE.y() + 100 * index, SITE.z()))
                        .toList());
    }

    public static Visibilities regular(int antennas, int times) {
        return Fixtures.noise(observation(antennas, times).build(), Fixtures.Order.BY_FIRST, 1);
    }

    /** Rows that differ from time to time, with about a third of the values flagged. */
    public static Visibilities ragged(Observation observation, long seed) {
        return Fixtures.noise(observation, Fixtures.Order.RAGGED, seed).edited(window -> {
            for (int plane = 0; plane < window.correlations(); plane++) {
                for (int at = 0; at < window.samples(); at++) {
                    window.weight(plane)[at] *= window.real(plane)[at] > 0.4 ? -1 : 1;
                }
            }
        });
    }

    public static Visibilities run(PrepareStep step, Visibilities input, String... options) {
        TestContext context = new TestContext(options);
        step.check(context);
        context.give(input);
        step.run(context);
        return context.visibilities();
    }

    /** Every value, read in windows of this many times and channels, in an order that does not depend on them. */
    public static List<Sample> samples(Visibilities visibilities, int times, int channels) {
        Observation observation = visibilities.observation();
        List<Sample> samples = new ArrayList<>();
        for (int band = 0; band < observation.bands().size(); band++) {
            int all = observation.bands().get(band).channels();
            for (int time = 0; time < observation.times(); time += times) {
                for (int channel = 0; channel < all; channel += channels) {
                    int end = Math.min(observation.times(), time + times);
                    add(
                            samples,
                            observation,
                            visibilities.read(new Span(band, time, end, channel, Math.min(all, channel + channels))));
                }
            }
        }
        samples.sort(Comparator.comparingDouble(Sample::frequency)
                .thenComparingInt(Sample::plane)
                .thenComparingDouble(Sample::time));
        return samples;
    }

    public static List<Sample> samples(Visibilities visibilities) {
        return samples(visibilities, 1000, 1000);
    }

    private static void add(List<Sample> samples, Observation observation, Window window) {
        Rows rows = window.rows();
        Span span = window.span();
        for (int plane = 0; plane < window.correlations(); plane++) {
            for (int at = 0; at < window.samples(); at++) {
                int row = at % rows.count();
                samples.add(new Sample(
                        observation.time(rows.time()[row]) - Fixtures.START,
                        observation.antennas().get(rows.first()[row]).name(),
                        observation.antennas().get(rows.second()[row]).name(),
                        observation.bands().get(span.band()).frequency(span.firstChannel() + at / rows.count()),
                        plane,
                        window.real(plane)[at],
                        window.imaginary(plane)[at],
                        window.weight(plane)[at]));
            }
        }
    }
}
