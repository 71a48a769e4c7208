package org.robustcal.ms.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.ms.layout.DataDescription;
import org.robustcal.ms.table.TableReaders;
import org.robustcal.support.Globs;
import org.robustcal.support.MeasurementSetOptions;

/** Finds, opens and orders the sets that are to be joined, and gives frequencies to those that are missing. */
public final class SubbandList {
    private SubbandList() {}

    /** The input comes first, unless the names have it too. */
    public static StoredVisibilities open(
            Path input, List<String> names, String column, ReadOptions options, StepContext context) {
        List<Path> paths = new ArrayList<>();
        names.forEach(name -> paths.addAll(Globs.expand(Path.of(name), context.name() + ".join")));
        List<Path> whole = paths.stream().map(SubbandList::absolute).toList();
        if (whole.stream().distinct().count() < whole.size()) {
            throw new InputException(context.name() + ".join names a set twice");
        }
        if (!whole.contains(absolute(input))) {
            paths.add(0, input);
        }
        List<Optional<MeasurementSet>> places = new ArrayList<>();
        try {
            paths.forEach(path -> places.add(openOne(path, column, options, context)));
            if (places.stream().allMatch(Optional::isEmpty)) {
                throw new InputException(input + ": none of the sets to be joined has a column " + column);
            }
            // Only its place in the list tells a missing set's frequencies.
            if (!context.get(MeasurementSetOptions.KEEP_ORDER)
                    && places.stream().allMatch(Optional::isPresent)) {
                places.sort(Comparator.comparingDouble(
                        set -> band(set.orElseThrow()).frequency(0)));
            }
            return join(places, paths);
        } catch (RuntimeException failure) {
            places.forEach(set -> set.ifPresent(MeasurementSet::close));
            throw failure;
        }
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private static Optional<MeasurementSet> openOne(
            Path path, String column, ReadOptions options, StepContext context) {
        if (context.get(MeasurementSetOptions.ALLOW_MISSING) && !has(path, column, context)) {
            context.warn(path + " is missing, or has no column " + column + "; its channels are flagged");
            return Optional.empty();
        }
        if (!Files.isRegularFile(path.resolve("table.dat"))) {
            throw new InputException(path + ": no such Measurement Set; to flag its channels instead, set "
                    + context.name() + ".allow-missing");
        }
        MeasurementSet set = MeasurementSet.open(path, column, options, context);
        if (set.observation().bands().size() > 1) {
            set.close();
            throw new InputException(path + ": has several spectral windows, so it cannot be joined to other sets");
        }
        return Optional.of(set);
    }

    private static boolean has(Path path, String column, StepContext context) {
        if (!Files.exists(path)) {
            return false;
        }
        try (TableReaders readers = new TableReaders(path, context::info)) {
            return readers.read(table -> table.has(column));
        }
    }

    private static Band band(MeasurementSet set) {
        return set.observation().bands().get(0);
    }

    /** A missing set is taken to be like the last one before it, or else the first, and to adjoin its neighbour. */
    private static JoinedSets join(List<Optional<MeasurementSet>> places, List<Path> paths) {
        List<MeasurementSet> sets = places.stream().flatMap(Optional::stream).toList();
        int[] present = IntStream.range(0, places.size())
                .filter(place -> places.get(place).isPresent())
                .toArray();
        List<Double> frequencies = new ArrayList<>();
        List<Double> widths = new ArrayList<>();
        int[] firstChannels = new int[sets.size()];
        for (int place = 0, like = 0; place < places.size(); place++) {
            like += like + 1 < present.length && present[like + 1] == place ? 1 : 0;
            Band band = band(sets.get(like));
            double[] edges = DataDescription.edges(band);
            double shift = (place - present[like]) * (edges[1] - edges[0]);
            if (place == present[like]) {
                firstChannels[like] = frequencies.size();
            } else if (edges[0] + shift <= 0
                    || (place > present[like]
                            && like + 1 < present.length
                            && band.frequency(band.channels() - 1) + shift
                                    >= band(sets.get(like + 1)).frequency(0))) {
                throw new InputException(paths.get(place) + ": is missing, and its neighbours leave no room for its "
                        + "channels; list the sets by rising frequency");
            }
            for (int channel = 0; channel < band.channels(); channel++) {
                frequencies.add(band.frequency(channel) + shift);
                widths.add(band.width(channel));
            }
        }
        if (frequencies.stream().distinct().count() < frequencies.size()) {
            throw new InputException(sets.get(0).path() + ": the sets to be joined have channels in common; "
                    + "sets are joined in frequency, not in time");
        }
        return new JoinedSets(
                sets,
                firstChannels,
                new Band(
                        frequencies.stream().mapToDouble(hertz -> hertz).toArray(),
                        widths.stream().mapToDouble(hertz -> hertz).toArray()));
    }
}
