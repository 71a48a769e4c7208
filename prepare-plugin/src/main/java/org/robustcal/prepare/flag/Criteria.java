package org.robustcal.prepare.flag;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.prepare.geometry.Earth;
import org.robustcal.prepare.syntax.AntennaPairs;
import org.robustcal.prepare.syntax.BaselineOptions;
import org.robustcal.prepare.syntax.IndexFormula;
import org.robustcal.prepare.syntax.Quantities;
import org.robustcal.prepare.syntax.Range;
import org.robustcal.support.sky.AngleText;

/** Every criterion of the flag step. Each is an option, and a word in the step's expression. */
final class Criteria {
    private static final double TURN = 2 * Math.PI;

    /** The cheap ones come first, as the rest are skipped for a window that has no match. */
    static final List<Option<Criterion>> ALL = Stream.of(times(), rows(), channels(), values())
            .flatMap(List::stream)
            .toList();

    private interface TimeTest {
        boolean holds(Observation observation, double time);
    }

    private Criteria() {}

    private static List<Option<Criterion>> times() {
        return List.of(
                ranges("times", "Time slots, counted from 0 with any gaps, as 0..9,20.", text -> {
                    IntFunction<List<Range>> slots = indices(text);
                    return when((observation, time) -> {
                        long slot = Math.round((time - observation.time(0)) / observation.integration());
                        return slots.apply(0).stream().anyMatch(range -> range.covers((double) slot));
                    });
                }),
                ranges("dates", "UTC dates and times, as 2013-03-29T14:00:30+-5min.", text -> {
                    List<Range> ranges = Range.list(text, Quantities::date, Quantities::seconds);
                    return when((observation, time) -> Range.anyHolds(ranges, time));
                }),
                ranges("elapsed", "Times since the start of the data, as 0..90s.", text -> {
                    List<Range> ranges = Range.list(text, Quantities::seconds);
                    return when((observation, time) ->
                            Range.anyHolds(ranges, time - observation.time(0) + observation.integration() / 2));
                }),
                ranges("time-of-day", "UTC times on any day, as 23:00..1:00.", text -> {
                    List<Range> ranges = Range.cyclic(text, Quantities::seconds, Quantities.DAY);
                    return when((observation, time) -> Range.anyHolds(ranges, time, Quantities.DAY));
                }),
                ranges("sidereal-time", "Local apparent sidereal times at the first antenna.", text -> {
                    List<Range> ranges = Range.cyclic(text, Quantities::seconds, Quantities.DAY);
                    return when((observation, time) -> Range.anyHolds(
                            ranges,
                            new Earth(time)
                                    .siderealTime(Earth.located(observation).get(0)),
                            Quantities.DAY));
                }));
    }

    private static List<Option<Criterion>> rows() {
        return Stream.concat(
                        BaselineOptions.ALL.stream()
                                .map(option -> Option.of(
                                                option.name(),
                                                option.type(),
                                                option.help(),
                                                text -> baselines(option.parse(text)))
                                        .withUnit(option.unit())),
                        Stream.of(
                                ranges("uv", "Projected baseline lengths, as ..100,80km..", Criteria::uv)
                                        .withUnit("m"),
                                ranges(
                                        "azimuth",
                                        "The phase centre's azimuth at both antennas, as 350deg..10deg.",
                                        text -> horizontal(text, 0)),
                                ranges(
                                        "elevation",
                                        "The phase centre's elevation at both antennas, as 0deg..20deg.",
                                        text -> horizontal(text, 1))))
                .toList();
    }

    private static List<Option<Criterion>> channels() {
        return List.of(
                ranges("channels", "Channels of each band, from 0, as 0..nchan/32-1,nchan-1.", text -> {
                    IntFunction<List<Range>> channels = IndexFormula.ranges(text);
                    return inBand(band -> {
                        List<Range> ranges = channels.apply(band.channels());
                        if (ranges.stream().anyMatch(range -> range.low() > range.high())) {
                            throw new InputException("channels " + text + ": with " + band.channels()
                                    + " channels, a range ends before it starts");
                        }
                        return channel -> ranges.stream().anyMatch(range -> range.covers(channel));
                    });
                }),
                ranges("frequencies", "Channels by their centres, as 120..125,150MHz+-50kHz.", text -> {
                            List<Range> ranges = Range.list(text, value -> Quantities.hertz(value, "MHz"));
                            return inBand(band -> channel -> Range.anyHolds(ranges, band.frequency(channel)));
                        })
                        .withUnit("MHz"));
    }

