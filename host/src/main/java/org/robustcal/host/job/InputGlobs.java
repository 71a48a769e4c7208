package org.robustcal.host.job;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.robustcal.api.InputException;
import org.robustcal.api.Location;
import org.robustcal.host.plan.PlannedStep;
import org.robustcal.support.Failures;

/** Expands a list of names and globs. A name that exists is taken as it is, whatever characters it holds. */
final class InputGlobs {
    private InputGlobs() {}

    static List<Location> expand(String text, String place) {
        List<Location> inputs = new ArrayList<>();
        for (String item : items(text)) {
            Location pattern = Location.parse(PlannedStep.expandHome(item.strip()));
            if (Files.exists(pattern.path()) || !isGlob(pattern.path().toString())) {
                inputs.add(pattern);
                continue;
            }
            List<Path> matches = matches(pattern.path(), place);
            if (matches.isEmpty()) {
                throw new InputException(place + ": no file matches " + pattern.path());
            }
            matches.forEach(match -> inputs.add(new Location(match, pattern.column())));
        }
        return inputs.stream().distinct().toList();
    }

    /** Splits at commas, but not at those within braces or within the name of a file that exists. */
    private static List<String> items(String text) {
        List<String> items = new ArrayList<>();
        String[] pieces = text.split(",(?![^{},]*(?:,[^{},]*){0,64}})", -1);
        int start = 0;
        while (start < pieces.length) {
            int end = start + 1;
            for (int longer = start + 1; longer <= Math.min(pieces.length, start + 8); longer++) {
                if (Files.exists(Location.parse(joined(pieces, start, longer)).path())) {
                    end = longer;
                    break;
                }
            }
            items.add(joined(pieces, start, end));
            start = end;
        }
        return items.stream().filter(item -> !item.isBlank()).toList();
    }

    private static String joined(String[] pieces, int start, int end) {
        return String.join(",", List.of(pieces).subList(start, end));
    }

    private static boolean isGlob(String name) {
        return name.chars().anyMatch(character -> "*?[{".indexOf(character) >= 0);
    }

    private static List<Path> matches(Path pattern, String place) {
        List<Path> found = List.of(pattern.isAbsolute() ? pattern.getRoot() : Path.of(""));
        for (Path part : pattern) {
            List<Path> deeper = new ArrayList<>();
            for (Path folder : found) {
                if (Files.exists(folder.resolve(part))) {
                    deeper.add(folder.resolve(part));
                } else if (isGlob(part.toString()) && Files.isDirectory(folder)) {
                    deeper.addAll(list(folder, part.toString(), place));
                }
            }
            found = deeper;
        }
        return found.stream().sorted().toList();
    }

    private static List<Path> list(Path folder, String glob, String place) {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
            for (Path entry : entries) {
                if (glob.startsWith(".") || !entry.getFileName().toString().startsWith(".")) {
                    files.add(entry);
                }
            }
        } catch (IOException failure) {
            throw new InputException(place + ": cannot list " + folder + ": " + Failures.reason(failure), failure);
        } catch (PatternSyntaxException fault) {
            throw new InputException(place + ": '" + glob + "' is not a valid glob: " + fault.getDescription(), fault);
        }
        return files;
    }
}
