package org.robustcal.host.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkerThreadsTest {
    @Property(seed = "1", tries = 150)
    void nestedLoopsRunEachIndexOnceAndNeverInterleaveOuterTasksOnAThread(
            @ForAll @IntRange(min = 1, max = 5) int threads,
            @ForAll @IntRange(max = 20) int outer,
            @ForAll @IntRange(max = 20) int inner) {
        AtomicIntegerArray visits = new AtomicIntegerArray(outer * inner);
        ThreadLocal<Integer> scratch = new ThreadLocal<>();
        try (WorkerThreads workers = new WorkerThreads(threads)) {
            workers.run(outer, row -> {
                scratch.set(row);
                workers.run(inner, column -> {
                    LockSupport.parkNanos(column % 7 == 0 ? 150_000 : 0);
                    visits.incrementAndGet(row * inner + column);
                });
                assertThat(scratch.get()).isEqualTo(row);
            });
        }
        assertThat(IntStream.range(0, visits.length()).map(visits::get).filter(count -> count != 1))
                .isEmpty();
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aSleepingHelperWakesToWorkBesideTheCaller() throws InterruptedException {
        try (WorkerThreads workers = new WorkerThreads(2)) {
            for (int round = 0; round < 50; round++) {
                Thread.sleep(round % 2);
                CompletableFuture<Thread> second = new CompletableFuture<>();
                workers.run(2, index -> {
                    if (index == 0) {
                        assertThat(second.join()).isNotSameAs(Thread.currentThread());
                    } else {
                        second.complete(Thread.currentThread());
                    }
                });
            }
        }
    }

    @Test
    void theFailureWithTheLowestIndexIsThrownOnceAllTasksHaveStopped() {
        AtomicInteger running = new AtomicInteger();
        try (WorkerThreads workers = new WorkerThreads(4)) {
            assertThatThrownBy(() -> workers.run(1000, index -> {
                        running.incrementAndGet();
                        LockSupport.parkNanos(index == 5 ? 20_000_000 : 0);
                        running.decrementAndGet();
                        if (index >= 5) {
                            throw new IllegalStateException("index " + index);
                        }
                    }))
                    .hasMessage("index 5");
            assertThat(running).hasValue(0);
        }
    }
}
