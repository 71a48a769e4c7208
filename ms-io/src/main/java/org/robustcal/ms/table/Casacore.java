package org.robustcal.ms.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.robustcal.api.InputException;
import org.robustcal.support.Failures;

/** The JNI layer. A handle serves one thread at a time, and shares nothing with other handles on the same table. */
public final class Casacore {
    private static final String INSTALL = "Install casacore and a C++ compiler (on Debian or Ubuntu: apt-get install "
            + "casacore-dev g++), then build robustcal again with \"mvn package -DskipTests\".";
    private static final Optional<String> OBSTACLE = load();

    private Casacore() {}

    public static boolean isAvailable() {
        return OBSTACLE.isEmpty();
    }

    public static void require(Path set) {
        if (OBSTACLE.isPresent()) {
            throw new InputException(set + ": Measurement Sets need casacore, " + OBSTACLE.get());
        }
    }

    private static Optional<String> load() {
        try (InputStream stream = Casacore.class.getResourceAsStream("casacore-jni.so")) {
            if (stream == null) {
                return Optional.of("and robustcal was built without it. " + INSTALL);
            }
            Path folder = Files.createTempDirectory("robustcal");
            Path library = folder.resolve("casacore-jni.so");
            try {
                Files.copy(stream, library, StandardCopyOption.REPLACE_EXISTING);
                System.load(library.toAbsolutePath().toString());
            } finally {
                Files.deleteIfExists(library);
                Files.delete(folder);
            }
            return Optional.empty();
        } catch (IOException failure) {
            return Optional.of("whose binding cannot be unpacked in " + System.getProperty("java.io.tmpdir") + ": "
                    + Failures.reason(failure) + ". Name another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.");
        } catch (UnsatisfiedLinkError failure) {
            return Optional.of("which did not load (" + failure.getMessage() + "). " + INSTALL);
        }
    }

    /** A handle for reading ignores locks. One for writing is only for a folder that no other program knows. */
    static native long open(String path, boolean writable) throws IOException;

    /** Makes a Measurement Set with the required columns and subtables, and no rows. */
    static native void create(String path) throws IOException;

    static native void close(long table) throws IOException;

    static native void copy(long table, String path) throws IOException;

    /** Runs a TaQL command, in which the tables are $1, $2 and so on. */
    static native void run(long[] tables, String command) throws IOException;

    /** Whether the rows are stored in other tables: a selection or a concatenation. */
    static native boolean isView(long table) throws IOException;

    static native long rows(long table) throws IOException;

    static native void addRows(long table, long count) throws IOException;

    static native String[] columns(long table) throws IOException;

    /** C, F, B or A for arrays of complex, real, boolean or other values; t for strings, and s for other scalars. */
    static native char kind(long table, String column) throws IOException;

    static native boolean isWritable(long table, String column) throws IOException;

    /** The type of a column's manager, and the stem of its files' names, which is empty if it has none. */
    static native String[] manager(long table, String column) throws IOException;

    static native String[] managerNames(long table) throws IOException;

    /** A cell's shape, fastest axis first, or nothing if it is a scalar or was never filled. */
    static native long[] shape(long table, String column, long row) throws IOException;

    /** See {@link Table#keyword}. */
    static native String[] keyword(long table, String column, String path) throws IOException;

    static native void copyKeywords(long source, String from, long table, String to) throws IOException;

    static native void attachSubtable(long table, String name) throws IOException;

    /** With no tile, the standard manager stores the copy. */
    static native void copyColumn(long source, long table, String column, String manager, long[] tile)
            throws IOException;

    /**
     * Fills the start of a primitive array, in which a complex value takes two floats.
     *
     * @param runs the first row, last row and step of each run of rows
     * @param from where the shape starts along a cell's second axis, or -1 if it is the whole cell's
     */
    static native void get(long table, String column, long[] runs, long[] shape, int from, Object into)
            throws IOException;

    static native void put(long table, String column, long[] runs, long[] shape, Object from) throws IOException;

    static native String[] getText(long table, String column) throws IOException;

    static native void putText(long table, String column, long row, String[] lines) throws IOException;

    /** Opens a lock file and marks its table as in use. Negative if there is none, and none can be made. */
    static native int openLock(String path) throws IOException;

    static native void closeLock(int file) throws IOException;

    static native boolean tryLock(int file, boolean write) throws IOException;

    static native void unlock(int file) throws IOException;

    /** Asks the holder of the lock to let go, and waits for that for up to a second. */
    static native void askForLock(String path, boolean write) throws IOException;

    static native boolean isOpenElsewhere(int file) throws IOException;

    /** The part of a lock file that holds the numbers of rows and columns, and counts each manager's changes. */
    static native byte[] changeCounts(int file) throws IOException;

    static native void setChangeCounts(int file, byte[] counts) throws IOException;
}
