package org.robustcal.report.imaging;

/** The "exponential of a semicircle" that spreads a sample over a grid padded twofold. */
final class GriddingKernel {
    static final int SUPPORT = 4;
    static final int PADDING = 2;

    private static final double STEEPNESS = 2.3 * SUPPORT;
    private static final int STEPS = 1024;
    private static final float[] TAPS = new float[(STEPS + 1) * SUPPORT];
    private static final double[] RESPONSE = new double[STEPS + 2];

    static {
        for (int step = 0; step <= STEPS; step++) {
            for (int tap = 0; tap < SUPPORT; tap++) {
                TAPS[step * SUPPORT + tap] = (float) shape(tap - 1 - (double) step / STEPS);
            }
        }
        double spacing = 1.0 / 8;
        for (double offset = spacing / 2; offset < SUPPORT / 2.0; offset += spacing) {
            double area = 2 * spacing * shape(offset);
            for (int step = 0; step < RESPONSE.length; step++) {
                RESPONSE[step] += area * Math.cos(Math.PI * offset * step / (STEPS * PADDING));
            }
        }
    }

    private GriddingKernel() {}

    private static double shape(double offset) {
        double unit = 2 * offset / SUPPORT;
        return Math.exp(STEEPNESS * (Math.sqrt(1 - unit * unit) - 1));
    }

    /** The first of the grid points that a sample at this place touches. */
    static int first(float place) {
        return (int) Math.floor(place) - 1;
    }

    /** Where that sample's taps start, for {@link #tap}. */
    static int taps(float place) {
        return SUPPORT * (int) ((place - Math.floor(place)) * STEPS + 0.5);
    }

    static float tap(int index) {
        return TAPS[index];
    }

    /** The taper that the kernel leaves on an image, at a frequency in turns per grid point. */
    static double response(double frequency) {
        double place = Math.abs(frequency) * 2 * PADDING * STEPS;
        int step = (int) place;
        return RESPONSE[step] + (place - step) * (RESPONSE[step + 1] - RESPONSE[step]);
    }
}
