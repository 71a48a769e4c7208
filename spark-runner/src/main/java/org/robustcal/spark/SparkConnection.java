package org.robustcal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.InputException;
import org.robustcal.host.plugin.Plugins;
import org.robustcal.host.run.RunFailure;

/** The connection to Spark. It is made on first use, so that a faulty pipeline is refused without one. */
final class SparkConnection implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final Pattern LOCAL_CLUSTER =
            Pattern.compile("local-cluster\\[\\s*(\\d+)\\s*,\\s*(\\d+)\\s*,\\s*(\\d+)\\s*]");

    /** The launcher's options for compiling vector code, and for sweeping large arrays. */
    private static final String TUNING =
            "-XX:((CompileCommand|FreqInlineSize|InlineSmallCode)=.*|\\+UseTransparentHugePages)";

    /** What a cluster is taken to have while no executor has joined and nothing says how many will. */
    private static final int PRESUMED_SLOTS = 8;

    private final Optional<String> master;
    private final Plugins plugins;
    private @Nullable FutureTask<JavaSparkContext> spark;
    private @Nullable ExecutorHost host;

    SparkConnection(Optional<String> master, Plugins plugins) {
        this.master = master;
        this.plugins = plugins;
    }

    /** Begins to connect, so that the executors start while the driver opens the data. */
    void start() {
        if (spark == null) {
            spark = new FutureTask<>(() -> new JavaSparkContext(configuration(master)));
            new Thread(spark, "robustcal-connect").start();
        }
    }

    JavaSparkContext spark() {
        start();
        try {
            return Objects.requireNonNull(spark).get();
        } catch (ExecutionException failure) {
            String url = configuration(master).get("spark.master", "");
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new InputException("Spark cannot start on '" + url + "': " + cause.getMessage(), failure);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new RunFailure("interrupted", interruption);
        }
    }

    /** How many tasks can run at once, counting the executors that were asked for and have yet to join. */
    int slots() {
        SparkConf conf = spark().getConf();
        int executors = conf.getInt("spark.executor.instances", 0);
        long asked =
                Math.max(conf.getInt("spark.cores.max", 0), (long) executors * conf.getInt("spark.executor.cores", 1));
        double cores = Math.max(asked, spark().defaultParallelism());
        int slots = (int) Math.max(1, cores / conf.getDouble("spark.task.cpus", 1));
        return asked > 0 || spark().isLocal() ? slots : Math.max(PRESUMED_SLOTS, slots);
    }

    /** What a task needs to load the driver's very plugin jars. */
    ExecutorHost host() {
        if (host == null) {
            List<byte[]> jars = new ArrayList<>();
            for (Plugins.Plugin plugin : plugins.started()) {
                try {
                    jars.add(Files.readAllBytes(plugin.jar()));
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }
            host = new ExecutorHost(spark().broadcast(jars));
        }
        return host;
    }

    static SparkConf configuration(Optional<String> master) {
        SparkConf conf = new SparkConf()
                .setAppName("robustcal")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.driver.maxResultSize", "0")
                // A second copy of a running task would be a second writer of its Measurement Set.
                .set("spark.speculation", "false")
                // Whatever the site prefers: Kryo cannot rebuild immutable collections, and would gain nothing on
                // arrays of bytes.
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
        master.ifPresent(conf::setMaster);
        String tuning = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.matches(TUNING))
                .collect(Collectors.joining(" "));
        String options = conf.get("spark.executor.extraJavaOptions", "");
        conf.set(
                "spark.executor.extraJavaOptions",
                "--add-modules=jdk.incubator.vector -Djava.awt.headless=true " + tuning + " " + options);
        conf.setIfMissing("spark.executorEnv.LC_ALL", "C.UTF-8");
        String url = conf.get("spark.master", "");
        if (url.startsWith("local")) {
            conf.set("spark.driver.bindAddress", LOOPBACK)
                    .set("spark.driver.host", LOOPBACK)
                    .setIfMissing("spark.ui.enabled", "false");
        }
        Matcher local = LOCAL_CLUSTER.matcher(url);
        if (local.matches()) {
            conf.setIfMissing("spark.executor.cores", local.group(2))
                    .setIfMissing("spark.executor.memory", local.group(3) + "m")
                    .setIfMissing(
                            "spark.cores.max",
                            String.valueOf(Integer.parseInt(local.group(1)) * Integer.parseInt(local.group(2))));
        }
        return conf;
    }

    /** The result, or else a failure without Spark's stack traces. */
    static <T> T await(Future<T> pending) {
        try {
            return pending.get();
        } catch (ExecutionException failure) {
            Throwable cause = failure;
            while (cause.getCause() != null && !(cause instanceof RunFailure)) {
                cause = cause.getCause();
            }
            throw cause instanceof RunFailure plain
                    ? plain
                    : new RunFailure(
                            "Spark gave up: "
                                    + String.valueOf(cause.getMessage())
                                            .lines()
                                            .findFirst()
                                            .orElse(""),
                            failure);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new RunFailure("interrupted", interruption);
        }
    }

    @Override
    public void close() {
        try {
            if (spark != null) {
                spark().close();
            }
        } catch (InputException neverStarted) {
            // Whoever needed it has been told.
        }
    }
}
