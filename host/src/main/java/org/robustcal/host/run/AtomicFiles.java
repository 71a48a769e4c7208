package org.robustcal.host.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.host.plan.FileRules;
import org.robustcal.support.Failures;

/** Writes a file or folder under a hidden name and renames it, so that an output is either whole or absent. */
public final class AtomicFiles {
    private static final int LONGEST_STEM = 40;
    private static final String SUFFIX = ".part";
    private static final String MACHINE = machine();
    private static final Set<Path> UNFINISHED = new HashSet<>();
    private static boolean exiting;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(AtomicFiles::abandonAll, "robustcal-clean-up"));
    }

    private AtomicFiles() {}

    public static void write(Path target, boolean overwrite, StepContext.Content content) {
        Path destination = FileRules.resolved(target);
        refuseExisting(target, overwrite);
        Path temporary = hiddenBeside(destination);
        discardOrphans(destination);
        begin(temporary);
        try {
            content.writeTo(temporary);
            refuseExisting(target, overwrite);
            commit(temporary, destination);
        } catch (IOException failure) {
            throw cannotWrite(target, failure);
        } catch (UncheckedIOException failure) {
            throw cannotWrite(target, Objects.requireNonNull(failure.getCause()));
        } finally {
            end(temporary);
        }
    }

    /** Deletes a file or folder, as far as it can. */
    private static void discard(Path path) {
        try (Stream<Path> files = Files.walk(path)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException gone) {
            // It is gone already, or stays as a hidden file that nothing reads.
        }
    }

    private static void refuseExisting(Path target, boolean overwrite) {
        if (!overwrite && Files.exists(target)) {
            throw new InputException(target + ": it exists already; add --overwrite to replace it");
        }
    }

    private static Path hiddenBeside(Path destination) {
        return destination.resolveSibling(
                prefix(destination) + ProcessHandle.current().pid() + "-"
                        + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX);
    }

    /** Removes what a killed process of this machine left on its way to the same output. */
    private static void discardOrphans(Path destination) {
        String prefix = prefix(destination);
        for (String name : Objects.requireNonNullElse(
                destination.resolveSibling("").toFile().list(), new String[0])) {
            if (name.startsWith(prefix)
                    && name.substring(prefix.length()).matches("\\d{1,9}-\\p{XDigit}+\\" + SUFFIX)) {
                long owner = Long.parseLong(name.substring(prefix.length(), name.lastIndexOf('-')));
                if (ProcessHandle.of(owner).isEmpty()) {
                    discard(destination.resolveSibling(name));
                }
            }
        }
    }

    private static String machine() {
        try {
            return Integer.toHexString(
                    Files.readString(Path.of("/proc/sys/kernel/hostname")).hashCode());
        } catch (IOException unknown) {
            return Integer.toHexString(ThreadLocalRandom.current().nextInt());
        }
    }

    private static String prefix(Path destination) {
        String name = destination.getFileName().toString();
        String stem = name.substring(
                0, name.offsetByCodePoints(0, Math.min(LONGEST_STEM, name.codePointCount(0, name.length()))));
        return "." + stem + "." + MACHINE + "-";
    }

    private static RunFailure cannotWrite(Path target, IOException failure) {
        return new RunFailure(target + ": cannot write it: " + Failures.reason(failure), failure);
    }

    private static synchronized void begin(Path temporary) {
        refuseOnExit();
        UNFINISHED.add(temporary);
    }

    private static synchronized void commit(Path temporary, Path destination) throws IOException {
        refuseOnExit();
        if (!Files.exists(destination) || !(Files.isDirectory(destination) || Files.isDirectory(temporary))) {
            Files.move(temporary, destination, StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        if (!Files.isDirectory(temporary, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(destination + ": it is a folder; name a file");
        }
        // No rename replaces a folder, so the old one steps aside until the new one is in place.
        Path old = hiddenBeside(destination);
        Files.move(destination, old, StandardCopyOption.ATOMIC_MOVE);
        try {
            Files.move(temporary, destination, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            Files.move(old, destination, StandardCopyOption.ATOMIC_MOVE);
            throw failure;
        }
        discard(old);
    }

    private static synchronized void end(Path temporary) {
        discard(temporary);
        UNFINISHED.remove(temporary);
    }

    private static void refuseOnExit() {
        if (exiting) {
            throw new RunFailure("interrupted", null);
        }
    }

    private static synchronized void abandonAll() {
        exiting = true;
        UNFINISHED.forEach(AtomicFiles::discard);
    }
}
