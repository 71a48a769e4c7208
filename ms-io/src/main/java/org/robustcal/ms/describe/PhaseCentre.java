package org.robustcal.ms.describe;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;

/** Reads a field's row, and finds whether its phase centre is one known place on the sky. */
final class PhaseCentre {
    private static final Map<String, Integer> EQUINOXES =
            Map.of("", 2000, "J2000", 2000, "ICRS", 2000, "B1950", 1950, "B1950_VLA", 1950);
    private static final Map<String, Double> RADIANS = Map.of("", 1.0, "rad", 1.0, "deg", Math.PI / 180);

    private PhaseCentre() {}

    static void describe(Path set, StoredSubtable field, int number, Observation.Builder builder) {
        double[] terms = field.numbers("PHASE_DIR", 0);
        Double scale = RADIANS.get(field.unit("PHASE_DIR"));
        if (terms.length < 2 || !Double.isFinite(terms[0] + terms[1]) || scale == null) {
            throw new InputException(field.path() + ": row " + number + " has no usable PHASE_DIR");
        }
        String frame = field.frame("PHASE_DIR", 0).toUpperCase(Locale.ROOT);
        String problem = "";
        if (!EQUINOXES.containsKey(frame)) {
            problem = "is in the frame " + frame;
        } else if (field.number("EPHEMERIS_ID", 0, -1) >= 0) {
            problem = "moves with an ephemeris (EPHEMERIS_ID)";
        } else if (field.number("NUM_POLY", 0, 0) > 0
                && Arrays.stream(terms).skip(2).anyMatch(term -> term != 0)) {
            problem = "moves as a polynomial in time (NUM_POLY)";
        }
        builder.field(field.text("NAME", 0).strip(), new SkyPosition(scale * terms[0], scale * terms[1]))
                .equinox(EQUINOXES.getOrDefault(frame, 2000));
        if (!problem.isEmpty()) {
            String message = set + ": the phase centre of field " + number + " " + problem
                    + "; shift the set to a fixed J2000 or ICRS centre first, or calibrate against model columns";
            builder.withoutPhaseCentre(() -> new InputException(message));
        }
    }
}
