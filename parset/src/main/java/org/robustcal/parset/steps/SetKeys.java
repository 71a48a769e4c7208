package org.robustcal.parset.steps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustcal.parset.keys.KeyTable;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedPipeline.Change;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.StepKeys;
import org.robustcal.parset.prepare.PrepareMappings;
import org.robustcal.support.Globs;

/**
 * DP3's {@code msin} and {@code msout}.
 *
 * @param input the set's path; of several, the first that exists
 * @param column the column that is read
 * @param joined whether there are several
 */
public record SetKeys(String input, String column, boolean joined) {
    /** The keys under {@code msin}. */
    public static final KeyTable MSIN = KeyTable.EMPTY
            .honoured("name datacolumn extradatacolumns weightcolumn flagcolumn useflag autoweight forceautoweight")
            .honoured("missingdata orderms sort filetype")
            .and(PrepareMappings.MSIN);

    /** The keys under {@code msout}. */
    public static final KeyTable MSOUT = KeyTable.EMPTY
            .honoured("name overwrite datacolumn weightcolumn flagcolumn storagemanager storagemanager.name")
            .honoured("storagemanager.databitrate storagemanager.weightbitrate storagemanager.distribution")
            .honoured("storagemanager.disttruncation storagemanager.normalization")
            .notice(
                    "storagemanager.* tilesize tilenchan scalarflags antennacompression uvwcompression",
                    "ignored; robustcal stores its columns tiled, or with Dysco")
            .notice("writefullresflag vdsdir", "ignored; robustcal writes no LOFAR_FULL_RES_FLAG and no VDS file")
            .refused("chunkduration", "robustcal writes one set")
            .refused("clusterdesc", "robustcal writes no VDS file");

    private static final String DATA = "DATA";
    private static final String SPECTRUM = "WEIGHT_SPECTRUM";
    private static final String FLAG = "FLAG";

    public static SetKeys load(StepKeys top, MappedPipeline chain) {
        StepKeys keys = top.under("msin");
        String key = nameKey(top, "msin");
        top.required(key, "the Measurement Set");
        List<Path> paths = top.parsed(key, text -> expand(top.list(key))).orElse(List.of());
        if (paths.isEmpty()) {
            top.refuse(key, "names no set");
        }
        String input = Stream.concat(paths.stream().filter(Files::exists), paths.stream())
                .map(Path::toString)
                .findFirst()
                .orElse("");
        Optional<String> column = keys.text("datacolumn");
        MappedStep load = top.set(
                chain.step("", "load"),
                "input",
                input + column.map(name -> ":" + name).orElse(""),
                key);
        load = keys.pass(keys.pass(load, "weight-column", "weightcolumn"), "flag-column", "flagcolumn")
                .with("ignore-flags", !keys.flag("useflag").orElse(true))
                .with("auto-weights", keys.isOn("autoweight"));
        if (paths.size() > 1) {
            load = top.set(load, "join", paths.stream().map(Path::toString).collect(Collectors.joining(",")), key)
                    .with("allow-missing", keys.isOn("missingdata"))
                    .with("keep-order", !keys.flag("orderms").orElse(true));
        }
        chain.add(load);
        SetKeys sets = new SetKeys(input, column.orElse(DATA), paths.size() > 1);
        PrepareMappings.msin(keys, chain, sets.newSet(top).isPresent());
        keys.requireOneOf("filetype", "robustcal reads no other kind of file from a parset", "ms");
        keys.settle(MSIN);
        return sets;
    }

    private static List<Path> expand(List<String> names) {
        return names.stream()
                .flatMap(name -> Globs.expand(Path.of(name), "msin").stream())
                .toList();
    }

    private static String nameKey(StepKeys keys, String key) {
        keys.ignore(key);
        return keys.text(key + ".name").isPresent() ? key + ".name" : key;
    }

    public void write(StepKeys top, MappedPipeline chain) {
        StepKeys keys = top.under("msout");
        Optional<Path> output = newSet(top);
        (output.isPresent() ? Optional.of(create(output.get(), top, chain)) : update(top, chain))
                .ifPresent(write -> chain.add(stored(write, keys)));
        keys.settle(MSOUT);
    }

