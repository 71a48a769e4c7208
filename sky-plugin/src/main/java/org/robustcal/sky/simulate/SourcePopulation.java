package org.robustcal.sky.simulate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;

/**
 * The paper's 300 sources, the brightest first.
 *
 * @param bright one patch for each source that is in the model
 * @param faint the sources that are not
 */
record SourcePopulation(List<Patch> bright, List<SkyComponent> faint) {
    /** The field's width, in radians. */
    static final double WIDTH = Math.toRadians(12);

    /** The paper's counts: how many sources lie between each limit, in janskys, and the next. */
    private static final int[] COUNTS = {6, 4, 17, 272};

    private static final double[] LIMITS = {40, 5, 2, 1, 0.1};
    private static final double ARCMINUTE = Math.toRadians(1.0 / 60);

    static SourcePopulation draw(SkyPosition centre, double above, boolean diffuse, SplittableRandom random) {
        List<Double> fluxes = new ArrayList<>(List.of(LIMITS[0]));
        for (int range = 0; range < COUNTS.length; range++) {
            for (int source = 0; source < COUNTS[range]; source++) {
                // Counts above a flux fall as its inverse.
                fluxes.add(1 / random.nextDouble(1 / LIMITS[range], 1 / LIMITS[range + 1]));
            }
        }
        fluxes.sort(Comparator.reverseOrder());
        double edge = Math.sin(WIDTH / 2);
        List<Patch> bright = new ArrayList<>();
        List<SkyComponent> faint = new ArrayList<>();
        for (double flux : fluxes) {
            String name = "P" + (bright.size() + faint.size());
            SkyPosition position = centre.offset(edge * random.nextDouble(-1, 1), edge * random.nextDouble(-1, 1));
            double major = random.nextDouble(2, 20) * ARCMINUTE;
            SourceShape shape = SourceShape.of(
                    diffuse && flux <= above ? SourceShape.Kind.GAUSSIAN : SourceShape.Kind.POINT,
                    major,
                    major * random.nextDouble(0.3, 1),
                    random.nextDouble(Math.PI),
                    false);
            SkyComponent component = new SkyComponent(name, position, Spectrum.flat(flux), shape);
            if (flux > above) {
                bright.add(Patch.around(String.format(Locale.ROOT, "dir%02d", bright.size()), List.of(component)));
            } else {
                faint.add(component);
            }
        }
        return new SourcePopulation(bright, faint);
    }

    /** The bright sources, in makesourcedb's format. */
    String skyModel() {
        StringBuilder text = new StringBuilder("FORMAT = Name, Type, Patch, Ra, Dec, I, Q, U, V\n");
        for (Patch patch : bright) {
            SkyComponent source = patch.components().get(0);
            double hours = Math.toDegrees(source.position().ra()) / 15;
            String place = patch.name() + ", " + sexagesimal(hours < 0 ? hours + 24 : hours, ':') + ", "
                    + sexagesimal(Math.toDegrees(source.position().dec()), '.');
            text.append(", , " + place + "\n");
            text.append(source.name() + ", POINT, " + place + ", "
                    + source.spectrum().flux() + ", 0, 0, 0\n");
        }
        return text.toString();
    }

    private static String sexagesimal(double value, char mark) {
        long ticks = Math.round(Math.abs(value) * 3600e8);
        long seconds = ticks / 100_000_000;
        return String.format(
                Locale.ROOT,
                "%s%02d%c%02d%c%02d.%08d",
                value < 0 ? "-" : "",
                seconds / 3600,
                mark,
                seconds / 60 % 60,
                mark,
                seconds % 60,
                ticks % 100_000_000);
    }
}
