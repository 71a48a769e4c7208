package org.robustcal.host.plan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.host.plan.PlannedStep.FileUse;

/** Refuses, before any work, a pipeline that lacks an input or that would fail on, or destroy, a file. */
public final class FileRules {
    private static final String DEFAULT_COLUMN = "DATA";

    private FileRules() {}

    static void check(Plan plan, List<Path> alsoRead, boolean inPlace) {
        List<Location> inputs = new ArrayList<>();
        alsoRead.forEach(file -> inputs.add(new Location(file, Optional.empty())));
        List<FileUse> outputs = new ArrayList<>();
        for (PlannedStep step : plan.steps()) {
            for (FileUse input : step.files(Option.Role.INPUT)) {
                if (outputs.stream().noneMatch(earlier -> overlap(earlier.location(), input.location()))) {
                    checkReadable(input);
                    inputs.add(input.location());
                }
            }
            outputs.addAll(step.files(Option.Role.OUTPUT));
        }
        checkApart(outputs, inputs, inPlace);
        for (PlannedStep step : plan.steps()) {
            step.files(Option.Role.OUTPUT).forEach(output -> checkWritable(output, step.overwrite()));
        }
    }

    /** Checks a file that the host itself writes, such as a summary. */
    public static void checkExtraOutput(FileUse output, List<Location> taken, boolean overwrite) {
        for (Location other : taken) {
            if (overlap(output.location(), other)) {
                throw fault(output, "the pipeline already reads or writes that file; choose another name");
            }
        }
        checkWritable(output, overwrite);
    }

    private static void checkApart(List<FileUse> outputs, List<Location> inputs, boolean inPlace) {
        for (int index = 0; index < outputs.size(); index++) {
            FileUse output = outputs.get(index);
            boolean update = inPlace
                    && output.location().column().isPresent()
                    && Files.isDirectory(output.location().path());
            for (Location input : inputs) {
                if (!update && overlap(output.location(), input)) {
                    throw fault(output, "that would write onto the input " + input + "; choose another name");
                }
            }
            for (FileUse earlier : outputs.subList(0, index)) {
                if (!update && overlap(output.location(), earlier.location())) {
                    throw fault(
                            output,
                            earlier.place() + " writes it too; "
                                    + (earlier.place().equals(output.place())
                                            ? "put {name} in it, for each sub-band"
                                            : "give each output its own name"));
                }
            }
        }
    }

    private static void checkReadable(FileUse input) {
        Path file = input.location().path();
        if (!Files.exists(file)) {
            throw fault(input, "no such file or folder");
        }
        if (!Files.isReadable(file)) {
            throw fault(input, "permission denied");
        }
    }

    private static void checkWritable(FileUse output, boolean overwrite) {
        Path file = resolved(output.location().path());
        if (output.location().column().isPresent() && Files.isDirectory(file)) {
            // Only the format can tell whether the column exists.
            return;
        }
        if (Files.isDirectory(file) && !output.visibilities()) {
            throw fault(output, "it is a folder; name a file");
        }
        if (Files.exists(file) && !Files.isDirectory(file) && !Files.isRegularFile(file)) {
            throw fault(output, "it is not an ordinary file");
        }
        if (Files.exists(file) && !overwrite) {
            throw fault(output, "it exists already; add --overwrite to replace it");
        }
        Path folder = file.getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw fault(output, "the folder " + folder + " does not exist");
        }
        if (!Files.isWritable(folder)) {
            throw fault(output, "no permission to write in " + folder);
        }
    }

    /** Whether writing the first would change the second. Other columns of a table are safe. */
    public static boolean overlap(Location written, Location other) {
        Path target = resolved(written.path());
        Path file = resolved(other.path());
        if (!same(target, file)) {
            return (written.column().isEmpty() && file.startsWith(target))
                    || (target.startsWith(file) && isPartOfTable(target));
        }
        return written.column().isEmpty()
                || Files.isRegularFile(target)
                || written.column().get().equalsIgnoreCase(other.column().orElse(DEFAULT_COLUMN));
    }

    /** Users keep solutions inside a Measurement Set, but its own files and sub-tables are the input. */
    private static boolean isPartOfTable(Path file) {
        return Files.isDirectory(file) || String.valueOf(file.getFileName()).startsWith("table.");
    }

    /** The absolute path with links followed, as far as it exists. */
    public static Path resolved(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException missing) {
            Path parent = absolute.getParent();
            return parent == null
                    ? absolute
                    : resolved(parent).resolve(absolute.getFileName()).normalize();
        }
    }

    private static boolean same(Path first, Path second) {
        try {
            return Files.isSameFile(first, second);
        } catch (IOException missing) {
            return false;
        }
    }

    private static InputException fault(FileUse use, String cause) {
        return new InputException(use.place() + ": " + use.location() + ": " + cause);
    }
}
