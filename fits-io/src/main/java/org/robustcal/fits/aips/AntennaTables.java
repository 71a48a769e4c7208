package org.robustcal.fits.aips;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Antenna;
import org.robustcal.fits.groups.RandomGroups;
import org.robustcal.fits.output.AsciiNames;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.support.fits.FitsLimits;
import org.robustcal.support.fits.FitsTable;
import org.robustcal.support.fits.Hdu;
import org.robustcal.support.fits.Keywords;

/** The antennas of the subarrays that a field uses, from their AN tables and from the rows. */
public final class AntennaTables {

    /** By the codes of MNTSTA, in a Measurement Set's words. */
    public static final List<String> MOUNTS =
            List.of("ALT-AZ", "EQUATORIAL", "ORBITING", "X-Y", "ALT-AZ+NASMYTH-R", "ALT-AZ+NASMYTH-L");

    private static final double LEAST_EARTH_RADIUS = 6.3e6;

    private final List<Integer> keys = new ArrayList<>();
    private final List<Antenna> listed = new ArrayList<>();
    private final Map<Integer, String> mounts = new HashMap<>();
    private final Set<String> feeds = new TreeSet<>();
    private final BitSet known = new BitSet();
    private final FitsFile file;
    private final int[][] indices = new int[FitsLimits.SUBARRAYS + 1][0];

    public AntennaTables(FitsFile file, BitSet used, StepContext context) {
        this.file = file;
        SortedMap<Integer, Hdu> tables = tables(file);
        for (Map.Entry<Integer, Hdu> entry : tables.entrySet()) {
            int subarray = entry.getKey();
            if (used.nextSetBit(key(subarray, 0)) >> 16 == subarray) {
                read(new FitsTable(file, entry.getValue(), FitsLimits.ANTENNAS), subarray, used);
            }
        }
        feeds.retainAll(List.of("R", "L", "X", "Y"));
        if (feeds.size() > 1) {
            context.warn(file.name() + ": the antennas' first feeds differ (POLTYA " + String.join(", ", feeds)
                    + "), but every baseline is read as the STOKES axis labels it");
        }
        int tabulated = listed.size();
        for (int key = used.nextSetBit(0); key >= 0; key = used.nextSetBit(key + 1)) {
            add(key, new Antenna("", 0, 0, 0));
        }
        if (listed.size() > tabulated) {
            context.warn(file.name() + ": "
                    + (tables.isEmpty()
                            ? "there is no antenna table, so antennas"
                            : (listed.size() - tabulated) + " antennas are not in the antenna table, so they")
                    + " are named by number and have no positions");
        }
        for (int index = 0; index < keys.size(); index++) {
            int subarray = keys.get(index) >> 16;
            if (indices[subarray].length == 0) {
                indices[subarray] = new int[(known.previousSetBit(key(subarray, 0xFFFF)) & 0xFFFF) + 1];
            }
            indices[subarray][keys.get(index) & 0xFFFF] = index;
        }
    }

    public static int key(int subarray, int number) {
        return subarray << 16 | number;
    }

    /** Each subarray's table. A table's version is its subarray; one without a usable version takes the next. */
    public static SortedMap<Integer, Hdu> tables(FitsFile file) {
        SortedMap<Integer, Hdu> tables = new TreeMap<>();
        for (Hdu hdu : file.extensions(RandomGroups.ANTENNA_TABLE)) {
            int subarray = (int) Math.max(1, hdu.header().number("EXTVER", 1));
            while (tables.containsKey(subarray)) {
                subarray++;
            }
            if (subarray > FitsLimits.SUBARRAYS) {
                throw hdu.header().fault("subarray " + subarray + " is above the limit of " + FitsLimits.SUBARRAYS);
            }
            tables.put(subarray, hdu);
        }
        return tables;
    }

