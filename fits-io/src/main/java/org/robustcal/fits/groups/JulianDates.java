package org.robustcal.fits.groups;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.support.fits.Hdu;
import org.robustcal.support.fits.Keywords;

/** Calendar dates as modified Julian days. */
public final class JulianDates {
    public static final double DAY = 86_400;
    public static final double MJD_ZERO = 2_400_000.5;
    public static final double MJD_OF_J2000 = 51_544.5;

    private static final int MJD_OF_1970 = 40_587;

    private JulianDates() {}

    /** The day from which the file's relative times count, or NaN. */
    static double referenceDay(FitsFile file) {
        List<Hdu> arrays = file.extensions(RandomGroups.ANTENNA_TABLE);
        double day =
                arrays.isEmpty() ? Double.NaN : parse(arrays.get(0).header().text("RDATE"));
        return Double.isNaN(day) ? parse(file.primary().header().text("DATE-OBS")) : day;
    }

    /** Reads YYYY-MM-DD with or without a time, YYYYMMDD, or the DD/MM/YY of before 1999. Otherwise NaN. */
    public static double parse(String text) {
        String[] parts = text.replace('T', '-').replace('/', '-').split("-", -1);
        try {
            int first = Integer.parseInt(parts[0].strip());
            if (parts.length < 3) {
                return parts[0].length() == 8 ? day(first / 10_000, first / 100 % 100, first % 100) : Double.NaN;
            }
            int month = Integer.parseInt(parts[1].strip());
            int last = Integer.parseInt(parts[2].strip().split(" ", -1)[0]);
            // No interferometer wrote data before 1950, so a low year is from a writer that outlived its format.
            int year = last >= 100 ? last : last + (last < 50 ? 2000 : 1900);
            return first > 31 ? day(first, month, last) : day(year, month, first);
        } catch (NumberFormatException | DateTimeException notADate) {
            return Double.NaN;
        }
    }

    public static String format(long day) {
        return LocalDate.ofEpochDay(day - MJD_OF_1970).toString();
    }

    private static double day(int year, int month, int day) {
        return (double) (LocalDate.of(year, month, day).toEpochDay() + MJD_OF_1970);
    }

    /** The seconds by which the file's clock is ahead of UTC. */
    static double aheadOfUtc(FitsFile file) {
        List<Hdu> arrays = file.extensions(RandomGroups.ANTENNA_TABLE);
        if (arrays.isEmpty()) {
            return 0;
        }
        Keywords header = arrays.get(0).header();
        String system = header.word("TIMSYS").isEmpty() ? header.word("TIMESYS") : header.word("TIMSYS");
        if (!system.equals("IAT") && !system.equals("TAI")) {
            return 0;
        }
        double stated = header.number("DATUTC", 0);
        return stated != 0 ? stated : header.number("IATUTC", 0);
    }
}
