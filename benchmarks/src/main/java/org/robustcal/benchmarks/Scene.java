package org.robustcal.benchmarks;

/**
 * An observation that one of the referee's scripts makes and scores.
 *
 * @param options the script's options
 */
record Scene(String name, String script, String options) {
    private static final String SURVEY_SIZE = "--stations 62 --channels 120 --noise 18 --ms --times ";

    static final Scene DEEP = paper("deep", "--above 1 --ms");
    static final Scene WIDE = paper("wide", "--above 2 --stations 62 --times 120 --channels 32 --width 195312.5 --ms");
    static final Scene SURVEY = new Scene("survey", "ionosphere.py", SURVEY_SIZE + 60);
    /** Enough of the survey to time a prediction. */
    static final Scene CROWDED = new Scene("crowded", "ionosphere.py", SURVEY_SIZE + 20);

    static final Scene SHORT = paper("short", "--above 1 --times 210 --ms");
    static final Scene LONG = paper("long", "--above 1 --times 10800");

    private static Scene paper(String name, String options) {
        return new Scene(name, "referee.py", options);
    }

    /** A scene of the paper's kind, named after its options. */
    static Scene of(String options) {
        return paper(options.replace("--", "").replace(' ', '-'), options);
    }

    boolean hasMeasurementSet() {
        return options.contains("--ms");
    }
}
