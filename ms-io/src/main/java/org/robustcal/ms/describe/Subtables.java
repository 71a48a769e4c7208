package org.robustcal.ms.describe;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Subtable;
import org.robustcal.ms.layout.DataDescription;
import org.robustcal.ms.table.Table;

/** Reads what a set's subtables say of its antennas, bands and fields. Each stays open from its first use. */
public final class Subtables implements AutoCloseable {
    private static final Map<String, Double> HERTZ = Map.of("", 1.0, "Hz", 1.0, "kHz", 1e3, "MHz", 1e6, "GHz", 1e9);

    private final Path set;
    private final Map<String, Path> paths = new HashMap<>();
    private final Map<String, StoredSubtable> opened = new ConcurrentHashMap<>();

    public Subtables(Table main) {
        set = main.path();
        main.keyword(Table.OWN, "").forEach(name -> main.subtable(name).ifPresent(path -> paths.put(name, path)));
    }

    /** Adds the field, the telescope, the antennas and the subtables themselves. */
    public Observation.Builder describe(Observation.Builder builder, int field) {
        StoredSubtable own = required("FIELD").only(field);
        PhaseCentre.describe(set, own, field, builder);
        List<Antenna> antennas = new ArrayList<>();
        Map<String, String> mounts = new HashMap<>();
        StoredSubtable table = required("ANTENNA");
        for (int row = 0; row < table.rows(); row++) {
            String name = table.text("NAME", row).strip();
            name = name.isEmpty() ? String.valueOf(row) : name;
            while (mounts.containsKey(name)) {
                name = name + "_" + row;
            }
            mounts.put(name, table.has("MOUNT") ? table.text("MOUNT", row).strip() : "");
            double[] xyz = Arrays.copyOf(table.numbers("POSITION", row), 3);
            antennas.add(new Antenna(name, xyz[0], xyz[1], xyz[2]));
        }
        if (antennas.isEmpty()) {
            throw new InputException(set + ": its ANTENNA table is empty");
        }
        return builder.antennas(antennas)
                .mounts(mounts)
                .telescope(find("OBSERVATION")
                        .filter(found -> found.rows() > 0)
                        .map(found -> found.text("TELESCOPE_NAME", 0))
                        .orElse(""))
                .subtables(name ->
                        name.equals("FIELD") ? Optional.of(own) : find(name).map(Subtable.class::cast));
    }

    /** The field with this number, or else this name, among those that have rows; with no wish, the only one. */
    public int field(SortedSet<Integer> present, String wish) {
        StoredSubtable fields = required("FIELD");
        List<Integer> matches = present.stream()
                .filter(number -> fields.text("NAME", number).strip().equalsIgnoreCase(wish) || wish.isEmpty())
                .toList();
        if (wish.matches("\\d{1,9}") && present.contains(Integer.valueOf(wish))) {
            return Integer.parseInt(wish);
        }
        if (matches.size() != 1) {
            String problem = wish.isEmpty()
                    ? "holds " + present.size() + " fields"
                    : "has " + (matches.isEmpty() ? "no" : "more than one") + " field \"" + wish + "\"";
            throw new InputException(set + ": " + problem + "; choose one by number or name with --field: "
                    + present.stream()
                            .limit(40)
                            .map(number -> number + " " + fields.text("NAME", number))
                            .collect(Collectors.joining(", ")));
        }
        return matches.get(0);
    }

    public Map<Integer, DataDescription> descriptions(Set<Integer> numbers) {
        StoredSubtable table = required("DATA_DESCRIPTION");
        return numbers.stream().collect(Collectors.toMap(number -> number, number -> {
            int window = (int) table.number("SPECTRAL_WINDOW_ID", number, 0);
            return new DataDescription(
                    window, band(window), correlations((int) table.number("POLARIZATION_ID", number, 0)));
        }));
    }

    /** If the set says that its baselines are averaged, the length of a sample before that, or zero. */
    public OptionalDouble unaveragedLength() {
        return find("BDA_TIME_AXIS")
                .filter(table -> table.rows() > 0)
                .map(table -> IntStream.range(0, table.rows())
                        .mapToDouble(row -> table.number("UNIT_TIME_INTERVAL", row, 0))
                        .min())
                .orElse(OptionalDouble.empty());
    }

    private Band band(int number) {
        StoredSubtable windows = required("SPECTRAL_WINDOW");
        double[] frequencies = hertz(windows, "CHAN_FREQ", number);
        double[] widths = hertz(windows, "CHAN_WIDTH", number);
        if (frequencies.length == 0 || widths.length != frequencies.length) {
            throw new InputException(windows.path() + ": row " + number + " has " + frequencies.length
                    + " values in CHAN_FREQ and " + widths.length + " in CHAN_WIDTH");
        }
        if (!Arrays.stream(frequencies).allMatch(hertz -> hertz > 0 && Double.isFinite(hertz))
                || !Arrays.stream(widths).allMatch(Double::isFinite)) {
            throw new InputException(windows.path() + ": row " + number + " has a channel with no usable frequency");
        }
        return new Band(
                frequencies, widths, windows.has("REF_FREQUENCY") ? hertz(windows, "REF_FREQUENCY", number)[0] : 0);
    }

    private static double[] hertz(StoredSubtable windows, String column, int row) {
        Double scale = HERTZ.get(windows.unit(column));
        if (scale == null) {
            throw new InputException(windows.path() + ": " + column + " has the unit " + windows.unit(column));
        }
        return Arrays.stream(windows.numbers(column, row))
                .map(value -> scale * value)
                .toArray();
    }

    private List<Correlation> correlations(int number) {
        StoredSubtable table = required("POLARIZATION");
        int[] codes = Arrays.stream(table.numbers("CORR_TYPE", number))
                .mapToInt(code -> (int) code)
                .toArray();
        long known = Arrays.stream(codes)
                .filter(code -> code >= 1 && code <= DataDescription.CODES.size())
                .distinct()
                .count();
        if (known == 0 || known < codes.length) {
            throw new InputException(table.path() + ": row " + number + " has CORR_TYPE " + Arrays.toString(codes)
                    + "; expected linear, circular or Stokes correlations, each once");
        }
        return Arrays.stream(codes)
                .mapToObj(code -> DataDescription.CODES.get(code - 1))
                .toList();
    }

    private Optional<StoredSubtable> find(String name) {
        return Optional.ofNullable(paths.get(name))
                .map(path -> opened.computeIfAbsent(name, key -> {
                    Table table = Table.read(path);
                    return new StoredSubtable(table, 0, (int) Math.min(Integer.MAX_VALUE, table.rows()));
                }));
    }

    private StoredSubtable required(String name) {
        return find(name)
                .orElseThrow(() -> new InputException(
                        set + ": a casacore table, but not a Measurement Set: it has no " + name + " table"));
    }

    @Override
    public void close() {
        opened.values().forEach(StoredSubtable::close);
    }
}
