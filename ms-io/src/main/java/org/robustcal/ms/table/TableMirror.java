package org.robustcal.ms.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** A folder inside a table's own that casacore opens as the same table. Some files are copies, and the rest links. */
public final class TableMirror {
    static final String DESCRIPTION = "table.dat";
    /** Where a lock file's counts start. */
    static final int COUNTS = 260;

    private static final String PRESERVED = TableFiles.OURS + "original-";

    private final Path table;
    private final String name;

    /** The mirror of this name, which need not exist yet. */
    public TableMirror(Path table, String name) {
        this.table = table;
        this.name = name;
    }

    /** Keeps some columns' values as they are now, even through a power cut. The caller holds the write lock. */
    public static TableMirror preserve(TableLock lock, Table current, List<String> columns) {
        TableMirror mirror = new TableMirror(lock.path(), PRESERVED + Long.toHexString(System.nanoTime()));
        TableFiles.run(lock.path(), "cannot keep a copy of " + String.join(" and ", columns), () -> {
            Predicate<String> copied = filesOf(current, columns);
            try {
                mirror.create(lock, copied);
                TableFiles.sync(
                        mirror.folder(),
                        file -> !Files.isSymbolicLink(mirror.folder().resolve(file)));
            } catch (IOException failure) {
                mirror.delete();
                throw failure;
            }
        });
        return mirror;
    }

    /** Deletes what interrupted runs have preserved, but for these mirrors. The caller holds the write lock. */
    public static void deleteAllBut(Path table, Set<String> needed) {
        TableFiles.list(table).stream()
                .filter(file -> file.startsWith(PRESERVED) && !needed.contains(file))
                .forEach(file -> new TableMirror(table, file).delete());
    }

    /** The files that hold those of the columns that exist. A column with no files of its own could be in any. */
    public static Predicate<String> filesOf(Table table, List<String> columns) {
        List<String> files = TableFiles.list(table.path());
        List<DataManager> managers =
                columns.stream().filter(table::has).map(table::manager).toList();
        boolean known = managers.stream().allMatch(manager -> files.stream().anyMatch(manager::owns));
        return file -> known ? managers.stream().anyMatch(manager -> manager.owns(file)) : isData(file);
    }

    private static boolean isData(String file) {
        return file.startsWith("table.f") || file.startsWith("table.mf");
    }

    public String name() {
        return name;
    }

    /** Two levels down, so that casacore takes none of the table's subtables for a neighbour of the mirror. */
    Path folder() {
        return table.resolve(name).resolve("table");
    }

    void create(TableLock lock, Predicate<String> copied) throws IOException {
        Files.createDirectory(table.resolve(name));
        Path folder = Files.createDirectory(folder());
        for (String file : TableFiles.names(table)) {
            if (file.equals(DESCRIPTION) || file.equals("table.info") || (isData(file) && copied.test(file))) {
                TableFiles.copy(table.resolve(file), folder.resolve(file));
            } else if (isData(file)) {
                try {
                    Files.createSymbolicLink(folder.resolve(file), Path.of("..", "..", file));
                } catch (FileSystemException noLinks) {
                    TableFiles.copy(table.resolve(file), folder.resolve(file));
                }
            }
        }
        byte[] counts = lock.changeCounts();
        Files.write(
                folder.resolve(TableLock.FILE),
                ByteBuffer.allocate(COUNTS + counts.length).put(COUNTS, counts).array());
    }

    public boolean exists() {
        return Files.isRegularFile(folder().resolve(DESCRIPTION));
    }

    public Table read() {
        return new Table(table, folder(), false);
    }

    public void delete() {
        TableFiles.tryToDelete(table.resolve(name));
    }
}
