package org.robustcal.ms.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.robustcal.api.InputException;

/**
 * A change to a user's table, which stays readable whenever the process is killed. casacore empties a manager's header
 * before it writes it anew, and tells the lock file of a new column only afterwards. So it works on a {@link TableMirror}:
 * values reach existing columns through the links, while headers, keywords and new columns wait for {@link #commit}.
 *
 * <p>The caller holds the write lock.
 */
public final class TableEdit implements AutoCloseable {
    /** Where a header names its manager. */
    private static final int TYPE_AT = 12;

    private static final String LIST_TYPE = "\0\0\0\5Block";
    private static final String FAILURE = "cannot write it";

    private final TableLock lock;
    private final Path path;
    private final TableMirror mirror;
    private final Table table;
    private final int columns;
    private final Thread onExit = new Thread(this::cancel);
    private boolean cancelled;

    /**
     * @param restructured the files that will change in more than their values. They are edited as copies, unless another
     *     program has the table open, because that would go on with the old files.
     */
    private TableEdit(TableLock lock, Predicate<String> restructured) {
        Predicate<String> copied = lock.isOpenElsewhere() ? file -> false : restructured;
        this.lock = lock;
        path = lock.path();
        mirror = new TableMirror(path, TableFiles.OURS + "edit");
        mirror.delete();
        try {
            TableFiles.run(path, FAILURE, () -> mirror.create(lock, copied.or(this::isRewrittenWhole)));
            table = new Table(path, mirror.folder(), true);
        } catch (RuntimeException failure) {
            mirror.delete();
            throw failure;
        }
        columns = table.columns().size();
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** For keywords, and for values in cells that exist. */
    public static void apply(TableLock lock, Consumer<Table> change) {
        apply(lock, file -> false, change);
    }

    /** If the change throws, the table keeps its description, but existing cells may have changed. */
    public static void apply(TableLock lock, Predicate<String> restructured, Consumer<Table> change) {
        try (TableEdit edit = new TableEdit(lock, restructured)) {
            change.accept(edit.table);
            edit.commit();
        }
    }

    private boolean isRewrittenWhole(String file) {
        return file.matches("table\\.f\\d+")
                && TableFiles.get(path, FAILURE, () -> {
                    try (InputStream stream = Files.newInputStream(path.resolve(file))) {
                        String start = new String(stream.readNBytes(2 * TYPE_AT), StandardCharsets.ISO_8859_1);
                        return start.startsWith("\u00be\u00be\u00be\u00be")
                                && (start.startsWith("Tiled", TYPE_AT) || start.startsWith("StManAipsIO", TYPE_AT));
                    }
                });
    }

    /**
     * Renames what has changed into the table's folder, the description last. An edit that adds a column must follow
     * another under the same lock, because only then is the description sure to hold the number of rows.
     */
    private synchronized void commit() {
        if (cancelled) {
            throw new InputException(path + ": interrupted");
        }
        boolean added = table.columns().size() != columns;
        table.close();
        TableFiles.run(path, FAILURE, () -> {
            Path folder = mirror.folder();
            byte[] lockFile = Files.readAllBytes(folder.resolve(TableLock.FILE));
            // A manager's main file points into its others, whose names are longer.
            for (String file : TableFiles.names(folder).stream()
                    .sorted(Comparator.reverseOrder())
                    .toList()) {
                if (!file.equals(TableLock.FILE) && !file.equals(TableMirror.DESCRIPTION) && hasChanged(file)) {
                    moveIn(file);
                }
            }
            TableFiles.sync(folder, TableMirror.DESCRIPTION::equals);
            if (added) {
                // No counts are better than a wrong number of columns, with which casacore refuses the table.
                lock.announce(new byte[Integer.BYTES]);
            }
            moveIn(TableMirror.DESCRIPTION);
            lock.announce(withEveryManagerChanged(Arrays.copyOfRange(lockFile, TableMirror.COUNTS, lockFile.length)));
        });
    }

    /**
     * The standard manager does not count a change to its file of arrays, so another program would write back the old
     * values that it has cached. The counts end with a list, by manager, that follows its type name, version and length.
     */
    private static byte[] withEveryManagerChanged(byte[] counts) {
        ByteBuffer buffer = ByteBuffer.wrap(counts);
        int name = new String(counts, StandardCharsets.ISO_8859_1).indexOf(LIST_TYPE);
        int length = name + LIST_TYPE.length() + Integer.BYTES;
        for (int manager = 1; name >= 0 && manager <= buffer.getInt(length); manager++) {
            int at = length + manager * Integer.BYTES;
            buffer.putInt(at, buffer.getInt(at) + 1);
        }
        return counts;
    }

    private boolean hasChanged(String file) throws IOException {
        Path edited = mirror.folder().resolve(file);
        return Files.isRegularFile(edited, LinkOption.NOFOLLOW_LINKS)
                && (!Files.exists(path.resolve(file)) || Files.mismatch(edited, path.resolve(file)) >= 0);
    }

    private void moveIn(String file) throws IOException {
        Files.move(mirror.folder().resolve(file), path.resolve(file), StandardCopyOption.ATOMIC_MOVE);
    }

    private synchronized void cancel() {
        cancelled = true;
        mirror.delete();
    }

    @Override
    public void close() {
        try {
            table.discard();
        } finally {
            cancel();
            removeHook();
        }
    }

    private boolean removeHook() {
        try {
            return Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException alreadyExiting) {
            return false;
        }
    }
}
