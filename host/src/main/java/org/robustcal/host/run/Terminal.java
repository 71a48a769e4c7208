package org.robustcal.host.run;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.StepContext;

/** Shows results, messages and progress: a bar that redraws itself on a terminal, and occasional lines elsewhere. */
public final class Terminal {
    private static final long REDRAW_NANOS = 200_000_000L;
    private static final long FIRST_LINE_NANOS = 5_000_000_000L;
    private static final long LONGEST_SILENCE_NANOS = 120_000_000_000L;
    private static final int BAR_WIDTH = 24;
    private static final int LABEL_WIDTH = 28;

    private final PrintStream out;
    private final PrintStream err;
    private final boolean interactive;
    private final LongSupplier clock;
    private @Nullable Task shown;
    private boolean barDrawn;

    public Terminal(PrintStream out, PrintStream err, boolean interactive) {
        this(out, err, interactive, System::nanoTime);
    }

    Terminal(PrintStream out, PrintStream err, boolean interactive, LongSupplier clock) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
        this.clock = clock;
    }

    /** For messages that are read only after the work is done. Its clock stands still, so no progress falls due. */
    public static Terminal withoutProgress(PrintStream out, PrintStream err) {
        return new Terminal(out, err, false, () -> 0);
    }

    public static Terminal silent() {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        return withoutProgress(nowhere, nowhere);
    }

    /** A result, on standard output. */
    public synchronized void print(String text) {
        eraseBar();
        out.print(text.endsWith("\n") ? text : text + "\n");
        out.flush();
    }

    /** A line on standard error. Control characters from users' files are not passed on. */
    public synchronized void info(String message) {
        eraseBar();
        StringBuilder line = new StringBuilder(message);
        for (int index = 0; index < line.length(); index++) {
            if (Character.isISOControl(line.charAt(index)) && "\n\t".indexOf(line.charAt(index)) < 0) {
                line.setCharAt(index, '?');
            }
        }
        err.println(line);
        err.flush();
    }

    public void warn(String message) {
        info("warning: " + message);
    }

    /** Starts a task. While one is shown, those that start inside it are not. */
    public synchronized StepContext.Progress progress(String label, long total) {
        Task task = new Task(label, total);
        if (shown == null) {
            shown = task;
        }
        return task;
    }

    private void eraseBar() {
        if (barDrawn) {
            err.print("\r\033[K");
            err.flush();
            barDrawn = false;
        }
    }

    static String duration(long seconds) {
        if (seconds < 60) {
            return seconds + " s";
        }
        return seconds < 3600
                ? seconds / 60 + " min " + seconds % 60 + " s"
                : seconds / 3600 + " h " + seconds / 60 % 60 + " min";
    }

    private final class Task implements StepContext.Progress {
        private final String label;
        private final long total;
        private final long start = clock.getAsLong();
        private long due = interactive ? REDRAW_NANOS : FIRST_LINE_NANOS;
        private long done;

        Task(String label, long total) {
            this.label = label;
            this.total = Math.max(1, total);
        }

        @Override
        public void advance(long units) {
            synchronized (Terminal.this) {
                done = Math.min(total, done + units);
                long elapsed = clock.getAsLong() - start;
                if (equals(shown) && elapsed >= due && done > 0) {
                    due = elapsed + (interactive ? REDRAW_NANOS : Math.min(elapsed, LONGEST_SILENCE_NANOS));
                    show((double) done / total, elapsed);
                }
            }
        }

        private void show(double share, long elapsed) {
            String left = duration((long) Math.ceil(elapsed * 1e-9 * (1 - share) / share));
            String figures = String.format(Locale.ROOT, "%d%%, %s left", (int) (100 * share), left);
            if (!interactive) {
                info(label + ": " + figures);
                return;
            }
            int filled = (int) (BAR_WIDTH * share);
            err.print("\r" + label.substring(0, Math.min(LABEL_WIDTH, label.length())) + " [" + "#".repeat(filled)
                    + ".".repeat(BAR_WIDTH - filled) + "] " + figures + "\033[K");
            err.flush();
            barDrawn = true;
        }

        @Override
        public void close() {
            synchronized (Terminal.this) {
                if (equals(shown)) {
                    eraseBar();
                    shown = null;
                }
            }
        }
    }
}
