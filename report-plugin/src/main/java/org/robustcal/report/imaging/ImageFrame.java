package org.robustcal.report.imaging;

/**
 * A square of pixels. Pixel (x, y) lies at l = (size / 2 - x) cell and m = (y - size / 2) cell, so east is to the left.
 *
 * @param size the pixels along a side
 * @param cell a pixel's width in direction cosines
 */
public record ImageFrame(int size, double cell) {
    /** Three pixels across the finest fringe. */
    public static double cellFor(double longestBaseline) {
        return 1 / (3 * longestBaseline);
    }

    public double width() {
        return size * cell;
    }

    public int centre() {
        return size / 2;
    }

    /** The longest baseline, in wavelengths, that the pixels can show in every orientation. */
    public double reach() {
        return 0.5 / cell;
    }

    /** The value of 1 - n at a distance in pixels from the centre along each axis. */
    double depth(int across, int up) {
        double squared = ((double) across * across + (double) up * up) * cell * cell;
        return squared / (1 + Math.sqrt(1 - squared));
    }

    double cornerDepth() {
        return depth(centre(), centre());
    }
}
