package org.robustcal.sage.screen;

import java.util.Arrays;
import java.util.List;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.support.sky.SkyVectors;

/** Where each antenna's line of sight to a direction crosses a thin layer. */
public final class SightLines {
    private static final double EARTH_RADIUS = 6.371e6;
    private static final double J2000_SECONDS = 51544.5 * 86400;

    private final double[][] antennas;
    private final SkyPosition centre;
    private final double siderealAngle;
    private final double radius;
    /** East and north at the array. */
    private final double[][] ground;

    private SightLines(List<Antenna> antennas, SkyPosition centre, double time) {
        this.antennas = antennas.stream()
                .map(each -> new double[] {each.x(), each.y(), each.z()})
                .toArray(double[][]::new);
        this.centre = centre;
        // Precession moves all pierce points together, by under a hundredth of the height.
        siderealAngle = Math.toRadians(280.46061837 + 360.98564736629 * (time - J2000_SECONDS) / 86400);
        double[] site = Arrays.stream(this.antennas)
                .filter(SightLines::isOnEarth)
                .findFirst()
                .orElse(new double[] {EARTH_RADIUS, 0, 0});
        radius = Math.sqrt(SkyVectors.dot(site, site));
        ground = SkyVectors.axes(SkyVectors.position(site));
    }

    /** At one of the observation's times, for a field that holds these directions. */
    public static SightLines of(Observation observation, List<SkyPosition> directions, double time) {
        return new SightLines(observation.antennas(), centre(observation, directions), time);
    }

    public static SkyPosition centre(Observation observation, List<SkyPosition> directions) {
        return observation.hasPhaseCentre() ? observation.phaseCentre() : directions.get(0);
    }

    private static boolean isOnEarth(double[] position) {
        return Math.abs(Math.sqrt(SkyVectors.dot(position, position)) / EARTH_RADIUS - 1) < 0.01;
    }

    public boolean isPlaced(int antenna) {
        return isOnEarth(antennas[antenna]);
    }

    public int antennas() {
        return antennas.length;
    }

    double separation(int one, int other) {
        return distance(antennas[one], antennas[other]);
    }

    static double distance(double[] one, double[] other) {
        double x = one[0] - other[0];
        double y = one[1] - other[1];
        double z = one[2] - other[2];
        return Math.sqrt(x * x + y * y + z * z);
    }

    /** Each antenna's pierce point, in metres. */
    double[][] pierce(SkyPosition direction, Layer layer) {
        double[] cosines = direction.cosinesAbout(centre);
        double[] ray = ray(direction);
        double[][] points = new double[antennas.length][];
        for (int antenna = 0; antenna < points.length; antenna++) {
            double[] from = antennas[antenna];
            if (layer.overhead()) {
                points[antenna] = new double[] {
                    SkyVectors.dot(from, ground[0]) + layer.height() * cosines[0],
                    SkyVectors.dot(from, ground[1]) + layer.height() * cosines[1],
                    0
                };
            } else {
                double along = SkyVectors.dot(from, ray);
                double rest = Math.pow(radius + layer.height(), 2) - SkyVectors.dot(from, from);
                points[antenna] =
                        SkyVectors.add(from.clone(), Math.sqrt(along * along + Math.max(0, rest)) - along, ray);
            }
        }
        return points;
    }

    /** The path through the layer over its thickness. */
    double slant(SkyPosition direction, Layer layer) {
        double up = SkyVectors.dot(ground[2], ray(direction));
        double shrink = radius / (radius + layer.height());
        return layer.overhead() ? 1 : 1 / Math.sqrt(1 - shrink * shrink * (1 - up * up));
    }

    private double[] ray(SkyPosition direction) {
        return SkyVectors.unit(new SkyPosition(direction.ra() - siderealAngle, direction.dec()));
    }
}
