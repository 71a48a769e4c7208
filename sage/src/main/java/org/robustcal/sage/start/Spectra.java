package org.robustcal.sage.start;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.robustcal.sage.fit.AngleFit;
import org.robustcal.sage.fit.GainChain;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.support.Turns;

/**
 * One antenna's data against its present model, by interval and column. Turning its gain by an angle would change the log
 * likelihood as the real part of these, turned back by that angle.
 *
 * @param present the value that the model has in each interval
 * @param power the model's weighted power in all, which the data would match if it were right
 */
record Spectra(double[][] real, double[][] imaginary, double[] present, double power) {
    /** Adds up the antennas that share a solution, over the columns of one block. */
    static Spectra of(GainChain chain, AngleFit term, float[] sums, int[] columns, int[] stations) {
        SolutionCells fine = chain.gains.cells;
        double[][] real = new double[term.cells.intervals][columns.length];
        double[][] imaginary = new double[real.length][columns.length];
        double total = 0;
        for (int step = 0; step < fine.intervals; step++) {
            int interval = term.cells.intervalOf(step);
            for (int column = 0; column < columns.length; column++) {
                int cell = fine.at(step, columns[column]);
                for (int station : stations) {
                    int matrix = cell * term.stations + station;
                    double power = chain.power(sums, matrix);
                    double along = power + chain.along(sums, matrix);
                    if (Double.isFinite(along)) {
                        real[interval][column] += along;
                        imaginary[interval][column] += term.across(chain, sums, cell, station);
                        total += power;
                    }
                }
            }
        }
        double[] present = new double[real.length];
        Arrays.setAll(
                present,
                interval ->
                        term.values[term.at(term.cells.at(term.cells.firstStep(interval), columns[0]), stations[0])]);
        return new Spectra(real, imaginary, present, total);
    }

    int intervals() {
        return present.length;
    }

    /** Up to {@code most} intervals, evenly spread. */
    Spectra thinned(int most) {
        int count = Math.min(most, intervals());
        int[] kept = IntStream.range(0, count)
                .map(index -> (2 * index + 1) * intervals() / (2 * count))
                .toArray();
        return new Spectra(
                Arrays.stream(kept).mapToObj(interval -> real[interval]).toArray(double[][]::new),
                Arrays.stream(kept).mapToObj(interval -> imaginary[interval]).toArray(double[][]::new),
                Arrays.stream(kept).mapToDouble(interval -> present[interval]).toArray(),
                power * count / intervals());
    }

    /** As they would be if the model had these radians more in each column. */
    Spectra less(IntToDoubleFunction radians) {
        Spectra turned = new Spectra(
                new double[intervals()][real[0].length], new double[intervals()][real[0].length], present, power);
        for (int interval = 0; interval < intervals(); interval++) {
            turnBack(interval, radians, turned.real[interval], turned.imaginary[interval]);
        }
        return turned;
    }

    void turnBack(int interval, IntToDoubleFunction radians, double[] intoReal, double[] intoImaginary) {
        for (int column = 0; column < intoReal.length; column++) {
            float fraction = Turns.fraction(radians.applyAsDouble(column) * (0.5 / Math.PI));
            double cosine = Turns.cosine(fraction);
            double sine = Turns.sine(fraction);
            intoReal[column] = real[interval][column] * cosine + imaginary[interval][column] * sine;
            intoImaginary[column] = imaginary[interval][column] * cosine - real[interval][column] * sine;
        }
    }
}
