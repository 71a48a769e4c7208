package org.robustcal.sage.problem;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.CalibrateStep;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Settings;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.data.Direction;
import org.robustcal.sage.term.BuiltInTerms;
import org.robustcal.support.NameLists;

/** The options that every SAGE solver takes. */
public final class SolverOptions {
    public enum Optimizer {
        FAST,
        LM,
        PAPER
    }

    /**
     * The user's wish for the prior.
     *
     * @param on whether there is one
     * @param seconds its time scale, or zero to learn it
     */
    public record Smooth(boolean on, double seconds) {}

    /**
     * An antenna's own interval.
     *
     * @param length its length, if {@code factor} is zero
     * @param factor how many of a direction's intervals it joins, within one {@link #INTERVAL}
     */
    public record AntennaInterval(TimeLength length, int factor) {}

    public static final String AUTO = "auto";

    private static final List<String> MODES = Stream.concat(BuiltInTerms.modes().keySet().stream(), Stream.of(AUTO))
            .toList();

    public static final Option<String> MODE = Option.of(
                    "mode",
                    String.join("|", MODES),
                    "Which Jones matrices to allow; auto chooses the terms and their resolutions from the data.",
                    text -> MODES.stream()
                            .filter(text::equalsIgnoreCase)
                            .findFirst()
                            .orElseThrow(
                                    () -> new IllegalArgumentException("expected one of " + String.join(", ", MODES))))
            .withDefault("fulljones");
    public static final Option<String> TERMS = Option.of(
            "terms",
            "chain",
            "A chain of terms in place of a mode, such as {fast: {type: tec, interval: 1}, slow: diagonal}.",
            text -> text);
    public static final Option<TimeLength> INTERVAL = Option.of(
                    "interval",
                    "samples|duration",
                    "The time that a solution covers, such as 10 or 100s; 0 is a whole scan.",
                    TimeLength::parse)
            .withDefault("10");
    public static final Option<Boolean> INTERPOLATE = Option.flag(
            "interpolate", "Let the gains run linearly from one solution to the next, and store them for each sample.");
    public static final Option<Boolean> EVEN_CHANNELS =
            Option.flag("even-channels", "Spread a remainder of channels over the blocks, as DP3 does.");
    public static final Option<Integer> FIT_CHANNELS = Option.integer(
            "fit-channels",
            1,
            "The channels over which a TEC or delay may be taken as constant while it is fitted. More are faster.");
    public static final Option<Boolean> JOINT =
            Option.flag("joint", "Solve all bands together, and all the inputs as sub-bands of one observation.");
    public static final Option<List<String>> TIE =
            Option.list("tie", "Groups of antennas that share their solutions, such as CS001+CS002,RS*.");
    public static final Option<Double> TIE_RADIUS = Option.number(
                    "tie-radius",
                    0,
                    Double.POSITIVE_INFINITY,
                    "The antennas this near the first one share their solutions.")
            .withUnit("m");
    public static final Option<Map<String, AntennaInterval>> ANTENNA_INTERVALS = Option.of(
            "antenna-intervals",
            "list",
            "Longer intervals for some antennas, such as CS*=60s; CS*=x4 joins four of a direction's within one interval.",
            text -> parseLengths(
                    text,
                    "ANTENNA",
                    length -> length.matches("x[1-9]\\d{0,8}")
                            ? new AntennaInterval(new TimeLength(0, false), Integer.parseInt(length.substring(1)))
                            : new AntennaInterval(TimeLength.parse(length), 0)));
    public static final Option<List<String>> INITIAL_TABLES =
            Option.list("initial-tables", "The tables of an H5parm to start from; by default, all.");
    public static final Option<Map<String, TimeLength>> INTERVALS = Option.of(
            "intervals",
            "list",
            "Intervals for single directions, such as CasA=2,faint=10min; #2 is the second direction.",
            text -> parseLengths(text, "DIRECTION", TimeLength::parse));
    public static final Option<Integer> CHANNELS = Option.integer(
                    "channels", 0, "The channels that a solution covers; 0 is the whole IF.")
            .withDefault("0");
    public static final Option<Smooth> SMOOTH = Option.of(
                    "smooth",
                    "auto|off|duration",
                    "The smoothness prior: learned from the data, absent, or with this time scale.",
                    SolverOptions::parseSmooth)
            .withDefault("auto");
    public static final Option<OptionalDouble> SCALE = Option.of(
                    "scale",
                    "auto|number",
                    "The noise's sigma at weight 1. A number fixes it and weighs each real datum alone, as the paper"
                            + " does with 1.",
                    SolverOptions::parseScale)
            .withDefault("auto");
    public static final Option<Optimizer> OPTIMIZER = Option.choice(
                    "optimizer",
                    Optimizer.class,
                    "Antenna-by-antenna updates; Levenberg-Marquardt steps under the same weights and prior; or the"
                            + " paper's algorithm as printed, which has no prior and is far slower.")
            .withDefault("fast");
    public static final Option<Double> UV_MIN = limit("uv-min", "shorter", "wavelengths");
    public static final Option<Double> UV_MAX = limit("uv-max", "longer", "wavelengths");
    public static final Option<Double> UV_MIN_METRES = limit("uv-min-metres", "shorter", "m");
    public static final Option<Double> UV_MAX_METRES = limit("uv-max-metres", "longer", "m");
    public static final Option<Double> MIN_VISIBILITIES = Option.number(
                    "min-visibilities",
                    0,
                    1,
                    "Flag all solutions of an interval and block in which less than this share of the samples is"
                            + " unflagged and within the uv range.")
            .withDefault("0");
    public static final Option<Path> INITIAL =
            Option.file("initial", Option.Role.INPUT, "Start from these solutions, where they converged.");
    public static final Option<Integer> SWEEPS = Option.integer(
                    "sweeps", 1, "The most visits to each direction. A solve stops sooner once it has converged.")
            .withDefault("100");
    public static final Option<Integer> WINDOW = Option.integer(
            "window",
            1,
            "The most intervals that are held and solved together. The default is 256, or fewer if they would take"
                    + " over 300 to 500 MB.");
    public static final Option<Boolean> FIND_SOURCES = Option.of(
            "find-sources",
            "on|off",
            "Find sources that the model lacks, and keep the gains from absorbing them. The default is on unless"
                    + " smooth is off.",
            Option.flag("", "")::parse);
    public static final Option<Path> FOUND_SOURCES = Option.file(
            "found-sources", Option.Role.OUTPUT, "Write the sources that were found as a makesourcedb sky model.");

