package org.robustcal.report.page;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.StepResult;
import org.robustcal.api.data.Observation;
import org.robustcal.report.field.FieldImages;
import org.robustcal.report.statistics.SampleTally;
import org.robustcal.report.text.Html;
import org.robustcal.report.text.NumberWords;
import org.robustcal.report.text.UtcClock;

/** The parts of the page that are words and tables, which read the same with scripts turned off. */
public final class PageProse {
    private PageProse() {}

    public static Html subtitle(Observation observation) {
        DoubleSummaryStatistics hertz = observation.bands().stream()
                .flatMapToDouble(band -> IntStream.range(0, band.channels()).mapToDouble(band::frequency))
                .summaryStatistics();
        double length = observation.time(observation.times() - 1) - observation.time(0) + observation.integration();
        String range = Stream.of(hertz.getMin(), hertz.getMax())
                .map(edge -> NumberWords.frequency(edge, 4))
                .distinct()
                .collect(Collectors.joining(" to "));
        String line = Stream.of(
                        observation.telescope(),
                        observation.field(),
                        UtcClock.date(observation.time(0)) + ", " + NumberWords.duration(length),
                        range + " in " + NumberWords.count(hertz.getCount(), "channel"),
                        NumberWords.count(observation.antennas().size(), "antenna"),
                        String.format(Locale.ROOT, "%,d rows", observation.rows()))
                .filter(part -> !part.isBlank())
                .collect(Collectors.joining(" · "));
        return Html.text(line);
    }

    public static Html verdict(List<SolveFindings> all, List<StepResult> steps) {
        List<Html> cards = new ArrayList<>();
        for (SolveFindings findings : all) {
            SolveVerdict verdict = new SolveVerdict(findings);
            cards.add(card(all.size() > 1 ? findings.solve().name() : "Verdict", verdict.sentences, verdict.warnings));
        }
        List<String> others = steps.stream()
                .filter(step -> all.stream()
                        .noneMatch(findings -> findings.solve().name().equals(step.name())))
                .flatMap(step -> step.warnings().stream().map(warning -> step.name() + ": " + warning))
                .toList();
        if (all.isEmpty()) {
            cards.add(card("Verdict", List.of("This pipeline holds no solve, so there are only images."), others));
        } else if (!others.isEmpty()) {
            return Html.of("div.stack", Html.of("div.cards", cards), card("Other steps", List.of(), others));
        }
        return Html.of("div.cards", cards);
    }

    private static Html card(String title, List<String> sentences, List<String> warnings) {
        String status = warnings.isEmpty() ? "nothing to act on" : NumberWords.count(warnings.size(), "warning");
        return Html.of(
                warnings.isEmpty() ? "div.card good" : "div.card poor",
                Html.of("h2", Html.text(title + " "), Html.of("span.status", status)),
                Html.of("p", String.join(" ", sentences)),
                Html.of(
                        "ul.warnings",
                        warnings.stream().map(warning -> Html.of("li", warning)).toList()));
    }

    private record Figure(String title, ToDoubleFunction<SolveFindings> value, DoubleFunction<String> words) {
        Figure(String title, ToDoubleFunction<SolveFindings> value) {
            this(title, value, number -> NumberWords.rounded(number, 3));
        }

        String of(SolveFindings findings) {
            double number = value.applyAsDouble(findings);
            return Double.isNaN(number) ? "–" : words.apply(number);
        }
    }

    /** A row for each solve, and a column for each figure that any of them has. */
    public static Html figures(List<SolveFindings> all, FieldImages gallery) {
        List<Figure> figures = Stream.of(
                        new Figure(
                                "Converged",
                                one -> 1
                                        - (double) one.log().unconverged()
                                                / one.log().solved(),
                                NumberWords::percent),
                        new Figure("Median ν", one -> one.log().nu()),
                        new Figure("Median σ (Jy √weight)", one -> one.log().sigma()),
                        share("Outliers", total -> total.outliers(0)),
                        share("Flagged", total -> total.flagged(0)),
                        new Figure(
                                "Image rms after (Jy/beam)",
                                one -> gallery.wall(one.solve().subtracted())
                                        .map(wall -> wall.overview().noise())
                                        .orElse(Double.NaN)),
                        new Figure("Probe flux kept (%)", SolveFindings::survivedPercent),
                        new Figure("Faint flux lost (%)", one -> one.solve().figure("score", "loss_uniform")),
                        new Figure("Model error (%)", one -> one.solve().figure("score", "model_error")),
                        new Figure("Time (s)", one -> seconds(one.solve().step())))
                .filter(figure -> all.stream().mapToDouble(figure.value()).anyMatch(value -> !Double.isNaN(value)))
                .toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("Solve"), figures.stream().map(Figure::title))
                .toList());
        for (SolveFindings findings : all) {
            rows.add(Stream.concat(
                            Stream.of(findings.solve().name()), figures.stream().map(figure -> figure.of(findings)))
                    .toList());
        }
        return all.isEmpty() ? Html.text("") : Html.table("table.figures", rows);
    }

    private static Figure share(String title, ToDoubleFunction<SampleTally> part) {
        return new Figure(title, one -> one.total().map(part::applyAsDouble).orElse(Double.NaN), NumberWords::percent);
    }

    public static Html pipeline(List<StepResult> steps) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Step", "Type", "Options", "Time (s)")));
        for (StepResult step : steps) {
            Map<String, String> options = new TreeMap<>(step.options());
            options.remove("type");
            String words = options.entrySet().stream()
                    .map(option -> option.getKey() + ": " + option.getValue())
                    .collect(Collectors.joining(", "));
            rows.add(
                    List.of(step.name(), step.step().type(), words, String.format(Locale.ROOT, "%.2f", seconds(step))));
        }
        return Html.table("table.steps", rows);
    }

    private static double seconds(StepResult step) {
        return step.elapsed().toMillis() / 1e3;
    }
}
