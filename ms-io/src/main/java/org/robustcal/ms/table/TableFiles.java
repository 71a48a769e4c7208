package org.robustcal.ms.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.robustcal.api.InputException;
import org.robustcal.support.Failures;

/** A table as the files in its folder. */
public final class TableFiles {
    /** How the names start of all that robustcal keeps in a set's folder while it writes. */
    public static final String OURS = "robustcal-writing-";

    /** Work on files. */
    public interface Action {
        void run() throws IOException;
    }

    /** Work on files that has a result. */
    public interface Query<T> {
        T get() throws IOException;
    }

    private TableFiles() {}

    /** Turns a failure into a message that names the table. */
    public static <T> T get(Path table, String failure, Query<T> query) {
        try {
            return query.get();
        } catch (IOException cause) {
            throw new InputException(table + ": " + failure + ": " + Failures.reason(cause), cause);
        }
    }

    public static void run(Path table, String failure, Action action) {
        get(table, failure, () -> {
            action.run();
            return true;
        });
    }

    public static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    public static List<String> list(Path folder) {
        return get(folder, "cannot list its files", () -> names(folder));
    }

    /** Copies a file or a folder. Following links keeps the copy from sharing files with the original. */
    public static void copy(Path source, Path target) throws IOException {
        copy(source, target, name -> true);
    }

    /** The same, with only some of a folder's own entries. */
    public static void copy(Path source, Path target, Predicate<String> chosen) throws IOException {
        if (Files.isDirectory(source)) {
            Files.createDirectories(target);
            for (String name : names(source)) {
                // The copy may lie inside the original.
                if (chosen.test(name)
                        && !name.startsWith(OURS)
                        && !target.toRealPath().startsWith(real(source.resolve(name)))) {
                    copy(source.resolve(name), target.resolve(name));
                }
            }
        } else if (Files.exists(source) && !Files.copy(source, target).toFile().setWritable(true)) {
            throw new IOException("cannot make " + target + " writable");
        }
    }

    private static Path real(Path path) throws IOException {
        return Files.exists(path) ? path.toRealPath() : path;
    }

    /** Deletes a file or a folder, if it is there, and never what a link points to. */
    public static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            for (String name : names(path)) {
                delete(path.resolve(name));
            }
        }
        Files.deleteIfExists(path);
    }

    /** For what a later write would clear away anyway. False if something is left. */
    public static boolean tryToDelete(Path path) {
        try {
            delete(path);
            return true;
        } catch (IOException inUse) {
            return false;
        }
    }

    /** Waits until some of a folder's files, and the folder itself, are on the disk. */
    public static void sync(Path folder, Predicate<String> chosen) throws IOException {
        for (String name : names(folder)) {
            if (chosen.test(name)) {
                try (FileChannel file = FileChannel.open(folder.resolve(name))) {
                    file.force(true);
                }
            }
        }
        try (FileChannel entries = FileChannel.open(folder)) {
            entries.force(true);
        } catch (IOException unsupported) {
            // Some network file systems cannot do this for a folder, and need not.
        }
    }
}
