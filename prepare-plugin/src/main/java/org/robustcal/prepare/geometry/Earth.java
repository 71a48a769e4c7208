package org.robustcal.prepare.geometry;

import java.util.List;
import org.jastronomy.jsofa.JSOFA;
import org.jastronomy.jsofa.JSOFAIllegalParameter;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.support.sky.SkyVectors;

/**
 * The Earth at one moment. UTC stands for UT1, which it is within 0.9 s, and for TT; the pole is taken as still.
 * Together they move a direction by under 14 arcseconds.
 */
public final class Earth {
    private static final double ANTENNA_LEAST_RADIUS = 6e6;

    private final double days;
    private final double[][] fromSky;
    /** About the Sun, in au a day, for the aberration. */
    private final double[] velocity;

    /** Takes seconds since MJD 0. */
    public Earth(double time) {
        days = time / JSOFA.DAYSEC;
        fromSky = JSOFA.jauC2t00b(JSOFA.DJM0, days, JSOFA.DJM0, days, 0, 0);
        velocity = planet(3)[1];
    }

    /** Refuses data whose frame is not J2000, as what is asked of them depends on it. */
    public static void requireJ2000(Observation observation, String what) {
        if (observation.equinox() != 2000) {
            throw new InputException(observation.name() + ": " + what + " needs J2000 coordinates, but the equinox is "
                    + observation.equinox());
        }
    }

    /** The antennas that have a place on the ground. Refuses data that have none. */
    public static List<Antenna> located(Observation observation) {
        List<Antenna> located =
                observation.antennas().stream().filter(Earth::isLocated).toList();
        if (located.isEmpty()) {
            throw new InputException(observation.name() + ": the antennas have no positions on the Earth");
        }
        return located;
    }

    /** Whether the antenna's position is known. */
    public static boolean isLocated(Antenna antenna) {
        return JSOFA.jauPm(position(antenna)) > ANTENNA_LEAST_RADIUS;
    }

    /** The local apparent sidereal time at an antenna, in seconds. */
    public double siderealTime(Antenna antenna) {
        return (JSOFA.jauGst00b(JSOFA.DJM0, days) + Math.atan2(antenna.y(), antenna.x())) / JSOFA.D2PI * JSOFA.DAYSEC;
    }

    /** A direction's azimuth, from north through east, and elevation. As in casacore, up is from the Earth's centre. */
    public double[] horizontal(SkyPosition direction, Antenna antenna) {
        double[] fixed = JSOFA.jauRxp(fromSky, SkyVectors.add(SkyVectors.unit(direction), 1 / JSOFA.DC, velocity));
        double[] local = SkyVectors.times(SkyVectors.axes(SkyVectors.position(position(antenna))), fixed);
        return new double[] {Math.atan2(local[0], local[1]), Math.atan2(local[2], Math.hypot(local[0], local[1]))};
    }

    /** Takes a baseline's uvw at this moment to its uvw at another. */
    public UvwRotation turningTo(Earth other, SkyPosition centre) {
        double[][] axes = SkyVectors.axes(centre);
        double[][] turn = JSOFA.jauRxr(JSOFA.jauTr(other.fromSky), fromSky);
        return new UvwRotation(JSOFA.jauRxr(axes, JSOFA.jauRxr(turn, JSOFA.jauTr(axes))));
    }

    /** Where a body is: 0 is the Sun, 3 the Moon, and 1 to 8 otherwise the planets. As in casacore, without parallax. */
    SkyPosition body(int number) {
        return SkyVectors.position(
                number == 3
                        ? JSOFA.jauMoon98(JSOFA.DJM0, days)[0]
                        : JSOFA.jauPmp(number == 0 ? new double[3] : planet(number)[0], planet(3)[0]));
    }

    /** The position and the velocity. */
    private double[][] planet(int number) {
        try {
            return JSOFA.jauPlan94(JSOFA.DJM0, days, number);
        } catch (JSOFAIllegalParameter fault) {
            throw new InputException("the planets' places are unknown at MJD " + days, fault);
        }
    }

    private static double[] position(Antenna antenna) {
        return new double[] {antenna.x(), antenna.y(), antenna.z()};
    }
}
