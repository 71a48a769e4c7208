package org.robustcal.sky.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;

/**
 * Slowly varying Jones matrices: the identity plus a Gaussian process in each entry, times a common phase that falls
 * with frequency as the ionosphere's does. Each process is a Fourier series with random coefficients.
 */
final class GainProcess {
    private static final int HARMONICS = 8;
    private static final int PROCESSES = Solutions.MATRIX + 1;

    /** The standard deviation of each number in a matrix, then that of the phase. */
    private static final double[] SPREADS = {0.15, 0.15, 0.07, 0.07, 0.07, 0.07, 0.15, 0.15, 0.5};

    private final Observation observation;
    private final List<Direction> directions;
    private final double[] rates = new double[HARMONICS];

    /** For the cosine and the sine of each harmonic, a coefficient for each process. */
    private final float[][] coefficients;

    GainProcess(Observation observation, List<Direction> directions, double shortestPeriod, SplittableRandom random) {
        this.observation = observation;
        this.directions = directions;
        for (int harmonic = 0; harmonic < HARMONICS; harmonic++) {
            rates[harmonic] = 2 * Math.PI / (shortestPeriod * (1 + 3 * (harmonic + random.nextDouble()) / HARMONICS));
        }
        coefficients = new float[2 * HARMONICS]
                [directions.size() * observation.antennas().size() * PROCESSES];
        for (float[] term : coefficients) {
            for (int process = 0; process < term.length; process++) {
                term[process] = (float) (random.nextGaussian() * SPREADS[process % PROCESSES] / Math.sqrt(HARMONICS));
            }
        }
    }

    /** A solution for every channel at each of a range of times. */
    Solutions during(int firstTime, int endTime) {
        Band band = observation.bands().get(0);
        int antennas = observation.antennas().size();
        Solutions gains =
                new Solutions(JonesMode.FULLJONES, grid(firstTime, endTime), directions, observation.antennas());
        float[] values = new float[coefficients[0].length];
        float[] matrix = new float[Solutions.MATRIX];
        for (int time = firstTime; time < endTime; time++) {
            evaluate(observation.time(time) - observation.time(0), values);
            for (int channel = 0; channel < band.channels(); channel++) {
                for (int index = 0; index < values.length / PROCESSES; index++) {
                    fill(matrix, values, index * PROCESSES, band.frequency(0) / band.frequency(channel));
                    gains.set(gains.cell(time - firstTime, channel), index / antennas, index % antennas, matrix);
                }
            }
        }
        return gains;
    }

    private void evaluate(double seconds, float[] values) {
        Arrays.fill(values, 0);
        for (int term = 0; term < coefficients.length; term++) {
            float[] factors = coefficients[term];
            float wave = (float) Math.cos(rates[term / 2] * seconds + term % 2 * Math.PI / 2);
            for (int process = 0; process < values.length; process++) {
                values[process] += wave * factors[process];
            }
        }
    }

    private static void fill(float[] matrix, float[] values, int first, double phaseScale) {
        double phase = values[first + Solutions.MATRIX] * phaseScale;
        float cos = (float) Math.cos(phase);
        float sin = (float) Math.sin(phase);
        for (int entry = 0; entry < 4; entry++) {
            float real = values[first + 2 * entry] + (entry % 3 == 0 ? 1 : 0);
            float imaginary = values[first + 2 * entry + 1];
            matrix[2 * entry] = real * cos - imaginary * sin;
            matrix[2 * entry + 1] = real * sin + imaginary * cos;
        }
    }

    private SolutionGrid grid(int firstTime, int endTime) {
        List<SolutionGrid.Interval> intervals = new ArrayList<>();
        double half = observation.integration() / 2;
        for (int time = firstTime; time < endTime; time++) {
            intervals.add(new SolutionGrid.Interval(observation.time(time) - half, observation.time(time) + half));
        }
        Band band = observation.bands().get(0);
        List<SolutionGrid.Block> blocks = new ArrayList<>();
        for (int channel = 0; channel < band.channels(); channel++) {
            double low = band.frequency(channel) - band.width(channel) / 2;
            blocks.add(new SolutionGrid.Block(0, low, low + band.width(channel)));
        }
        return new SolutionGrid(intervals, blocks);
    }
}
