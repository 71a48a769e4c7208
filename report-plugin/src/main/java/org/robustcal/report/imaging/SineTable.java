package org.robustcal.report.imaging;

/** Sines and cosines from a table, good to a milliradian: ample for a dirty image, and ten times quicker. */
public final class SineTable {
    private static final int STEPS = 4096;

    /** Adding this leaves the nearest integer in a double's lowest bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final float[] TABLE = new float[2 * STEPS];

    static {
        for (int step = 0; step < STEPS; step++) {
            TABLE[2 * step] = (float) Math.cos(2 * Math.PI * step / STEPS);
            TABLE[2 * step + 1] = (float) Math.sin(2 * Math.PI * step / STEPS);
        }
    }

    private SineTable() {}

    public static int index(double turns) {
        return 2 * ((int) Double.doubleToRawLongBits(turns * STEPS + ROUNDER) & (STEPS - 1));
    }

    public static float cos(int index) {
        return TABLE[index];
    }

    public static float sin(int index) {
        return TABLE[index + 1];
    }
}
