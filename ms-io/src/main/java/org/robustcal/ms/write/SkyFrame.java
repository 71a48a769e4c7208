package org.robustcal.ms.write;

import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.ms.table.Table;
import org.robustcal.support.sky.Equinox;
import org.robustcal.support.sky.SkyVectors;

/**
 * The frame of a new set's phase centre and uvw. casacore has names for two equinoxes, so others are turned to J2000.
 *
 * @param turn the position angle, in the new frame, of the old north
 */
record SkyFrame(String name, SkyPosition centre, double turn) {
    static SkyFrame of(Observation observation) {
        SkyPosition centre = observation.phaseCentre();
        if (observation.equinox() == 2000 || observation.equinox() == 1950) {
            return new SkyFrame(observation.equinox() == 1950 ? "B1950" : "J2000", centre, 0);
        }
        Equinox equinox = new Equinox(observation.equinox(), observation.equinox());
        SkyPosition moved = equinox.toJ2000(centre);
        double[] north = SkyVectors.unit(equinox.toJ2000(SkyVectors.position(SkyVectors.axes(centre)[1])));
        double[][] axes = SkyVectors.axes(moved);
        return new SkyFrame("J2000", moved, Math.atan2(SkyVectors.dot(north, axes[0]), SkyVectors.dot(north, axes[1])));
    }

    void label(Table table, String column) {
        table.setKeyword(column, "MEASINFO.Ref", "'" + name + "'");
    }
}
