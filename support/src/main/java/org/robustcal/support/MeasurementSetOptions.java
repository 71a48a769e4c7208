package org.robustcal.support;

import java.util.Arrays;
import java.util.List;
import org.robustcal.api.Option;

/** The options that the load and write steps declare, and that only the Measurement Set format reads. */
public final class MeasurementSetOptions {
    public static final String FORMAT = "Measurement Set";

    public static final Option<String> READ_WEIGHTS = Option.text(
            "weight-column", "Read a Measurement Set's weights from this column, not WEIGHT_SPECTRUM or WEIGHT.");
    public static final Option<String> READ_FLAGS =
            Option.text("flag-column", "Read a set's flags from this column, not FLAG.");
    public static final Option<Boolean> AUTO_WEIGHTS = Option.flag(
            "auto-weights",
            "Scale a set's weights by the noise that its autocorrelations imply, as raw LOFAR data need.");
    public static final Option<Boolean> IGNORE_FLAGS = Option.flag("ignore-flags", "Read a set as if it had no flags.");
    public static final Option<List<String>> JOIN =
            Option.list("join", "Sets or globs whose channels join those of the input in one band.");
    public static final Option<Boolean> ALLOW_MISSING =
            Option.flag("allow-missing", "Give flagged channels for a joined set that is absent or lacks the column.");
    public static final Option<Boolean> KEEP_ORDER =
            Option.flag("keep-order", "Join the sets in the order given, not by frequency.");

    public static final Option<String> WRITE_WEIGHTS = Option.text(
            "weight-column",
            "Store the weights in this column of a Measurement Set. Without it, an existing set's weights stay as they are.");
    public static final Option<String> WRITE_FLAGS =
            Option.text("flag-column", "Store all the flags in this column of an existing set, and leave FLAG alone.");
    public static final Option<Boolean> KEEP_DATA =
            Option.flag("keep-data", "Leave a set's visibilities alone: write only flags, and weights if asked.");
    public static final Option<Boolean> CLEAR_FLAGS =
            Option.flag("clear-flags", "Let an existing set lose the flags that the pipeline has cleared.");
    public static final Option<StorageManager> STORAGE_MANAGER = Option.choice(
                    "storage-manager", StorageManager.class, "How a set stores new columns. Dysco is lossy.")
            .withDefault("tiled");
    public static final Option<Integer> DATA_BITS = bits(
                    "data-bits", "Dysco's bits for each part of a visibility; 0 compresses only the weights.")
            .withDefault("10");
    public static final Option<Integer> WEIGHT_BITS = bits(
                    "weight-bits", "Dysco's bits for each weight; 0 compresses only the visibilities.")
            .withDefault("12");
    public static final Option<String> DYSCO_DISTRIBUTION = word(
                    "dysco-distribution",
                    "What Dysco takes the values to follow.",
                    "TruncatedGaussian",
                    "Gaussian",
                    "Uniform")
            .withDefault("TruncatedGaussian");
    public static final Option<Double> DYSCO_TRUNCATION = Option.number(
                    "dysco-truncation", 0.1, 10, "Where that Gaussian is cut, in standard deviations.")
            .withDefault("2.5");
    public static final Option<String> DYSCO_NORMALIZATION = word(
                    "dysco-normalization",
                    "Dysco scales by antenna and frequency, by row and frequency, or by row.",
                    "AF",
                    "RF",
                    "Row")
            .withDefault("AF");

    public static final List<Option<?>> OF_LOAD =
            List.of(READ_WEIGHTS, READ_FLAGS, AUTO_WEIGHTS, IGNORE_FLAGS, JOIN, ALLOW_MISSING, KEEP_ORDER);
    public static final List<Option<?>> OF_WRITE = List.of(
            WRITE_WEIGHTS,
            WRITE_FLAGS,
            KEEP_DATA,
            CLEAR_FLAGS,
            STORAGE_MANAGER,
            DATA_BITS,
            WEIGHT_BITS,
            DYSCO_DISTRIBUTION,
            DYSCO_TRUNCATION,
            DYSCO_NORMALIZATION);

    /** How new columns are stored. */
    public enum StorageManager {
        TILED,
        DYSCO
    }

    private MeasurementSetOptions() {}

    /** Dysco ends the process on meeting any other width. */
    private static Option<Integer> bits(String name, String help) {
        Option<String> widths = word(name, help, "0", "2", "3", "4", "6", "8", "10", "12", "16");
        return Option.of(name, "integer", help, text -> Integer.valueOf(widths.parse(text)));
    }

    private static Option<String> word(String name, String help, String... words) {
        return Option.of(
                name,
                String.join("|", words),
                help,
                text -> Arrays.stream(words)
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(
                                () -> new IllegalArgumentException("expected one of " + String.join(", ", words))));
    }
}
