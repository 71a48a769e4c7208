package org.robustcal.beam.lofar;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jastronomy.jsofa.JSOFA;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.support.sky.SkyVectors;

/** Where J2000 positions appear from the turning Earth. UT1 is taken for UTC, and the pole as still. */
final class EarthOrientation {
    private static final double MODIFIED_JULIAN_ZERO = 2_400_000.5;
    private static final double DAY = 86_400;

    /** Precession, nutation and aberration move a source by under 0.02 arcseconds in this many seconds. */
    private static final double STEADY = 3600;

    private final Map<Long, JSOFA.Astrom> slowTerms = new ConcurrentHashMap<>();

    /** The Earth-fixed unit vector, at a time in seconds of the Modified Julian Date. */
    double[] towards(SkyPosition position, double seconds) {
        JSOFA.Astrom slow = slowTerms.computeIfAbsent(Math.round(seconds / STEADY), hour -> {
            JSOFA.Astrom terms = new JSOFA.Astrom();
            JSOFA.jauApci13(MODIFIED_JULIAN_ZERO, hour * STEADY / DAY, terms);
            return terms;
        });
        JSOFA.SphericalCoordinate apparent = JSOFA.jauAtciqz(position.ra(), position.dec(), slow);
        double rotation = JSOFA.jauEra00(MODIFIED_JULIAN_ZERO, seconds / DAY);
        return SkyVectors.unit(new SkyPosition(apparent.alpha - rotation, apparent.delta));
    }
}
