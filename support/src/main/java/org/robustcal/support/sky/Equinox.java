package org.robustcal.support.sky;

import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;

/**
 * A mean equatorial frame. As in FITS, a year before 1984 is Besselian and means FK4, and a later one means FK5.
 *
 * @param epoch the year of the observation, which FK4 needs because it turns slowly against the distant sky
 */
public record Equinox(double year, double epoch) {
    private static final double ARCSECOND = Math.PI / 180 / 3600;
    private static final double SECONDS_A_YEAR = 365.25 * 86_400;
    private static final double J2000_SECONDS = 51_544.5 * 86_400;

    // Murray (1989), A&A 218, 325, equations 28 and 29: FK4 at B1950 to FK5 at J2000, and its drift a century.
    private static final double[][] FK4_TO_FK5 = {
        {0.9999256794956877, -0.0111814832204662, -0.0048590038153592},
        {0.0111814832391717, 0.9999374848933135, -0.0000271625947142},
        {0.0048590037723143, -0.0000271702937440, 0.9999881946023742}
    };
    private static final double[][] FK4_DRIFT = {
        {-0.0026455262e-6, -1.1539918689e-6, 2.1111346190e-6},
        {1.1540628161e-6, -0.0129042997e-6, 0.0236021478e-6},
        {-2.1112979048e-6, -0.0056024448e-6, 0.0102587734e-6}
    };

    /** The elliptic part of annual aberration, which FK4 positions include. */
    private static final double[] E_TERMS = {-1.62557e-6, -0.31919e-6, -0.13843e-6};

    /** The frame of an observation's phase centre and uvw. */
    public static Equinox of(Observation observation) {
        return new Equinox(observation.equinox(), 2000 + (observation.time(0) - J2000_SECONDS) / SECONDS_A_YEAR);
    }

    /** As B1950 or J2000. */
    public String label() {
        return (isFk4() ? "B" : "J") + (year == Math.rint(year) ? String.valueOf((long) year) : String.valueOf(year));
    }

    public SkyPosition toJ2000(SkyPosition position) {
        double[] vector = SkyVectors.unit(position);
        if (!isFk4()) {
            return SkyVectors.position(precess(vector, year, 2000));
        }
        double[] at1950 = SkyVectors.add(precess(vector, year, 1950), -1, E_TERMS);
        return SkyVectors.position(SkyVectors.times(fk4ToFk5(), at1950));
    }

    public SkyPosition fromJ2000(SkyPosition position) {
        double[] vector = SkyVectors.unit(position);
        if (!isFk4()) {
            return SkyVectors.position(precess(vector, 2000, year));
        }
        double[][] matrix = fk4ToFk5();
        double[] at1950 = E_TERMS.clone();
        for (int row = 0; row < 3; row++) {
            SkyVectors.add(at1950, vector[row], matrix[row]);
        }
        return SkyVectors.position(precess(at1950, 1950, year));
    }

    private boolean isFk4() {
        return year < 1984;
    }

    private double[][] fk4ToFk5() {
        double[][] matrix = new double[3][];
        for (int row = 0; row < 3; row++) {
            matrix[row] = SkyVectors.add(FK4_TO_FK5[row].clone(), (epoch - 1950) / 100, FK4_DRIFT[row]);
        }
        return matrix;
    }

    /** The IAU 1976 precession. */
    private static double[] precess(double[] vector, double from, double to) {
        double start = (from - 2000) / 100;
        double t = (to - from) / 100;
        double rate = 2306.2181 + (1.39656 - 0.000139 * start) * start;
        double zeta = t * (rate + t * (0.30188 - 0.000344 * start + 0.017998 * t));
        double z = t * (rate + t * (1.09468 + 0.000066 * start + 0.018203 * t));
        double theta = t * (2004.3109 - (0.85330 + 0.000217 * start) * start)
                - t * t * (0.42665 + 0.000217 * start + 0.041833 * t);
        turn(vector, 0, 1, zeta * ARCSECOND);
        turn(vector, 0, 2, theta * ARCSECOND);
        turn(vector, 0, 1, z * ARCSECOND);
        return vector;
    }

    private static void turn(double[] vector, int from, int towards, double angle) {
        double first = vector[from];
        vector[from] = first * Math.cos(angle) - vector[towards] * Math.sin(angle);
        vector[towards] = first * Math.sin(angle) + vector[towards] * Math.cos(angle);
    }
}
