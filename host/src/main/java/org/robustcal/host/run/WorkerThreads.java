package org.robustcal.host.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Parallel loops for callers that start thousands a second. The caller takes part, and idle threads spin briefly before
 * they sleep. A fork-join pool would let a waiting thread start an unrelated task, which breaks both the memory budget
 * and per-thread scratch space; here it only helps with loops nested in its own.
 */
public final class WorkerThreads implements AutoCloseable {
    private static final long SPIN_NANOS = 100_000;
    private static final ThreadLocal<@Nullable Loop> CURRENT = new ThreadLocal<>();

    private final int threads;
    private final List<Thread> helpers = new ArrayList<>();
    private final List<Loop> open = new CopyOnWriteArrayList<>();
    private final AtomicInteger sleeping = new AtomicInteger();
    private final AtomicInteger running = new AtomicInteger();
    private volatile boolean closed;

    public WorkerThreads(int threads) {
        this.threads = threads;
        for (int index = 1; index < threads; index++) {
            Thread helper = new Thread(() -> helpUntilDone(null), "robustcal-" + index);
            helper.setDaemon(true);
            helpers.add(helper);
        }
        helpers.forEach(Thread::start);
    }

    public int threads() {
        return threads;
    }

    /** Runs every index, or throws the failure with the lowest index once no task is running. */
    public void run(int count, IntConsumer task) {
        running.incrementAndGet();
        try {
            share(count, task);
        } finally {
            running.decrementAndGet();
        }
    }

    boolean isBusy() {
        return running.get() > 0;
    }

    private void share(int count, IntConsumer task) {
        if (count <= 1 || threads == 1) {
            for (int index = 0; index < count; index++) {
                task.accept(index);
            }
            return;
        }
        Loop loop = new Loop(count, task, CURRENT.get());
        open.add(loop);
        if (sleeping.get() > 0) {
            helpers.forEach(LockSupport::unpark);
            for (Loop outer = loop.parent; outer != null; outer = outer.parent) {
                LockSupport.unpark(outer.owner);
            }
        }
        work(loop);
        open.remove(loop);
        helpUntilDone(loop);
        loop.rethrow();
    }

    @Override
    public void close() {
        closed = true;
        helpers.forEach(LockSupport::unpark);
    }

    /** Works on the loops inside {@code awaited} until it ends; with none, on any loop until the pool closes. */
    private void helpUntilDone(@Nullable Loop awaited) {
        boolean interrupted = false;
        long idleSince = System.nanoTime();
        while (!isDone(awaited)) {
            Loop loop = find(awaited);
            if (loop != null) {
                work(loop);
                idleSince = System.nanoTime();
            } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                sleeping.incrementAndGet();
                if (!isDone(awaited) && find(awaited) == null) {
                    LockSupport.park(this);
                    interrupted |= Thread.interrupted();
                }
                sleeping.decrementAndGet();
                idleSince = System.nanoTime();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean isDone(@Nullable Loop awaited) {
        return awaited == null ? closed : awaited.unfinished.get() == 0;
    }

    private @Nullable Loop find(@Nullable Loop within) {
        if (open.isEmpty()) {
            return null;
        }
        for (Loop loop : open) {
            if (loop.next.get() < loop.count && (within == null || loop.isInside(within))) {
                return loop;
            }
        }
        return null;
    }

    private void work(Loop loop) {
        Loop outer = CURRENT.get();
        CURRENT.set(loop);
        int finished = 0;
        for (int index = loop.next.getAndIncrement(); index < loop.count; index = loop.next.getAndIncrement()) {
            loop.attempt(index);
            finished++;
        }
        CURRENT.set(outer);
        if (finished > 0 && loop.unfinished.addAndGet(-finished) == 0 && sleeping.get() > 0) {
            LockSupport.unpark(loop.owner);
        }
    }

    private static final class Loop {
        final int count;
        final IntConsumer task;
        final @Nullable Loop parent;
        final Thread owner = Thread.currentThread();
        final AtomicInteger next = new AtomicInteger();
        final AtomicInteger unfinished;
        private volatile int failedAt = Integer.MAX_VALUE;
        private @Nullable Throwable failure;

        Loop(int count, IntConsumer task, @Nullable Loop parent) {
            this.count = count;
            this.task = task;
            this.parent = parent;
            unfinished = new AtomicInteger(count);
        }

        boolean isInside(Loop outer) {
            return parent != null && (parent.equals(outer) || parent.isInside(outer));
        }

        void attempt(int index) {
            try {
                if (index < failedAt) {
                    task.accept(index);
                }
            } catch (Throwable thrown) {
                fail(index, thrown);
            }
        }

        private synchronized void fail(int index, Throwable thrown) {
            if (index < failedAt) {
                failure = thrown;
                failedAt = index;
            }
        }

        synchronized void rethrow() {
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure != null) {
                throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
            }
        }
    }
}
