package org.robustcal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Runs one case. Each run starts from a fresh copy of the Measurement Set, and the scene itself is only read.
 *
 * @param referee the folder of the referee's scripts
 * @param scene the folder of the scene
 * @param scratch a folder that is emptied before each run
 */
record Bench(Case run, Path referee, Path scene, Path scratch) {
    private static final String PYTHON = "/usr/bin/python3";

    /** Makes the scene unless it is there. */
    void makeScene() throws IOException, InterruptedException {
        if (!Files.exists(scene.resolve("truth.npz"))) {
            execute(PYTHON, run.scene().options(), referee.resolve(run.scene().script()), "make", scene);
        }
    }

    Timed time(Path program) throws IOException, InterruptedException {
        clear();
        Files.createDirectories(scratch);
        if (run.scene().hasMeasurementSet()) {
            execute("cp", "", "-r", "--no-preserve=mode", scene.resolve("obs.ms"), set());
        }
        if (run.job() != Case.Job.CALIBRATE) {
            Files.copy(scene.resolve("sky.skymodel"), scratch.resolve("sky.skymodel"));
            execute(
                    PYTHON,
                    "",
                    Path.of(System.getProperty("benchmarks.folder", "benchmarks"), "many-components.py"),
                    scratch);
        }
        // Or the run would share the disk with the copy.
        execute("sync", "");
        return Timed.run(
                run.environment(), run.job() == Case.Job.CALIBRATE ? calibration(program) : prediction(program));
    }

    /** Of the last run. */
    Timed score() throws IOException, InterruptedException {
        return execute(PYTHON, "", referee.resolve(run.scene().script()), "score", scene, residual());
    }

    void clear() throws IOException, InterruptedException {
        execute("rm", "", "-rf", scratch);
    }

    private Path set() {
        return scratch.resolve("obs.ms");
    }

    private String residual() {
        return run.scene().hasMeasurementSet()
                ? set() + ":CORRECTED_DATA"
                : scratch.resolve("residual.uvfits").toString();
    }

    private List<String> calibration(Path program) {
        Path sky = scene.resolve("sky.skymodel");
        return switch (run.program()) {
            case ROBUSTCAL ->
                command(
                        program,
                        "--overwrite " + run.options(),
                        "calibrate",
                        run.scene().hasMeasurementSet() ? set() : scene.resolve("obs.uvfits"),
                        "--sky=" + sky,
                        "--solutions=" + scratch.resolve("gains.h5"),
                        "--residual=" + residual());
            case DP3 ->
                parset(
                        program,
                        "steps=[ddecal] ddecal.solveralgorithm=directioniterative ddecal.propagatesolutions=true"
                                + " ddecal.subtract=true " + run.options(),
                        "ddecal.sourcedb=" + sky,
                        "ddecal.h5parm=" + scratch.resolve("gains.h5"));
            case SAGECAL ->
                command(
                        program,
                        "-F 1 -I DATA -O CORRECTED_DATA -j 5 -t 10 " + run.options(),
                        "-n",
                        Runtime.getRuntime().availableProcessors(),
                        "-d",
                        set(),
                        "-s",
                        scene.resolve("sky.txt"),
                        "-c",
                        scene.resolve("sky.txt.cluster"),
                        "-p",
                        scratch.resolve("gains.txt"));
        };
    }

    /** Both programs take the same keys. */
    private List<String> prediction(Path program) {
        String beam =
                run.job() == Case.Job.PREDICT_BEAM ? " predict.usebeammodel=true predict.beammode=array_factor" : "";
        return parset(program, "steps=[predict]" + beam, "predict.sourcedb=" + scratch.resolve("components.skymodel"));
    }

    private List<String> parset(Path program, String keys, String... paths) {
        Stream<String> common = Stream.of(
                "msin=" + set(),
                "msout=.",
                "msout.datacolumn=CORRECTED_DATA",
                "numthreads=" + Runtime.getRuntime().availableProcessors());
        Stream<String> start = run.program() == Case.Program.ROBUSTCAL ? Stream.of("run") : Stream.empty();
        return command(
                program,
                keys,
                Stream.concat(start, Stream.concat(common, Stream.of(paths))).toArray());
    }

    private static Timed execute(String program, String options, Object... arguments)
            throws IOException, InterruptedException {
        return Timed.run(Map.of(), command(program, options, arguments));
    }

    /** {@code options} are split at blanks, and come last. */
    private static List<String> command(Object program, String options, Object... arguments) {
        return Stream.concat(
                        Stream.concat(Stream.of(program), Stream.of(arguments)).map(String::valueOf),
                        Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
                .toList();
    }
}
