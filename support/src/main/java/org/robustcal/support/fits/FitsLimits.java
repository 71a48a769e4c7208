package org.robustcal.support.fits;

/** The most that a file may declare. Each is checked before memory is set aside for it. */
public final class FitsLimits {
    public static final int HEADER_CARDS = 360_000;
    public static final int EXTENSIONS = 2_000;
    static final int KEYWORDS = 100_000;
    public static final int PARAMETERS = 999;
    public static final int ROW_VALUES = 1 << 22;
    public static final int CHANNELS = 1 << 20;
    public static final int BANDS = 4_096;
    public static final int ANTENNAS = 8_192;
    public static final int ANTENNA_NUMBER = 65_535;
    public static final int SUBARRAYS = 255;
    public static final int SOURCES = 100_000;
    public static final int FLAGS = 2_000_000;
    static final int TABLE_ROW_BYTES = 1 << 20;
    static final int NAME_BYTES = 1_024;
    public static final int DIRECTIONS = 100_000;

    private FitsLimits() {}
}
