package org.robustcal.report.text;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import org.robustcal.api.data.Observation;

/** Times, given in seconds since MJD 0, as people read them. */
public final class UtcClock {
    public static final double DAY = 86400;

    private static final LocalDateTime MJD_ZERO = LocalDateTime.of(1858, 11, 17, 0, 0);
    private static final double LATEST = 2.5e11;

    private UtcClock() {}

    public static String dateAndTime(double seconds) {
        long whole = Math.round(Math.max(0, Math.min(LATEST, seconds)));
        return MJD_ZERO.plusSeconds(whole).format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }

    public static String date(double seconds) {
        return dateAndTime(seconds).substring(0, 10);
    }

    public static String time(double seconds) {
        return dateAndTime(seconds).substring(11);
    }

    /** The start of the observation's first day, from which the page counts time. */
    public static double midnight(Observation observation) {
        return Math.floor((observation.time(0) + 0.5) / DAY) * DAY;
    }
}
