package org.robustcal.spark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.host.job.Job;
import org.robustcal.host.plan.PlannedStep;
import org.robustcal.host.run.RunSite;
import org.robustcal.host.run.Terminal;

/** Runs a pipeline's control flow on the driver and its parts on executors, which replay the pipeline to reach them. */
final class DriverSite implements RunSite {
    private final SparkConnection cluster;
    private final Job job;
    private final Terminal terminal;
    private final CallNames calls = new CallNames();
    private final Map<String, Broadcast<List<byte[]>>> results = new HashMap<>();

    /** Results go back out only once a later call needs them. */
    private final Map<String, List<byte[]>> unsent = new HashMap<>();

    private final Map<String, String> temporaries = new HashMap<>();
    private final Set<String> shown = new HashSet<>();

    DriverSite(SparkConnection cluster, Job job, Terminal terminal) {
        this.cluster = cluster;
        this.job = job;
        this.terminal = terminal;
    }

    @Override
    public boolean begin(PlannedStep step) {
        cluster.start();
        calls.beginStep(step.name());
        return true;
    }

    @Override
    public void writeFile(Path target, boolean overwrite, StepContext.Content content) {
        String call = calls.nextFile();
        calls.within(
                call,
                () -> RunSite.LOCAL.writeFile(target, overwrite, temporary -> {
                    temporaries.put(call, temporary.toString());
                    content.writeTo(temporary);
                }));
    }

    @Override
    public void distribute(int count, IntFunction<byte[]> part, ObjIntConsumer<byte[]> collect) {
        String call = calls.nextParts();
        JavaSparkContext spark = cluster.spark();
        // Each task pays for a replay, which indexes the data, so a slot gets one task of many parts.
        int tasks = Math.min(count, cluster.slots());
        unsent.forEach((earlier, parts) -> results.put(earlier, spark.broadcast(parts)));
        unsent.clear();
        spark.setJobDescription(job.input() + ": " + call.replace('\n', ' '));
        ExecutorHost host = cluster.host();
        List<Future<List<TaskReply<ReplayTask.Parts>>>> pending = new ArrayList<>();
        for (long task = 0; task < tasks; task++) {
            ReplayTask replay = new ReplayTask(
                    job,
                    call,
                    (int) (task * count / tasks),
                    (int) ((task + 1) * count / tasks),
                    Map.copyOf(results),
                    Map.copyOf(temporaries));
            pending.add(spark.parallelize(List.of(replay), 1)
                    .map(work -> work.run(host))
                    .collectAsync());
        }
        List<byte[]> all = new ArrayList<>();
        try {
            for (Future<List<TaskReply<ReplayTask.Parts>>> task : pending) {
                for (byte[] result : accept(SparkConnection.await(task).get(0))) {
                    collect.accept(result, all.size());
                    all.add(result);
                }
            }
        } finally {
            pending.forEach(task -> task.cancel(true));
        }
        unsent.put(call, all);
    }

    private List<byte[]> accept(TaskReply<ReplayTask.Parts> reply) {
        reply.messages().stream().filter(shown::add).forEach(terminal::info);
        String refusal = reply.value().refusal();
        if (refusal != null) {
            throw new InputException(refusal);
        }
        return reply.value().results();
    }
}
