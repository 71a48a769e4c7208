package org.robustcal.host.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.StepContext;
import org.robustcal.api.VisibilityFormat;
import org.robustcal.host.plan.FileRules;
import org.robustcal.host.plan.Plan;
import org.robustcal.host.plan.PlannedStep;
import org.robustcal.host.plan.PlannedStep.FileUse;
import org.robustcal.host.plugin.ExtensionCatalog;
import org.robustcal.host.run.RunSite;

/**
 * Marks each output with what it was made from, so that {@code --resume} can tell three things apart: a finished output,
 * one of ours that is out of date, and a file of the user's.
 */
final class ResumeRecords {
    private static final String UNFINISHED = "unfinished";

    /** Starts a finished mark. Those of 1.0.0 have none. */
    private static final String FORMAT = "2:";

    private final Plan plan;
    private final ExtensionCatalog catalog;
    private final List<Location> outputs;
    private final String recipe;
    private final String update;

    ResumeRecords(Plan plan, ExtensionCatalog catalog) {
        this.plan = plan;
        this.catalog = catalog;
        outputs = plan.files(Option.Role.OUTPUT).stream().map(FileUse::location).toList();
        recipe = recipe();
        update = update();
    }

    /**
     * Whether a resumed run has nothing to do. One that changed its own input can never be done again, so if it is not
     * finished either, it is refused.
     */
    boolean isFinished() {
        if (areComplete()) {
            return true;
        }
        String options = update.substring(0, update.indexOf('-') + 1);
        for (Location output : outputs) {
            List<String> updates = updatesOf(output);
            if (updates.contains(update)
                    && outputs.stream().allMatch(other -> other.equals(output) || isWhole(other))) {
                return true;
            }
            boolean unrecorded = isInput(output)
                    && read(output)
                            .filter(mark -> !mark.equals(UNFINISHED) && !mark.startsWith(FORMAT))
                            .isPresent();
            if (unrecorded || updates.stream().anyMatch(earlier -> earlier.startsWith(options))) {
                throw new InputException(
                        output + ": an earlier run "
                                + (unrecorded
                                        ? "of release 1.0.0 wrote it, perhaps in place"
                                        : "with these options changed it in place, and other files have changed or gone since")
                                + "; --resume will not risk changing it twice. Leave --resume out to run on the data as they are now");
            }
        }
        return false;
    }

    private List<String> updatesOf(Location output) {
        return !Files.isDirectory(output.path())
                ? List.of()
                : catalog.extensions(VisibilityFormat.class).stream()
                        .filter(format -> format.claims(output))
                        .flatMap(format -> format.updates(output).stream())
                        .toList();
    }

    private boolean isInput(Location output) {
        return output.column().isPresent()
                && plan.files(Option.Role.INPUT).stream()
                        .anyMatch(input -> FileRules.overlap(output, input.location()));
    }

    /** A file appears only when it is whole, but a column is marked before it is written. */
    private static boolean isWhole(Location output) {
        return output.column().isEmpty()
                ? Files.exists(output.path())
                : read(output).filter(mark -> !mark.equals(UNFINISHED)).isPresent();
    }

    /** Whether every output was made by a whole run from these inputs and options, and is unchanged since. */
    private boolean areComplete() {
        return !outputs.isEmpty()
                && outputs.stream()
                        .allMatch(output -> read(output).filter(recipe::equals).isPresent())
                && plan.steps().stream().allMatch(ResumeRecords::columnsExist);
    }

    /** Whether the step would replace nothing but robustcal's own unchanged outputs. */
    boolean coverOutputsOf(PlannedStep step) {
        return step.files(Option.Role.OUTPUT).stream()
                .map(FileUse::location)
                .allMatch(output -> !Files.exists(output.path()) || read(output).isPresent());
    }

    /** The site, marking outputs as they are made. A file has its mark before it has its name. */
    RunSite issuedAt(RunSite site) {
        return new RunSite() {
            @Override
            public boolean allowsOverlap() {
                return site.allowsOverlap();
            }

            @Override
            public String recipe() {
                return update;
            }

            @Override
            public boolean begin(PlannedStep step) {
                // A column is written by its format, so it is claimed first. The step's check has passed by now.
                step.files(Option.Role.OUTPUT).stream()
                        .map(FileUse::location)
                        .filter(output -> output.column().isPresent() && Files.exists(output.path()))
                        .forEach(output -> issue(output.path(), output, UNFINISHED));
                return site.begin(step);
            }

            @Override
            public void distribute(int count, IntFunction<byte[]> part, ObjIntConsumer<byte[]> collect) {
                site.distribute(count, part, collect);
            }

            @Override
            public void writeFile(Path target, boolean overwrite, StepContext.Content content) {
                site.writeFile(target, overwrite, temporary -> {
                    content.writeTo(temporary);
                    outputs.stream()
                            .filter(output -> output.path().equals(target))
                            .forEach(output -> issue(temporary, output, UNFINISHED));
                });
            }
        };
    }

