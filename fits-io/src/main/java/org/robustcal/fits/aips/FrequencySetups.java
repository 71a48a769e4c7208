package org.robustcal.fits.aips;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Band;
import org.robustcal.fits.groups.GroupLayout;
import org.robustcal.fits.groups.RandomGroups;
import org.robustcal.support.fits.FitsLimits;
import org.robustcal.support.fits.FitsTable;
import org.robustcal.support.fits.Hdu;

/** The frequency set-ups of a file: the rows of its FQ table, shifted for a subarray that has its own reference. */
public final class FrequencySetups {
    private static final int MOST_NUMBER = (1 << 22) - 1;

    private final RandomGroups groups;
    private final @Nullable FitsTable table;
    private final double[] shift = new double[FitsLimits.SUBARRAYS + 1];
    /** For each subarray, the first that has the same shift. */
    private final int[] alike = new int[FitsLimits.SUBARRAYS + 1];

    public FrequencySetups(RandomGroups groups) {
        this.groups = groups;
        table = FitsTable.latest(groups.file, "AIPS FQ", FitsLimits.BANDS).orElse(null);
        checkCount(1);
        double first = 0;
        for (Map.Entry<Integer, Hdu> entry : AntennaTables.tables(groups.file).entrySet()) {
            int subarray = entry.getKey();
            double reference = entry.getValue().header().number("FREQ", 0);
            first = first > 0 ? first : reference;
            shift[subarray] = reference > 0 ? reference - first : 0;
            while (shift[alike[subarray]] != shift[subarray]) {
                alike[subarray]++;
            }
        }
    }

    /** Rows share their frequencies if they share this number. */
    public int key(int setup, int subarray) {
        return Math.min(setup, MOST_NUMBER) << 8 | alike[subarray];
    }

    public static int number(int key) {
        return key >> 8;
    }

    public void checkCount(int setups) {
        long bands = (long) setups * groups.layout.band.length();
        if (bands > FitsLimits.BANDS) {
            throw groups.file.fault("more IFs, over all frequency set-ups, than the limit of " + FitsLimits.BANDS);
        }
        if (bands * groups.layout.frequency.length() > FitsLimits.CHANNELS) {
            throw groups.file.fault("more channels, over all IFs, than the limit of " + FitsLimits.CHANNELS);
        }
    }

    /** One band for each IF. */
    public List<Band> bands(int key, SourceTable.Field field) {
        GroupLayout.Axis axis = groups.layout.frequency;
        int count = groups.layout.band.length();
        int row = row(number(key), count);
        double reference = groups.header.number("CRVAL" + axis.number(), 0) + shift[key & 255];
        double pixel = groups.header.number("CRPIX" + axis.number(), 1);
        List<Band> bands = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            double offset = table == null || row < 0 ? 0 : table.finite(row, "IF FREQ", index);
            double step = table == null || row < 0 ? groups.step(axis) : step(table, row, index);
            double first = reference + offset + field.offsets()[index] + (1 - pixel) * step;
            double last = first + (axis.length() - 1) * step;
            if (!(Math.min(first, last) >= 0 && Math.max(first, last) > 0 && Double.isFinite(first + last))) {
                throw groups.file.fault("IF " + (index + 1) + " runs from " + first + " to " + last
                        + " Hz, but frequencies must be positive");
            }
            if (step == 0 && axis.length() > 1) {
                throw groups.file.fault("the channels of IF " + (index + 1) + " have no spacing");
            }
            bands.add(Band.regular(first, step, axis.length()));
        }
        return bands;
    }

    /** The set-up's row in the table, or -1 if the header alone describes it. */
    private int row(int number, int ifs) {
        int rows = table == null ? 0 : table.rows();
        for (int row = 0; table != null && row < rows; row++) {
            if (table.optional(row, "FRQSEL", 0, row + 1) == number) {
                return row;
            }
        }
        if (number == 1 && (rows == 1 || (rows == 0 && ifs == 1))) {
            return rows - 1;
        }
        throw groups.file.fault(
                number == 1 && rows == 0
                        ? "there are " + ifs + " IFs, but no AIPS FQ table gives their frequencies; the file may be"
                                + " truncated"
                        : "rows use frequency set-up " + number + ", which no AIPS FQ table lists");
    }

    private double step(FitsTable frequencies, int row, int index) {
        double inHeader = groups.step(groups.layout.frequency);
        double width = frequencies.optional(row, "CH WIDTH", index, 0);
        // The header has the same width in double precision.
        boolean same = width == 0 || Math.abs(Math.abs(width / inHeader) - 1) < 1e-6;
        double size = Math.abs(same ? inHeader : width);
        boolean firstIsUnmarked = !isMarkedDescending(frequencies, 0, 0);
        return isMarkedDescending(frequencies, row, index) || (inHeader < 0 && firstIsUnmarked) ? -size : size;
    }

    private static boolean isMarkedDescending(FitsTable frequencies, int row, int index) {
        return frequencies.optional(row, "CH WIDTH", index, 0) < 0
                || frequencies.optional(row, "SIDEBAND", index, 1) < 0;
    }
}
