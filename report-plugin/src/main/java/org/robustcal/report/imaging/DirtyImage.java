package org.robustcal.report.imaging;

import java.util.Arrays;
import org.robustcal.report.statistics.MedianSpread;
import org.robustcal.support.Quantiles;

/** A dirty image, row by row from the south. */
public record DirtyImage(ImageFrame frame, float[] pixels) {
    private static final int NOISE_PIXELS = 1 << 15;

    /** The index of the brightest pixel. */
    public int brightest() {
        int best = 0;
        for (int index = 1; index < pixels.length; index++) {
            if (pixels[index] > pixels[best]) {
                best = index;
            }
        }
        return best;
    }

    public double peak() {
        return pixels[brightest()];
    }

    /** The pixel furthest from zero, with its sign. */
    public double extreme() {
        double extreme = 0;
        for (float pixel : pixels) {
            extreme = Math.abs(pixel) > Math.abs(extreme) ? pixel : extreme;
        }
        return extreme;
    }

    /** The rms of noise and sidelobes, from the median so that sources do not count. */
    public double noise() {
        int step = pixels.length / NOISE_PIXELS | 1;
        double[] sizes = new double[pixels.length / step];
        Arrays.setAll(sizes, index -> Math.abs(pixels[index * step]));
        return MedianSpread.DEVIATIONS_PER_MEDIAN * Quantiles.lowerMedian(sizes);
    }
}
