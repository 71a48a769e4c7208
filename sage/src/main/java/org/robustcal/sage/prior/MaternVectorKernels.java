package org.robustcal.sage.prior;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import java.util.function.Function;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.robustcal.sage.prior.MaternFilter.Matern;

/** {@link MaternFilter#deviance} for all antennas side by side. Alone, each step would wait for the one before. */
final class MaternVectorKernels implements Function<Matern, double[]> {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = DOUBLES.length();

    /** Where each of a vector of antennas' numbers is. The first nine start afresh with each scan. */
    private static final int P00 = 0;

    private static final int P01 = WIDTH;
    private static final int P02 = 2 * WIDTH;
    private static final int P11 = 3 * WIDTH;
    private static final int P12 = 4 * WIDTH;
    private static final int P22 = 5 * WIDTH;
    private static final int X0 = 6 * WIDTH;
    private static final int X1 = 7 * WIDTH;
    private static final int X2 = 8 * WIDTH;
    private static final int INVERSE = 9 * WIDTH;
    private static final int MISFIT = 10 * WIDTH;
    private static final int DETERMINANT = 11 * WIDTH;
    private static final int SIZE = 12 * WIDTH;

    /** This many steps cannot carry a determinant from {@link #LARGE} to an overflow. */
    private static final int SAFE_STEPS = 4;

    private static final double LARGE = 1e100;

    private final boolean[] restarts;
    private final int stations;

    /** By time, then by antenna. */
    private final double[][] values;

    private final double[][] weights;
    private final double[] state;

    private MaternVectorKernels(boolean[] restarts, float[] series, float[] precision, double[] scales) {
        this.restarts = restarts;
        stations = scales.length;
        int vectors = (stations + WIDTH - 1) / WIDTH;
        values = new double[restarts.length][vectors * WIDTH];
        weights = new double[restarts.length][vectors * WIDTH];
        state = new double[vectors * SIZE];
        for (int time = 0; time < restarts.length; time++) {
            take(time, series, precision, scales);
        }
    }

    /** Returns the supertype, so that checking a caller does not load this class. */
    static Function<Matern, double[]> of(boolean[] restarts, float[] series, float[] precision, double[] scales) {
        return new MaternVectorKernels(restarts, series, precision, scales);
    }

    private void take(int time, float[] series, float[] precision, double[] scales) {
        for (int station = 0, at = time; station < stations; station++, at += restarts.length) {
            values[time][station] = series[at];
            weights[time][station] = scales[station] * precision[at];
        }
    }

    @Override
    public double[] apply(Matern process) {
        MaternFilter.Lags lags = MaternFilter.Lags.of(process);
        double[] start = Arrays.copyOf(lags.stationary(), SIZE / WIDTH);
        start[DETERMINANT / WIDTH] = 1;
        for (int time = 0; time < restarts.length; time++) {
            if (time == 0 || restarts[time]) {
                restart(start, time == 0 ? SIZE : INVERSE);
            }
            observe(values[time], weights[time], lags.keep());
            widen(lags.keep(), lags.drive());
            if (time % SAFE_STEPS == SAFE_STEPS - 1) {
                takeLogarithms(LARGE);
            }
        }
        takeLogarithms(1);
        double[] deviances = new double[stations];
        Arrays.setAll(deviances, station -> state[station / WIDTH * SIZE + MISFIT + station % WIDTH]);
        return deviances;
    }

    private void restart(double[] start, int length) {
        for (int at = 0; at < length; at++) {
            state[at] = start[at / WIDTH];
        }
        for (int at = SIZE; at < state.length; at += SIZE) {
            System.arraycopy(state, 0, state, at, length);
        }
    }

    private void takeLogarithms(double above) {
        for (int station = 0; station < stations; station++) {
            int at = station / WIDTH * SIZE + station % WIDTH;
            if (!(state[at + DETERMINANT] <= above)) {
                state[at + MISFIT] += Math.log(state[at + DETERMINANT]);
                state[at + DETERMINANT] = 1;
            }
        }
    }

