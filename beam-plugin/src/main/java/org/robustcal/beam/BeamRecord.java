package org.robustcal.beam;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.robustcal.api.BeamModel;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Settings;
import org.robustcal.api.data.AppliedBeam;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.support.NameLists;
import org.robustcal.support.sky.AngleText;

/** The options that say which beam data are corrected for, and the record of that in their description. */
final class BeamRecord {
    static final Option<BeamModel.Mode> MODE = Option.choice(
                    "beam", BeamModel.Mode.class, "The beam that the result is corrected for.")
            .withDefault("full");
    static final Option<SkyPosition> DIRECTION = Option.of(
            "direction",
            "RA,Dec",
            "Where the beam is taken, in J2000, as 01h37m41s,33d09m35s or 24.4deg,33.2deg. By default, the phase centre.",
            BeamRecord::position);

    private static final Map<BeamModel.Mode, String> WORDS = Map.of(
            BeamModel.Mode.FULL, "Full", BeamModel.Mode.ARRAY_FACTOR, "ArrayFactor", BeamModel.Mode.ELEMENT, "Element");

    private BeamRecord() {}

    /** The beam that the options name. */
    static Optional<AppliedBeam> asked(Observation observation, Settings settings) {
        return Optional.ofNullable(WORDS.get(settings.get(MODE))).map(word -> {
            if (observation.equinox() != 2000) {
                throw new InputException(
                        observation.name() + ": a beam correction is recorded in J2000, but the data are not");
            }
            return new AppliedBeam(word, settings.find(DIRECTION).orElseGet(observation::phaseCentre));
        });
    }

    static BeamModel.Mode modeOf(AppliedBeam beam, Observation observation) {
        String word = beam.mode().replace("_", "").replaceFirst("(?i)^default$", "Full");
        return WORDS.entrySet().stream()
                .filter(entry -> entry.getValue().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        observation.name() + " is corrected for the unknown beam '" + beam.mode() + "'"))
                .getKey();
    }

    static String describe(Optional<AppliedBeam> beam) {
        return beam.map(each -> String.format(
                        Locale.ROOT,
                        "the beam %s at %.6fdeg,%.6fdeg",
                        each.mode(),
                        Math.toDegrees(each.direction().ra()),
                        Math.toDegrees(each.direction().dec())))
                .orElse("no beam");
    }

    private static SkyPosition position(String text) {
        List<String> angles = NameLists.split(NameLists.bare(text));
        if (angles.size() != 2) {
            throw new IllegalArgumentException("expected a right ascension and a declination, separated by a comma");
        }
        return AngleText.position(angles.get(0), angles.get(1));
    }
}
