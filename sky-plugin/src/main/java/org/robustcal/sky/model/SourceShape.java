package org.robustcal.sky.model;

/**
 * A component's extent, in radians.
 *
 * @param major a Gaussian's full width at half maximum, or another kind's diameter
 * @param angle of the major axis, from north through east
 * @param local whether the shape lies on the sky at the source, rather than in the plane of the phase centre's image
 */
public record SourceShape(Kind kind, double major, double minor, double angle, boolean local) {
    public static final SourceShape POINT = new SourceShape(Kind.POINT, 0, 0, 0, false);

    /** How brightness falls off. */
    public enum Kind {
        POINT,
        GAUSSIAN,
        DISK,
        RING,
        /** Uniform and optically thin. */
        SPHERE
    }

    /** A shape of no size is a point, which is quicker to predict. */
    public static SourceShape of(Kind kind, double major, double minor, double angle, boolean local) {
        return kind == Kind.POINT || (major == 0 && minor == 0)
                ? POINT
                : new SourceShape(kind, major, minor, angle, local);
    }

    public SourceShape turned(double by) {
        return of(kind, major, minor, angle + by, local);
    }
}
