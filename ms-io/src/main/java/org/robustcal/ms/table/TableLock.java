package org.robustcal.ms.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.robustcal.api.InputException;

/** casacore's lock on one table, held apart from any handle. Everything in this process that uses the table shares it. */
public final class TableLock implements AutoCloseable {
    static final String FILE = "table.lock";
    private static final Map<Path, TableLock> OPEN = new HashMap<>();

    private final Path path;
    private final Path realPath;
    /** Negative on a read-only disk that has no lock file. */
    private final int file;

    private int users;
    private int readers;
    private boolean writing;
    private volatile byte[] counts = {};

    private TableLock(Path path, Path realPath) throws IOException {
        this.path = path;
        this.realPath = realPath;
        file = Casacore.openLock(realPath.resolve(FILE).toString());
    }

    public static TableLock of(Path path) {
        Casacore.require(path);
        return TableFiles.get(path, "cannot open it", () -> {
            Path realPath = path.toRealPath();
            synchronized (OPEN) {
                TableLock lock = OPEN.get(realPath);
                if (lock == null) {
                    lock = new TableLock(path, realPath);
                    OPEN.put(realPath, lock);
                }
                lock.users++;
                return lock;
            }
        });
    }

    Path path() {
        return path;
    }

    /** Keeps other programs from writing while the action runs. */
    <T> T reading(Consumer<String> notice, Supplier<T> action) {
        if (!enterRead(notice)) {
            return action.get();
        }
        try {
            return action.get();
        } finally {
            leaveRead();
        }
    }

    /** Keeps other programs out while the action runs. This process may still read. */
    public void writing(Consumer<String> notice, Runnable action) {
        enterWrite(notice);
        try {
            action.run();
        } finally {
            leaveWrite();
        }
    }

    /** casacore's counts of the table's changes. While they stay the same, an open handle is up to date. */
    byte[] changeCounts() {
        return counts;
    }

    /** Tells other programs what has changed. */
    void announce(byte[] changed) throws IOException {
        Casacore.setChangeCounts(file, changed);
        counts = changed;
    }

    public boolean isOpenElsewhere() {
        return TableFiles.get(path, "cannot lock it", () -> Casacore.isOpenElsewhere(file));
    }

    private synchronized boolean enterRead(Consumer<String> notice) {
        if (writing) {
            return false;
        }
        if (readers == 0) {
            acquire(false, notice);
        }
        readers++;
        return true;
    }

    private synchronized void leaveRead() {
        if (--readers == 0) {
            release();
        }
    }

    private synchronized void enterWrite(Consumer<String> notice) {
        try {
            while (writing || readers > 0) {
                wait();
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw interrupted();
        }
        acquire(true, notice);
        writing = true;
    }

    private synchronized void leaveWrite() {
        writing = false;
        release();
    }

    /** Waits for as long as another program holds the lock, as casacore's own programs do. */
    private void acquire(boolean write, Consumer<String> notice) {
        if (file < 0 && !write) {
            return;
        }
        TableFiles.run(path, "cannot lock it", () -> {
            for (int seconds = 0; !Casacore.tryLock(file, write); seconds++) {
                if (Thread.currentThread().isInterrupted()) {
                    throw interrupted();
                }
                if (seconds % 60 == 1) {
                    notice.accept(path + " is locked by another program; waiting for it to let go");
                }
                Casacore.askForLock(realPath.resolve(FILE).toString(), write);
            }
            byte[] found = Casacore.changeCounts(file);
            if (!Arrays.equals(found, counts)) {
                counts = found;
            }
        });
    }

    private void release() {
        notifyAll();
        if (file >= 0) {
            TableFiles.run(path, "cannot unlock it", () -> Casacore.unlock(file));
        }
    }

    private InputException interrupted() {
        return new InputException(path + ": interrupted while waiting for its lock");
    }

    @Override
    public void close() {
        synchronized (OPEN) {
            if (--users == 0) {
                OPEN.remove(realPath);
                if (file >= 0) {
                    TableFiles.run(path, "cannot unlock it", () -> Casacore.closeLock(file));
                }
            }
        }
    }
}
