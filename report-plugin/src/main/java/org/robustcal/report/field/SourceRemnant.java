package org.robustcal.report.field;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.robustcal.report.history.SolveRecord;
import org.robustcal.report.imaging.DirtyImage;

/**
 * What is left of a subtracted direction, from its cut-outs.
 *
 * @param name the direction's
 * @param before its peak
 * @param after the pixel at that peak or at the direction's centre, whichever is further from zero
 * @param noise the cut-out's afterwards
 */
public record SourceRemnant(String name, double before, double after, double noise) {
    private static final double DETECTED = 5;
    private static final double MATTERS = 0.1;

    /** The brightest first. */
    public static List<SourceRemnant> of(SolveRecord solve, FieldImages gallery) {
        Optional<FieldImages.Wall> before = gallery.wall(solve.before());
        Optional<FieldImages.Wall> corrected = gallery.wall(solve.corrected());
        Optional<FieldImages.Wall> after = gallery.wall(solve.subtracted());
        List<SourceRemnant> remnants = new ArrayList<>();
        for (DirectionExtent extent : gallery.extents()) {
            String name = extent.direction().name();
            // Before correction, a source may be too scattered to have a peak.
            Optional<DirtyImage> was = Stream.of(before, corrected)
                    .flatMap(wall -> wall.map(found -> found.cutouts().get(name)).stream())
                    .max(Comparator.comparingDouble(DirtyImage::peak));
            Optional<DirtyImage> now = after.map(wall -> wall.cutouts().get(name));
            if (solve.removes(extent.direction()) && was.isPresent() && now.isPresent()) {
                remnants.add(measure(name, was.get(), now.get()));
            }
        }
        remnants.removeIf(remnant -> !(remnant.noise() > 0));
        remnants.sort(Comparator.comparingDouble(remnant -> -remnant.before()));
        return remnants;
    }

    private static SourceRemnant measure(String name, DirtyImage was, DirtyImage now) {
        int centre = now.frame().centre() * (now.frame().size() + 1);
        double atPeak = now.pixels()[was.brightest()];
        double left = Math.abs(atPeak) > Math.abs(now.pixels()[centre]) ? atPeak : now.pixels()[centre];
        return new SourceRemnant(name, was.peak(), left, now.noise());
    }

    public boolean wasDetected() {
        return before > DETECTED * noise;
    }

    public boolean isDetected() {
        return Math.abs(after) > DETECTED * noise;
    }

    /** The share of the peak that is left, as a source or as a hole; zero if it is lost in the noise. */
    public double share() {
        return isDetected() ? Math.abs(after / before) : 0;
    }

    public boolean remains() {
        return share() > MATTERS;
    }
}
