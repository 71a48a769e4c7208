package org.robustcal.spark;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.robustcal.api.Option;
import org.robustcal.host.job.Job;
import org.robustcal.host.job.JobReport;
import org.robustcal.host.job.JobRunner;
import org.robustcal.host.plan.PlannedStep;
import org.robustcal.host.plugin.ExtensionCatalog;
import org.robustcal.host.plugin.Plugins;
import org.robustcal.host.run.ReportedFault;
import org.robustcal.host.run.RunFailure;
import org.robustcal.host.run.RunServices;

/** Spreads a batch by file, and a joint solve or a single UVFITS file by window. */
final class SparkRunner implements JobRunner {
    private final Optional<String> master;

    SparkRunner(Optional<String> master) {
        this.master = master;
    }

    @Override
    public void runAll(List<Job> jobs, Plugins plugins, RunServices services, Consumer<JobReport> done) {
        ExtensionCatalog catalog = plugins.catalog();
        List<Job> portable =
                jobs.stream().map(job -> job.withAbsolutePaths(catalog)).toList();
        try (SparkConnection cluster = new SparkConnection(master, plugins)) {
            Job first = portable.get(0);
            if (portable.size() == 1 && (first.pipelines().size() > 1 || usesOnlyPlainFiles(first, catalog))) {
                done.accept(first.run(catalog, services.at(new DriverSite(cluster, first, services.terminal()))));
                return;
            }
            // A Spark job each, so that a file which defeats every retry takes no other with it.
            List<Future<List<TaskReply<JobReport>>>> pending =
                    portable.stream().map(job -> submit(job, cluster)).toList();
            for (int index = 0; index < portable.size(); index++) {
                done.accept(await(portable.get(index), pending.get(index), services));
            }
        }
    }

    /** A Measurement Set is a folder with one writer, so its whole job goes to one executor. */
    private static boolean usesOnlyPlainFiles(Job job, ExtensionCatalog catalog) {
        return job.plan(catalog).files(Option.Role.INPUT).stream()
                .filter(PlannedStep.FileUse::visibilities)
                .noneMatch(input -> Files.isDirectory(input.location().path()));
    }

    private static Future<List<TaskReply<JobReport>>> submit(Job job, SparkConnection cluster) {
        JavaSparkContext spark = cluster.spark();
        ExecutorHost host = cluster.host();
        spark.setJobDescription(job.input());
        return spark.parallelize(List.of(job), 1)
                .map(task -> runWhole(task, host))
                .collectAsync();
    }

    private static TaskReply<JobReport> runWhole(Job job, ExecutorHost host) {
        Job attempt = TaskContext.get().attemptNumber() == 0 ? job : job.resumed();
        try (ExecutorHost.Task task = host.begin()) {
            JobReport report = attempt.run(task.catalog(), task.services());
            ReportedFault fault = report.fault();
            if (fault != null && fault.status() != ReportedFault.INPUT) {
                throw new RunFailure(fault.message(), null);
            }
            return task.reply(report);
        }
    }

    private static JobReport await(Job job, Future<List<TaskReply<JobReport>>> pending, RunServices services) {
        try {
            TaskReply<JobReport> reply = SparkConnection.await(pending).get(0);
            reply.messages().forEach(services.terminal()::info);
            if (!reply.printed().isEmpty()) {
                services.terminal().print(reply.printed());
            }
            return reply.value();
        } catch (RunFailure failure) {
            return JobReport.of(job.input(), List.of(), ReportedFault.of(failure));
        }
    }
}
