package org.robustcal.support;

/** Bessel functions of orders 0 and 1, good to 1e-9 at any argument. Commons Math's give up beyond 10,000. */
public final class Bessel {
    private static final double SERIES_LIMIT = 12;

    private Bessel() {}

    /** J of order 0 or 1, for x of zero or more. */
    public static double j(int order, double x) {
        return x < SERIES_LIMIT ? series(order, x) : asymptotic(order, x);
    }

    private static double series(int order, double x) {
        double term = order == 0 ? 1 : x / 2;
        double sum = term;
        for (int k = 1; Math.abs(term) > 1e-12; k++) {
            term *= -x * x / (4 * k * (k + order));
            sum += term;
        }
        return sum;
    }

    /** Hankel's expansion. */
    private static double asymptotic(int order, double x) {
        double even = 1;
        double odd = 0;
        double term = 1;
        for (int k = 1; k < 2 * SERIES_LIMIT && Math.abs(term) > 1e-11; k++) {
            term *= (4 * order * order - (2 * k - 1) * (2 * k - 1)) / (8 * k * x);
            if (k % 2 == 1) {
                odd += term;
            } else {
                term = -term;
                even += term;
            }
        }
        double phase = x - (2 * order + 1) * Math.PI / 4;
        return Math.sqrt(2 / (Math.PI * x)) * (even * Math.cos(phase) - odd * Math.sin(phase));
    }
}
