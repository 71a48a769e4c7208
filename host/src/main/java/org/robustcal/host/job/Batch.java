package org.robustcal.host.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustcal.api.CalibrateStep;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.host.pipeline.StepSpec;
import org.robustcal.host.plan.FileRules;
import org.robustcal.host.plan.PlannedStep.FileUse;
import org.robustcal.host.plugin.ExtensionCatalog;
import org.robustcal.host.run.Terminal;

/** Turns a pipeline into one job for each input of its first {@code load} step, or one for all if a step is joint. */
public final class Batch {
    private static final String LOAD = "load";
    private static final String INPUT = "input";

    private final List<StepSpec> steps;
    private final ExtensionCatalog catalog;
    private final StepSpec load;

    private Batch(List<StepSpec> steps, StepSpec load, ExtensionCatalog catalog) {
        this.steps = steps;
        this.load = load;
        this.catalog = catalog;
    }

    /** Expands {@code whole}, refusing jobs whose files would clash. */
    public static List<Job> of(Job whole, ExtensionCatalog catalog, Terminal terminal) {
        List<StepSpec> steps = whole.pipelines().get(0);
        return steps.stream()
                .filter(step -> step.type().equals(LOAD) && step.text(INPUT).isPresent())
                .findFirst()
                .map(load -> new Batch(
                                steps.stream()
                                        .flatMap(Batch::withSolutionsApart)
                                        .toList(),
                                load,
                                catalog)
                        .jobs(whole, terminal))
                .orElse(List.of(whole));
    }

    /** A joint solve runs once, so a step of its own writes each sub-band's solutions. */
    private static Stream<StepSpec> withSolutionsApart(StepSpec step) {
        String key = CalibrateStep.SOLUTIONS.name();
        StepSpec.Value file = step.options().get(key);
        if (!step.isJoint()
                || file == null
                || !StepSpec.PLACEHOLDER.matcher(file.text()).find()) {
            return Stream.of(step);
        }
        return Stream.of(
                step.with(key, ""),
                StepSpec.of(step.name() + "-" + key)
                        .with(StepSpec.TYPE, "write-solutions")
                        .with("output", file));
    }

    /** Sub-bands go missing in any large observation, so a listed one that is absent is left out. */
    private static Job joint(List<Job> jobs, Job whole, Terminal terminal) {
        Map<Boolean, List<Job>> present = jobs.stream()
                .collect(Collectors.partitioningBy(
                        job -> Files.exists(Location.parse(job.input()).path())));
        List<Job> subBands = present.getOrDefault(true, jobs);
        if (subBands.isEmpty()) {
            return jobs.get(0);
        }
        present.getOrDefault(false, jobs)
                .forEach(job -> terminal.warn(job.input() + " is missing; the other sub-bands are solved without it"));
        String name = subBands.get(0).input() + (subBands.size() > 1 ? " and " + (subBands.size() - 1) + " more" : "");
        return new Job(
                name,
                subBands.stream().map(job -> job.pipelines().get(0)).toList(),
                whole.alsoRead(),
                whole.permissions());
    }

    private List<Job> jobs(Job whole, Terminal terminal) {
        List<Location> inputs = InputGlobs.expand(load.text(INPUT).orElseThrow(), load.place(INPUT));
        if (inputs.isEmpty()) {
            throw new InputException(load.place(INPUT) + " names no file");
        }
        if (inputs.size() > 1) {
            inputs = withoutOutputs(inputs, whole);
        }
        List<Job> jobs = new ArrayList<>();
        for (Location input : inputs) {
            jobs.add(job(whole, input, jobs.size()));
        }
        if (steps.stream().anyMatch(StepSpec::isJoint)) {
            return List.of(joint(jobs, whole, terminal));
        }
        if (jobs.size() > 1) {
            refuseClashes(jobs);
        }
        return jobs;
    }

    /** A second run of {@code *.uvfits} must not take the first run's outputs for inputs. */
    private List<Location> withoutOutputs(List<Location> inputs, Job whole) {
        Set<Path> written = new HashSet<>();
        for (int index = 0; index < inputs.size(); index++) {
            Path own = FileRules.resolved(inputs.get(index).path());
            for (FileUse output :
                    job(whole, inputs.get(index), index).plan(catalog).files(Option.Role.OUTPUT)) {
                Path file = FileRules.resolved(output.location().path());
                // Only a mark tells an old output from data that the pattern would destroy.
                if (!file.equals(own) && OutputMarks.read(output.location()).isPresent()) {
                    written.add(file);
                }
            }
        }
        List<Location> fresh = inputs.stream()
                .filter(input -> !written.contains(FileRules.resolved(input.path())))
                .toList();
        return fresh.isEmpty() ? inputs : fresh;
    }

    private Job job(Job whole, Location input, int index) {
        List<StepSpec> filled = new ArrayList<>();
        for (StepSpec step : steps) {
            StepSpec changed = step;
            for (Map.Entry<String, StepSpec.Value> option : step.options().entrySet()) {
                String text = step.equals(load) && option.getKey().equals(INPUT)
                        ? input.toString()
                        : fill(option.getValue().text(), input.path(), index);
                changed = changed.with(
                        option.getKey(),
                        new StepSpec.Value(text, option.getValue().origin()));
            }
            filled.add(changed);
        }
        return new Job(input.toString(), List.of(filled), whole.alsoRead(), whole.permissions());
    }

    private static String fill(String text, Path input, int index) {
        if (text.indexOf('{') < 0) {
            return text;
        }
        return StepSpec.PLACEHOLDER
                .matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        switch (match.group(1)) {
                            case "name" ->
                                String.valueOf(input.getFileName()).replaceFirst("(?i)(?<=.)\\.[^.]*(\\.gz)?$", "");
                            case "dir" -> Objects.toString(input.getParent(), ".");
                            case "path" -> input.toString();
                            default -> String.valueOf(index);
                        }));
    }

    private void refuseClashes(List<Job> jobs) {
        Map<Path, Job> readers = new HashMap<>();
        for (Job job : jobs) {
            for (FileUse input : job.plan(catalog).files(Option.Role.INPUT)) {
                readers.putIfAbsent(FileRules.resolved(input.location().path()), job);
            }
        }
        Map<Path, Job> writers = new HashMap<>();
        for (Job job : jobs) {
            for (FileUse output : job.plan(catalog).files(Option.Role.OUTPUT)) {
                Path file = FileRules.resolved(output.location().path());
                Job writer = writers.computeIfAbsent(file, key -> job);
                Job reader = readers.getOrDefault(file, job);
                if (!writer.equals(job)) {
                    throw new InputException(output.place() + ": " + writer.input() + " and " + job.input()
                            + " would both write " + output.location().path()
                            + "; put {name}, {dir} or {index} in the output's name");
                }
                if (!reader.equals(job)) {
                    throw new InputException(output.place() + ": " + job.input() + " would write onto the input "
                            + output.location().path() + "; choose another name");
                }
            }
        }
    }
}
