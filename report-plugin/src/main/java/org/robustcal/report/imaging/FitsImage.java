package org.robustcal.report.imaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import nom.tam.util.FitsOutputStream;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.report.text.UtcClock;

/** Writes an image with the four axes that radio software expects. */
public final class FitsImage {
    private static final int LONGEST_TEXT = 34;

    private FitsImage() {}

    public static void write(DirtyImage picture, SkyPosition centre, Observation observation, Path file)
            throws IOException {
        int size = picture.frame().size();
        float[][] rows = new float[size][];
        Arrays.setAll(rows, y -> Arrays.copyOfRange(picture.pixels(), y * size, (y + 1) * size));
        BasicHDU<?> image = Fits.makeHDU(new float[][][][] {{rows}});
        describe(image.getHeader(), picture.frame(), centre, observation);
        try (Fits fits = new Fits();
                FitsOutputStream out = new FitsOutputStream(Files.newOutputStream(file))) {
            fits.addHDU(image);
            fits.write(out);
        }
    }

    private static void describe(Header header, ImageFrame frame, SkyPosition centre, Observation observation) {
        header.addValue("BUNIT", "JY/BEAM", "dirty image");
        header.addValue("OBJECT", printable(observation.field()), "");
        header.addValue("TELESCOP", printable(observation.telescope()), "");
        header.addValue("ORIGIN", "robustcal", "");
        header.addValue("DATE-OBS", UtcClock.dateAndTime(observation.time(0)), "UTC");
        header.addValue("MJD-OBS", observation.time(0) / UtcClock.DAY, "");
        header.addValue("RADESYS", observation.equinox() < 1984 ? "FK4" : "FK5", "");
        header.addValue("EQUINOX", observation.equinox(), "");
        header.addValue("LONPOLE", 180.0, "the default would turn a polar field round");
        double cell = Math.toDegrees(frame.cell());
        double ra = (Math.toDegrees(centre.ra()) % 360 + 360) % 360;
        double dec = Math.toDegrees(centre.dec());
        axis(header, 1, "RA---SIN", "deg", frame.centre() + 1, ra, -cell);
        axis(header, 2, "DEC--SIN", "deg", frame.centre() + 1, Math.max(-90, Math.min(90, dec)), cell);
        DoubleSummaryStatistics edges = new DoubleSummaryStatistics();
        for (Band band : observation.bands()) {
            for (int channel = 0; channel < band.channels(); channel++) {
                edges.accept(band.frequency(channel) - band.width(channel) / 2);
                edges.accept(band.frequency(channel) + band.width(channel) / 2);
            }
        }
        double bandwidth = Math.max(1, edges.getMax() - edges.getMin());
        axis(header, 3, "FREQ", "Hz", 1, (edges.getMin() + edges.getMax()) / 2, bandwidth);
        Correlation imaged = IntensityPlanes.of(observation.correlations()).meaning();
        axis(header, 4, "STOKES", "", 1, stokesCode(imaged), 1);
    }

    private static void axis(
            Header header, int number, String type, String unit, double pixel, double value, double step) {
        header.addValue("CTYPE" + number, type, "");
        header.addValue("CUNIT" + number, unit, "");
        header.addValue("CRPIX" + number, pixel, "");
        header.addValue("CRVAL" + number, value, "");
        header.addValue("CDELT" + number, step, "");
    }

    private static int stokesCode(Correlation correlation) {
        return switch (correlation) {
            case I -> 1;
            case Q -> 2;
            case U -> 3;
            case V -> 4;
            case RR -> -1;
            case LL -> -2;
            case RL -> -3;
            case LR -> -4;
            case XX -> -5;
            case YY -> -6;
            case XY -> -7;
            case YX -> -8;
        };
    }

    /** A card holds only ASCII, and doubles each quote. */
    private static String printable(String text) {
        String ascii = text.replaceAll("[^ -~]", "?");
        return ascii.substring(0, Math.min(ascii.length(), LONGEST_TEXT));
    }
}
