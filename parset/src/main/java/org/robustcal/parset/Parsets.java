package org.robustcal.parset;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.robustcal.parset.keys.KeyLedger;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.ParsetText;
import org.robustcal.parset.keys.StepKeys;
import org.robustcal.parset.keys.StepMapping;
import org.robustcal.parset.steps.ApplycalKeys;
import org.robustcal.parset.steps.PredictKeys;
import org.robustcal.parset.steps.SetKeys;
import org.robustcal.parset.steps.SolverKeys;
import org.robustcal.support.Text;

/** Turns a DP3 parset into steps, or names every key that stands in the way. */
public final class Parsets {
    private static final List<StepMapping> STEPS = Stream.of(List.<StepMapping>of())
            .flatMap(List::stream)
            .toList();

    private Parsets() {}

    public static boolean isParset(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".parset");
    }

    /** Each override is {@code key=value}, as on DP3's command line. */
    public static Translation translate(Path file, List<String> overrides) {
        return translate(file.toString(), Text.read(file, ParsetText.MOST_BYTES), overrides);
    }

    /** As above, for text that messages call {@code name}. */
    public static Translation translate(String name, String text, List<String> overrides) {
        KeyLedger ledger = new KeyLedger(name, ParsetText.parse(name, text, overrides));
        StepKeys keys = new StepKeys(ledger, "");
        MappedPipeline chain = new MappedPipeline();
        SetKeys sets = SetKeys.load(keys, chain);
        keys.required("steps", "a list such as [ddecal]");
        List<String> steps = keys.list("steps");
        if (steps.size() > ParsetText.MOST_STEPS) {
            keys.refuse("steps", "more than the limit of " + ParsetText.MOST_STEPS + " steps");
            steps = List.of();
        }
        for (String step : steps) {
            translate(step, keys.under(step), chain, sets);
        }
        sets.write(keys, chain);
        int threads = keys.count("numthreads", 0);
        keys.ignore("showprogress", "showcounts", "showtimings", "checkparset", "verbosity");
        keys.ignore("time_logging", "memory_logging");
        keys.notice("ignored, as in DP3, for belonging to no step that runs", "*");
        List<String> notices = ledger.close();
        return new Translation(chain.steps(), notices, threads > 0 ? OptionalInt.of(threads) : OptionalInt.empty());
    }

    private static void translate(String name, StepKeys keys, MappedPipeline chain, SetKeys sets) {
        // DP3 takes a step's name, less any final digits, for its type.
        String type = keys.word("type").orElseGet(() -> withoutFinalDigits(name.toLowerCase(Locale.ROOT)));
        for (StepMapping mapping : STEPS) {
            if (mapping.types().contains(type)) {
                mapping.mapper().map(name, keys, chain);
                keys.settle(mapping.table());
                return;
            }
        }
        switch (type) {
            case "ddecal" -> new SolverKeys(name, keys, chain, sets.input()).ddecal();
            case "gaincal", "calibrate" -> new SolverKeys(name, keys, chain, sets.input()).gaincal();
            case "predict" -> new PredictKeys(name, keys, chain).predict();
            case "h5parmpredict" -> new PredictKeys(name, keys, chain).h5parmPredict();
            case "applycal", "correct" -> ApplycalKeys.all(keys, true).forEach(each -> each.apply(name, chain));
            case "filter" -> SetKeys.requireAllData(keys);
            case "count", "counter" -> {
                keys.remark("type", "robustcal does not count flags; the step is skipped");
                keys.ignore("*");
            }
            default -> {
                keys.refuse(
                        "type",
                        "robustcal has no step like DP3's " + ParsetText.shown(type)
                                + "; it runs ddecal, gaincal, predict, h5parmpredict and applycal");
                keys.ignore("*");
            }
        }
        keys.refuseUnread();
    }

    private static String withoutFinalDigits(String name) {
        int end = name.length();
        while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
            end--;
        }
        return name.substring(0, end);
    }
}
