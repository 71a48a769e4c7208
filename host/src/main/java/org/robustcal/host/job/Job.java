package org.robustcal.host.job;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.robustcal.api.Option;
import org.robustcal.host.pipeline.StepSpec;
import org.robustcal.host.plan.Plan;
import org.robustcal.host.plan.PlannedStep;
import org.robustcal.host.plugin.ExtensionCatalog;
import org.robustcal.host.run.Execution;
import org.robustcal.host.run.ReportedFault;
import org.robustcal.host.run.RunServices;

/**
 * A pipeline on one input, or on sub-bands together: the unit that a batch skips, retries, or sends to another machine.
 *
 * @param input what messages call it
 * @param pipelines the steps for the input, or for each sub-band of a joint solve, with its name filled in
 * @param alsoRead files that no option names, but that must not be written
 * @param permissions what it may replace
 */
public record Job(String input, List<List<StepSpec>> pipelines, List<String> alsoRead, ReplacePermissions permissions)
        implements Serializable {
    public Plan plan(ExtensionCatalog catalog) {
        return Plan.joint(pipelines.stream().map(steps -> plan(steps, catalog)).toList());
    }

    private Plan plan(List<StepSpec> steps, ExtensionCatalog catalog) {
        return Plan.of(steps, catalog, permissions.overwrite(), Set.of());
    }

    /** The same job for a process with another working folder. */
    public Job withAbsolutePaths(ExtensionCatalog catalog) {
        return new Job(
                input,
                pipelines.stream()
                        .map(steps -> withAbsolutePaths(plan(steps, catalog)))
                        .toList(),
                alsoRead.stream().map(Job::absolute).toList(),
                permissions);
    }

    private static List<StepSpec> withAbsolutePaths(Plan plan) {
        List<StepSpec> changed = new ArrayList<>();
        for (PlannedStep step : plan.steps()) {
            StepSpec spec = step.spec();
            for (Option.Role role : List.of(Option.Role.INPUT, Option.Role.OUTPUT)) {
                for (PlannedStep.FileUse file : step.files(role)) {
                    StepSpec.Value old = spec.options().get(file.key());
                    String text = absolute(file.location().toString());
                    spec = spec.with(file.key(), new StepSpec.Value(text, old == null ? "" : old.origin()));
                }
            }
            changed.add(spec);
        }
        return changed;
    }

    /** The same job after an attempt that may have left some of its outputs. */
    public Job resumed() {
        return new Job(input, pipelines, alsoRead, permissions.resuming());
    }

    /** Checks and runs it. A failure is reported, not thrown. */
    public JobReport run(ExtensionCatalog catalog, RunServices services) {
        Execution execution = new Execution();
        try (execution) {
            Plan plan = plan(catalog);
            ResumeRecords receipts = new ResumeRecords(plan, catalog);
            if (permissions.skipFinished() && receipts.isFinished()) {
                return JobReport.skipped(input);
            }
            plan = replacing(plan, receipts)
                    .checked(alsoRead.stream().map(Path::of).toList(), permissions.inPlace());
            execution.run(plan, services.at(receipts.issuedAt(services.site())), null);
            receipts.renew();
        } catch (RuntimeException | Error failure) {
            return JobReport.of(input, execution.results(), ReportedFault.of(failure));
        }
        return JobReport.of(input, execution.results(), null);
    }

    /** Runs a job that another process has checked and begun, for the sake of some of its parts. */
    public void replay(ExtensionCatalog catalog, RunServices services) {
        Plan plan = plan(catalog);
        ResumeRecords receipts = new ResumeRecords(plan, catalog);
        try (Execution execution = new Execution()) {
            execution.run(replacing(plan, receipts), services.at(receipts.issuedAt(services.site())), null);
        }
    }

    private Plan replacing(Plan plan, ResumeRecords receipts) {
        return permissions.replaceOwn() ? plan.overwriting(receipts::coverOutputsOf) : plan;
    }

    private static String absolute(String path) {
        return Path.of(path).toAbsolutePath().toString();
    }
}
