package org.robustcal.sage.kernel;

import org.robustcal.api.data.Jones;

/**
 * All that a pass tells of one direction: for each cell, antenna and feed, a row g of the gradient and a Hermitian curvature
 * H. If that feed's row of the gain alone moved by x, the weighted squared residuals would change by x H x^H - 2 Re(x g^H).
 * A row of sums holds g, then H's diagonal, then its upper entry. Where the gains are diagonal, only the entries that
 * move the diagonal are formed.
 *
 * @param probe the same with alternate baselines negated in g, which keeps the noise and loses the signal; or empty
 */
public record AntennaSums(float[] sums, float[] probe) {
    public static final int ROW = 8;

    /** The numbers for one antenna in one cell. */
    public static final int SIZE = 2 * ROW;

    /** 1 for a baseline that the probe negates, and else 0. */
    public static int half(int first, int second) {
        return Kernels.half(first, second);
    }

    /** Re(x g^H), for the rows of a matrix. */
    public static double slope(float[] sums, int at, Jones x) {
        return x.ar() * sums[at]
                + x.ai() * sums[at + 1]
                + x.br() * sums[at + 2]
                + x.bi() * sums[at + 3]
                + x.cr() * sums[at + ROW]
                + x.ci() * sums[at + ROW + 1]
                + x.dr() * sums[at + ROW + 2]
                + x.di() * sums[at + ROW + 3];
    }

    public static Jones gradient(float[] s, int at) {
        return new Jones(
                s[at], s[at + 1], s[at + 2], s[at + 3], s[at + ROW], s[at + ROW + 1], s[at + ROW + 2], s[at + ROW + 3]);
    }

    /** H, for the row of sums at {@code row}. */
    public static Jones curvature(float[] s, int row) {
        return new Jones(s[row + 4], 0, s[row + 6], s[row + 7], s[row + 6], -s[row + 7], s[row + 5], 0);
    }

    /** Re(x H y^H), for the rows of two matrices. */
    public static double curvature(float[] sums, int at, Jones x, Jones y) {
        Jones upper = x.times(curvature(sums, at)).times(y.hermitian());
        Jones lower = x.times(curvature(sums, at + ROW)).times(y.hermitian());
        return upper.ar() + lower.dr();
    }

    /** x H x^H, for the row of a gain at {@code at} and the row of sums at {@code row}. */
    public static float power(float[] sums, int row, float[] gains, int at) {
        float a = gains[at];
        float b = gains[at + 1];
        float c = gains[at + 2];
        float d = gains[at + 3];
        return sums[row + 4] * (a * a + b * b)
                + sums[row + 5] * (c * c + d * d)
                + 2 * (sums[row + 6] * (a * c + b * d) + sums[row + 7] * (a * d - b * c));
    }

    /** The real part of g x^H. */
    public static float along(float[] sums, int row, float[] gains, int at) {
        return sums[row] * gains[at]
                + sums[row + 1] * gains[at + 1]
                + sums[row + 2] * gains[at + 2]
                + sums[row + 3] * gains[at + 3];
    }

    /** The imaginary part of g x^H. */
    public static float across(float[] sums, int row, float[] gains, int at) {
        return sums[row + 1] * gains[at]
                - sums[row] * gains[at + 1]
                + sums[row + 3] * gains[at + 2]
                - sums[row + 2] * gains[at + 3];
    }

    /** Makes the gradients of some rows what they would be if each antenna alone had moved. */
    public void shift(float[] before, float[] after, int fromRow, int toRow) {
        for (int index = fromRow; index < toRow; index++) {
            int at = 4 * index;
            int row = ROW * index;
            float a = after[at] - before[at];
            float b = after[at + 1] - before[at + 1];
            float c = after[at + 2] - before[at + 2];
            float d = after[at + 3] - before[at + 3];
            sums[row] -= a * sums[row + 4] + c * sums[row + 6] + d * sums[row + 7];
            sums[row + 1] -= b * sums[row + 4] + d * sums[row + 6] - c * sums[row + 7];
            sums[row + 2] -= c * sums[row + 5] + a * sums[row + 6] - b * sums[row + 7];
            sums[row + 3] -= d * sums[row + 5] + b * sums[row + 6] + a * sums[row + 7];
        }
    }
}
