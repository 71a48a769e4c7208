package org.robustcal.support.sky;

import org.robustcal.api.data.SkyPosition;

/** Positions as vectors, with z towards the pole. */
public final class SkyVectors {
    private SkyVectors() {}

    public static double[] unit(SkyPosition position) {
        double cos = Math.cos(position.dec());
        return new double[] {cos * Math.cos(position.ra()), cos * Math.sin(position.ra()), Math.sin(position.dec())};
    }

    /** The unit vectors towards the east and the north at a position, then the position's own. */
    public static double[][] axes(SkyPosition position) {
        double[] outward = unit(position);
        double[] east = {-Math.sin(position.ra()), Math.cos(position.ra()), 0};
        return new double[][] {east, cross(outward, east), outward};
    }

    /** Where a vector of any length points. */
    public static SkyPosition position(double[] vector) {
        double ra = Math.atan2(vector[1], vector[0]);
        return new SkyPosition(ra < 0 ? ra + 2 * Math.PI : ra, Math.atan2(vector[2], Math.hypot(vector[0], vector[1])));
    }

    /** The angle between two positions. */
    public static double separation(SkyPosition one, SkyPosition other) {
        double[] cosines = one.cosinesAbout(other);
        return Math.atan2(Math.hypot(cosines[0], cosines[1]), 1 + cosines[2]);
    }

    public static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    public static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    /** A matrix, given by its rows, times a vector. */
    public static double[] times(double[][] matrix, double[] vector) {
        return new double[] {dot(matrix[0], vector), dot(matrix[1], vector), dot(matrix[2], vector)};
    }

    /** Adds a multiple of a vector to {@code sum}, and returns that. */
    public static double[] add(double[] sum, double factor, double[] vector) {
        for (int axis = 0; axis < 3; axis++) {
            sum[axis] += factor * vector[axis];
        }
        return sum;
    }

    /** The same place with its right ascension between minus and plus a half turn, as casacore gives it. */
    public static SkyPosition signed(SkyPosition position) {
        return new SkyPosition(Math.IEEEremainder(position.ra(), 2 * Math.PI), position.dec());
    }
}
