package org.robustcal.beam;

import java.util.Arrays;
import org.pf4j.Extension;
import org.robustcal.api.BeamModel;
import org.robustcal.api.InputException;
import org.robustcal.api.Settings;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Beam;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Subtable;
import org.robustcal.api.data.Visibilities;
import org.robustcal.support.Bessel;
import org.robustcal.support.sky.SkyVectors;

/** A round, unpolarised voltage pattern about the pointing. No data say which fits, so the user must name one. */
public abstract class DishBeamModel implements BeamModel {
    private DishBeamModel() {}

    /** An evenly illuminated aperture. */
    @Extension
    public static final class Airy extends DishBeamModel {
        /** For the plugin loader. */
        public Airy() {}

        @Override
        public String name() {
            return "airy";
        }

        @Override
        double voltage(double x) {
            return x < 1e-6 ? 1 : 2 * Bessel.j(1, x) / x;
        }
    }

    /** As wide at half power as Airy's pattern, without its sidelobes. */
    @Extension
    public static final class Gaussian extends DishBeamModel {
        /** Where the square of 2 J1(x) / x is a half. */
        private static final double HALF_POWER = 1.616339948;

        /** For the plugin loader. */
        public Gaussian() {}

        @Override
        public String name() {
            return "gaussian";
        }

        @Override
        double voltage(double x) {
            return Math.exp(-Math.log(2) / 2 * x * x / (HALF_POWER * HALF_POWER));
        }
    }

    /** For x of pi times the diameter in wavelengths times the sine of the angle from the pointing. */
    abstract double voltage(double x);

    @Override
    public boolean recognises(Observation observation) {
        return false;
    }

    @Override
    public Beam open(Visibilities visibilities, Mode mode, StepContext context) {
        Observation observation = visibilities.observation();
        SkyPosition pointing = pointing(visibilities.loaded().observation());
        double[] diameters = observation.antennas().stream()
                .mapToDouble(antenna -> context.find(DIAMETER).orElseGet(() -> diameter(antenna, observation, context)))
                .toArray();
        return new Beam() {
            @Override
            public JonesMode form() {
                return JonesMode.SCALAR;
            }

            @Override
            public void evaluate(SkyPosition towards, int time, Span span, float[][] planes) {
                double angle = SkyVectors.separation(towards, pointing);
                double scale = Math.PI * Math.sin(angle) / Band.SPEED_OF_LIGHT;
                Band band = observation.bands().get(span.band());
                Arrays.fill(planes[1], 0, span.channels() * diameters.length, 0);
                for (int channel = 0; channel < span.channels(); channel++) {
                    float value = 0;
                    for (int dish = 0; dish < diameters.length; dish++) {
                        if (angle < Math.PI / 2 && (dish == 0 || diameters[dish] != diameters[dish - 1])) {
                            value = (float)
                                    voltage(scale * diameters[dish] * band.frequency(span.firstChannel() + channel));
                        }
                        planes[0][channel * diameters.length + dish] = value;
                    }
                }
            }
        };
    }

    /** A phase shift moves the phase centre, but leaves the delay centre where the dishes pointed. */
    private static SkyPosition pointing(Observation loaded) {
        Subtable field =
                loaded.subtable("FIELD").filter(table -> table.has("DELAY_DIR")).orElse(null);
        if (field == null) {
            return loaded.phaseCentre();
        }
        double[] angles = field.numbers("DELAY_DIR", 0);
        if (angles.length != 2
                || !Double.isFinite(angles[0] + angles[1])
                || !field.frame("DELAY_DIR", 0).equals(field.frame("PHASE_DIR", 0))) {
            throw new InputException(loaded.name()
                    + ": a dish's beam needs DELAY_DIR in FIELD to be one fixed direction, in the frame of PHASE_DIR");
        }
        return new SkyPosition(angles[0], angles[1]);
    }

    private static double diameter(Antenna antenna, Observation observation, Settings settings) {
        Subtable table = observation
                .subtable("ANTENNA")
                .filter(each -> each.has("DISH_DIAMETER"))
                .orElse(null);
        for (int row = 0; table != null && row < table.rows(); row++) {
            double diameter = table.numbers("DISH_DIAMETER", row)[0];
            if (table.text("NAME", row).strip().equals(antenna.name()) && diameter > 0 && Double.isFinite(diameter)) {
                return diameter;
            }
        }
        throw new InputException(observation.name() + " does not give the diameter of " + antenna.name() + "; set "
                + settings.name() + "." + DIAMETER.name());
    }
}
