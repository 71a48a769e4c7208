package org.robustcal.parset;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustcal.parset.beam.BeamKeys;
import org.robustcal.parset.keys.KeyLedger;
import org.robustcal.parset.keys.KeyTable;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.ParsetText;
import org.robustcal.parset.keys.StepKeys;
import org.robustcal.parset.keys.StepMapping;
import org.robustcal.parset.prepare.PrepareMappings;
import org.robustcal.parset.steps.ApplycalKeys;
import org.robustcal.parset.steps.ModelKeys;
import org.robustcal.parset.steps.PredictKeys;
import org.robustcal.parset.steps.SetKeys;
import org.robustcal.parset.steps.SolverKeys;
import org.robustcal.support.Text;

/** Turns a DP3 parset into steps, or names every key that stands in the way. */
public final class Parsets {
    private static final String NULL = "null";

    /** The keys that belong to no step. */
    static final KeyTable TOP = KeyTable.EMPTY
            .honoured("steps numthreads")
            .notice(
                    "showprogress showcounts showtimings checkparset verbosity time_logging memory_logging",
                    "ignored, without a notice");

    private Parsets() {}

    /** Every step that a parset may have. Solutions go inside the {@code set} by default. */
    static List<StepMapping> mappings(String set) {
        List<StepMapping> idle = List.of(
                new StepMapping(List.of(NULL), KeyTable.EMPTY, (name, keys, pipeline) -> {}),
                new StepMapping(
                        List.of("counter", "count"),
                        KeyTable.EMPTY.notice("*", "ignored; robustcal does not count flags"),
                        (name, keys, pipeline) ->
                                keys.remark("type", "robustcal does not count flags; the step is skipped")));
        return Stream.of(
                        SolverKeys.mappings(set),
                        PredictKeys.ALL,
                        List.of(ApplycalKeys.STEP),
                        BeamKeys.ALL,
                        PrepareMappings.ALL,
                        idle)
                .flatMap(List::stream)
                .toList();
    }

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
        ModelKeys.keepColumns(keys.under("msin"), chain);
        List<StepMapping> mappings = mappings(sets.input());
        for (String step : steps) {
            translate(step, keys.under(step), chain, mappings);
        }
        if (!steps.isEmpty()
                && type(steps.get(steps.size() - 1), keys.under(steps.get(steps.size() - 1)))
                        .equals(NULL)) {
            keys.ignore("msout*");
        } else {
            sets.write(keys, chain);
        }
        int threads = keys.count("numthreads", 0);
        TOP.rows().forEach(row -> keys.ignore(row.keys().toArray(String[]::new)));
        keys.notice("ignored, as in DP3, for belonging to no step that runs", "*");
        List<String> notices = ledger.close();
        return new Translation(chain.steps(), notices, threads > 0 ? OptionalInt.of(threads) : OptionalInt.empty());
    }

    private static void translate(String name, StepKeys keys, MappedPipeline chain, List<StepMapping> mappings) {
        String type = type(name, keys);
        for (StepMapping mapping : mappings) {
            if (mapping.types().contains(type)) {
                mapping.mapper().map(name, keys, chain);
                keys.settle(mapping.table());
                return;
            }
        }
        keys.refuse(
                "type",
                "robustcal has no step like DP3's " + ParsetText.shown(type) + "; it runs "
                        + mappings.stream()
                                .map(mapping -> mapping.types().get(0))
                                .collect(Collectors.joining(", ")));
        keys.ignore("*");
    }

    /** DP3 takes a step's name, less any final digits, for its type. */
    private static String type(String name, StepKeys keys) {
        return keys.word("type").orElseGet(() -> withoutFinalDigits(name.toLowerCase(Locale.ROOT)));
    }

    private static String withoutFinalDigits(String name) {
        int end = name.length();
        while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
            end--;
        }
        return name.substring(0, end);
    }
}
