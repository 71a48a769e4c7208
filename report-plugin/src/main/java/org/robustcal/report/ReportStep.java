package org.robustcal.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pf4j.Extension;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.StepResult;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Visibilities;
import org.robustcal.report.field.DirectionExtent;
import org.robustcal.report.field.FieldImages;
import org.robustcal.report.history.PipelineHistory;
import org.robustcal.report.history.SolveRecord;
import org.robustcal.report.page.GainCube;
import org.robustcal.report.page.PageProse;
import org.robustcal.report.page.PageTemplate;
import org.robustcal.report.page.ScreenView;
import org.robustcal.report.page.SolveFindings;
import org.robustcal.report.reading.SharedPasses;
import org.robustcal.report.reading.WindowStream;
import org.robustcal.report.statistics.ResidualCensus;
import org.robustcal.report.text.Html;
import org.robustcal.report.text.PageData;
import org.robustcal.report.text.UtcClock;

/** Writes one page on what the earlier steps did. */
@Extension
public final class ReportStep implements Step {
    /** The gains get what the other data leave of this, which keeps the page under 10 MB. */
    private static final long DATA_BYTES = 9_000_000;

    private static final long SCREEN_BYTES = 2_000_000;
    private static final long LEAST_GAIN_BYTES = 1_000_000;
    private static final Option<Path> OUTPUT =
            Option.file("output", Option.Role.OUTPUT, "The HTML page to write.").required();
    private static final Option<String> TITLE =
            Option.text("title", "The page's heading. By default, the data's name.");

    /** For the host. */
    public ReportStep() {}

    @Override
    public String type() {
        return "report";
    }

    @Override
    public String summary() {
        return "Writes a self-contained page on the solves so far: a verdict, images, gains and outliers.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(OUTPUT, TITLE);
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return Set.of(Product.VISIBILITIES);
    }

    @Override
    public Set<Product> gives() {
        return Set.of();
    }

    @Override
    public void run(StepContext context) {
        WindowStream workers = new WindowStream(context);
        PipelineHistory history = new PipelineHistory(context);
        SharedPasses passes = new SharedPasses();
        FieldImages gallery = new FieldImages(history.stages(), extents(history, context, workers), passes, workers);
        List<Optional<ResidualCensus>> censuses = new ArrayList<>();
        for (SolveRecord solve : history.solves()) {
            censuses.add(solve.residual().map(residual -> {
                ResidualCensus census = new ResidualCensus(residual, solve.solutions(), workers);
                passes.add(residual, census);
                return census;
            }));
        }
        passes.run(workers);
        gallery.develop();
        List<SolveFindings> all = new ArrayList<>();
        for (SolveRecord solve : history.solves()) {
            all.add(SolveFindings.of(solve, censuses.get(all.size()), gallery));
        }
        byte[] page = page(all, gallery, context).getBytes(StandardCharsets.UTF_8);
        context.writeFile(context.get(OUTPUT), file -> Files.write(file, page));
        context.record(
                "bad_antennas",
                all.stream()
                        .flatMap(findings -> findings.faults().antennas.keySet().stream())
                        .distinct()
                        .toList());
        context.record(
                "drifting_antennas",
                all.stream()
                        .flatMap(findings -> findings.faults().drifting.keySet().stream())
                        .distinct()
                        .toList());
        context.record(
                "bad_channels",
                all.stream()
                        .flatMap(findings -> findings.faults().channelIndices.stream())
                        .distinct()
                        .toList());
    }

    /** Every direction that was predicted or solved for on the latest data, once each. */
    private static List<DirectionExtent> extents(PipelineHistory history, StepContext context, WindowStream workers) {
        Visibilities data = context.visibilities().origin();
        if (!data.observation().hasPhaseCentre()) {
            return List.of();
        }
        Map<String, DirectionExtent> extents = new LinkedHashMap<>();
        for (StepResult step : context.earlier()) {
            if (step.step().gives().contains(Product.MODEL)
                    && !"true".equalsIgnoreCase(step.options().get("directions-only"))
                    && step.visibilities().filter(history::isLatest).isPresent()) {
                for (DirectionExtent extent : DirectionExtent.of(step.model().orElseThrow(), data, workers)) {
                    extents.put(extent.direction().name(), extent);
                }
            }
        }
        if (extents.isEmpty()) {
            for (SolveRecord solve : history.solves()) {
                for (Direction direction : solve.solutions().directions()) {
                    extents.put(direction.name(), DirectionExtent.point(direction, data.observation()));
                }
            }
        }
        return List.copyOf(extents.values());
    }

    private static String page(List<SolveFindings> all, FieldImages gallery, StepContext context) {
        Observation observation = context.visibilities().observation();
        double midnight = UtcClock.midnight(observation);
        PageData data = new PageData()
                .put("date", UtcClock.date(midnight))
                .put("field", gallery.toJson())
                .put("solves", all.stream().map(one -> one.toJson(midnight)).toList())
                .put(
                        "screens",
                        all.stream()
                                .filter(one -> observation.hasPhaseCentre())
                                .flatMap(one -> ScreenView.of(
                                        one.solve(), observation.phaseCentre(), SCREEN_BYTES / all.size(), midnight)
                                        .stream())
                                .toList());
        long room = Math.max(LEAST_GAIN_BYTES, DATA_BYTES - data.text().length()) / Math.max(1, all.size());
        PageData[] cubes = new PageData[all.size()];
        context.parallel(
                cubes.length,
                index -> cubes[index] = new GainCube(all.get(index).solve().solutions(), room)
                        .toJson(observation.correlations(), midnight));
        String name = observation.name().replaceFirst(".*/(?=.)", "");
        return PageTemplate.render(
                Map.of(
                        "title", Html.text(context.find(TITLE).orElse(name)),
                        "subtitle", PageProse.subtitle(observation),
                        "verdict", PageProse.verdict(all, context.earlier()),
                        "figures", PageProse.figures(all, gallery),
                        "pipeline", PageProse.pipeline(context.earlier())),
                data.put("gains", List.of(cubes)));
    }
}