    private static List<Option<Criterion>> values() {
        return List.of(
                outside(
                        "amplitude",
                        "an amplitude",
                        (real, imaginary) -> Math.sqrt(real * real + imaginary * imaginary)),
                outside("phase", "a phase in radians", (real, imaginary) -> Math.atan2(imaginary, real)),
                outside("real", "a real part", (real, imaginary) -> real),
                outside("imaginary", "an imaginary part", (real, imaginary) -> imaginary));
    }

    private static Option<Criterion> ranges(String name, String help, Function<String, Criterion> parser) {
        return Option.of(name, "ranges", help, parser);
    }

    private static IntFunction<List<Range>> indices(String text) {
        IntFunction<List<Range>> ranges = IndexFormula.ranges(text);
        if (text.contains("nchan") || ranges.apply(0).stream().anyMatch(range -> range.low() > range.high())) {
            throw new IllegalArgumentException("expected whole numbers, and ranges such as 0..9");
        }
        return ranges;
    }

    private static Criterion when(TimeTest test) {
        return (observation, warn) -> {
            BitSet times = new BitSet();
            IntStream.range(0, observation.times())
                    .filter(index -> test.holds(observation, observation.time(index)))
                    .forEach(times::set);
            return window ->
                    Criterion.rows(window, row -> times.get(window.rows().time()[row]));
        };
    }

    private static Criterion baselines(AntennaPairs pairs) {
        return (observation, warn) -> {
            AntennaPairs.Test test = pairs.table(observation.antennas(), warn);
            return window -> Criterion.rows(
                    window,
                    row -> test.holds(window.rows().first()[row], window.rows().second()[row]));
        };
    }

    private static Criterion uv(String text) {
        List<Range> ranges = Range.list(text, Quantities::metres);
        return (observation, warn) -> window -> Criterion.rows(
                window,
                row -> Range.anyHolds(
                        ranges, Math.hypot(window.rows().u()[row], window.rows().v()[row])));
    }

    private static Criterion horizontal(String text, int axis) {
        List<Range> ranges = Range.cyclic(text, AngleText::radians, TURN);
        return (observation, warn) -> {
            Earth.requireJ2000(observation, "flagging by azimuth or elevation");
            Earth.located(observation);
            List<Antenna> antennas = observation.antennas();
            BitSet[] within = new BitSet[observation.times()];
            for (int time = 0; time < within.length; time++) {
                Earth earth = new Earth(observation.time(time));
                within[time] = new BitSet();
                IntStream.range(0, antennas.size())
                        .filter(index -> Earth.isLocated(antennas.get(index)))
                        .filter(index -> Range.anyHolds(
                                ranges, earth.horizontal(observation.phaseCentre(), antennas.get(index))[axis], TURN))
                        .forEach(within[time]::set);
            }
            return window -> Criterion.rows(window, row -> {
                Rows rows = window.rows();
                BitSet now = within[rows.time()[row]];
                return now.get(rows.first()[row]) && now.get(rows.second()[row]);
            });
        };
    }

    private static Criterion inBand(Function<Band, IntPredicate> test) {
        return (observation, warn) -> {
            List<IntPredicate> tests = observation.bands().stream().map(test).toList();
            return window -> Criterion.channels(window, tests.get(window.span().band()));
        };
    }

    private static Option<Criterion> outside(String name, String what, DoubleBinaryOperator measure) {
        String help = "Samples of which any correlation has " + what
                + " outside this range. Give one range, or one for each correlation, with .. for no limits.";
        return ranges(name + "-outside", help, text -> {
            // Limits are rounded as the data are, so that a value equals the limit that reads the same.
            List<Range> ranges = Range.list(text, limit -> (float) Quantities.number(limit));
            return (observation, warn) -> window -> {
                BitSet matches = new BitSet(window.samples());
                for (int plane = 0; plane < window.correlations(); plane++) {
                    int place = ranges.size() == 1 ? 0 : plane;
                    for (int at = 0; place < ranges.size() && at < window.samples(); at++) {
                        float value =
                                (float) measure.applyAsDouble(window.real(plane)[at], window.imaginary(plane)[at]);
                        if (!ranges.get(place).covers(value)) {
                            matches.set(at);
                        }
                    }
                }
                return matches;
            };
        });
    }
}
