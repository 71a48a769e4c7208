package org.robustcal.sky.simulate;

import java.util.List;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Settings;

/** What describes a simulated scene. */
final class SceneOptions {
    static final Option<Integer> SEED = Option.integer("seed", 0, "Picks the layout, the sky, the gains and the noise.")
            .withDefault("1");
    static final Option<Integer> REALIZATION = Option.integer(
                    "realization", 0, "Picks other gains and noise for the same layout and sky.")
            .withDefault("0");
    static final Option<Integer> STATIONS =
            Option.integer("stations", 3, "How many stations there are.").withDefault("47");
    static final Option<Integer> TIMES =
            Option.integer("times", 1, "How many samples of 10 s there are.").withDefault("2160");
    static final Option<Integer> CHANNELS = Option.integer(
                    "channels", 1, "How many channels there are, from 150 MHz up.")
            .withDefault("1");
    static final Option<Double> WIDTH = Option.number("width", 1, 1e8, "A channel's width. Nothing is smeared.")
            .withUnit("Hz")
            .withDefault("3051.7578125");
    static final Option<Double> ABOVE = Option.number(
                    "above",
                    0.2,
                    39,
                    "Brighter sources are in the model and have gains. 1, 2 and 5 give 28, 11 and 7 directions.")
            .withUnit("Jy")
            .withDefault("1");
    static final Option<Double> SNR = Option.number("snr", -60, 120, "The signal's power over the noise's.")
            .withUnit("dB")
            .withDefault("5");
    static final Option<Double> RFI = Option.number(
                    "rfi", 0, 1, "The share of samples with unflagged interference of 5 to 100 times the noise.")
            .withDefault("0");
    static final Option<Boolean> DIFFUSE =
            Option.flag("diffuse", "Make the faint sources Gaussians of 2 to 20 arcminutes.");
    static final Option<Double> MINUTES = Option.number(
                    "minutes", 0.01, 1e9, "The shortest period in the gains. The longest is four times that.")
            .withUnit("min")
            .withDefault("60");
    static final Option<Double> DEC = Option.number("dec", -90, 90, "The declination of the field's centre.")
            .withUnit("degrees")
            .withDefault("90");

    static final List<Option<?>> ALL =
            List.of(SEED, REALIZATION, STATIONS, TIMES, CHANNELS, WIDTH, ABOVE, SNR, RFI, DIFFUSE, MINUTES, DEC);

    private static final long MOST_SAMPLES_A_TIME = 1 << 24;
    private static final int MOST_TIMES = 1_000_000;
    private static final int MOST_CHANNELS = 16_384;

    private SceneOptions() {}

    static void check(Settings settings) {
        double stations = settings.get(STATIONS);
        if (stations * (stations - 1) / 2 * settings.get(CHANNELS) > MOST_SAMPLES_A_TIME
                || settings.get(CHANNELS) > MOST_CHANNELS
                || settings.get(TIMES) > MOST_TIMES) {
            throw new InputException(settings.name() + ": a scene has at most " + MOST_TIMES + " times, "
                    + MOST_CHANNELS + " channels, and " + MOST_SAMPLES_A_TIME + " baselines times channels");
        }
    }
}
