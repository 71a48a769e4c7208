package org.robustcal.host.job;

import java.util.List;
import java.util.function.Consumer;
import org.robustcal.host.plugin.ExtensionCatalog;
import org.robustcal.host.plugin.Plugins;
import org.robustcal.host.run.RunServices;

/** Gets jobs done, here or on a cluster. */
@FunctionalInterface
public interface JobRunner {
    /** Runs every job, whatever becomes of the others, and hands over the reports in the jobs' order. */
    void runAll(List<Job> jobs, Plugins plugins, RunServices services, Consumer<JobReport> done);

    /** One job after another, each with all the threads and memory. */
    static JobRunner local() {
        return (jobs, plugins, services, done) -> {
            ExtensionCatalog catalog = plugins.catalog();
            jobs.forEach(job -> done.accept(job.run(catalog, services)));
        };
    }
}
