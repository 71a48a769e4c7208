package org.robustcal.fits.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.support.fits.FitsLimits;
import org.robustcal.support.fits.Keywords;

/** Decodes the random parameters of a row. */
public final class RandomParameters {

    /** What {@link #baselines} gives for a row that names no antennas. */
    public static final long NO_BASELINE = -1;

    private static final int WIDE_BASELINES = 65_536;
    private static final double LEAST_JULIAN_DATE = 1e6;
    private static final double LEAST_MODIFIED_DATE = 1e4;

    /** The sum of the parameters of one name: writers split a value in two to keep its precision. */
    public static final class Term {
        private int first = -1;
        private int second = -1;
        private double firstScale;
        private double secondScale;
        private double zero;

        public boolean exists() {
            return first >= 0;
        }

        public double of(GroupBuffer block, int row) {
            return plus(zero, block, row);
        }

        /** Puts each row's value times a factor at its place, and tells whether all were finite. */
        public boolean scatter(GroupBuffer block, double factor, int[] places, double[] into) {
            double probe = 0;
            for (int row = 0; row < block.rows; row++) {
                double value = of(block, row) * factor;
                into[places[row]] = value;
                probe += value;
            }
            return Double.isFinite(probe);
        }

        private double plus(double start, GroupBuffer block, int row) {
            double sum = start + firstScale * block.parameter(row, first);
            return second < 0 ? sum : sum + secondScale * block.parameter(row, second);
        }

        private int whole(GroupBuffer block, int row) {
            return exists() ? (int) (of(block, row) + 0.5) : 1;
        }
    }

    public final Term u;
    public final Term v;
    public final Term w;
    public final Term integration;
    /** Whether w points to the pole, as for east-west arrays, and not to the source. */
    public final boolean towardsPole;

    private final Map<String, Term> terms = new HashMap<>();
    private final Term date;
    private final Term baseline;
    private final Term antenna1;
    private final Term antenna2;
    private final Term subarray;
    private final Term source;
    private final Term setup;
    private final boolean namesAntennas;
    private final boolean plainBaselines;
    /** The parameters that give a row its time, source and set-up. */
    private final int[] placing;

    private final double referenceDay;
    private final double aheadOfUtc;

    RandomParameters(FitsFile file, GroupLayout layout) {
        Keywords header = file.primary().header();
        for (int index = 0; index < layout.parameters; index++) {
            add(header, index);
        }
        u = term("UU");
        v = term("VV");
        w = term("WW");
        date = term("DATE");
        baseline = term("BASELINE");
        antenna1 = term("ANTENNA1");
        antenna2 = term("ANTENNA2");
        subarray = term("SUBARRAY");
        source = term("SOURCE");
        setup = term("FREQSEL");
        integration = term("INTTIM");
        namesAntennas = antenna1.exists() && antenna2.exists();
        List<String> missing = new ArrayList<>();
        for (String name : List.of("UU", "VV", "WW", "DATE", namesAntennas ? "ANTENNA1" : "BASELINE")) {
            if (!term(name).exists()) {
                missing.add(name);
            }
        }
        if (!missing.isEmpty()) {
            throw header.fault("the rows lack the random parameter " + String.join(", ", missing));
        }
        towardsPole = header.word("PTYPE" + (u.first + 1)).endsWith("NCP");
        plainBaselines = !namesAntennas
                && !subarray.exists()
                && baseline.second < 0
                && baseline.firstScale == 1
                && baseline.zero == 0;
        int[] indices = {date.first, date.second, source.first, source.second, setup.first, setup.second};
        int count = 0;
        for (int index : indices) {
            if (index >= 0) {
                indices[count++] = index;
            }
        }
        placing = Arrays.copyOf(indices, count);
        referenceDay = JulianDates.referenceDay(file);
        aheadOfUtc = JulianDates.aheadOfUtc(file);
    }

