package org.robustcal.host.run;

import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.robustcal.api.StepContext;
import org.robustcal.host.plan.PlannedStep;

/** Where a run's large parts are done and its files written. The defaults do both in this process. */
public interface RunSite {
    RunSite LOCAL = new RunSite() {
        @Override
        public boolean allowsOverlap() {
            return true;
        }
    };

    /** Whether outputs may be written from several threads at once, in no fixed order. */
    default boolean allowsOverlap() {
        return false;
    }

    /** See {@link StepContext#recipe}. */
    default String recipe() {
        return "";
    }

    /** Announces a step, and tells whether it is to run. One that does not hands on what it was given. */
    default boolean begin(PlannedStep step) {
        return true;
    }

    /** See {@link StepContext#distribute}. */
    default void distribute(int count, IntFunction<byte[]> part, ObjIntConsumer<byte[]> collect) {
        for (int index = 0; index < count; index++) {
            collect.accept(part.apply(index), index);
        }
    }

    /** See {@link StepContext#writeFile}. */
    default void writeFile(Path target, boolean overwrite, StepContext.Content content) {
        AtomicFiles.write(target, overwrite, content);
    }
}
