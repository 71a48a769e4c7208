package org.robustcal.support.solutions;

import java.util.List;
import org.robustcal.api.Option;

/** Options that a step declares, and that the format which it reads or writes solutions with looks up. */
public final class SolutionOptions {
    public static final Option<List<String>> TABLES = Option.list(
            "tables",
            "The H5parm tables to multiply, as SOLTAB or SOLSET/SOLTAB. By default, all of the only solution set.");
    public static final Option<Interpolation> INTERPOLATION = Option.choice(
                    "interpolation",
                    Interpolation.class,
                    "Give a sample the nearest solution, or interpolate amplitudes and phases in time and frequency.")
            .withDefault("nearest");
    public static final Option<Layout> LAYOUT = Option.choice(
                    "layout",
                    Layout.class,
                    "An H5parm's tables: some for each term; the amplitude and phase of their product, for WSClean; or"
                            + " those of DP3's ddecal or gaincal.")
            .withDefault("terms");
    public static final Option<Boolean> PHASES = Option.flag(
                    "phases", "If false, an H5parm in DP3's layouts has no phase table, as after an amplitude solve.")
            .withDefault("true");
    public static final Option<Integer> TIME_STEP =
            Option.integer("time-step", 1, "The samples from one time label to the next, in DP3's layouts.");

    /** How a sample between solutions gets its gains. */
    public enum Interpolation {
        NEAREST,
        LINEAR
    }

    /** Which tables and axes an H5parm gets. */
    public enum Layout {
        TERMS,
        PRODUCT,
        DDECAL,
        GAINCAL;

        public boolean isDp3() {
            return this == DDECAL || this == GAINCAL;
        }
    }

    private SolutionOptions() {}
}
