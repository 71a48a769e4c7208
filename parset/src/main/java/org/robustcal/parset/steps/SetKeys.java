package org.robustcal.parset.steps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.robustcal.parset.keys.MappedPipeline;
import org.robustcal.parset.keys.MappedStep;
import org.robustcal.parset.keys.StepKeys;

/**
 * DP3's {@code msin} and {@code msout}.
 *
 * @param input the set's path
 * @param column the column that is read
 */
public record SetKeys(String input, String column) {
    private static final String DATA = "DATA";
    private static final String SELECTION = "robustcal works on the whole set; select the data with DP3 or taql first";
    private static final String FLAGS = "robustcal keeps flags in FLAG";

    public static SetKeys load(StepKeys top, MappedPipeline chain) {
        StepKeys keys = top.under("msin");
        String key = keys.text("name").isPresent() ? "msin.name" : "msin";
        top.ignore("msin");
        top.required(key, "the Measurement Set");
        List<String> names = top.list(key);
        String input = names.isEmpty() ? "" : names.get(0);
        if (names.size() != 1 || input.contains("*") || input.contains("?")) {
            top.refuse(key, "expected one set; robustcal does not join sets in frequency");
        }
        Optional<String> column = keys.text("datacolumn");
        MappedStep load = top.set(
                chain.step("", "load"),
                "input",
                input + column.map(name -> ":" + name).orElse(""),
                key);
        chain.add(keys.set(load, "weight-column", keys.text("weightcolumn").orElse(""), "weightcolumn"));
        requireAllData(keys);
        keys.requireOff(SELECTION, "starttime", "starttimeslot", "endtime", "ntimes");
        keys.requireOneOf("band", SELECTION, "-1");
        keys.requireOneOf("flagcolumn", FLAGS, "flag");
        keys.requireOneOf("filetype", "robustcal reads no other kind of file from a parset", "ms");
        keys.requireOff("robustcal uses the stored weights", "autoweight", "forceautoweight");
        keys.requireOff("robustcal needs the data column", "missingdata");
        if (!keys.flag("useflag").orElse(true)) {
            keys.refuse("useflag", "robustcal always honours flags");
        }
        keys.ignore("sort", "orderms", "extradatacolumns");
        keys.refuseUnread();
        return new SetKeys(input, column.orElse(DATA));
    }

    /** Refuses the selections of {@code msin} and of a filter step. */
    public static void requireAllData(StepKeys keys) {
        keys.requireOff(SELECTION, "startchan", "blrange", "corrtype", "remove");
        keys.requireOneOf("nchan", SELECTION, "0", "nchan");
        keys.requireOneOf("baseline", SELECTION, "*&&*", "*&&", "[]");
    }

    public void write(StepKeys top, MappedPipeline chain) {
        StepKeys keys = top.under("msout");
        String key = keys.text("name").isPresent() ? "msout.name" : "msout";
        top.ignore("msout");
        Optional<Path> output = top.parsed(key, Path::of);
        Optional<String> chosen = keys.text("datacolumn");
        Optional<String> weights = keys.text("weightcolumn")
                .or(() -> chain.changes(MappedPipeline.Change.WEIGHTS) ? Optional.of("WEIGHT_SPECTRUM") : Optional.empty());
        boolean overwrite = keys.isOn("overwrite");
        String target = "";
        if (output.isPresent() && !isInput(output.get())) {
            if (Files.exists(output.get()) && !overwrite) {
                top.refuse(key, "it exists; set msout.overwrite=true to replace it");
            }
            keys.requireOneOf("datacolumn", "a new set's data go to DATA", "data");
            // Naming the column makes it a Measurement Set, whatever its name.
            boolean known = Files.exists(output.get())
                    || output.get().toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(ms|uvfits)");
            target = output.get() + (known ? "" : ":" + DATA);
        } else if (chain.changes(MappedPipeline.Change.DATA) || chain.changes(MappedPipeline.Change.FLAGS)
                || weights.isPresent()
                || !chosen.orElse(column).equals(column)) {
            if (output.isEmpty()) {
                top.refuse(key, "is not set; give a new set, or . to update the input");
            }
            target = input + ":" + chosen.orElse(column);
        }
        if (!target.isEmpty()) {
            MappedStep write = top.set(chain.step("", "write"), "output", target, key);
            chain.add(keys.set(write, "weight-column", weights.orElse(""), "weightcolumn"));
        }
        keys.requireOneOf("flagcolumn", FLAGS, "flag");
        keys.requireOff("robustcal writes one set", "chunkduration");
        keys.requireOff("robustcal writes no VDS file", "clusterdesc");
        keys.ignore("vdsdir");
        keys.notice(
                "ignored; robustcal writes its columns tiled and uncompressed",
                "storagemanager*",
                "tilesize",
                "tilenchan",
                "scalarflags",
                "antennacompression",
                "uvwcompression",
                "writefullresflag");
        keys.refuseUnread();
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
