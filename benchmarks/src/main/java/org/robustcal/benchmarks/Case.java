package org.robustcal.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One row of a table.
 *
 * @param options the program's options, beyond those that every run has
 * @param javaOptions JAVA_OPTS
 */
record Case(Scene scene, Program program, Job job, String options, String javaOptions) {
    enum Program {
        ROBUSTCAL,
        DP3,
        SAGECAL
    }

    enum Job {
        /** Solves, and writes the solutions and the residual. */
        CALIBRATE,
        /** Predicts the 5,000 components of many-components.py. */
        PREDICT,
        /** The same through the stations' array factor. */
        PREDICT_BEAM
    }

    enum Suite {
        PEERS,
        PREDICT,
        SAGECAL,
        THREADS,
        SCALING
    }

    private static final String FULL_JONES = "ddecal.mode=fulljones ddecal.solint=10 ddecal.maxiter=10";

    private static Case solve(Scene scene, Program program, String options) {
        return new Case(scene, program, Job.CALIBRATE, options, "");
    }

    private static Case ours(Scene scene, String options) {
        return solve(scene, Program.ROBUSTCAL, options);
    }

    private static Case predict(Program program, Job job) {
        return new Case(Scene.CROWDED, program, job, "", "");
    }

    /** A peer comes before the run that is compared with it. */
    static List<Case> of(Suite suite) {
        return switch (suite) {
            case PEERS ->
                List.of(
                        solve(Scene.DEEP, Program.DP3, FULL_JONES),
                        ours(Scene.DEEP, ""),
                        solve(Scene.WIDE, Program.DP3, FULL_JONES + " ddecal.nchan=4 ddecal.smoothnessconstraint=4e6"),
                        ours(Scene.WIDE, "--channels 4"),
                        solve(
                                Scene.SURVEY,
                                Program.DP3,
                                "ddecal.mode=scalarphase ddecal.solint=2 ddecal.maxiter=20 ddecal.nchan=5"
                                        + " ddecal.smoothnessconstraint=6e6"),
                        ours(Scene.SURVEY, "--mode auto"));
            case PREDICT ->
                List.of(
                        predict(Program.DP3, Job.PREDICT),
                        predict(Program.ROBUSTCAL, Job.PREDICT),
                        predict(Program.DP3, Job.PREDICT_BEAM),
                        predict(Program.ROBUSTCAL, Job.PREDICT_BEAM));
            case SAGECAL ->
                List.of(
                        solve(Scene.SHORT, Program.SAGECAL, "-e 1 -g 1 -l 0"),
                        solve(Scene.SHORT, Program.SAGECAL, ""),
                        ours(Scene.SHORT, ""));
            case THREADS ->
                List.of(
                        ours(Scene.DEEP, "--threads 1"),
                        ours(Scene.DEEP, "--threads 2"),
                        ours(Scene.LONG, "--threads 1"),
                        ours(Scene.LONG, "--threads 2"),
                        // The launcher's choice on a machine of more than four cores.
                        new Case(Scene.LONG, Program.ROBUSTCAL, Job.CALIBRATE, "--threads 2", "-XX:+UseParallelGC"));
            case SCALING ->
                List.of(
                        ours(Scene.of("--above 1 --times 2160"), ""),
                        ours(Scene.of("--above 1 --times 21600"), ""),
                        new Case(Scene.of("--above 5 --times 10800"), Program.ROBUSTCAL, Job.CALIBRATE, "", "-Xmx512m"),
                        ours(Scene.of("--above 1.1 --times 1080"), ""),
                        ours(Scene.of("--above 0.29 --times 1080"), ""),
                        ours(Scene.of("--above 5 --times 40 --channels 64"), "--channels 4"),
                        ours(Scene.of("--above 5 --times 40 --channels 256"), "--channels 4"),
                        ours(Scene.of("--above 5 --times 320 --stations 128"), ""),
                        ours(Scene.of("--above 5 --times 320 --stations 255"), ""));
        };
    }

    Map<String, String> environment() {
        // DP3 refuses to start on a threaded BLAS.
        return program == Program.DP3 ? Map.of("OPENBLAS_NUM_THREADS", "1") : Map.of("JAVA_OPTS", javaOptions);
    }

    /** The scene and what is done with it. Rows with the same task are compared. */
    String task() {
        return scene.name() + (job == Job.PREDICT_BEAM ? "-beam" : "");
    }

    String label() {
        String name = program.name().toLowerCase(Locale.ROOT);
        return String.join(" ", name, program == Program.DP3 ? "" : options, javaOptions)
                .replaceAll(" +", " ")
                .strip();
    }
}
