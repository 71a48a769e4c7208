package org.robustcal.support;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.robustcal.api.InputException;

/** File names with the shell's wildcards. */
public final class Globs {
    private Globs() {}

    /** The files that match, in order. A name that exists, or has no wildcard, is taken as it is. */
    public static List<Path> expand(Path pattern, String place) {
        if (Files.exists(pattern) || !isGlob(pattern.toString())) {
            return List.of(pattern);
        }
        List<Path> matches = matches(pattern, place);
        if (matches.isEmpty()) {
            throw new InputException(place + ": no file matches " + pattern);
        }
        return matches;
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
