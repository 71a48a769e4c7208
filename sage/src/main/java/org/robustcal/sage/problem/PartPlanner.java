package org.robustcal.sage.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a problem into parts. The cuts follow from the data and the options alone, so results do too. */
public final class PartPlanner {
    private static final int MOST_STEPS = 256;
    private static final double MOST_SAMPLES = 12e6;
    /** A part takes this much memory, unless its steps would be too few for the prior. */
    private static final double USUAL_BYTES = 300e6;
    /** Solutions of more than this size take this much from it, so that a long solve needs little more than a short one. */
    private static final double LARGE_SOLUTIONS = 60e6;

    /** A part with too few steps takes up to this much, for up to {@link #WANTED_STEPS}. */
    private static final double MOST_BYTES = 500e6;

    private static final int WANTED_STEPS = 32;
    /** With fewer steps there is no prior in time to speak of, so only {@link #MOST_SAMPLES} may leave fewer. */
    private static final int NEEDED_STEPS = 6;
    /** A band is cut only if fewer steps than this would fit a part. */
    private static final int FEWEST_STEPS = 2;

    private static final int OVERLAP_DIVISOR = 8;

    private PartPlanner() {}

    /** The most steps that a part has by default. A term with a longer interval makes it larger. */
    public static int mostSteps(Problem problem) {
        Footprint footprint = new Footprint(problem);
        TimeAxis time = problem.time();
        double rows = (double) problem.observation().rowsPerTime() * time.edge(time.steps()) / time.steps();
        return problem.bandGroups().stream()
                .mapToInt(bands ->
                        (int) Math.max(1, mostSteps(footprint, bands, time.steps(), rows * channels(bands), 1)))
                .min()
                .orElseThrow();
    }

    private static double mostSteps(Footprint footprint, BandGroup bands, int steps, double stepSamples, int ranges) {
        double perSample = footprint.data() + (double) Footprint.MODEL * footprint.modelTerms();
        double bytes = (stepSamples * perSample + footprint.gains(bands)) / ranges;
        double usual = USUAL_BYTES - (footprint.solutions(bands) * steps > LARGE_SOLUTIONS ? LARGE_SOLUTIONS : 0);
        double affordable = Math.max(usual / bytes, Math.min(WANTED_STEPS, MOST_BYTES / bytes));
        return Math.min(Math.max(NEEDED_STEPS, affordable), Math.min(MOST_STEPS, MOST_SAMPLES * ranges / stepSamples));
    }

    private static int channels(BandGroup bands) {
        return bands.columns().stream()
                .mapToInt(column -> column.endChannel() - column.firstChannel())
                .sum();
    }

    /** In time order for each range of blocks. */
    public static List<DataPart> plan(Problem problem) {
        TimeAxis time = problem.time();
        int[] cuts = time.cuts();
        int units = cuts.length - 1;
        int unitTimes = IntStream.range(0, units)
                .map(unit -> time.edge(cuts[unit + 1]) - time.edge(cuts[unit]))
                .max()
                .orElseThrow();
        double unitRows = (double) unitTimes * problem.observation().rowsPerTime();
        double unitSteps = (double) time.steps() / units;
        Footprint footprint = new Footprint(problem);
        List<DataPart> parts = new ArrayList<>();
        for (BandGroup bands : problem.bandGroups()) {
            int blocks = bands.columns().size();
            double unitSamples = unitRows * channels(bands);
            int ranges = (int) Math.min(blocks, Math.ceil(unitSamples * Math.min(units, FEWEST_STEPS) / MOST_SAMPLES));
            // Only then is every column a block that no other has a share in.
            ranges = problem.isPlain() && bands.bands().size() == 1 ? Math.max(1, ranges) : 1;
            double fitting = mostSteps(footprint, bands, time.steps(), unitSamples / unitSteps, ranges) / unitSteps;
            int most = problem.context().find(SolverOptions.WINDOW).orElse((int) Math.max(1, fitting));
            int overlap = problem.isSmooth() ? (most + OVERLAP_DIVISOR / 2) / OVERLAP_DIVISOR : 0;
            int windows = units <= most ? 1 : (units - overlap - 1) / (most - overlap) + 1;
            for (int range = 0; range < ranges; range++) {
                for (long window = 0; window < windows; window++) {
                    int first = (int) (window * (units - overlap) / windows);
                    int end = (int) ((window + 1) * (units - overlap) / windows) + overlap;
                    int shared = window == 0 ? 0 : cuts[first + overlap] - cuts[first];
                    parts.add(new DataPart(
                            bands,
                            cuts[first],
                            cuts[end],
                            shared,
                            range * blocks / ranges,
                            (range + 1) * blocks / ranges));
                }
            }
        }
        return parts;
    }
}
