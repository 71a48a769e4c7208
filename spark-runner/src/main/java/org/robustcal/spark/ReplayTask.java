package org.robustcal.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.host.job.Job;
import org.robustcal.host.plan.PlannedStep;
import org.robustcal.host.run.ReportedFault;
import org.robustcal.host.run.RunFailure;
import org.robustcal.host.run.RunSite;

/**
 * One task: run the pipeline as far as a {@code distribute} call, and do a range of its parts. Earlier calls are
 * answered from the driver's results, and files other than the one that the call is filling are not written.
 */
record ReplayTask(
        Job job,
        String call,
        int firstPart,
        int endPart,
        Map<String, Broadcast<List<byte[]>>> earlierResults,
        Map<String, String> temporaries)
        implements Serializable {

    /** The results, or a fault in the input, which no retry would mend. */
    record Parts(List<byte[]> results, @Nullable String refusal) implements Serializable {}

    TaskReply<Parts> run(ExecutorHost host) {
        try (ExecutorHost.Task task = host.begin()) {
            Replayer site = new Replayer(this, task);
            try {
                job.replay(task.catalog(), task.services().at(site));
            } catch (Arrived arrived) {
                return task.reply(new Parts(site.results, null));
            } catch (InputException fault) {
                return task.reply(new Parts(List.of(), fault.getMessage()));
            } catch (RuntimeException failure) {
                throw new RunFailure(ReportedFault.of(failure).message(), null);
            }
            throw diverged();
        }
    }

    private static RunFailure diverged() {
        return new RunFailure("an executor's run differs from the driver's; do they see the same files?", null);
    }

    /** Ends a replay. It is an error so that no step mistakes it for a failure of its own. */
    private static final class Arrived extends Error {
        private static final long serialVersionUID = 1L;
    }

    private static final class Replayer implements RunSite {
        final List<byte[]> results = new ArrayList<>();
        private final ReplayTask replay;
        private final ExecutorHost.Task task;
        private final CallNames calls = new CallNames();
        private boolean inPart;

        Replayer(ReplayTask replay, ExecutorHost.Task task) {
            this.replay = replay;
            this.task = task;
        }

        @Override
        public boolean begin(PlannedStep step) {
            calls.beginStep(step.name());
            return !step.step().gives().isEmpty() || replay.call.startsWith(CallNames.stepScope(step.name()));
        }

        @Override
        public void writeFile(Path target, boolean overwrite, StepContext.Content content) {
            if (inPart) {
                RunSite.LOCAL.writeFile(target, true, content);
                return;
            }
            String file = calls.nextFile();
            String temporary = replay.temporaries.get(file);
            if (temporary != null && replay.call.startsWith(file)) {
                calls.within(file, () -> fill(Path.of(temporary), content));
            }
        }

        private static void fill(Path temporary, StepContext.Content content) {
            try {
                content.writeTo(temporary);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        @Override
        public void distribute(int count, IntFunction<byte[]> part, ObjIntConsumer<byte[]> collect) {
            if (inPart) {
                RunSite.LOCAL.distribute(count, part, collect);
                return;
            }
            String parts = calls.nextParts();
            if (parts.equals(replay.call)) {
                inPart = true;
                task.forgetMessages();
                for (int index = replay.firstPart; index < replay.endPart; index++) {
                    results.add(part.apply(index));
                }
                throw new Arrived();
            }
            Broadcast<List<byte[]>> known = replay.earlierResults.get(parts);
            if (known == null || known.value().size() != count) {
                throw diverged();
            }
            RunSite.LOCAL.distribute(count, index -> known.value().get(index).clone(), collect);
        }
    }
}
