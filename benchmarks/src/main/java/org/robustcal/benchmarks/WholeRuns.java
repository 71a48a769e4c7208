package org.robustcal.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Times whole calibrations, and has the referee score what each one leaves. */
@Command(name = "benchmarks/run", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class WholeRuns implements Callable<Integer> {
    /** A run that takes longer than this is steady enough not to repeat. */
    private static final double LONG_SECONDS = 60;

    private static final int COLUMNS = 10;

    @Parameters(description = "Any of: ${COMPLETION-CANDIDATES}.")
    List<Case.Suite> suites = new ArrayList<>(List.of(Case.Suite.PEERS));

    @CommandLine.Option(
            names = "--referee",
            required = true,
            description = "The folder of referee.py and ionosphere.py, which make and score scenes.")
    Path referee = Path.of("");

    @CommandLine.Option(names = "--only", split = ",", description = "Run only these scenes, such as deep,survey.")
    List<String> only = new ArrayList<>();

    @CommandLine.Option(names = "--programs", split = ",", description = "Run only these: ${COMPLETION-CANDIDATES}.")
    List<Case.Program> programs = new ArrayList<>();

    @CommandLine.Option(
            names = "--scene",
            paramLabel = "NAME=FOLDER",
            description = "A scene that is already made. It is only read.")
    Map<String, Path> made = new HashMap<>();

    @CommandLine.Option(names = "--robustcal", description = "The launcher to time.")
    Path robustcal = Path.of("robustcal");

    @CommandLine.Option(names = "--dp3", description = "An installed DP3.")
    Optional<Path> dp3 = Optional.empty();

    @CommandLine.Option(names = "--sagecal", description = "An installed sagecal.")
    Optional<Path> sagecal = Optional.empty();

    @CommandLine.Option(names = "--work", description = "Where scenes are kept between runs. They take up to 12 GB.")
    Path work = Path.of("benchmarks", "target", "scenes");

    @CommandLine.Option(names = "--repeats", description = "Runs of each short case. The median is shown.")
    int repeats = 3;

    /** For each task, the wall time of the last peer that did it. */
    private final Map<String, Double> peerSeconds = new HashMap<>();

    private WholeRuns() {}

    /** Runs the command. */
    public static void main(String[] arguments) {
        System.exit(new CommandLine(new WholeRuns())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws InterruptedException {
        try {
            Timed.run(Map.of(), List.of(robustcal.toString(), "--version"));
            System.out.println(
                    "| scene | program | wall, s | times as fast | solve, s | CPU, s | peak, MiB | serial, % |"
                            + " loss_uniform | model_error |");
            System.out.println("| --- ".repeat(COLUMNS) + "|");
            for (Case.Suite suite : suites) {
                for (Case run : Case.of(suite)) {
                    if ((only.isEmpty() || only.contains(run.task()))
                            && (programs.isEmpty() || programs.contains(run.program()))) {
                        System.out.println("| " + run.task() + " | " + run.label() + " | " + figures(run) + " |");
                    }
                }
            }
            return 0;
        } catch (IOException failure) {
            System.err.println("benchmarks: " + failure.getMessage());
            return 1;
        }
    }

    private String figures(Case run) throws IOException, InterruptedException {
        Optional<Path> program =
                switch (run.program()) {
                    case DP3 -> dp3;
                    case SAGECAL -> sagecal;
                    case ROBUSTCAL -> Optional.of(robustcal);
                };
        if (program.isEmpty()) {
            return "not run: give --" + run.program().name().toLowerCase(Locale.ROOT) + " |".repeat(COLUMNS - 3);
        }
        Path scene =
                made.getOrDefault(run.scene().name(), work.resolve(run.scene().name()));
        Bench bench = new Bench(run, referee, scene, work.resolve("benchmark-run"));
        bench.makeScene();
        List<Timed> runs = new ArrayList<>();
        do {
            runs.add(bench.time(program.get()));
        } while (runs.size() < repeats && runs.get(0).wall() < LONG_SECONDS);
        runs.sort(Comparator.comparingDouble(Timed::wall));
        Timed median = runs.get(runs.size() / 2);
        Timed score = run.job() == Case.Job.CALIBRATE ? bench.score() : median;
        bench.clear();
        boolean ours = run.program() == Case.Program.ROBUSTCAL;
        if (!ours) {
            peerSeconds.put(run.task(), median.wall());
        }
        return String.format(
                        Locale.ROOT,
                        "%.1f | %.1f | %.1f | %.1f | %.0f | %.1f | %.2f | %.2f",
                        median.wall(),
                        ours ? peerSeconds.getOrDefault(run.task(), Double.NaN) / median.wall() : Double.NaN,
                        median.figure(", calibrate "),
                        median.cpu(),
                        median.mebibytes(),
                        100 * median.serial(),
                        score.figure("\"loss_uniform\": "),
                        score.figure("\"model_error\": "))
                .replace("NaN", "");
    }
}
