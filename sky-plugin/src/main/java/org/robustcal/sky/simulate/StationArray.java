package org.robustcal.sky.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.support.sky.SkyVectors;

/** A layout like LOFAR's in the Netherlands: a core of twin stations, and remote ones up to about 30 km apart. */
final class StationArray {
    private static final SkyPosition SITE = new SkyPosition(Math.toRadians(6.87), Math.toRadians(52.73));
    private static final double EARTH_RADIUS = 6_364_600;
    private static final double TWIN_SPACING = 129;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private StationArray() {}

    static List<Antenna> layout(int stations, SplittableRandom random) {
        int remote = stations / 5;
        int sites = (stations - remote + 1) / 2;
        List<Antenna> antennas = new ArrayList<>();
        for (int site = 0; site < sites; site++) {
            double radius = 150 * Math.pow(12, site / Math.max(1.0, sites - 1));
            double bearing = random.nextDouble(2 * Math.PI);
            double axis = random.nextDouble(2 * Math.PI);
            for (int side = -1; side <= 1 && antennas.size() < stations - remote; side += 2) {
                double half = side * TWIN_SPACING / 2;
                add(
                        antennas,
                        radius * Math.sin(bearing) + half * Math.sin(axis),
                        radius * Math.cos(bearing) + half * Math.cos(axis));
            }
        }
        double start = random.nextDouble(2 * Math.PI);
        for (int index = 0; index < remote; index++) {
            double radius = 18_000 * Math.pow(6, -index / Math.max(1.0, remote - 1));
            double bearing = start + index * GOLDEN_ANGLE;
            add(antennas, radius * Math.sin(bearing), radius * Math.cos(bearing));
        }
        return antennas;
    }

    /** Every cross-correlation at each of a range of times, with uvw from the first antenna less the second. */
    static Rows rows(Observation observation, int firstTime, int endTime) {
        List<Antenna> antennas = observation.antennas();
        Rows rows = new Rows((endTime - firstTime) * observation.rowsPerTime());
        double[][] uvw = new double[antennas.size()][];
        int row = 0;
        for (int time = firstTime; time < endTime; time++) {
            SkyPosition centre = observation.phaseCentre();
            double[][] axes =
                    SkyVectors.axes(new SkyPosition(centre.ra() - earthAngle(observation.time(time)), centre.dec()));
            for (int index = 0; index < uvw.length; index++) {
                Antenna antenna = antennas.get(index);
                uvw[index] = SkyVectors.times(axes, new double[] {antenna.x(), antenna.y(), antenna.z()});
            }
            for (int first = 0; first < uvw.length; first++) {
                for (int second = first + 1; second < uvw.length; second++) {
                    rows.time()[row] = time;
                    rows.first()[row] = first;
                    rows.second()[row] = second;
                    rows.u()[row] = uvw[first][0] - uvw[second][0];
                    rows.v()[row] = uvw[first][1] - uvw[second][1];
                    rows.w()[row++] = uvw[first][2] - uvw[second][2];
                }
            }
        }
        return rows;
    }

    /** The IAU's Earth rotation angle. */
    private static double earthAngle(double seconds) {
        double turns = 0.7790572732640 + 1.0027378119113546 * (seconds / 86_400 - 51_544.5);
        return 2 * Math.PI * (turns - Math.floor(turns));
    }

    private static void add(List<Antenna> antennas, double east, double north) {
        double[][] axes = SkyVectors.axes(SITE);
        double[] at = SkyVectors.add(new double[3], EARTH_RADIUS, axes[2]);
        SkyVectors.add(SkyVectors.add(at, east, axes[0]), north, axes[1]);
        antennas.add(new Antenna(String.format(Locale.ROOT, "ST%03d", antennas.size() + 1), at[0], at[1], at[2]));
    }
}
