package org.robustcal.ms.table;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;

/** Lends each reading thread a handle of its own on one table, under the table's lock and never out of date. */
public final class TableReaders implements AutoCloseable {
    /** Each handle has its own files and caches, and no disk gains from more readers than this. */
    private static final int MOST = 16;

    private record Handle(Table table, byte[] changeCounts) {}

    private final Path path;
    private final TableLock lock;
    private final Consumer<String> notice;
    private final Semaphore free = new Semaphore(MOST);
    private final Deque<Handle> idle = new ArrayDeque<>();
    private volatile Consumer<Table> check = table -> {};
    private boolean closed;

    public TableReaders(Path path, Consumer<String> notice) {
        this.path = path;
        this.notice = notice;
        lock = TableLock.of(path);
    }

    public Path path() {
        return path;
    }

    public TableLock lock() {
        return lock;
    }

    /** Sets what each new handle must pass: another program may have changed the table since the last. */
    public void checkEachHandle(Consumer<Table> action) {
        check = action;
    }

    /** The action must not call this method again. */
    public <T> T read(Function<Table, T> action) {
        return lock.reading(notice, () -> {
            free.acquireUninterruptibly();
            try {
                Handle handle = borrow();
                try {
                    return action.apply(handle.table());
                } finally {
                    giveBack(handle);
                }
            } finally {
                free.release();
            }
        });
    }

    public void use(Consumer<Table> action) {
        read(table -> {
            action.accept(table);
            return true;
        });
    }

    private synchronized Handle borrow() {
        if (closed) {
            throw new IllegalStateException(path + " is closed");
        }
        byte[] counts = lock.changeCounts();
        while (!idle.isEmpty()) {
            Handle handle = idle.pop();
            if (Arrays.equals(handle.changeCounts(), counts)) {
                return handle;
            }
            handle.table().close();
        }
        Table table = Table.read(path);
        try {
            check.accept(table);
        } catch (RuntimeException failure) {
            table.close();
            throw failure;
        }
        return new Handle(table, counts);
    }

    private synchronized void giveBack(Handle handle) {
        if (closed) {
            handle.table().close();
        } else {
            idle.push(handle);
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            idle.forEach(handle -> handle.table().close());
            lock.close();
        }
    }
}
