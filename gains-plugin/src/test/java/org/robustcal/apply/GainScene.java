package org.robustcal.apply;

import java.util.List;
import java.util.Random;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.testing.Complex;
import org.robustcal.testing.Fixtures;

/** Five times and five channels of random data, a model of three directions, and gains on a grid of 3 by 2 cells. */
final class GainScene {
    static final double[][] STOKES = {{2, 0, 0, 0}, {3, 0.5, -0.7, 0.3}, {0, 0, 0, 0}};
    static final float[] FLAGGED = {Float.NaN, 0, 0, 0, Float.NaN, 0, 0, 0};
    static final SolutionGrid GRID = new SolutionGrid(
            List.of(interval(-5, 15), interval(15, 35), interval(35, 45)),
            List.of(new SolutionGrid.Block(0, 139.5e6, 142.5e6), new SolutionGrid.Block(0, 142.5e6, 144.5e6)));

    final Observation observation;
    final Visibilities data;
    final Model model;
    final Solutions solutions;

    GainScene(int antennas, List<Correlation> correlations, Fixtures.Order order, JonesMode mode, long seed) {
        observation =
                Fixtures.observation(antennas, 5).correlations(correlations).build();
        data = Fixtures.noise(observation, order, seed);
        model = new PointSources(observation, List.of("plain", "polarised", "dark"), STOKES);
        solutions = random(mode, GRID, model.directions(), observation.antennas(), seed);
    }

    GainScene(JonesMode mode) {
        this(4, Fixtures.LINEAR, Fixtures.Order.BY_FIRST, mode, 1);
    }

    static SolutionGrid.Interval interval(double start, double end) {
        return new SolutionGrid.Interval(Fixtures.START + start, Fixtures.START + end);
    }

    static Solutions random(
            JonesMode mode, SolutionGrid grid, List<Direction> directions, List<Antenna> antennas, long seed) {
        Random random = new Random(seed);
        Solutions solutions = new Solutions(mode, grid, directions, antennas);
        for (int cell = 0; cell < solutions.cells(); cell++) {
            for (int index = 0; index < directions.size() * antennas.size(); index++) {
                float[] matrix = {1.2f, 0, 0, 0, 0, 0, 0, 0.9f};
                for (int part = 0; part < matrix.length; part++) {
                    matrix[part] +=
                            mode == JonesMode.FULLJONES || part < 2 || part > 5 ? random.nextFloat() * 0.6f - 0.3f : 0;
                }
                solutions.set(cell, index / antennas.size(), index % antennas.size(), matrix);
            }
        }
        return solutions;
    }

    /** The cell of a sample on {@link #GRID}. */
    static int cell(Window window, int sample) {
        int rows = window.rows().count();
        return window.rows().time()[sample % rows] / 2 * 2 + sample / rows / 3;
    }

    Complex gain(int cell, int direction, int antenna, int row, int column) {
        float[] matrix = new float[Solutions.MATRIX];
        solutions.get(cell, direction, antenna, matrix);
        return new Complex(matrix[4 * row + 2 * column], matrix[4 * row + 2 * column + 1]);
    }

    /** One correlation of J(first) M J(second)^H, for M by its entries. */
    Complex corrupt(Window window, int sample, int direction, Correlation correlation, Complex[] matrix) {
        int row = sample % window.rows().count();
        int cell = cell(window, sample);
        Complex sum = Complex.ZERO;
        for (int entry = 0; entry < 4; entry++) {
            Complex left = gain(cell, direction, window.rows().first()[row], correlation.firstFeed(), entry / 2);
            Complex right = gain(cell, direction, window.rows().second()[row], correlation.secondFeed(), entry % 2);
            sum = sum.plus(left.times(matrix[entry]).times(right.conjugate()));
        }
        return sum;
    }
}
