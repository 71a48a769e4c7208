package org.robustcal.report.reading;

import java.util.ArrayList;
import java.util.List;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

/** Reads each stage once, however many parts of the page want it: forming a residual is most of the work. */
public final class SharedPasses {
    /** A part of the page that needs every window. */
    public interface Reader {
        /** Runs on any thread and leaves the window as it is. The results are then run in order, on one thread. */
        Runnable read(Window window);
    }

    private record Pass(Visibilities data, List<Span> spans, List<Reader> readers) {}

    private final List<Pass> passes = new ArrayList<>();

    public void add(Visibilities data, Reader reader) {
        for (Pass pass : passes) {
            if (same(pass.data(), data)) {
                pass.readers().add(reader);
                return;
            }
        }
        passes.add(new Pass(data, WindowStream.spans(data.observation()), new ArrayList<>(List.of(reader))));
    }

    public void run(WindowStream workers) {
        long total = passes.stream().mapToLong(pass -> pass.spans().size()).sum();
        try (StepContext.Progress progress = workers.context().progress("reporting", total)) {
            for (Pass pass : passes) {
                workers.stream(
                        pass.data(),
                        pass.spans(),
                        window -> pass.readers().stream()
                                .map(reader -> reader.read(window))
                                .toList(),
                        results -> {
                            results.forEach(Runnable::run);
                            progress.advance(1);
                        });
            }
        }
    }

    /** Lazy visibilities may be records, whose equality looks through every layer. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean same(Visibilities one, Visibilities other) {
        return one == other;
    }
}