    /** Marks every output as finished. */
    void renew() {
        boolean inputChanged = plan.files(Option.Role.INPUT).stream()
                .map(input -> FileRules.resolved(input.location().path()))
                .filter(Files::isDirectory)
                .anyMatch(folder -> outputs.stream()
                        .anyMatch(output -> FileRules.resolved(output.path()).startsWith(folder)));
        String finished = inputChanged ? recipe() : recipe;
        outputs.forEach(output -> issue(output.path(), output, finished));
    }

    /** Only a format can see a column: it refuses to write one that exists. */
    private static boolean columnsExist(PlannedStep step) {
        if (step.files(Option.Role.OUTPUT).stream()
                .allMatch(output -> output.location().column().isEmpty())) {
            return true;
        }
        try {
            step.step().check(step.withOverwrite(false));
            return false;
        } catch (InputException exists) {
            return true;
        }
    }

    private static void issue(Path content, Location output, String mark) {
        if (Files.exists(content)) {
            OutputMarks.write(content, output, mark + " " + identity(content));
        }
    }

    private static Optional<String> read(Location output) {
        String ending = " " + identity(output.path());
        return Files.exists(output.path())
                ? OutputMarks.read(output)
                        .filter(mark -> mark.endsWith(ending))
                        .map(mark -> mark.substring(0, mark.length() - ending.length()))
                : Optional.empty();
    }

    /** Other programs go on adding columns to a table, so only a plain file must stay as it was. */
    private static String identity(Path output) {
        return Files.isDirectory(output) ? "folder" : sizeAndTime(output);
    }

    /** The options as typed, and then the state of the inputs that the run leaves alone. Neither holds a version. */
    private String update() {
        Set<Path> written = paths(outputs.stream());
        StringBuilder options = new StringBuilder();
        StringBuilder inputs = new StringBuilder();
        for (PlannedStep step : plan.steps()) {
            Map<String, String> given = new TreeMap<>();
            step.spec().options().forEach((key, value) -> given.put(key, value.text()));
            for (Option.Role role : List.of(Option.Role.INPUT, Option.Role.OUTPUT)) {
                for (FileUse use : step.files(role)) {
                    Path file = FileRules.resolved(use.location().path());
                    given.put(
                            use.key(),
                            new Location(
                                            file.getFileName() == null ? file : file.getFileName(),
                                            use.location().column())
                                    .toString());
                    inputs.append(written.contains(file) ? "" : state(file));
                }
            }
            options.append(step.step().type()).append(given);
        }
        return hash(options) + "-" + hash(inputs);
    }

    private static Set<Path> paths(Stream<Location> locations) {
        return locations.map(location -> FileRules.resolved(location.path())).collect(Collectors.toSet());
    }

    private String recipe() {
        Set<Path> wholeOutputs =
                paths(outputs.stream().filter(output -> output.column().isEmpty()));
        StringBuilder text = new StringBuilder(catalog.versions());
        for (PlannedStep step : plan.steps()) {
            text.append('\n').append(step.step().type()).append(step.from());
            for (Option<?> option : step.step().options()) {
                if (option.role() == Option.Role.SETTING) {
                    text.append('\n').append(step.options().get(option.name()));
                }
            }
            for (FileUse input : step.files(Option.Role.INPUT)) {
                Path file = FileRules.resolved(input.location().path());
                boolean madeHere = wholeOutputs.contains(file);
                text.append('\n')
                        .append(input.key())
                        .append(file)
                        .append(input.location().column());
                text.append(madeHere ? "" : state(file));
            }
        }
        return FORMAT + hash(text);
    }

    /** FNV-1a: loading a cryptographic digest would slow every start. */
    private static String hash(CharSequence text) {
        long hash = 0xcbf29ce484222325L;
        for (int index = 0; index < text.length(); index++) {
            hash = (hash ^ text.charAt(index)) * 0x100000001b3L;
        }
        return Long.toHexString(hash);
    }

    private static String state(Path input) {
        if (!Files.isDirectory(input)) {
            return sizeAndTime(input);
        }
        // Merely reading a casacore table touches its lock.
        try (Stream<Path> files = Files.walk(input)) {
            return files.filter(file -> Files.isRegularFile(file) && !file.endsWith("table.lock"))
                    .filter(file -> !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .map(ResumeRecords::sizeAndTime)
                    .toList()
                    .toString();
        } catch (IOException | UncheckedIOException unreadable) {
            return "unreadable at " + System.nanoTime();
        }
    }

    private static String sizeAndTime(Path file) {
        return file.toFile().length() + "@" + file.toFile().lastModified();
    }
}
