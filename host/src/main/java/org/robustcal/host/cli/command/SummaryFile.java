package org.robustcal.host.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.host.cli.syntax.Invocation;
import org.robustcal.host.job.Job;
import org.robustcal.host.job.JobReport;
import org.robustcal.host.job.ReplacePermissions;
import org.robustcal.host.plan.FileRules;
import org.robustcal.host.plan.Plan;
import org.robustcal.host.plan.PlannedStep.FileUse;
import org.robustcal.host.plugin.Installation;
import org.robustcal.host.run.AtomicFiles;
import org.robustcal.support.Json;
import org.robustcal.support.VectorSupport;

/** The record that {@code --summary} leaves for workflow engines, whether the run succeeds or not. */
final class SummaryFile {
    static final Option<Path> FILE = Option.file(
            "summary",
            Option.Role.OUTPUT,
            "Record the versions, resolved options, counts, convergence and times as JSON.");

    private static final int FORMAT = 1;

    private final Path file;
    private final Invocation session;
    private final long start = System.nanoTime();

    /** Refuses at once a file that cannot be written at the end. */
    SummaryFile(Path file, List<Job> jobs, Invocation session) {
        this.file = file;
        this.session = session;
        List<Location> taken = new ArrayList<>();
        for (Job job : jobs) {
            Plan plan = job.plan(session.catalog());
            plan.files(Option.Role.INPUT).forEach(use -> taken.add(use.location()));
            plan.files(Option.Role.OUTPUT).forEach(use -> taken.add(use.location()));
            job.alsoRead().forEach(name -> taken.add(new Location(Path.of(name), Optional.empty())));
        }
        ReplacePermissions permissions = jobs.get(0).permissions();
        FileRules.checkExtraOutput(
                new FileUse(FILE.name(), "--" + FILE.name(), new Location(file, Optional.empty()), false),
                taken,
                permissions.overwrite() || permissions.replaceOwn());
    }

    void write(List<JobReport> reports, int threads, int status) {
        Map<String, Object> plugins = new LinkedHashMap<>();
        session.plugins().started().forEach(plugin -> plugins.put(plugin.id(), plugin.version()));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("format", FORMAT);
        json.put("exit_status", status);
        json.put("versions", versions(plugins));
        json.put("kernels", VectorSupport.isEnabled() ? "vector" : "scalar");
        json.put("threads", threads);
        json.put("seconds", Math.round((System.nanoTime() - start) / 1e6) / 1e3);
        json.put("runs", reports.stream().map(JobReport::json).toList());
        AtomicFiles.write(file, true, temporary -> Files.writeString(temporary, Json.pretty(json)));
    }

    private static Map<String, Object> versions(Map<String, Object> plugins) {
        Map<String, Object> versions = new LinkedHashMap<>();
        versions.put("robustcal", Installation.version());
        versions.put("java", Runtime.version().toString());
        versions.put("plugins", plugins);
        return versions;
    }
}
