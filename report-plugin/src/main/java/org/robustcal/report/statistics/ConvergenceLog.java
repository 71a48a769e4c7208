package org.robustcal.report.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.robustcal.api.data.Fit;
import org.robustcal.api.data.Smoothing;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.report.text.NumberWords;
import org.robustcal.report.text.PageData;
import org.robustcal.support.Quantiles;

/** How the solver fared: its noise model, convergence and smoothing scales. */
public final class ConvergenceLog {
    private static final int MOST_TIMES = 720;

    private final Solutions solutions;
    private final List<Fit> known;

    public ConvergenceLog(Solutions solutions) {
        this.solutions = solutions;
        known = between(0, solutions.cells());
    }

    /** Cells with no data, and solutions from a file that keeps no record, do not count. */
    private List<Fit> between(int first, int end) {
        return IntStream.range(first, end)
                .mapToObj(solutions::fit)
                .filter(fit -> fit.sweeps() > 0)
                .toList();
    }

    public int solved() {
        return known.size();
    }

    public long unconverged() {
        return known.stream().filter(fit -> !fit.converged()).count();
    }

    public double nu() {
        return typical(known, Fit::nu);
    }

    public double sigma() {
        return typical(known, Fit::sigma);
    }

    private static double typical(List<Fit> fits, ToDoubleFunction<Fit> value) {
        return Quantiles.lowerMedian(fits.stream().mapToDouble(value).toArray());
    }

    /** The median over the cells where a prior acted, or NaN. */
    private double scale(int direction, ToDoubleFunction<Smoothing> axis) {
        return Quantiles.lowerMedian(IntStream.range(0, solutions.cells())
                .mapToDouble(cell -> axis.applyAsDouble(solutions.smoothing(cell, direction)))
                .filter(scale -> scale > 0)
                .toArray());
    }

    public double[] scales(ToDoubleFunction<Smoothing> axis) {
        return IntStream.range(0, solutions.directions().size())
                .mapToDouble(direction -> scale(direction, axis))
                .toArray();
    }

    public PageData toJson(double midnight) {
        List<SolutionGrid.Interval> intervals = solutions.grid().intervals();
        int step = NumberWords.parts(intervals.size(), MOST_TIMES);
        List<PageData> points = new ArrayList<>();
        for (int first = 0; first < intervals.size(); first += step) {
            int end = Math.min(intervals.size(), first + step);
            List<Fit> fits = between(solutions.cell(first, 0), solutions.cell(end, 0));
            if (!fits.isEmpty()) {
                double time =
                        (intervals.get(first).start() + intervals.get(end - 1).end()) / 2;
                points.add(new PageData()
                        .put("time", time - midnight)
                        .put("sigma", typical(fits, Fit::sigma))
                        .put("nu", typical(fits, Fit::nu))
                        .put("sweeps", fits.stream().mapToInt(Fit::sweeps).max().orElseThrow())
                        .put("converged", fits.stream().allMatch(Fit::converged)));
            }
        }
        return new PageData()
                .put("points", points)
                .put("seconds", scales(Smoothing::seconds))
                .put("hertz", scales(Smoothing::hertz));
    }
}