    private void read(FitsTable table, int subarray, BitSet used) {
        Keywords header = table.header();
        double hand = header.word("XYZHAND").equals("LEFT") ? -1 : 1;
        double[] centre = {header.number("ARRAYX", 0), hand * header.number("ARRAYY", 0), header.number("ARRAYZ", 0)};
        for (int row = 0; row < table.rows(); row++) {
            double number = table.optional(row, "NOSTA", 0, row + 1);
            if (number < 0 || number > FitsLimits.ANTENNA_NUMBER) {
                throw table.fault("row " + (row + 1) + ": the antenna number " + (long) number
                        + " is outside the limits of 0 and " + FitsLimits.ANTENNA_NUMBER);
            }
            String name = table.has("ANNAME", 1) ? AsciiNames.decode(table.text(row, "ANNAME")) : "";
            double x = table.optional(row, "STABXYZ", 0, 0);
            double y = hand * table.optional(row, "STABXYZ", 1, 0);
            double z = table.optional(row, "STABXYZ", 2, 0);
            int key = key(subarray, (int) number);
            boolean padding = name.isEmpty() && x == 0 && y == 0 && z == 0 && !used.get(key);
            if (!padding) {
                add(key, located(name, centre, x, y, z));
            }
            int mount = (int) table.optional(row, "MNTSTA", 0, -1);
            mounts.putIfAbsent(key, mount >= 0 && mount < MOUNTS.size() ? MOUNTS.get(mount) : "");
            if (used.get(key) && table.has("POLTYA", 1)) {
                feeds.add(table.text(row, "POLTYA").toUpperCase(Locale.ROOT));
            }
        }
    }

    /** Offsets from an array's centre have their x axis in its meridian. */
    private static Antenna located(String name, double[] centre, double x, double y, double z) {
        if (x * x + y * y + z * z > LEAST_EARTH_RADIUS * LEAST_EARTH_RADIUS) {
            return new Antenna(name, x, y, z);
        }
        double longitude = Math.atan2(centre[1], centre[0]);
        double cos = Math.cos(longitude);
        double sin = Math.sin(longitude);
        return new Antenna(name, centre[0] + x * cos - y * sin, centre[1] + x * sin + y * cos, centre[2] + z);
    }

    private void add(int key, Antenna antenna) {
        if (known.get(key)) {
            return;
        }
        if (listed.size() == FitsLimits.ANTENNAS) {
            throw file.fault("more antennas than the limit of " + FitsLimits.ANTENNAS);
        }
        known.set(key);
        keys.add(key);
        listed.add(antenna);
    }

    /** For each antenna number of a subarray, its index in the list. */
    public int[] indices(int subarray) {
        return indices[subarray];
    }

    /** The antennas, with names made unique: solutions find their antennas by name. */
    public List<Antenna> list() {
        Map<String, Integer> uses = new HashMap<>();
        for (Antenna antenna : listed) {
            uses.put(antenna.name(), uses.getOrDefault(antenna.name(), 0) + 1);
        }
        Set<String> taken = new HashSet<>(uses.keySet());
        List<Antenna> named = new ArrayList<>();
        for (int index = 0; index < listed.size(); index++) {
            Antenna antenna = listed.get(index);
            String name = antenna.name();
            if (name.isEmpty() || uses.getOrDefault(name, 0) > 1) {
                int subarray = keys.get(index) >> 16;
                name = (name.isEmpty() ? "ANT" : name + "_")
                        + (keys.get(index) & 0xFFFF)
                        + (subarray > 1 ? "." + subarray : "");
                while (!taken.add(name)) {
                    name += "_";
                }
            }
            named.add(new Antenna(name, antenna.x(), antenna.y(), antenna.z()));
        }
        return named;
    }

    /** The mounts, by the names that {@link #list} gives. */
    public Map<String, String> mounts() {
        List<Antenna> named = list();
        return IntStream.range(0, named.size())
                .boxed()
                .collect(Collectors.toMap(
                        index -> named.get(index).name(), index -> mounts.getOrDefault(keys.get(index), "")));
    }
}