    /** Takes in one time's values, and moves the means on to the next. */
    private void observe(double[] value, double[] weight, double keep) {
        double[] s = state;
        DoubleVector kept = DoubleVector.broadcast(DOUBLES, keep);
        DoubleVector passed = DoubleVector.broadcast(DOUBLES, 1 - keep);
        for (int station = 0, at = 0; station < value.length; station += WIDTH, at += SIZE) {
            DoubleVector given = fromArray(DOUBLES, weight, station);
            DoubleVector p22 = fromArray(DOUBLES, s, at + P22);
            DoubleVector x2 = fromArray(DOUBLES, s, at + X2);
            DoubleVector spread = given.mul(p22).add(1);
            DoubleVector inverse = given.div(spread);
            DoubleVector innovation = fromArray(DOUBLES, value, station).sub(x2);
            DoubleVector scaled = innovation.mul(inverse);
            inverse.intoArray(s, at + INVERSE);
            innovation.fma(scaled, fromArray(DOUBLES, s, at + MISFIT)).intoArray(s, at + MISFIT);
            spread.mul(fromArray(DOUBLES, s, at + DETERMINANT)).intoArray(s, at + DETERMINANT);
            DoubleVector y0 = scaled.fma(fromArray(DOUBLES, s, at + P02), fromArray(DOUBLES, s, at + X0));
            DoubleVector y1 = scaled.fma(fromArray(DOUBLES, s, at + P12), fromArray(DOUBLES, s, at + X1));
            scaled.fma(p22, x2).fma(kept, y1.mul(passed)).intoArray(s, at + X2);
            y1.fma(kept, y0.mul(passed)).intoArray(s, at + X1);
            y0.mul(kept).intoArray(s, at + X0);
        }
    }

    /** The same for the covariances. */
    private void widen(double keep, double drive) {
        double[] s = state;
        DoubleVector kk = DoubleVector.broadcast(DOUBLES, keep * keep);
        DoubleVector kp = DoubleVector.broadcast(DOUBLES, keep * (1 - keep));
        DoubleVector twice = DoubleVector.broadcast(DOUBLES, 2 * keep * (1 - keep));
        DoubleVector pp = DoubleVector.broadcast(DOUBLES, (1 - keep) * (1 - keep));
        DoubleVector driven = DoubleVector.broadcast(DOUBLES, drive);
        for (int at = 0; at < s.length; at += SIZE) {
            DoubleVector minus = fromArray(DOUBLES, s, at + INVERSE).neg();
            DoubleVector p02 = fromArray(DOUBLES, s, at + P02);
            DoubleVector p12 = fromArray(DOUBLES, s, at + P12);
            DoubleVector p22 = fromArray(DOUBLES, s, at + P22);
            DoubleVector first = p02.mul(minus);
            DoubleVector second = p12.mul(minus);
            DoubleVector q00 = first.fma(p02, fromArray(DOUBLES, s, at + P00));
            DoubleVector q01 = first.fma(p12, fromArray(DOUBLES, s, at + P01));
            DoubleVector q02 = first.fma(p22, p02);
            DoubleVector q11 = second.fma(p12, fromArray(DOUBLES, s, at + P11));
            DoubleVector q12 = second.fma(p22, p12);
            p22.mul(minus).fma(p22, p22).fma(kk, q12.fma(twice, q11.mul(pp))).intoArray(s, at + P22);
            q12.fma(kk, q02.add(q11).fma(kp, q01.mul(pp))).intoArray(s, at + P12);
            q11.fma(kk, q01.fma(twice, q00.mul(pp))).intoArray(s, at + P11);
            q02.fma(kk, q01.mul(kp)).intoArray(s, at + P02);
            q01.fma(kk, q00.mul(kp)).intoArray(s, at + P01);
            q00.fma(kk, driven).intoArray(s, at + P00);
        }
    }
}