    public static final List<Option<?>> ALL = List.of(
            MODE,
            TERMS,
            INTERVAL,
            INTERVALS,
            ANTENNA_INTERVALS,
            CHANNELS,
            EVEN_CHANNELS,
            FIT_CHANNELS,
            INTERPOLATE,
            JOINT,
            TIE,
            TIE_RADIUS,
            SMOOTH,
            SCALE,
            OPTIMIZER,
            UV_MIN,
            UV_MAX,
            UV_MIN_METRES,
            UV_MAX_METRES,
            MIN_VISIBILITIES,
            INITIAL,
            INITIAL_TABLES,
            SWEEPS,
            WINDOW,
            FIND_SOURCES,
            FOUND_SOURCES,
            CalibrateStep.SOLUTIONS);

    private SolverOptions() {}

    public static void check(Settings settings) {
        if (settings.find(TERMS).isPresent() && !MODE.defaultText().equals(Optional.of(settings.get(MODE)))) {
            throw new InputException(settings.name() + ": give either mode or terms, not both");
        }
        ChainText.of(settings);
        checkOrder(settings, UV_MIN, UV_MAX);
        checkOrder(settings, UV_MIN_METRES, UV_MAX_METRES);
        settings.find(INITIAL).ifPresent(file -> SolutionFormat.of(file, settings));
        if (settings.find(FOUND_SOURCES).isPresent() && !findsSources(settings)) {
            throw new InputException(settings.name() + ".found-sources needs find-sources to be on");
        }
    }

    /** Without the prior, the user has asked for the plain fit that other solvers make. */
    public static boolean findsSources(Settings settings) {
        return settings.find(FIND_SOURCES)
                .orElse(settings.get(SMOOTH).on()
                        || settings.find(FOUND_SOURCES).isPresent());
    }

    /** Whether the user has set an option, be it to its default. */
    public static boolean isGiven(Option<?> option, Settings settings) {
        return settings.find(Option.of(option.name(), "", "", text -> text)).isPresent();
    }

    /** Checks the directions that the options name. */
    public static void check(Settings settings, List<Direction> directions) {
        List<String> names = directions.stream().map(Direction::name).toList();
        for (String name : settings.find(INTERVALS).orElse(Map.of()).keySet()) {
            if (!names.contains(name)
                    && IntStream.rangeClosed(1, names.size()).noneMatch(place -> name.equals("#" + place))) {
                throw new InputException(settings.name() + ".intervals: the model has no direction " + name
                        + "; it has " + NameLists.list(names));
            }
        }
    }

    private static void checkOrder(Settings settings, Option<Double> low, Option<Double> high) {
        if (settings.find(low).orElse(0.0) >= settings.find(high).orElse(Double.POSITIVE_INFINITY)) {
            throw new InputException(settings.name() + "." + high.name() + " must be above " + low.name()
                    + " and above zero, or no data are left");
        }
    }

    private static Option<Double> limit(String name, String side, String unit) {
        return Option.number(
                        name,
                        0,
                        Double.POSITIVE_INFINITY,
                        "Leave " + side + " projected baselines out of the solve. They stay in the output.")
                .withUnit(unit);
    }

    private static Smooth parseSmooth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "auto", "on", "true" -> new Smooth(true, 0);
            case "off", "false" -> new Smooth(false, 0);
            default -> new Smooth(true, TimeLength.seconds(text, "auto, off, or a duration"));
        };
    }

    private static OptionalDouble parseScale(String text) {
        if (text.equalsIgnoreCase("auto")) {
            return OptionalDouble.empty();
        }
        try {
            return OptionalDouble.of(Option.number("", 1e-18, 1e18, "").parse(text));
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException("expected auto or a positive number", refused);
        }
    }

    private static <T> Map<String, T> parseLengths(String text, String what, Function<String, T> parser) {
        Map<String, T> lengths = new LinkedHashMap<>();
        for (String item : Option.list("", "").parse(text)) {
            int equals = item.lastIndexOf('=');
            if (equals < 1) {
                throw new IllegalArgumentException("expected " + what + "=LENGTH, not " + item);
            }
            String name = item.substring(0, equals).strip();
            if (lengths.put(name, parser.apply(item.substring(equals + 1).strip())) != null) {
                throw new IllegalArgumentException(
                        "expected each " + what.toLowerCase(Locale.ROOT) + " once, but " + name + " comes twice");
            }
        }
        return lengths;
    }
}
