package org.robustcal.ms.describe;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.robustcal.api.data.AppliedBeam;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.ms.table.Table;

/** The keywords by which a column tells DP3 and WSClean which beam it has been corrected for. */
public final class BeamKeywords {
    private static final String MODE = "LOFAR_APPLIED_BEAM_MODE";
    private static final String DIRECTION = "LOFAR_APPLIED_BEAM_DIR";

    private BeamKeywords() {}

    /** The direction is NaN if the column does not give it in J2000. */
    public static Optional<AppliedBeam> read(Table table, String column) {
        return table.keyword(column, MODE).stream()
                .findFirst()
                .map(mode -> switch (mode.toLowerCase(Locale.ROOT).replace("_", "")) {
                    case "", "none" -> "None";
                    case "full", "default" -> "Full";
                    case "arrayfactor" -> "ArrayFactor";
                    case "element" -> "Element";
                    default -> mode;
                })
                .filter(mode -> !mode.equals("None"))
                .map(mode ->
                        new AppliedBeam(mode, new SkyPosition(angle(table, column, "m0"), angle(table, column, "m1"))));
    }

    private static double angle(Table table, String column, String axis) {
        List<String> frame = table.keyword(column, DIRECTION + "/refer");
        List<String> value = table.keyword(column, DIRECTION + "/" + axis + "/value");
        if (!(frame.contains("J2000") || frame.contains("ICRS"))
                || value.isEmpty()
                || !value.get(0).matches("-?\\d[-+.\\de]*")) {
            return Double.NaN;
        }
        double angle = Double.parseDouble(value.get(0));
        return table.keyword(column, DIRECTION + "/" + axis + "/unit").contains("deg") ? Math.toRadians(angle) : angle;
    }

    public static void write(Table table, String column, Optional<AppliedBeam> beam) {
        if (beam.equals(read(table, column))) {
            return;
        }
        table.setKeyword(
                column, MODE, "'" + beam.map(AppliedBeam::mode).orElse("None").replace("'", "") + "'");
        table.removeKeyword(column, DIRECTION);
        beam.map(AppliedBeam::direction)
                .filter(place -> Double.isFinite(place.ra() + place.dec()))
                .ifPresent(place -> table.setKeyword(
                        column,
                        DIRECTION,
                        "[type='direction', refer='J2000', m1=[value=" + place.dec() + ", unit='rad'], m0=[value="
                                + place.ra() + ", unit='rad']]"));
    }
}
