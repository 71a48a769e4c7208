package org.robustcal.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Recovered over true flux against true flux, as SVG: a row of panels for each scenario, and a column for each method. */
final class RatioPlot {
    private static final int WIDTH = 200;
    private static final int HEIGHT = 160;
    private static final int LEFT = 78;
    private static final int TOP = 56;
    private static final int ACROSS = WIDTH + 16;
    private static final int DOWN = HEIGHT + 88;
    private static final double[] FLUX_TICKS = {0.1, 0.2, 0.5, 1, 2, 5};

    /** Okabe and Ito's, which colour-blind readers can tell apart. */
    private static final String[] COLOURS = {"#D55E00", "#CC79A7", "#E69F00", "#009E73", "#0072B2"};

    private final StringBuilder svg = new StringBuilder();

    private RatioPlot() {}

    private record Axis(double low, double high, int pixels) {
        double at(double value) {
            return pixels * (value - low) / (high - low);
        }
    }

    static String draw(List<VariantScores> all) {
        int columns = SolverVariant.values().length;
        int rows = all.size() / columns;
        RatioPlot plot = new RatioPlot();
        plot.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'"
                        + " font-family='sans-serif' font-size='12' text-anchor='middle'>",
                LEFT + columns * ACROSS, rows * DOWN + 30);
        plot.add("<title>Recovered over true flux of each faint source</title>");
        plot.add("<rect width='100%%' height='100%%' fill='white'/>");
        for (int row = 0; row < rows; row++) {
            plot.add("<g transform='translate(%d %d)'>", LEFT, TOP + row * DOWN);
            plot.scenario(all.subList(row * columns, (row + 1) * columns));
            plot.add("</g>");
        }
        return plot.svg.append("</svg>\n").toString();
    }

    private void scenario(List<VariantScores> methods) {
        double[] fluxes = methods.get(0).trueFluxes();
        List<double[]> ratios = methods.stream()
                .map(trials -> IntStream.range(0, fluxes.length)
                        .mapToDouble(source -> trials.ratio(source).mean())
                        .toArray())
                .toList();
        var range = ratios.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        double least = Math.min(range.getMin(), 0.98);
        double most = Math.max(range.getMax(), 1.02);
        double step = tickStep(most - least);
        Axis y = new Axis(Math.ceil(most / step) * step, Math.floor(least / step) * step, HEIGHT);
        Axis x = new Axis(
                Math.log(0.085), Math.log(1.2 * Arrays.stream(fluxes).max().orElseThrow()), WIDTH);
        add(
                "<text y='-26' text-anchor='start' font-size='14' font-weight='bold'>%s</text>",
                methods.get(0).scenario().title());
        add("<text transform='translate(-54 %d) rotate(-90)'>recovered / true flux</text>", HEIGHT / 2);
        for (int column = 0; column < methods.size(); column++) {
            add("<g transform='translate(%d 0)'>", column * ACROSS);
            frame(x, y, step, column == 0);
            add(
                    "<text x='%d' y='-7'>%s</text>",
                    WIDTH / 2, methods.get(column).method().title());
            add("<g fill='%s' fill-opacity='0.6'>", COLOURS[column]);
            for (int source = 0; source < fluxes.length; source++) {
                add(
                        "<circle cx='%.1f' cy='%.1f' r='2'/>",
                        x.at(Math.log(fluxes[source])), y.at(ratios.get(column)[source]));
            }
            add("</g></g>");
        }
    }

    private void frame(Axis x, Axis y, double step, boolean labelled) {
        for (long tick = Math.round(y.high() / step); tick <= Math.round(y.low() / step); tick++) {
            add("<path d='M0 %.1fh%d' stroke='#e4e4e4'/>", y.at(tick * step), WIDTH);
            if (labelled) {
                add("<text x='-6' y='%.1f' text-anchor='end'>%s</text>", y.at(tick * step) + 4, label(tick * step));
            }
        }
        for (double flux : FLUX_TICKS) {
            double at = x.at(Math.log(flux));
            if (at <= WIDTH) {
                add("<path d='M%.1f %dv4' stroke='#555'/>", at, HEIGHT);
                add("<text x='%.1f' y='%d'>%s</text>", at, HEIGHT + 16, label(flux));
            }
        }
        add("<path d='M0 %.1fh%d' stroke='black' stroke-dasharray='4 3'/>", y.at(1), WIDTH);
        add("<rect width='%d' height='%d' fill='none' stroke='#555'/>", WIDTH, HEIGHT);
        add("<text x='%d' y='%d'>true flux (Jy)</text>", WIDTH / 2, HEIGHT + 31);
    }

    /** One, two or five times a power of ten, for at most seven steps. */
    private static double tickStep(double range) {
        double power = Math.pow(10, Math.floor(Math.log10(range / 7)));
        return power
                * IntStream.of(1, 2, 5)
                        .filter(factor -> 7 * factor * power >= range)
                        .findFirst()
                        .orElse(10);
    }

    private static String label(double value) {
        return new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
