package org.robustcal.sage.fringe;

/** A Gaussian whose visibility falls as exp(-uu u^2 - uv u v - vv v^2), with u and v in wavelengths. */
public record SourceShape(double uu, double uv, double vv) {
    public static final SourceShape POINT = new SourceShape(0, 0, 0);

    /** The exponent along an axis is this times the squares of the baseline and of the full width at half maximum. */
    private static final double PER_WIDTH = Math.PI * Math.PI / (4 * Math.log(2));

    /** From full widths at half maximum, and the major axis's angle from north through east. */
    public static SourceShape of(double major, double minor, double angle) {
        double along = PER_WIDTH * major * major;
        double across = PER_WIDTH * minor * minor;
        double sin = Math.sin(angle);
        double cos = Math.cos(angle);
        return new SourceShape(
                along * sin * sin + across * cos * cos,
                2 * (along - across) * sin * cos,
                along * cos * cos + across * sin * sin);
    }

    public boolean isPoint() {
        return uu + vv == 0;
    }

    public double major() {
        return width(1);
    }

    public double minor() {
        return width(-1);
    }

    public double angle() {
        return Math.atan2(uv, vv - uu) / 2;
    }

    /** The nearest shape that grows along no axis of the uv plane. */
    public SourceShape physical() {
        return of(major(), minor(), angle());
    }

    private double width(int sign) {
        return Math.sqrt(Math.max(0, uu + vv + sign * Math.hypot(uv, vv - uu)) / (2 * PER_WIDTH));
    }
}
