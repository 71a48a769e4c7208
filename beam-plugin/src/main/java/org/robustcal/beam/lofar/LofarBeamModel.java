package org.robustcal.beam.lofar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pf4j.Extension;
import org.robustcal.api.BeamModel;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Beam;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Subtable;
import org.robustcal.api.data.Visibilities;

/** Reads LOFAR's stations from a Measurement Set. */
@Extension
public final class LofarBeamModel implements BeamModel {
    /** For the plugin loader. */
    public LofarBeamModel() {}

    @Override
    public String name() {
        return "lofar";
    }

    @Override
    public boolean recognises(Observation observation) {
        return observation
                .subtable(AntennaField.TABLE)
                .filter(table -> table.rows() > 0)
                .isPresent();
    }

    @Override
    public Beam open(Visibilities visibilities, Mode mode, StepContext context) {
        Observation observation = visibilities.observation();
        List<AntennaField> fields = AntennaField.read(observation);
        if (observation.equinox() != 2000) {
            throw new InputException(observation.name() + ": the LOFAR beam needs a phase centre in J2000");
        }
        Map<String, DipoleModel> models = new HashMap<>();
        List<DipoleModel> dipoles = new ArrayList<>();
        for (AntennaField field : mode == Mode.ARRAY_FACTOR ? List.<AntennaField>of() : fields) {
            dipoles.add(models.computeIfAbsent(
                    field.isHighBand() ? "HBA" : "LBA", type -> DipoleModel.find(type, observation, context)));
        }
        if (mode == Mode.ELEMENT) {
            return new StationBeam(observation, fields, null, dipoles);
        }
        boolean reference = context.get(STEERING) == Steering.REFERENCE;
        SkyPosition station = pointing(observation, "DELAY_DIR");
        // Sets from before the tiles had a direction of their own lack the column.
        boolean tiles = fields.stream().anyMatch(AntennaField::isHighBand)
                && AntennaField.table(observation, "FIELD").has("LOFAR_TILE_BEAM_DIR");
        SkyPosition tile = tiles ? pointing(observation, "LOFAR_TILE_BEAM_DIR") : station;
        return new StationBeam(observation, fields, new ArrayFactor(fields, station, tile, reference), dipoles);
    }

    private static SkyPosition pointing(Observation observation, String column) {
        Subtable field = AntennaField.table(observation, "FIELD", column);
        double[] angles = field.numbers(column, 0);
        String frame = field.frame(column, 0);
        if (angles.length != 2
                || !Double.isFinite(angles[0] + angles[1])
                || !(frame.equals("J2000") || frame.equals("ICRS"))) {
            throw new InputException(observation.name() + ": the LOFAR beam needs " + column
                    + " in FIELD to be one fixed direction in J2000, but it has " + angles.length
                    + " numbers in the frame '" + frame + "'");
        }
        return new SkyPosition(angles[0], angles[1]);
    }
}
