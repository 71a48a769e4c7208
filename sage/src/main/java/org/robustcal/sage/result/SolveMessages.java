package org.robustcal.sage.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Fit;
import org.robustcal.api.data.Solutions;
import org.robustcal.sage.fit.GainDrift;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;
import org.robustcal.sage.problem.UvRange;
import org.robustcal.sage.solve.PartResult;
import org.robustcal.support.NameLists;
import org.robustcal.support.Quantiles;

/** Tells the user how a solve went, and records it for summaries. */
public final class SolveMessages {

    /** Gains that change within solutions matter once they leave more error than a good solve does in all. */
    private static final double DRIFT = 0.03;

    private final Problem problem;
    private final StepContext context;
    private final PartStitcher stitcher;
    private final Solutions solutions;
    private final List<PartResult.Summary[]> summaries;

    public SolveMessages(Problem problem, PartStitcher stitcher) {
        this.problem = problem;
        this.stitcher = stitcher;
        context = problem.context();
        solutions = stitcher.solutions();
        summaries = stitcher.summaries();
    }

    public void tell() {
        List<Fit> fits = IntStream.range(0, solutions.cells())
                .mapToObj(solutions::fit)
                .filter(fit -> fit.sweeps() > 0)
                .toList();
        if (fits.isEmpty()) {
            throw new InputException(problem.observation().name() + ": nothing to solve on: every cross-correlation is "
                    + (UvRange.of(context).isLimited()
                            ? "flagged, has zero weight or is outside the uv range"
                            : "flagged or has zero weight, or there is none"));
        }
        tellFlags();
        tellFits(fits);
        tellScales();
        tellDrift();
        new MissingSignal(problem, solutions, summaries).tell();
    }

    private void tellFits(List<Fit> fits) {
        double sigma = Quantiles.median(fits.stream().mapToDouble(Fit::sigma));
        double nu = Quantiles.median(fits.stream().mapToDouble(Fit::nu));
        int sweeps = fits.stream().mapToInt(Fit::sweeps).max().orElseThrow();
        long unconverged = fits.stream().filter(fit -> !fit.converged()).count();
        context.info(String.format(
                Locale.ROOT,
                "directions %d, intervals %d, channel blocks %d, sweeps %d; median sigma %.4g%s",
                problem.directions(),
                solutions.grid().intervals().size(),
                solutions.grid().blocks().size(),
                sweeps,
                sigma,
                Double.isFinite(nu) ? String.format(Locale.ROOT, ", nu %.1f", nu) : ""));
        context.record("sigma", sigma);
        if (Double.isFinite(nu)) {
            context.record("nu", nu);
        }
        context.record("sweeps", sweeps);
        context.record("cells", fits.size());
        context.record("unconverged_cells", unconverged);
        if (unconverged > 0) {
            context.warn(unconverged + " of " + fits.size() + " intervals and blocks had not converged after " + sweeps
                    + " sweeps; try a longer interval, fewer directions or more sweeps");
        }
    }

    private void tellFlags() {
        int feeds = problem.mode().isScalar() ? 1 : 2;
        List<Integer> present = IntStream.range(0, feeds)
                .filter(feed -> feeds == 1
                        || IntStream.range(0, problem.planes().length)
                                .anyMatch(plane -> problem.correlation(plane).entry() == 3 * feed))
                .boxed()
                .toList();
        long total = 0;
        long flagged = 0;
        List<String> dead = new ArrayList<>();
        for (int antenna = 0; antenna < problem.stations(); antenna++) {
            long wanted = 0;
            long lacking = 0;
            int inColumn = 0;
            for (int cell = 0; cell < solutions.cells(); cell++) {
                if (stitcher.isPresent(cell, antenna)) {
                    wanted += (long) problem.directions() * present.size();
                    inColumn = stitcher.continuesColumn(cell) ? inColumn : flagged(cell, antenna, present);
                    lacking += inColumn;
                }
            }
            if (wanted > 0 && lacking == wanted) {
                dead.add(solutions.antennas().get(antenna).name());
            }
            total += wanted;
            flagged += lacking;
        }
        if (flagged == total) {
            throw new InputException(problem.observation().name() + ": no antenna can be solved for: "
                    + (summaries.stream().flatMap(Arrays::stream).allMatch(summary -> summary.significance() == 0)
                            ? "the data or the model are zero on every unflagged baseline"
                            : "each needs unflagged data on two baselines (one for phases alone), with a sample for"
                                    + " each unknown in an interval"
                                    + (context.get(SolverOptions.MIN_VISIBILITIES) > 0
                                            ? ", and the interval needs the share of unflagged samples in min-visibilities"
                                            : "")));
        }
        context.record("solutions", total);
        context.record("flagged_solutions", flagged);
        if (flagged > 0) {
            context.warn(flagged + " of " + total
                    + " solutions are flagged, for too little data, no signal or a diverged solve"
                    + (dead.isEmpty() ? "" : "; there is none for " + NameLists.list(dead)));
        }
    }

    private int flagged(int cell, int antenna, List<Integer> feeds) {
        int count = 0;
        for (int feed : feeds) {
            for (int direction = 0; direction < problem.directions(); direction++) {
                count += solutions.isFlagged(cell, direction, antenna, feed) ? 1 : 0;
            }
        }
        return count;
    }

    private void tellDrift() {
        double time = drift(GainDrift.Shares::time);
        double frequency = drift(GainDrift.Shares::frequency);
        if (time + frequency > DRIFT) {
            boolean inTime = time > DRIFT / 2;
            boolean inFrequency = frequency > DRIFT / 2;
            context.warn(String.format(
                    Locale.ROOT,
                    "the gains change within a solution, which makes at least %.0f%% of the residual's power; try --mode"
                            + " auto%s%s",
                    100 * Math.min(1, time + frequency),
                    inTime ? (inFrequency ? ", " : " or ") + "a shorter --interval" : "",
                    inFrequency ? " or fewer --channels" : ""));
        }
    }

    private double drift(ToDoubleFunction<GainDrift.Shares> axis) {
        return Quantiles.median(summaries.stream()
                .mapToDouble(part -> Arrays.stream(part)
                        .map(PartResult.Summary::drift)
                        .mapToDouble(axis)
                        .sum()));
    }

    private void tellScales() {
        Map<String, Object> scales = new LinkedHashMap<>();
        List<String> words = new ArrayList<>();
        for (int direction = 0; direction < problem.directions(); direction++) {
            String name = solutions.directions().get(direction).name();
            double seconds =
                    median(summaries, direction, summary -> summary.scales().seconds());
            double hertz =
                    median(summaries, direction, summary -> summary.scales().hertz());
            scales.put(name, Map.of("seconds", seconds, "hertz", hertz));
            words.add(String.format(Locale.ROOT, "%s %.0f s", name, seconds)
                    + (hertz > 0 ? String.format(Locale.ROOT, " and %.3g MHz", hertz / 1e6) : ""));
        }
        if (problem.isSmooth()) {
            context.info("smoothing scales: " + String.join(", ", words));
            context.record("smoothing", scales);
        }
    }

    static double median(
            List<PartResult.Summary[]> summaries, int direction, ToDoubleFunction<PartResult.Summary> figure) {
        return Quantiles.median(summaries.stream().map(each -> each[direction]).mapToDouble(figure));
    }
}
