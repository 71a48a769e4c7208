package org.robustcal.host.job;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.robustcal.api.Location;
import org.robustcal.host.plan.FileRules;

/** Keeps a short note with an output: in an extended attribute, or in a hidden file where there are none. */
final class OutputMarks {
    private OutputMarks() {}

    /** Marks {@code content}, which is the output or is about to be renamed to it. */
    static void write(Path content, Location output, String mark) {
        try {
            Files.setAttribute(content, "user:" + key(output), mark.getBytes(StandardCharsets.UTF_8));
        } catch (IOException | UnsupportedOperationException noAttributes) {
            try {
                Files.writeString(hiddenFile(output), mark);
            } catch (IOException unwritable) {
                // The output itself is sound; --resume will only take it for the user's own.
            }
        }
    }

    static Optional<String> read(Location output) {
        try {
            byte[] mark = (byte[]) Files.getAttribute(output.path(), "user:" + key(output));
            return Optional.ofNullable(mark).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException noAttribute) {
            try {
                return Optional.of(Files.readString(hiddenFile(output)));
            } catch (IOException none) {
                return Optional.empty();
            }
        }
    }

    private static String key(Location output) {
        return "robustcal" + output.column().map(column -> "." + column).orElse("");
    }

    private static Path hiddenFile(Location output) {
        Path file = FileRules.resolved(output.path());
        return file.resolveSibling("." + file.getFileName() + "." + key(output));
    }
}
