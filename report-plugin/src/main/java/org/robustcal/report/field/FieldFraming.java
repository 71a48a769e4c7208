package org.robustcal.report.field;

import java.util.Arrays;
import java.util.List;
import org.robustcal.report.imaging.ImageFrame;

/** Chooses what the page's images cover, from the baselines and from where the model lies. */
final class FieldFraming {
    /** About what a laptop shows, two abreast or three. */
    private static final int PAIR_PIXELS = 512;

    private static final int TRIO_PIXELS = 384;
    private static final int CUTOUT_PIXELS = 48;
    /** In direction cosines: 35 degrees. */
    private static final double WIDEST = 0.6;
    /** However wide the field, the pixels must suit this share of the baselines. */
    private static final double LEAST_SHARE = 0.1;

    private static final double MARGIN = 1.15;

    private final double finest;
    private final double usual;
    private final double coarsest;

    /** Takes a sample of the baselines' lengths, in wavelengths. */
    FieldFraming(double[] lengths) {
        double[] sorted = lengths.clone();
        Arrays.sort(sorted);
        finest = ImageFrame.cellFor(sorted[(int) (0.99 * sorted.length)]);
        usual = ImageFrame.cellFor(sorted[(int) (0.8 * sorted.length)]);
        coarsest = Math.max(finest, 0.45 / sorted[(int) (LEAST_SHARE * sorted.length)]);
    }

    /** Holds every direction that it can; those further out have their cut-outs alone. */
    ImageFrame overview(List<DirectionExtent> extents, int panels) {
        int pixels = panels > 2 ? TRIO_PIXELS : PAIR_PIXELS;
        double widest = Math.min(WIDEST, pixels * coarsest);
        if (extents.isEmpty()) {
            return new ImageFrame(pixels, Math.min(usual, widest / pixels));
        }
        double width = 0;
        for (DirectionExtent extent : extents) {
            double span = 2 * MARGIN * Math.max(Math.abs(extent.cosines()[0]), Math.abs(extent.cosines()[1]));
            if (span <= widest && extent.cosines()[2] > -1) {
                width = Math.max(width, span + 2 * extent.width());
            }
        }
        int size = pixels / 4;
        while (size < pixels && size * finest < width) {
            size *= 2;
        }
        return new ImageFrame(size, Math.min(Math.max(finest, width / size), widest / size));
    }

    /** Cells go in powers of two, so that directions share frames and the work that goes with them. */
    ImageFrame cutout(DirectionExtent extent) {
        double cell = finest;
        while (CUTOUT_PIXELS * cell < extent.width() && 2 * cell <= coarsest) {
            cell *= 2;
        }
        return new ImageFrame(CUTOUT_PIXELS, Math.min(cell, WIDEST / CUTOUT_PIXELS));
    }
}
