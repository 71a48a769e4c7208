package org.robustcal.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * One run of a program, measured by GNU time.
 *
 * @param serial the share of the work that only one thread did, or NaN
 * @param output what it wrote to both streams
 */
record Timed(double wall, double cpu, double mebibytes, double serial, String output) {
    private static final int LOOK_MILLISECONDS = 200;

    static Timed run(Map<String, String> environment, List<String> command) throws IOException, InterruptedException {
        Path figures = Files.createTempFile("robustcal-benchmark", ".txt");
        Path log = Files.createTempFile("robustcal-benchmark", ".log");
        try {
            List<String> timed =
                    new ArrayList<>(List.of("/usr/bin/time", "-o", figures.toString(), "-f", "%e %U %S %M"));
            timed.addAll(command);
            ProcessBuilder builder =
                    new ProcessBuilder(timed).redirectErrorStream(true).redirectOutput(log.toFile());
            builder.environment().putAll(environment);
            Process process = builder.start();
            BusyThreads threads = new BusyThreads();
            Optional<ProcessHandle> program = Optional.empty();
            while (!process.waitFor(LOOK_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                program = program.or(() -> process.children().findFirst());
                program.ifPresent(threads::look);
            }
            String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            if (process.exitValue() != 0) {
                throw new IOException(String.join(" ", command) + " failed:\n" + output);
            }
            double[] values = Arrays.stream(Files.readString(figures).strip().split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return new Timed(values[0], values[1] + values[2], values[3] / 1024, threads.serialShare(), output);
        } finally {
            Files.delete(figures);
            Files.delete(log);
        }
    }

    /** The number that follows the last match of {@code before} in the output, or NaN. */
    double figure(String before) {
        return Pattern.compile(before + "(-?[\\d.]+(e[+-]?\\d+)?)")
                .matcher(output)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .reduce(Double.NaN, (earlier, later) -> later);
    }
}
