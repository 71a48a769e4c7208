package org.robustcal.host;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.InputException;
import org.robustcal.api.Product;
import org.robustcal.api.data.Visibilities;
import org.robustcal.host.plan.Plan;
import org.robustcal.host.plugin.ExtensionCatalog;
import org.robustcal.host.plugin.Installation;
import org.robustcal.host.plugin.Plugins;
import org.robustcal.host.run.Execution;
import org.robustcal.host.run.RunServices;
import org.robustcal.host.run.Terminal;
import org.robustcal.host.run.WorkerThreads;

/**
 * Loaded plugins and the threads to run pipelines on. Several threads may run pipelines at once.
 *
 * <pre>{@code
 * Pipeline pipeline = Pipeline.empty()
 *         .step("load", Map.of("input", "obs.uvfits"))
 *         .step("predict", Map.of("sky", "sky.skymodel"))
 *         .step("calibrate", Map.of("interval", "100s"));
 * try (Robustcal robustcal = Robustcal.builder().open();
 *         Outcome outcome = robustcal.run(pipeline)) {
 *     Solutions solutions = outcome.solutions();
 * }
 * }</pre>
 */
public final class Robustcal implements AutoCloseable {
    private final Plugins plugins;
    private final ExtensionCatalog catalog;
    private final RunServices services;
    private final boolean overwrite;

    private Robustcal(Builder settings) {
        plugins = new Plugins(Installation.pluginFolders(settings.folders));
        try {
            catalog = plugins.catalog();
        } catch (InputException fault) {
            plugins.close();
            throw fault;
        }
        services = RunServices.local(new WorkerThreads(settings.threads), settings.terminal);
        overwrite = settings.overwrite;
    }

    /** Starts with all cores, no messages and no overwriting. */
    public static Builder builder() {
        return new Builder();
    }

    /** Checks and runs a pipeline. A fault in its options or files is an {@link InputException}. */
    public Outcome run(Pipeline pipeline) {
        return execute(pipeline, null);
    }

    /** Runs a pipeline that needs no {@code load} step, on visibilities that stay the caller's to close. */
    public Outcome run(Pipeline pipeline, Visibilities visibilities) {
        return execute(pipeline, visibilities);
    }

    private Outcome execute(Pipeline pipeline, @Nullable Visibilities visibilities) {
        Set<Product> given = visibilities == null ? Set.of() : Set.of(Product.VISIBILITIES);
        Plan plan = Plan.of(pipeline.steps(), catalog, overwrite, given).checked();
        Execution execution = new Execution();
        try {
            execution.run(plan, services, visibilities);
        } catch (RuntimeException | Error failure) {
            try (execution) {
                throw failure;
            }
        }
        return new Outcome(execution);
    }

    /** Stops the threads and unloads the plugins. */
    @Override
    public void close() {
        services.workers().close();
        plugins.close();
    }

    /** The settings that hold for every run. */
    public static final class Builder {
        private final List<Path> folders = new ArrayList<>();
        private int threads = Runtime.getRuntime().availableProcessors();
        private boolean overwrite;
        private Terminal terminal = Terminal.silent();

        private Builder() {}

        /** Adds a folder of plugins. The package's own are found by themselves if the host's jar is in its lib. */
        public Builder plugins(Path folder) {
            folders.add(folder);
            return this;
        }

        /** Sets how many threads work. Results do not depend on it. */
        public Builder threads(int count) {
            if (count < 1) {
                throw new IllegalArgumentException("at least one thread is needed");
            }
            threads = count;
            return this;
        }

        /** Sets whether existing outputs may be replaced. */
        public Builder overwrite(boolean allowed) {
            overwrite = allowed;
            return this;
        }

        /** Shows results on one stream, and progress and warnings on the other. */
        public Builder messages(PrintStream out, PrintStream err) {
            terminal = new Terminal(out, err, false);
            return this;
        }

        /** Loads the plugins, or throws an {@link InputException} that names each jar at fault. */
        public Robustcal open() {
            return new Robustcal(this);
        }
    }
}
