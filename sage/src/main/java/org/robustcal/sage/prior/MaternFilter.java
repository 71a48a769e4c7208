package org.robustcal.sage.prior;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.robustcal.support.VectorSupport;

/**
 * A Kalman filter and smoother for white noise passed through three equal first-order lags: the discrete form of a Matérn
 * 5/2 process. Its time is linear in the length of a series, and it takes any weights, zero included.
 */
final class MaternFilter {
    /** The Matérn length over the lags' time constant. */
    static final double LENGTH_PER_LAG = Math.sqrt(5);

    /**
     * A process of mean zero.
     *
     * @param lag the time constant, in intervals
     * @param variance the variance
     */
    public record Matern(double lag, double variance) {
        Matern times(double lagFactor, double varianceFactor) {
            return new Matern(lag * lagFactor, variance * varianceFactor);
        }
    }

    /**
     * A process as a recursion.
     *
     * @param keep the share of its state that a lag keeps for an interval
     * @param drive the variance of the white noise
     * @param stationary the states' covariance, by rows of its upper triangle
     */
    record Lags(double keep, double drive, double[] stationary) {
        static Lags of(Matern process) {
            double keep = Math.exp(-1 / process.lag());
            double kk = keep * keep;
            double kp = keep * (1 - keep);
            double pp = (1 - keep) * (1 - keep);
            // The stationary covariance solves P = A P A' + Q one entry after another.
            double s01 = kp / (1 - kk);
            double s02 = s01 * s01;
            double s11 = (2 * kp * s01 + pp) / (1 - kk);
            double s12 = (kp * (s02 + s11) + pp * s01) / (1 - kk);
            double s00 = process.variance() * (1 - kk) / (2 * kp * s12 + pp * s11);
            return new Lags(keep, s00 * (1 - kk), new double[] {
                s00, s00 * s01, s00 * s02, s00 * s11, s00 * s12, process.variance()
            });
        }
    }

    private static final int KEPT = 6;

    private final boolean[] restarts;
    /** For each interval: the predicted value, its covariance with each state, the scaled innovation, and its scale. */
    private final double[] trace;

    MaternFilter(boolean[] restarts) {
        this.restarts = restarts;
        trace = new double[KEPT * restarts.length];
    }

    /**
     * Minus twice the log likelihood, less a constant, of the series that starts at {@code at}.
     *
     * @param scale multiplies each precision
     */
    double deviance(Matern process, float[] values, float[] precision, int at, double scale) {
        Lags lags = Lags.of(process);
        double keep = lags.keep();
        double pass = 1 - keep;
        double kk = keep * keep;
        double kp = keep * pass;
        double pp = pass * pass;
        double misfit = 0;
        double determinant = 1;
        for (int start = 0, time = 0; start < restarts.length; start = time) {
            double x0 = 0;
            double x1 = 0;
            double x2 = 0;
            double p00 = lags.stationary()[0];
            double p01 = lags.stationary()[1];
            double p02 = lags.stationary()[2];
            double p11 = lags.stationary()[3];
            double p12 = lags.stationary()[4];
            double p22 = lags.stationary()[5];
            for (; time == start || (time < restarts.length && !restarts[time]); time++) {
                double weight = scale * precision[at + time];
                double spread = 1 + weight * p22;
                double inverse = weight / spread;
                double innovation = values[at + time] - x2;
                double scaled = innovation * inverse;
                keepTrace(KEPT * time, x2, p02, p12, p22, scaled, inverse);
                misfit += innovation * scaled;
                determinant *= spread;
                if (determinant > 1e200) {
                    misfit += Math.log(determinant);
                    determinant = 1;
                }
                double y0 = x0 + p02 * scaled;
                double y1 = x1 + p12 * scaled;
                x2 = keep * (x2 + p22 * scaled) + pass * y1;
                x1 = keep * y1 + pass * y0;
                x0 = keep * y0;
                double q00 = p00 - p02 * p02 * inverse;
                double q01 = p01 - p02 * p12 * inverse;
                double q02 = p02 - p02 * p22 * inverse;
                double q11 = p11 - p12 * p12 * inverse;
                double q12 = p12 - p12 * p22 * inverse;
                p22 = kk * (p22 - p22 * p22 * inverse) + 2 * kp * q12 + pp * q11;
                p12 = kk * q12 + kp * (q02 + q11) + pp * q01;
                p11 = kk * q11 + 2 * kp * q01 + pp * q00;
                p02 = kk * q02 + kp * q01;
                p01 = kk * q01 + kp * q00;
                p00 = kk * q00 + lags.drive();
            }
        }
        return misfit + Math.log(determinant);
    }

    /** The {@link #deviance} of each of several series, one after another in the arrays, for any process. */
    Function<Matern, double[]> deviances(float[] values, float[] precision, double[] scales) {
        if (VectorSupport.isEnabled()) {
            return MaternVectorKernels.of(restarts, values, precision, scales);
        }
        return process -> IntStream.range(0, scales.length)
                .mapToDouble(series -> deviance(process, values, precision, series * restarts.length, scales[series]))
                .toArray();
    }

    private void keepTrace(int at, double value, double p02, double p12, double p22, double scaled, double inverse) {
        trace[at] = value;
        trace[at + 1] = p02;
        trace[at + 2] = p12;
        trace[at + 3] = p22;
        trace[at + 4] = scaled;
        trace[at + 5] = inverse;
    }

    /** Replaces the series that starts at {@code at} by its posterior mean. */
    void smooth(Matern process, float[] values, float[] precision, int at, double scale) {
        deviance(process, values, precision, at, scale);
        double keep = Math.exp(-1 / process.lag());
        double pass = 1 - keep;
        double r0 = 0;
        double r1 = 0;
        double r2 = 0;
        for (int time = restarts.length - 1; time >= 0; time--) {
            int kept = KEPT * time;
            double carried = trace[kept + 1] * r0 + trace[kept + 2] * r1 + trace[kept + 3] * r2;
            double pull = trace[kept + 4] - carried * trace[kept + 5];
            values[at + time] = (float) (trace[kept] + carried + trace[kept + 3] * pull);
            double reach = restarts[time] ? 0 : 1;
            r0 = reach * (keep * r0 + pass * r1);
            r1 = reach * (keep * r1 + pass * (r2 + pull));
            r2 = reach * keep * (r2 + pull);
        }
    }
}
