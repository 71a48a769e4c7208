package org.robustcal.spark;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.robustcal.host.plugin.ExtensionCatalog;
import org.robustcal.host.plugin.Plugins;
import org.robustcal.host.run.RunServices;
import org.robustcal.host.run.RunSite;
import org.robustcal.host.run.Terminal;
import org.robustcal.host.run.WorkerThreads;

/** The host on an executor. The first task there loads the driver's plugin jars, and the rest share them. */
record ExecutorHost(Broadcast<List<byte[]>> jars) implements Serializable {
    private static @Nullable ExtensionCatalog loaded;

    Task begin() {
        return new Task(catalog(jars));
    }

    private static synchronized ExtensionCatalog catalog(Broadcast<List<byte[]>> jars) {
        if (loaded == null) {
            try {
                Path folder = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "plugins");
                // Numbered, because the order of the jars settles which format claims a file.
                int number = 1000;
                for (byte[] jar : jars.value()) {
                    Files.write(folder.resolve(number++ + ".jar"), jar);
                }
                loaded = new Plugins(List.of(folder)).catalog();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return loaded;
    }

    /** One task's share of the executor, and what it has said. */
    static final class Task implements AutoCloseable {
        private final ByteArrayOutputStream out = new ByteArrayOutputStream();
        private final ByteArrayOutputStream err = new ByteArrayOutputStream();
        private final ExtensionCatalog catalog;
        private final RunServices services;

        private Task(ExtensionCatalog catalog) {
            this.catalog = catalog;
            int threads = (int) Math.ceil(SparkEnv.get().conf().getDouble("spark.task.cpus", 1));
            int cores = SparkEnv.get()
                    .conf()
                    .getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
            long memory = Runtime.getRuntime().maxMemory() / Math.max(1, cores / threads);
            Terminal terminal = Terminal.withoutProgress(
                    new PrintStream(out, false, StandardCharsets.UTF_8),
                    new PrintStream(err, false, StandardCharsets.UTF_8));
            services = new RunServices(new WorkerThreads(threads), memory, terminal, RunSite.LOCAL);
        }

        ExtensionCatalog catalog() {
            return catalog;
        }

        RunServices services() {
            return services;
        }

        void forgetMessages() {
            out.reset();
            err.reset();
        }

        <T> TaskReply<T> reply(T value) {
            return new TaskReply<>(
                    value, err.toString(StandardCharsets.UTF_8).lines().toList(), out.toString(StandardCharsets.UTF_8));
        }

        @Override
        public void close() {
            services.workers().close();
        }
    }
}
