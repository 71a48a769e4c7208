package org.robustcal.api.data;

/**
 * A complex 2 by 2 matrix [[a, b], [c, d]], for arithmetic outside the hot loops. In an array it is eight numbers in
 * the order of these components, as in {@link Solutions}.
 */
public record Jones(double ar, double ai, double br, double bi, double cr, double ci, double dr, double di) {
    /** The matrix that changes nothing. */
    public static final Jones IDENTITY = diagonal(1, 0, 1, 0);

    /** The matrix of zeros. */
    public static final Jones ZERO = diagonal(0, 0, 0, 0);

    /** A complex gain for each feed. */
    public static Jones diagonal(double ar, double ai, double dr, double di) {
        return new Jones(ar, ai, 0, 0, 0, 0, dr, di);
    }

    /** [[cos, -sin], [sin, cos]]. */
    public static Jones rotation(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return new Jones(cos, 0, -sin, 0, sin, 0, cos, 0);
    }

    /** Reads eight numbers. */
    public static Jones of(float[] m, int at) {
        return new Jones(m[at], m[at + 1], m[at + 2], m[at + 3], m[at + 4], m[at + 5], m[at + 6], m[at + 7]);
    }

    /** Reads eight numbers. */
    public static Jones of(double[] m, int at) {
        return new Jones(m[at], m[at + 1], m[at + 2], m[at + 3], m[at + 4], m[at + 5], m[at + 6], m[at + 7]);
    }

    /** Writes eight numbers. */
    public void store(float[] m, int at) {
        m[at] = (float) ar;
        m[at + 1] = (float) ai;
        m[at + 2] = (float) br;
        m[at + 3] = (float) bi;
        m[at + 4] = (float) cr;
        m[at + 5] = (float) ci;
        m[at + 6] = (float) dr;
        m[at + 7] = (float) di;
    }

    /** Writes eight numbers. */
    public void store(double[] m, int at) {
        m[at] = ar;
        m[at + 1] = ai;
        m[at + 2] = br;
        m[at + 3] = bi;
        m[at + 4] = cr;
        m[at + 5] = ci;
        m[at + 6] = dr;
        m[at + 7] = di;
    }

    /** The sum. */
    public Jones plus(Jones o) {
        return new Jones(ar + o.ar, ai + o.ai, br + o.br, bi + o.bi, cr + o.cr, ci + o.ci, dr + o.dr, di + o.di);
    }

    /** The difference. */
    public Jones minus(Jones o) {
        return plus(o.times(-1));
    }

    /** The product with a real number. */
    public Jones times(double x) {
        return new Jones(ar * x, ai * x, br * x, bi * x, cr * x, ci * x, dr * x, di * x);
    }

    /** The product with a complex number. */
    public Jones times(double real, double imaginary) {
        return new Jones(
                ar * real - ai * imaginary,
                ar * imaginary + ai * real,
                br * real - bi * imaginary,
                br * imaginary + bi * real,
                cr * real - ci * imaginary,
                cr * imaginary + ci * real,
                dr * real - di * imaginary,
                dr * imaginary + di * real);
    }

    /** The matrix product, with {@code o} on the right. */
    public Jones times(Jones o) {
        return new Jones(
                ar * o.ar - ai * o.ai + br * o.cr - bi * o.ci,
                ar * o.ai + ai * o.ar + br * o.ci + bi * o.cr,
                ar * o.br - ai * o.bi + br * o.dr - bi * o.di,
                ar * o.bi + ai * o.br + br * o.di + bi * o.dr,
                cr * o.ar - ci * o.ai + dr * o.cr - di * o.ci,
                cr * o.ai + ci * o.ar + dr * o.ci + di * o.cr,
                cr * o.br - ci * o.bi + dr * o.dr - di * o.di,
                cr * o.bi + ci * o.br + dr * o.di + di * o.dr);
    }

    /** The product with exp(i phase). */
    public Jones turned(double phase) {
        return phase == 0 ? this : times(Math.cos(phase), Math.sin(phase));
    }

    /** The conjugate transpose. */
    public Jones hermitian() {
        return new Jones(ar, -ai, cr, -ci, br, -bi, dr, -di);
    }

    /** The inverse, which is not finite if the matrix is singular. */
    public Jones inverse() {
        double real = determinantReal();
        double imaginary = determinantImaginary();
        double power = real * real + imaginary * imaginary;
        return new Jones(dr, di, -br, -bi, -cr, -ci, ar, ai).times(real / power, -imaginary / power);
    }

    /** The real part of ad - bc. */
    public double determinantReal() {
        return ar * dr - ai * di - br * cr + bi * ci;
    }

    /** The imaginary part of ad - bc. */
    public double determinantImaginary() {
        return ar * di + ai * dr - br * ci - bi * cr;
    }

    /** The sum of the entries' squared moduli. */
    public double power() {
        return ar * ar + ai * ai + br * br + bi * bi + cr * cr + ci * ci + dr * dr + di * di;
    }

    /** Whether no entry is NaN or infinite. */
    public boolean isFinite() {
        return Double.isFinite(power());
    }
}
