package org.robustcal.report;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.robustcal.api.ApplyStep;
import org.robustcal.api.CalibrateStep;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.StepResult;
import org.robustcal.api.SubtractStep;
import org.robustcal.api.data.Fit;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.testing.Ran;
import org.robustcal.testing.TestContext;

/** The record of a pipeline that ran on a scene, with stand-ins for the other plugins' steps. */
final class PastRun {
    static final Fit ROBUST = new Fit(1, 4, true, 6);
    static final Fit GAUSSIAN = new Fit(1, Double.POSITIVE_INFINITY, true, 6);

    /** Picks samples. */
    interface Where {
        boolean test(int first, int second, int time, int channel);
    }

    final TestContext context;
    final Scene scene;
    List<String> warnings = List.of();

    private final Path page;
    private final Visibilities loaded;

    PastRun(Scene scene, Path folder, Consumer<Window> damage) {
        this.scene = scene;
        page = folder.resolve("report.html");
        context = new TestContext("output=" + page);

        loaded = Visibilities.of(
                scene.observation(), List.of(scene.visibilities().edited(damage).read(scene.whole())));
        context.give(loaded);
        log("load", new Plain("load", "", Set.of(Product.VISIBILITIES)), Map.of(), Map.of());
        context.give(scene.model());
        log("predict", new Plain("predict", "", Set.of(Product.MODEL)), Map.of("sky", "sky.skymodel"), Map.of());
    }

    PastRun(Scene scene, Path folder) {
        this(scene, folder, window -> {});
    }

    /** Adds noise that depends on the sample alone, however it is read. */
    static Consumer<Window> noise(double sigma, Where where) {
        return window -> {
            for (int at = 0; at < window.samples(); at++) {
                int row = at % window.rows().count();
                int first = window.rows().first()[row];
                int second = window.rows().second()[row];
                int time = window.rows().time()[row];
                int channel = window.span().firstChannel() + at / window.rows().count();
                if (where.test(first, second, time, channel)) {
                    Random random =
                            new Random(0x9E3779B97F4A7C15L * (((time * 99L + first) * 99 + second) * 99 + channel));
                    for (int plane = 0; plane < window.correlations(); plane++) {
                        window.real(plane)[at] += (float) (sigma * random.nextGaussian());
                        window.imaginary(plane)[at] += (float) (sigma * random.nextGaussian());
                    }
                }
            }
        };
    }

    PastRun solve(String name, Fit fit) {
        return solve(name, scene.solutions(JonesMode.DIAGONAL, fit));
    }

    PastRun solve(String name, Solutions solutions) {
        context.give(loaded);
        context.give(solutions);
        return log(name, new Solver(name, ""), Map.of(), Map.of());
    }

    PastRun subtract(String name, String directions) {
        Subtract step = new Subtract(scene, "subtract", "");
        TestContext options = new TestContext("directions=" + directions);
        context.give(step.subtract(loaded, context.model(), context.solutions(), options));
        return log(name, step, Map.of("directions", directions, "from", "load"), Map.of());
    }

    PastRun apply() {
        Apply step = new Apply("apply", "");
        context.give(step.apply(loaded, context.solutions(), context));
        return log("apply", step, Map.of(), Map.of());
    }

    PastRun checkFlux(double survived) {
        List<Map<String, Double>> bins = List.of(
                Map.of("min_wavelengths", 10.0, "max_wavelengths", 100.0, "survived_percent", survived - 5),
                Map.of("min_wavelengths", 100.0, "max_wavelengths", 900.0, "survived_percent", survived + 2));
        Map<String, Object> facts = Map.of("survived_percent", survived, "by_baseline", bins);
        return log("check-flux", new Plain("check-flux", "", Set.of()), Map.of(), facts);
    }

    private PastRun log(String name, Step step, Map<String, String> options, Map<String, Object> facts) {
        context.results.add(new Result(
                scene,
                name,
                step,
                options,
                Duration.ofMillis(250),
                warnings,
                facts,
                Optional.of(context.visibilities()),
                context.has(Product.MODEL) ? Optional.of(context.model()) : Optional.empty(),
                context.has(Product.SOLUTIONS) ? Optional.of(context.solutions()) : Optional.empty()));
        return this;
    }

    Written report() {
        new ReportStep().run(context);
        try {
            return new Written(page, Files.readString(page));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    record Written(Path file, String html) {
        String verdict() {
            return between("<section id=\"verdict\">", "</section>").replaceAll("<[^>]*>", " ");
        }

        /** Follows keys and indices into the page's data. */
        Object data(Object... path) throws IOException {
            Object node = JSON.std.anyFrom(between("id=\"data\">", "</script>"));
            for (Object step : path) {
                node = step instanceof Integer index ? ((List<?>) node).get(index) : ((Map<?, ?>) node).get(step);
            }
            return node;
        }

        double number(Object... path) throws IOException {
            return ((Number) data(path)).doubleValue();
        }

        List<String> panels() throws IOException {
            return ((List<?>) data("field", "panels"))
                    .stream()
                            .map(panel -> (String) ((Map<?, ?>) panel).get("title"))
                            .toList();
        }

        private String between(String start, String end) {
            int from = html.indexOf(start) + start.length();
            return html.substring(from, html.indexOf(end, from));
        }
    }

    private record Result(
            Scene scene,
            String name,
            Step step,
            Map<String, String> options,
            Duration elapsed,
            List<String> warnings,
            Map<String, Object> facts,
            Optional<Visibilities> visibilities,
            Optional<Model> model,
            Optional<Solutions> solutions)
            implements StepResult {
        @Override
        public Optional<StepResult> followedBy(String type, Map<String, String> chosen) {
            Subtract subtract = new Subtract(scene, type, "");
            TestContext quiet = new TestContext("directions=" + chosen.get("directions"));
            quiet.give(
                    subtract.subtract(visibilities.orElseThrow(), model.orElseThrow(), solutions.orElseThrow(), quiet));
            return Optional.of(new Ran(type, subtract, quiet));
        }

        @Override
        public StepResult repeat(Visibilities other) {
            throw new AssertionError("a report runs no step again");
        }
    }

    private record Plain(String type, String summary, Set<Product> gives) implements Step {
        @Override
        public Set<Product> needs(Settings settings) {
            return Set.of();
        }

        @Override
        public void run(StepContext context) {
            throw new AssertionError("a report runs no step again");
        }
    }

    private record Solver(String type, String summary) implements CalibrateStep {
        @Override
        public Solutions calibrate(Visibilities visibilities, Model model, StepContext context) {
            throw new AssertionError("a report solves nothing");
        }
    }

    private record Subtract(Scene scene, String type, String summary) implements SubtractStep {
        @Override
        public Visibilities subtract(Visibilities visibilities, Model model, Solutions solutions, StepContext context) {
            String only =
                    context.get(Option.text("directions", "").withDefault("")).replace("*", "");
            context.warn("said again by the subtraction");
            return visibilities.edited(window -> scene.sources.stream()
                    .filter(source -> source.name().startsWith(only))
                    .forEach(source -> scene.add(window, source, -1)));
        }
    }

    private record Apply(String type, String summary) implements ApplyStep {
        @Override
        public Visibilities apply(Visibilities visibilities, Solutions solutions, StepContext context) {
            return visibilities.edited(window -> {});
        }
    }
}
