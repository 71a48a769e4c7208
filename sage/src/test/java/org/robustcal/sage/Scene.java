package org.robustcal.sage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.testing.TestContext;

/** A small observation made straight from the measurement equation, in double precision. */
public final class Scene implements Model {
    static final List<Correlation> LINEAR = List.of(Correlation.XX, Correlation.XY, Correlation.YX, Correlation.YY);

    interface Gain {
        Complex_F64 entry(int direction, int station, int entry, int time, int channel);
    }

    interface Weight {
        double of(int first, int second, int time, int channel);
    }

    int stations = 9;
    int times = 40;
    public int channels = 1;
    double[] flux = {10, 4};
    double[] modelFlux;
    double sigma;
    double unit = 1;
    boolean polarised;
    SkyPosition position = new SkyPosition(0, 0);
    List<Correlation> correlations = LINEAR;
    IntToDoubleFunction clock = time -> 10.0 * time;
    Weight weight = (first, second, time, channel) -> 1;
    Gain gain = constant(JonesMode.FULLJONES);

    static Complex_F64 polar(double amplitude, double phase) {
        return new Complex_F64(amplitude * Math.cos(phase), amplitude * Math.sin(phase));
    }

    static double draw(int... keys) {
        return new SplittableRandom(Arrays.hashCode(keys) * 7919L).nextDouble(-1, 1);
    }

    static Gain constant(JonesMode mode) {
        return (direction, station, entry, time, channel) -> {
            int key = mode.isScalar() ? 0 : entry;
            double amplitude = mode.isPhaseOnly() ? 1 : 1 + 0.3 * draw(direction, station, key, 1);
            double leakage = mode == JonesMode.FULLJONES ? 0.15 : 0;
            return polar(entry % 3 == 0 ? amplitude : leakage * amplitude, draw(direction, station, key, 2));
        };
    }

    /** Constant gains times a phase of the caller's. */
    static Gain turning(Weight phase) {
        Gain still = constant(JonesMode.FULLJONES);
        return (direction, station, entry, time, channel) -> still.entry(direction, station, entry, time, channel)
                .times(polar(1, phase.of(direction, station, time, channel)));
    }

    @Override
    public List<Direction> directions() {
        return IntStream.range(0, flux.length)
                .mapToObj(index -> new Direction("d" + index, position))
                .toList();
    }

    @Override
    public boolean isPolarised(int direction) {
        return polarised;
    }

    /** The polarisation varies with baseline, as an extended source's does. */
    private Complex_F64 coherency(int direction, int first, int second, int time, int channel, int entry) {
        double phase = (draw(direction, first) - draw(direction, second)) * (40 + 0.7 * time + 0.2 * channel);
        double structure = draw(first, second, direction, entry);
        Complex_F64 brightness = new Complex_F64(entry % 3 == 0 ? 1 : 0, 0);
        return (polarised ? brightness.plus(polar(0.3, 3 * structure)) : brightness).times(polar(unit, phase));
    }

