package org.robustcal.sage.kernel;

import java.util.concurrent.atomic.AtomicBoolean;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.JonesMode;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.problem.Problem;
import org.robustcal.support.VectorSupport;

/**
 * Has the JIT compile the usual kernels on a few samples while the first tiles are read. Until it has, vector code is a
 * hundred times slower, and real runs are long.
 */
public final class WarmUp {
    private static final int CALLS = 300;
    private static final int SIZE = 3;

    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private WarmUp() {}

    /** Returns at once. */
    public static void start(Problem problem) {
        if (VectorSupport.isEnabled() && STARTED.compareAndSet(false, true)) {
            boolean coupled = problem.mode() == JonesMode.FULLJONES;
            Thread thread = new Thread(() -> run(Kernels.best(), coupled), "robustcal-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void run(Kernels kernels, boolean coupled) {
        Kernels.Run run = new Kernels.Run(new int[] {0, 0, 1}, new int[] {1, 2, 2}, 0, SIZE, SIZE);
        LaneTables tables = new LaneTables(SIZE, 2, 1);
        float[] zeros = tables.sums;
        Kernels.Pair pair = new Kernels.Pair(zeros, zeros);
        Kernels.Ends gains = tables.gainEnds(Correlation.XX, 0);

        repeat(() -> kernels.factors(run, gains, zeros, zeros, zeros, zeros));
        repeat(() -> kernels.subtract(run, pair, zeros, pair));
        repeat(() -> kernels.addPower(zeros, zeros, 0, SIZE * SlotGrid.LANES, zeros));
        repeat(() -> kernels.weigh(zeros, 0, SIZE * SlotGrid.LANES, 0, zeros, 0, zeros));
        repeat(() -> kernels.project(run, zeros, pair, pair, pair));
        repeat(() -> kernels.accumulate(run, zeros, gains, zeros, zeros, gains, zeros));
        if (coupled) {
            repeat(() -> kernels.couple(run, zeros, gains, zeros, gains, zeros));
        }
    }

    private static void repeat(Runnable call) {
        for (int count = 0; count < CALLS; count++) {
            call.run();
        }
    }
}