    private Optional<Path> newSet(StepKeys top) {
        return top.parsed(nameKey(top, "msout"), Path::of).filter(output -> !isInput(output));
    }

    private static MappedStep create(Path output, StepKeys top, MappedPipeline chain) {
        StepKeys keys = top.under("msout");
        String key = nameKey(top, "msout");
        if (Files.exists(output) && !keys.isOn("overwrite")) {
            top.refuse(key, "it exists; set msout.overwrite=true to replace it");
        }
        keys.requireOneOf("datacolumn", "a new set's data go to DATA", "data");
        keys.requireOneOf("flagcolumn", "a new set's flags go to FLAG", "flag");
        // Naming the column makes it a Measurement Set, whatever its name.
        boolean known = Files.exists(output)
                || output.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(ms|uvfits)");
        MappedStep write = top.set(chain.step("", "write"), "output", output + (known ? "" : ":" + DATA), key);
        return keys.pass(write, "weight-column", "weightcolumn");
    }

    /** As in DP3, weights and flags go back to the columns that they came from, unless others are named. */
    private Optional<MappedStep> update(StepKeys top, MappedPipeline chain) {
        StepKeys keys = top.under("msout");
        String key = nameKey(top, "msout");
        String target = keys.text("datacolumn").orElse(column);
        boolean data = chain.changes(Change.DATA)
                || (chain.changes(Change.LAYOUT) && !chain.solved())
                || !target.equals(column);
        Optional<String> weights = keys.text("weightcolumn")
                .or(() -> Optional.of(top.text("msin.weightcolumn")
                                .filter(name -> !name.equals("WEIGHT"))
                                .orElse(SPECTRUM))
                        .filter(name -> chain.changes(Change.WEIGHTS)));
        // With no steps, DP3 still flags the values that are not finite.
        boolean flags = chain.changes(Change.FLAGS)
                || keys.text("flagcolumn").isPresent()
                || (top.list("steps").isEmpty()
                        && top.text(key).filter(name -> !name.isEmpty()).isPresent());
        if (!data && weights.isEmpty() && !flags) {
            return Optional.empty();
        }
        if (top.text(key).isEmpty()) {
            top.refuse(key, "is not set; give a new set, or . to update the input");
        } else if (joined || chain.steps().stream().anyMatch(step -> step.type().startsWith("average"))) {
            top.refuse(key, (joined ? "joined" : "averaged") + " data do not fit the input; give a new set");
        }
        MappedStep write = top.set(chain.step("", "write"), "output", input + ":" + target, key)
                .with("keep-data", !data)
                .with("clear-flags", chain.changes(Change.FLAGS));
        String flagColumn =
                keys.text("flagcolumn").or(() -> top.text("msin.flagcolumn")).orElse(FLAG);
        write = keys.set(write, "flag-column", flagColumn.equals(FLAG) ? "" : flagColumn, "flagcolumn");
        return Optional.of(keys.set(write, "weight-column", weights.orElse(""), "weightcolumn"));
    }

    private static MappedStep stored(MappedStep write, StepKeys keys) {
        String key = nameKey(keys, "storagemanager");
        String manager = keys.word(key).orElse("");
        if (manager.equals("sisco") || manager.equals("stokes_i")) {
            keys.remark(key, "ignored; robustcal stores the same values tiled and uncompressed");
        } else if (!manager.isEmpty() && !manager.equals("dysco")) {
            keys.refuse(key, "expected dysco, sisco, stokes_i or nothing");
        }
        if (!manager.equals("dysco")) {
            return write;
        }
        StepKeys dysco = keys.under("storagemanager");
        MappedStep step = dysco.pass(write.with("storage-manager", "dysco"), "data-bits", "databitrate");
        step = dysco.pass(dysco.pass(step, "weight-bits", "weightbitrate"), "dysco-distribution", "distribution");
        return dysco.pass(
                dysco.pass(step, "dysco-truncation", "disttruncation"), "dysco-normalization", "normalization");
    }

    private boolean isInput(Path output) {
        try {
            return output.toString().isEmpty()
                    || output.toString().equals(".")
                    || Files.isSameFile(output, Path.of(input));
        } catch (IOException | InvalidPathException missing) {
            return false;
        }
    }
}