    @Override
    public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
        double scale = (modelFlux == null ? flux : modelFlux)[direction];
        for (int entry = 0; entry < (polarised ? 4 : 1); entry++) {
            for (int index = 0; index < rows.count() * span.channels(); index++) {
                int row = index % rows.count();
                int channel = span.firstChannel() + index / rows.count();
                Complex_F64 value =
                        coherency(direction, rows.first()[row], rows.second()[row], rows.time()[row], channel, entry);
                real[entry][index] = (float) (scale * value.real);
                imaginary[entry][index] = (float) (scale * value.imaginary);
            }
        }
    }

    private Complex_F64 visibility(Gain gains, double[] fluxes, int[] where, Correlation feeds) {
        Complex_F64 sum = new Complex_F64();
        for (int direction = 0; direction < fluxes.length; direction++) {
            for (int entry = 0; entry < 4; entry += polarised ? 1 : 3) {
                Complex_F64 left =
                        gains.entry(direction, where[0], 2 * feeds.firstFeed() + entry / 2, where[2], where[3]);
                Complex_F64 right =
                        gains.entry(direction, where[1], 2 * feeds.secondFeed() + entry % 2, where[2], where[3]);
                sum = sum.plus(left.times(coherency(direction, where[0], where[1], where[2], where[3], entry))
                        .times(new Complex_F64(fluxes[direction] * right.real, -fluxes[direction] * right.imaginary)));
            }
        }
        return sum;
    }

    public Observation observation() {
        return Observation.builder("scene")
                .antennas(IntStream.range(0, stations)
                        .mapToObj(index -> new Antenna("A" + index, 0, 0, 0))
                        .toList())
                .bands(List.of(Band.regular(150e6, 1e6, channels)))
                .correlations(correlations)
                .times(IntStream.range(0, times).mapToDouble(clock).toArray(), 10)
                .build();
    }

    private Rows rows() {
        Rows rows = new Rows(times * stations * (stations - 1) / 2);
        int row = 0;
        for (int time = 0; time < times; time++) {
            for (int one = 0; one < stations; one++) {
                for (int other = one + 1; other < stations; other++, row++) {
                    boolean reversed = (one + other) % 5 == 0;
                    rows.time()[row] = time;
                    rows.first()[row] = reversed ? other : one;
                    rows.second()[row] = reversed ? one : other;
                    rows.u()[row] = 100.0 * (other - one);
                }
            }
        }
        return rows;
    }

    private static int[] where(Rows rows, int index) {
        int row = index % rows.count();
        return new int[] {rows.first()[row], rows.second()[row], rows.time()[row], index / rows.count()};
    }

    public Window window() {
        Window window = new Window(new Span(0, 0, times, 0, channels), rows(), correlations.size());
        for (int index = 0; index < window.samples(); index++) {
            int[] where = where(window.rows(), index);
            Random random = new Random(new SplittableRandom(
                            where[0] + 1000L * (where[1] + 1000L * (where[2] + 1000L * where[3])))
                    .nextLong());
            for (int plane = 0; plane < correlations.size(); plane++) {
                Complex_F64 value = visibility(gain, flux, where, correlations.get(plane));
                window.real(plane)[index] = (float) (value.real + unit * sigma * random.nextGaussian());
                window.imaginary(plane)[index] = (float) (value.imaginary + unit * sigma * random.nextGaussian());
                window.weight(plane)[index] = (float) weight.of(where[0], where[1], where[2], where[3]);
            }
        }
        return window;
    }

    Solutions solve(Window window, TestContext context) {
        return new LeastSquares().calibrate(Visibilities.of(observation(), List.of(window)), this, context);
    }

    Solutions solve(String... options) {
        return solve(window(), new TestContext(options));
    }

    private Gain gainsOf(Solutions solutions) {
        float[] matrix = new float[Solutions.MATRIX];
        return (direction, station, entry, time, channel) -> {
            SolutionGrid grid = solutions.grid();
            int cell =
                    solutions.cell(grid.intervalAt(clock.applyAsDouble(time)), grid.blockAt(0, 150e6 + 1e6 * channel));
            solutions.get(cell, direction, station, matrix);
            return new Complex_F64(matrix[2 * entry], matrix[2 * entry + 1]);
        };
    }

    /** The root mean square, over unflagged real numbers, of a window less the model that the solutions give. */
    double misfit(Window window, Solutions solutions) {
        Gain solved = gainsOf(solutions);
        double sum = 0;
        int count = 0;
        for (int index = 0; index < window.samples(); index++) {
            for (int plane = 0; plane < correlations.size() && window.weight(plane)[index] > 0; plane++) {
                Complex_F64 model = visibility(
                        solved,
                        modelFlux == null ? flux : modelFlux,
                        where(window.rows(), index),
                        correlations.get(plane));
                sum += model.minus(new Complex_F64(window.real(plane)[index], window.imaginary(plane)[index]))
                        .getMagnitude2();
                count += 2;
            }
        }
        return Math.sqrt(sum / count) / unit;
    }

    /** The misfit to the noiseless data. */
    double error(Solutions solutions) {
        double noise = sigma;
        sigma = 0;
        Window clean = window();
        sigma = noise;
        return misfit(clean, solutions);
    }

    static float[] numbers(Solutions solutions, int stations) {
        int directions = solutions.directions().size();
        float[] all = new float[solutions.cells() * directions * stations * Solutions.MATRIX];
        float[] matrix = new float[Solutions.MATRIX];
        for (int index = 0; index < all.length / matrix.length; index++) {
            solutions.get(index / stations / directions, index / stations % directions, index % stations, matrix);
            System.arraycopy(matrix, 0, all, index * matrix.length, matrix.length);
        }
        return all;
    }
}