    private void add(Keywords header, int index) {
        String name = GroupLayout.bareName(header.word("PTYPE" + (index + 1)));
        name = name.startsWith("_") ? name.substring(1) : name;
        Term term = term(name);
        double scale = header.number("PSCAL" + (index + 1), 1);
        if (!term.exists()) {
            term.first = index;
            term.firstScale = scale;
        } else if (term.second < 0) {
            term.second = index;
            term.secondScale = scale;
        } else if (List.of("UU", "VV", "WW", "DATE").contains(name)) {
            throw header.fault("more than two random parameters are called " + name);
        }
        term.zero += header.number("PZERO" + (index + 1), 0);
    }

    private Term term(String name) {
        terms.putIfAbsent(name, new Term());
        return terms.get(name);
    }

    public boolean namesSources() {
        return source.exists();
    }

    public int source(GroupBuffer block, int row) {
        return source.whole(block, row);
    }

    /** The row's FRQSEL. Writers of a single set-up often store 0 or -1. */
    public int setup(GroupBuffer block, int row) {
        return Math.max(1, setup.whole(block, row));
    }

    /** Seconds since MJD 0 in UTC, or NaN. */
    public double time(GroupBuffer block, int row) {
        double day = date.plus(date.zero - JulianDates.MJD_ZERO, block, row);
        if (day < LEAST_JULIAN_DATE - JulianDates.MJD_ZERO) {
            day = date.of(block, row);
            day += day < LEAST_MODIFIED_DATE ? referenceDay : 0;
        }
        return Math.abs(day) < LEAST_JULIAN_DATE ? day * JulianDates.DAY - aheadOfUtc : Double.NaN;
    }

    /** The time of a day count in the file's tables, or NaN if the file has no reference date. */
    public double timeOfDay(double days) {
        return (referenceDay + days) * JulianDates.DAY - aheadOfUtc;
    }

    /** One past the last row that shares this row's time, source, set-up and subarray. */
    public int endOfRun(GroupBuffer block, long[] baselines, int row) {
        int end = row + 1;
        while (end < block.rows
                && subarray(baselines[end]) == subarray(baselines[row])
                && block.agree(row, end, placing)) {
            end++;
        }
        return end;
    }

    /** Each row's subarray and antenna numbers, packed for {@link #subarray}, {@link #first} and {@link #second}. */
    public long[] baselines(GroupBuffer block) {
        for (int row = 0; row < block.rows; row++) {
            double code = plainBaselines ? block.parameter(row, baseline.first) : 0;
            int whole = (int) code;
            boolean usual = whole == code && whole > 0 && whole < WIDE_BASELINES;
            block.baselines[row] = usual ? 1L << 32 | (whole >> 8) << 16 | (whole & 255) : baseline(block, row);
        }
        return block.baselines;
    }

    private long baseline(GroupBuffer block, int row) {
        int array = subarray.whole(block, row);
        if (namesAntennas && (subarray.exists() || !baseline.exists())) {
            return named(array, block, row);
        }
        double code = baseline.of(block, row);
        // Hundredths count the subarray; half of one absorbs the rounding of scaled integers.
        int whole = (int) (code + 0.005);
        if (!subarray.exists()) {
            array = 1 + (int) (100 * (code - whole) + 0.5);
        }
        if (namesAntennas) {
            return named(array, block, row);
        }
        int wide = whole - WIDE_BASELINES;
        return wide > 0 ? pack(array, wide >> 11, wide & 2047) : pack(array, whole >> 8, whole & 255);
    }

    private long named(int array, GroupBuffer block, int row) {
        double first = antenna1.of(block, row) + 0.5;
        double second = antenna2.of(block, row) + 0.5;
        return first >= 0 && second >= 0 ? pack(array, (int) first, (int) second) : NO_BASELINE;
    }

    private static long pack(int array, int first, int second) {
        boolean valid =
                (first | second) > 0 && (first | second) <= FitsLimits.ANTENNA_NUMBER && array <= FitsLimits.SUBARRAYS;
        return valid ? (long) Math.max(1, array) << 32 | (long) first << 16 | second : NO_BASELINE;
    }

    public static int subarray(long baseline) {
        return (int) (baseline >> 32);
    }

    public static int first(long baseline) {
        return (int) (baseline >> 16) & 0xFFFF;
    }

    public static int second(long baseline) {
        return (int) baseline & 0xFFFF;
    }
}
