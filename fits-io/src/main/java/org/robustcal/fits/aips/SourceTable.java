package org.robustcal.fits.aips;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.fits.groups.JulianDates;
import org.robustcal.fits.groups.RandomGroups;
import org.robustcal.support.fits.FitsLimits;
import org.robustcal.support.fits.FitsTable;
import org.robustcal.support.fits.Keywords;

/** The fields of a file: those of its SU table, or the one in its header. */
public final class SourceTable {
    public static final int ANY_SOURCE = -1;

    private static final int MOST_LISTED = 20;

    /** In degrees a day: Barnard's star moves at under a tenth of this. */
    private static final double FASTEST_STAR = 1e-4;

    /**
     * One field.
     *
     * @param offsets what the field adds to each IF's frequency
     */
    public record Field(String name, SkyPosition centre, double equinox, double[] offsets) {}

    private final RandomGroups groups;
    private final @Nullable FitsTable table;
    private final SortedMap<Integer, Integer> rowOfNumber = new TreeMap<>();

    public SourceTable(RandomGroups groups) {
        this.groups = groups;
        table = FitsTable.latest(groups.file, "AIPS SU", FitsLimits.SOURCES).orElse(null);
        for (int row = 0; table != null && row < table.rows(); row++) {
            rowOfNumber.putIfAbsent((int) table.optional(row, "ID. NO.", 0, row + 1), row);
        }
    }

    /** The source number that a name or number stands for. A name wins, as some sources are named by digits. */
    public int select(Optional<String> wanted) {
        if (wanted.isEmpty()) {
            return ANY_SOURCE;
        }
        String text = wanted.get().strip();
        BitSet all = new BitSet();
        if (groups.parameters.namesSources()) {
            rowOfNumber.subMap(0, FitsLimits.SOURCES + 1).keySet().forEach(all::set);
        } else {
            all.set(1);
        }
        BitSet exact = new BitSet();
        BitSet similar = new BitSet();
        all.stream().forEach(number -> {
            exact.set(number, name(number).equals(text));
            similar.set(number, name(number).equalsIgnoreCase(text));
        });
        BitSet matches = exact.isEmpty() ? similar : exact;
        if (matches.cardinality() > 1) {
            throw groups.file.fault("several fields are called " + text + "; choose by number: " + list(matches));
        }
        if (!matches.isEmpty()) {
            return matches.nextSetBit(0);
        }
        if (text.matches("[0-9]{1,6}") && (all.isEmpty() || all.get(Integer.parseInt(text)))) {
            return Integer.parseInt(text);
        }
        if (all.isEmpty() && text.equalsIgnoreCase(groups.header.text("OBJECT"))) {
            return ANY_SOURCE;
        }
        throw groups.file.fault("there is no field '" + text + "'; "
                + (all.isEmpty() ? "with no source table, fields go by number" : "the fields are " + list(all)));
    }

    public String list(BitSet numbers) {
        List<String> names = new ArrayList<>();
        numbers.stream().limit(MOST_LISTED).forEach(number -> names.add(number + " (" + name(number) + ")"));
        int more = numbers.cardinality() - names.size();
        return String.join(", ", names) + (more > 0 ? " and " + more + " more" : "");
    }

    /** The source's row in the table, or -1 if the header describes it. */
    private int row(int number) {
        if (groups.parameters.namesSources()) {
            return rowOfNumber.getOrDefault(number, -1);
        }
        boolean headerIsBlank = angle("RA", "OBSRA") == 0 && angle("DEC", "OBSDEC") == 0;
        return headerIsBlank && rowOfNumber.size() == 1 ? 0 : -1;
    }

    private String name(int number) {
        int row = row(number);
        return table != null && row >= 0 ? table.text(row, "SOURCE") : groups.header.text("OBJECT");
    }

    public boolean isTabulated(int number) {
        return row(number) >= 0;
    }

    public Field field(int number, double time) {
        double[] offsets = new double[groups.layout.band.length()];
        double ofDate = 2000 + (time / JulianDates.DAY - JulianDates.MJD_OF_J2000) / 365.25;
        int row = row(number);
        if (table == null || row < 0) {
            SkyPosition centre = new SkyPosition(angle("RA", "OBSRA"), angle("DEC", "OBSDEC"));
            return new Field(name(number), centre, headerEquinox(ofDate), offsets);
        }
        for (int index = 0; index < offsets.length; index++) {
            offsets[index] = table.optional(row, "FREQOFF", index, 0);
        }
        SkyPosition centre = new SkyPosition(
                Math.toRadians(table.finite(row, "RAEPO", 0)), Math.toRadians(table.finite(row, "DECEPO", 0)));
        double equinox = table.optional(row, "EPOCH", 0, 0);
        // AIPS marks apparent coordinates with -1: their equinox is the date.

        return new Field(
                name(number), centre, equinox > 0 ? equinox : equinox < 0 ? ofDate : headerEquinox(ofDate), offsets);
    }

    /** Why the field's centre is not one known place on the sky, or an empty string. */
    public String whyNoCentre(int number) {
        int row = row(number);
        if (table != null && row >= 0) {
            return moves(table, row, number)
                    ? "the field " + name(number) + " moves across the sky, so no fixed sky model fits it"
                    : "";
        }
        for (String axis : List.of("GLON", "ELON", "AZ", "HA")) {
            if (groups.layout.axis(axis).number() > 0) {
                return "the phase centre is given as " + axis + ", but only RA and DEC are supported";
            }
        }
        boolean stated = groups.layout.axis("DEC").number() > 0
                || !groups.header.text("OBSDEC").isEmpty();
        return stated ? "" : "neither the axes, OBSRA and OBSDEC, nor an AIPS SU table gives the phase centre";
    }

    /** A planet has a proper motion in the SU table, or an ephemeris in the PO table. */
    private boolean moves(FitsTable sources, int row, int number) {
        return Math.hypot(sources.optional(row, "PMRA", 0, 0), sources.optional(row, "PMDEC", 0, 0)) > FASTEST_STAR
                || FitsTable.latest(groups.file, "AIPS PO", FitsLimits.FLAGS)
                        .filter(places -> IntStream.range(0, places.rows())
                                .anyMatch(at -> places.optional(at, "SOURCE ID", 0, -1) == number))
                        .isPresent();
    }

    private double angle(String axisName, String pointingKey) {
        int axis = groups.layout.axis(axisName).number();
        return Math.toRadians(groups.header.number(axis > 0 ? "CRVAL" + axis : pointingKey, 0));
    }

    private double headerEquinox(double ofDate) {
        Keywords header = groups.header;
        String frame = header.word("RADESYS").isEmpty() ? header.word("RADECSYS") : header.word("RADESYS");
        if (frame.equals("ICRS") || frame.equals("GAPPT")) {
            return frame.equals("ICRS") ? 2000 : ofDate;
        }
        for (String key : List.of("EQUINOX", "EPOCH")) {
            String text = header.word(key);
            double year = Keywords.parse(text.startsWith("J") || text.startsWith("B") ? text.substring(1) : text);
            if (year > 0 && Double.isFinite(year)) {
                return year;
            }
            if (Double.isNaN(year) && !text.isEmpty() && !text.equals("ICRS")) {
                throw header.fault(key + " is '" + text + "', which is not a year");
            }
        }
        return frame.startsWith("FK4") ? 1950 : 2000;
    }
}
