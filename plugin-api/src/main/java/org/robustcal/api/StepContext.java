package org.robustcal.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;

/**
 * A running step's inputs, outputs and services. It is safe to use from any thread until the pipeline ends. The host
 * implements this, and may add methods.
 */
public interface StepContext extends Settings {
    /** Fills a file. */
    @FunctionalInterface
    interface Content {
        /** Creates the file, or folder, at {@code temporary}. */
        void writeTo(Path temporary) throws IOException;
    }

    /** A task's progress. */
    interface Progress extends AutoCloseable {
        /** Counts more units as done. */
        void advance(long units);

        @Override
        void close();
    }

    /** The latest visibilities, or those of the step that the pipeline names with {@code from}. */
    Visibilities visibilities();

    /** The latest model. */
    Model model();

    /** The latest solutions. */
    Solutions solutions();

    /** Whether an earlier step has given this. */
    boolean has(Product product);

    /** Hands visibilities to later steps. The host closes them when the pipeline ends. */
    void give(Visibilities visibilities);

    /** Hands a model to later steps. The host closes it when the pipeline ends. */
    void give(Model model);

    /** Hands solutions to later steps. */
    void give(Solutions solutions);

    /** The steps that have run, in order. */
    List<StepResult> earlier();

    /** A line for standard error. */
    void info(String message);

    /** Something that the user may need to act on. */
    void warn(String message);

    /** A result, for standard output. */
    void print(String text);

    /** Keeps a string, number, boolean, or a list or map of them, for summaries and later steps. */
    void record(String key, Object value);

    /** Starts showing progress towards {@code total} units. */
    Progress progress(String label, long total);

    /** How many threads {@link #parallel} uses. Results must not depend on it. */
    int threads();

    /** The bytes of heap that this pipeline may use. Results must not depend on it. */
    long memory();

    /** Runs {@code task} for 0 to {@code count - 1} on the pipeline's threads, and rethrows the first failure. */
    void parallel(int count, IntConsumer task);

    /**
     * Runs large, independent parts one after another, or on a cluster's machines. There, the pipeline is replayed up to
     * this call, so a part may depend only on its index, the options and the step's inputs, and may run twice.
     *
     * @param count how many parts there are
     * @param part does one part, and returns a result far smaller than the visibilities
     * @param collect takes each result, in index order, on the calling thread
     */
    void distribute(int count, IntFunction<byte[]> part, ObjIntConsumer<byte[]> collect);

    /** Writes under a temporary name beside {@code target}, then renames. Every output file must go through here. */
    void writeFile(Path target, Content content);

    /** Whether a step of this pipeline has this very file and column as its output. */
    default boolean writes(Location location) {
        return false;
    }

    /**
     * Starts a task that only writes outputs, and may let later steps run meanwhile. It ends, and its failure is
     * thrown, before any step that reads a file or changes an input starts, or else before the pipeline ends.
     */
    default void alongside(Runnable task) {
        task.run();
    }
}
