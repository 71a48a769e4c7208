package org.robustcal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Measures robustcal's serial share from outside, by Linux's account of how long each thread ran or was ready to. While one
 * thread works alone, be it the collector's, the others wait; so the serial time is what each helper thread idled.
 */
final class BusyThreads {
    /** The helpers have work if they are busy for this share of the time between two looks. */
    private static final double WORKING = 0.1;

    /** The nanoseconds for which the main thread with the collector, and the helpers, had been busy. */
    private record Look(long at, double main, double helpers) {}

    private Look latest = new Look(0, 0, 0);
    private Look first = latest;
    private Look last = latest;
    private int helpers;

    /** Looks at the threads of a process. */
    void look(ProcessHandle process) {
        double main = 0;
        double others = 0;
        double collectors = 0;
        int count = 0;
        double stolen;
        try (Stream<Path> list = Files.list(Path.of("/proc", Long.toString(process.pid()), "task"))) {
            stolen = stolen();
            List<Path> threads = list.toList();
            for (Path thread : threads) {
                String name = Files.readString(thread.resolve("comm")).strip();
                if (name.equals("java")) {
                    main = Math.max(main, busy(thread));
                } else if (name.matches("robustcal-\\d+")) {
                    others += busy(thread);
                    count++;
                } else if (name.matches("VM Thread|GC Thread#\\d+")) {
                    collectors += busy(thread);
                }
            }
        } catch (IOException | UncheckedIOException ended) {
            return;
        }
        Look now = new Look(System.nanoTime(), main + collectors + stolen, others);
        if (count > 0 && count == helpers && others - latest.helpers() > WORKING * (now.at() - latest.at())) {
            first = first.at() == 0 ? now : first;
            last = now;
        }
        helpers = count > 0 ? count : helpers;
        latest = now;
    }

    /** A thread's account lacks the time for which a virtual machine's host withheld its core. Linux counts that in 10 ms. */
    private static double stolen() throws IOException {
        return 1e7
                * Double.parseDouble(
                        Files.readAllLines(Path.of("/proc/stat")).get(0).split(" +", -1)[8]);
    }

    private static double busy(Path thread) throws IOException {
        String[] fields = Files.readString(thread.resolve("schedstat")).split(" ", -1);
        return Double.parseDouble(fields[0]) + Double.parseDouble(fields[1]);
    }

    /** The serial time over that which one thread would take, from the helpers' first work to their last; or NaN. */
    double serialShare() {
        double busy = last.main() - first.main() + last.helpers() - first.helpers();
        double idle = (helpers + 1.0) * (last.at() - first.at()) - busy;
        return busy > 0 ? Math.max(0, idle) / helpers / busy : Double.NaN;
    }
}
