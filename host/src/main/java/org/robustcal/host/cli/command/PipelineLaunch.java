package org.robustcal.host.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import org.robustcal.api.Option;
import org.robustcal.host.cli.syntax.CommandSyntax;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.cli.syntax.ParsedArguments;
import org.robustcal.host.job.Batch;
import org.robustcal.host.job.Job;
import org.robustcal.host.job.JobReport;
import org.robustcal.host.job.ReplacePermissions;
import org.robustcal.host.pipeline.PipelineFile;
import org.robustcal.host.pipeline.StepSpec;
import org.robustcal.host.run.ReportedFault;
import org.robustcal.host.run.RunServices;
import org.robustcal.host.run.WorkerThreads;

/** Runs a pipeline, on one input or a batch, under the flags that such commands share. */
final class PipelineLaunch {
    static final Option<Boolean> DRY_RUN =
            Option.flag("dry-run", "Check the options and print the pipeline as YAML; read and write no data.");
    private static final Option<Boolean> RESUME = Option.flag(
            "resume",
            "Skip each input whose outputs were finished from the same files and options; make the others' anew.");
    private static final Option<String> SPARK = Option.of(
            "spark",
            "master",
            "Spread the work over Apache Spark, such as spark://HOST:7077 or local[4].",
            text -> text);

    private final ParsedArguments arguments;
    private final Invocation session;
    private final List<JobReport> reports = new ArrayList<>();
    private ReplacePermissions permissions;
    private int threads;

    PipelineLaunch(ParsedArguments arguments, Invocation session) {
        this.arguments = arguments;
        this.session = session;
        permissions = ReplacePermissions.of(arguments.get(Invocation.OVERWRITE), arguments.get(RESUME));
        threads = Invocation.threads(arguments);
    }

    static void declare(CommandSyntax syntax) {
        syntax.options(Invocation.THREADS, Invocation.OVERWRITE, RESUME, SummaryFile.FILE, DRY_RUN, SPARK);
    }

    PipelineLaunch asParset(OptionalInt parsetThreads) {
        permissions = permissions.asDp3();
        if (arguments.get(Invocation.THREADS) == 0 && parsetThreads.isPresent()) {
            threads = Invocation.threads(parsetThreads.getAsInt());
        }
        return this;
    }

    PipelineLaunch replacingOwnOutputs() {
        permissions = permissions.replacingOwn();
        return this;
    }

    List<JobReport> reports() {
        return reports;
    }

    /** Gives the exit status. {@code alsoRead} are files that the steps came from. */
    int run(List<StepSpec> steps, List<String> alsoRead) {
        Job whole = new Job("the pipeline", List.of(steps), alsoRead, permissions);
        if (arguments.get(DRY_RUN)) {
            whole.plan(session.catalog());
            session.terminal().print(PipelineFile.format(steps));
            return 0;
        }
        List<Job> jobs = Batch.of(whole, session.catalog(), session.terminal());
        Optional<Path> summaryFile = arguments.find(SummaryFile.FILE);
        Optional<SummaryFile> summary = summaryFile.map(file -> new SummaryFile(file, jobs, session));
        try (WorkerThreads workers = new WorkerThreads(threads)) {
            RunServices services = RunServices.local(workers, session.terminal());
            session.runner(arguments.find(SPARK)).runAll(jobs, session.plugins(), services, report -> {
                reports.add(report);
                show(report, jobs.size());
            });
        }
        int status = conclude();
        summary.ifPresent(file -> file.write(reports, threads, status));
        return status;
    }

    private void show(JobReport report, int total) {
        String which = total == 1 ? "" : "[" + reports.size() + "/" + total + "] " + report.input() + ": ";
        ReportedFault fault = report.fault();
        if (fault != null) {
            session.terminal().info("robustcal: " + which + fault.message());
        } else if (report.wasSkipped()) {
            session.terminal()
                    .info((total == 1 ? report.input() + ": " : which) + "skipped, as it was finished before");
        } else {
            StringJoiner times = new StringJoiner(", ", which + "times: ", "");
            report.steps()
                    .forEach(step -> times.add(String.format(Locale.ROOT, "%s %.2f s", step.name(), step.seconds())));
            session.terminal().info(times.toString());
        }
    }

    private int conclude() {
        List<String> failed = new ArrayList<>();
        int status = 0;
        for (JobReport report : reports) {
            ReportedFault fault = report.fault();
            if (fault != null) {
                failed.add(report.input());
                status = status == ReportedFault.OTHER ? status : fault.status();
            }
        }
        if (reports.size() > 1) {
            long skipped = reports.stream().filter(JobReport::wasSkipped).count();
            session.terminal()
                    .info((reports.size() - skipped - failed.size()) + " done, " + skipped + " skipped, "
                            + failed.size() + " failed" + (failed.isEmpty() ? "" : ": " + String.join(", ", failed)));
        }
        return status;
    }
}
