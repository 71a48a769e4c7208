package org.robustcal.beam.lofar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Subtable;
import org.robustcal.support.sky.SkyVectors;

/**
 * A field of dipoles or tiles. A station has one, or several if they were joined. Vectors are Earth-fixed, in metres.
 *
 * @param antenna the station's index in the observation
 * @param axes the unit vectors p, q and the normal
 * @param elements for each feed, the working elements, from the station's phase centre
 * @param dipoles of one element, from its centre
 */
record AntennaField(
        int antenna, boolean isHighBand, double[][] axes, List<List<double[]>> elements, List<double[]> dipoles) {
    static final String TABLE = "LOFAR_ANTENNA_FIELD";

    /** Metres from its station: the core, whose fields may be added into one station, is smaller. */
    private static final double FURTHEST = 5000;

    /** The fields of every antenna of the observation, in its order. */
    static List<AntennaField> read(Observation observation) {
        Subtable table = table(
                observation,
                TABLE,
                "ANTENNA_ID",
                "NAME",
                "POSITION",
                "COORDINATE_AXES",
                "ELEMENT_OFFSET",
                "ELEMENT_FLAG");
        Subtable stations = table(observation, "ANTENNA", "NAME", "POSITION");
        String centre = stations.has("LOFAR_PHASE_REFERENCE") ? "LOFAR_PHASE_REFERENCE" : "POSITION";
        List<AntennaField> fields = new ArrayList<>();
        for (int antenna = 0; antenna < observation.antennas().size(); antenna++) {
            String name = observation.antennas().get(antenna).name();
            String place = observation.name() + ": " + TABLE + " of " + name;
            int before = fields.size();
            for (int row = 0; row < table.rows(); row++) {
                int station = (int) table.numbers("ANTENNA_ID", row)[0];
                if (station >= 0
                        && station < stations.rows()
                        && stations.text("NAME", station).strip().equals(name)) {
                    fields.add(read(table, row, antenna, stations.numbers(centre, station), place));
                }
            }
            if (fields.size() == before) {
                throw new InputException(place + " is missing, so its beam is unknown; leave that station out");
            }
        }
        return fields;
    }

    /** A subtable that must have these columns. */
    static Subtable table(Observation observation, String name, String... columns) {
        String lacks = observation.name() + ": the LOFAR beam needs the subtable " + name;
        Subtable table =
                observation.subtable(name).orElseThrow(() -> new InputException(lacks + " of a Measurement Set"));
        for (String column : columns) {
            if (!table.has(column)) {
                throw new InputException(lacks + " to have the column " + column);
            }
        }
        return table;
    }

    private static AntennaField read(Subtable table, int row, int antenna, double[] centre, String place) {
        List<double[]> axes = vectors(table, "COORDINATE_AXES", row, place);
        List<double[]> offsets = vectors(table, "ELEMENT_OFFSET", row, place);
        List<double[]> position = vectors(table, "POSITION", row, place);
        double[] flags = table.numbers("ELEMENT_FLAG", row);
        if (axes.size() != 3 || position.size() != 1 || centre.length != 3 || flags.length != 2 * offsets.size()) {
            throw new InputException(place + ": expected three axes, one position, and two flags for each element");
        }
        double[] shift = SkyVectors.add(position.get(0), -1, centre);
        if (!(SkyVectors.dot(shift, shift) < FURTHEST * FURTHEST)) {
            throw new InputException(place + " lies far from that station; the subtable does not match ANTENNA");
        }
        List<List<double[]>> elements = List.of(new ArrayList<>(), new ArrayList<>());
        for (int flag = 0; flag < flags.length; flag++) {
            if (flags[flag] == 0) {
                elements.get(flag % 2).add(SkyVectors.add(shift.clone(), 1, offsets.get(flag / 2)));
            }
        }
        String type = table.text("NAME", row).strip();
        if (!type.startsWith("HBA") && !type.startsWith("LBA")) {
            throw new InputException(place + " is named '" + type + "'; expected LBA or HBA");
        }
        boolean high = type.startsWith("HBA");
        List<double[]> dipoles = high ? vectors(table, "TILE_ELEMENT_OFFSET", row, place) : List.of(new double[3]);
        return new AntennaField(antenna, high, axes.toArray(double[][]::new), elements, dipoles);
    }

    private static List<double[]> vectors(Subtable table, String column, int row, String place) {
        double[] numbers = table.has(column) ? table.numbers(column, row) : new double[0];
        if (numbers.length == 0
                || numbers.length % 3 != 0
                || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw new InputException(place + ": expected finite vectors in " + column);
        }
        return IntStream.range(0, numbers.length / 3)
                .mapToObj(index -> Arrays.copyOfRange(numbers, 3 * index, 3 * index + 3))
                .toList();
    }
}
