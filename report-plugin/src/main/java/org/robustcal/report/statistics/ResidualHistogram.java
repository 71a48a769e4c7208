package org.robustcal.report.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Window;
import org.robustcal.report.text.PageData;

/** The real and imaginary parts of weighted residuals, in units of a scale, and the two laws that best fit them. */
final class ResidualHistogram {
    private static final double WIDTH = 0.125;
    private static final int HALF = 8192;
    private static final double LEAST_NU = 1;
    private static final double MOST_NU = 1000;
    private static final int ROUNDS = 4;
    private static final int TRIALS = 5;

    private final long[] counts = new long[2 * HALF];

    private record Bin(double centre, double width, long count) {}

    /** A Student's t law; an infinite {@code nu} makes it Gaussian. */
    record Law(double sigma, double nu) {
        double logShape(double value) {
            double squared = value * value / (sigma * sigma);
            return Double.isFinite(nu) ? -(nu + 1) / 2 * Math.log1p(squared / nu) : -squared / 2;
        }
    }

    static ResidualHistogram of(Window window, double scale) {
        ResidualHistogram histogram = new ResidualHistogram();
        Rows rows = window.rows();
        for (int plane = 0; plane < window.correlations(); plane++) {
            float[] weight = window.weight(plane);
            for (int start = 0; start < weight.length; start += rows.count()) {
                for (int row = 0; row < rows.count(); row++) {
                    if (weight[start + row] > 0 && rows.first()[row] != rows.second()[row]) {
                        double perBin = Math.sqrt(weight[start + row]) * (1 / (scale * WIDTH));
                        histogram.count(window.real(plane)[start + row] * perBin + HALF);
                        histogram.count(window.imaginary(plane)[start + row] * perBin + HALF);
                    }
                }
            }
        }
        return histogram;
    }

    private void count(double place) {
        if (place >= 0 && place < counts.length) {
            counts[(int) place]++;
        }
    }

    void add(ResidualHistogram other) {
        Arrays.setAll(counts, bin -> counts[bin] + other.counts[bin]);
    }

    /** Bins widen outwards so that the tails hold enough to plot, and end past the last count. */
    private List<Bin> bins() {
        int reach = (int) (6 / WIDTH);
        for (int bin = reach; bin < HALF; bin++) {
            reach = counts[HALF + bin] + counts[HALF - 1 - bin] > 0 ? bin + 1 : reach;
        }
        List<Bin> bins = new ArrayList<>();
        int from = 0;
        while (from < reach) {
            int to = Math.min(HALF, from + Math.max(2, from / 10));
            double centre = (from + to) * WIDTH / 2;
            double width = (to - from) * WIDTH;
            bins.add(new Bin(
                    centre, width, Arrays.stream(counts, HALF + from, HALF + to).sum()));
            bins.add(
                    0,
                    new Bin(
                            -centre,
                            width,
                            Arrays.stream(counts, HALF - to, HALF - from).sum()));
            from = to;
        }
        return bins;
    }

    Law gaussian() {
        double squares = 0;
        for (int bin = 0; bin < counts.length; bin++) {
            squares += counts[bin] * Math.pow((bin + 0.5 - HALF) * WIDTH, 2);
        }
        return new Law(Math.sqrt(squares / Arrays.stream(counts).sum()), Double.POSITIVE_INFINITY);
    }

    /** The greatest likelihood, by searching ever finer grids. */
    Law student() {
        List<Bin> bins = bins();
        Law best = new Law(1, Math.sqrt(LEAST_NU * MOST_NU));
        double bestScore = Double.NEGATIVE_INFINITY;
        double range = Math.log(MOST_NU / LEAST_NU) / 2;
        for (int round = 0; round < ROUNDS; round++) {
            Law middle = best;
            for (int up = -TRIALS; up <= TRIALS; up++) {
                double nu = Math.max(LEAST_NU, Math.min(MOST_NU, middle.nu() * Math.exp(range * up / TRIALS)));
                for (int across = -TRIALS; across <= TRIALS; across++) {
                    Law law = new Law(middle.sigma() * Math.exp(range / 3 * across / TRIALS), nu);
                    double score = logLikelihood(law, bins);
                    if (score > bestScore) {
                        best = law;
                        bestScore = score;
                    }
                }
            }
            range /= 3;
        }
        return best;
    }

    private static double logLikelihood(Law law, List<Bin> bins) {
        DoubleUnaryOperator logDensity = logDensity(law, bins);
        double sum = 0;
        for (Bin bin : bins) {
            sum += bin.count() * logDensity.applyAsDouble(bin.centre());
        }
        return sum;
    }

    private static DoubleUnaryOperator logDensity(Law law, List<Bin> bins) {
        double area = 0;
        for (Bin bin : bins) {
            area += bin.width() * Math.exp(law.logShape(bin.centre()));
        }
        double logArea = Math.log(area);
        return value -> law.logShape(value) - logArea;
    }

    PageData toJson() {
        List<Bin> bins = bins();
        double total = Arrays.stream(counts).sum();
        return new PageData()
                .put("at", bins.stream().map(Bin::centre).toList())
                .put(
                        "density",
                        bins.stream()
                                .map(bin -> bin.count() / total / bin.width())
                                .toList())
                .put("gaussian", toJson(gaussian(), bins))
                .put("student", toJson(student(), bins));
    }

    private static PageData toJson(Law law, List<Bin> bins) {
        double[] curve = bins.stream()
                .mapToDouble(Bin::centre)
                .map(logDensity(law, bins))
                .map(Math::exp)
                .toArray();
        return new PageData().put("sigma", law.sigma()).put("nu", law.nu()).put("density", curve);
    }
}
