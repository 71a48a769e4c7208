package org.robustcal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Fit;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Smoothing;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

/** Point sources seen through known scalar gains, with noise, from the measurement equation written out. */
final class Scene {
    record Source(String name, double l, double m, double flux) {}

    static final double START = 56293 * 86400.0;
    static final int INTERVAL = 5;

    long seed = 1;
    int antennas = 12;
    int times = 40;
    int channels = 8;
    double radius = 600;
    double noise = 1;
    double gainSpread = 0.3;
    String antennaPrefix = "ST";
    SkyPosition centre = new SkyPosition(1, 0.8);
    List<Correlation> correlations = List.of(Correlation.XX, Correlation.YY);
    List<Source> sources = List.of(new Source("east", 0.05, 0.01, 10), new Source("west", -0.03, -0.04, 4));
    IntToDoubleFunction sensitivity = antenna -> 1;

    Observation observation() {
        return Observation.builder("/data/scene.uvfits")
                .field("FIELD", centre)
                .antennas(IntStream.range(0, antennas)
                        .mapToObj(index -> new Antenna(antennaPrefix + index, 0, 0, 0))
                        .toList())
                .bands(List.of(Band.regular(150e6, 1e6, channels)))
                .correlations(correlations)
                .times(
                        IntStream.range(0, times)
                                .mapToDouble(t -> START + 60.0 * t)
                                .toArray(),
                        60)
                .build();
    }

    private Rows rows() {
        Random random = new Random(seed);
        double[][] places = new double[antennas][];
        for (int antenna = 0; antenna < antennas; antenna++) {
            places[antenna] = random.doubles(3, -radius, radius).toArray();
        }
        Rows rows = new Rows(times * antennas * (antennas - 1) / 2);
        int row = 0;
        for (int time = 0; time < times; time++) {
            double hour = 0.0044 * time;
            for (int first = 0; first < antennas; first++) {
                for (int second = first + 1; second < antennas; second++) {
                    double x = places[first][0] - places[second][0];
                    double y = places[first][1] - places[second][1];
                    rows.time()[row] = time;
                    rows.first()[row] = first;
                    rows.second()[row] = second;
                    rows.u()[row] = x * Math.cos(hour) - y * Math.sin(hour);
                    rows.v()[row] = x * Math.sin(hour) + y * Math.cos(hour);
                    rows.w()[row++] = (places[first][2] - places[second][2]) / 2;
                }
            }
        }
        return rows;
    }

    Span whole() {
        return new Span(0, 0, times, 0, channels);
    }

    Visibilities visibilities() {
        Window window = new Window(whole(), rows(), correlations.size());
        Random random = new Random(seed + 1);
        for (int plane = 0; plane < window.correlations(); plane++) {
            for (int at = 0; at < window.samples(); at++) {
                window.real(plane)[at] = (float) (noise * random.nextGaussian());
                window.imaginary(plane)[at] = (float) (noise * random.nextGaussian());
                window.weight(plane)[at] = 1;
            }
        }
        sources.forEach(source -> add(window, source, 1));
        return Visibilities.of(observation(), List.of(window));
    }

    /** Adds a multiple of a source, as the gains corrupt it. */
    void add(Window window, Source source, double multiple) {
        Rows rows = window.rows();
        int direction = sources.indexOf(source);
        for (int channel = 0; channel < window.span().channels(); channel++) {
            for (int row = 0; row < rows.count(); row++) {
                int interval = rows.time()[row] / INTERVAL;
                double[] first = gain(interval, direction, rows.first()[row]);
                double[] second = gain(interval, direction, rows.second()[row]);
                double size = multiple * source.flux() * first[0] * second[0];
                double phase = phase(rows, row, window.span().firstChannel() + channel, source.l(), source.m());
                for (int plane = 0; plane < window.correlations(); plane++) {
                    int at = window.index(channel, row);
                    window.real(plane)[at] += (float) (size * Math.cos(phase + first[1] - second[1]));
                    window.imaginary(plane)[at] += (float) (size * Math.sin(phase + first[1] - second[1]));
                }
            }
        }
    }

    static double phase(Rows rows, int row, int channel, double l, double m) {
        double depth = Math.expm1(Math.log1p(-l * l - m * m) / 2);
        double metres = rows.u()[row] * l + rows.v()[row] * m + rows.w()[row] * depth;
        return 2 * Math.PI * metres * (150e6 + 1e6 * channel) / 299_792_458;
    }

    /** Amplitude and phase. */
    double[] gain(int interval, int direction, int antenna) {
        double angle = 0.3 * interval + 1.7 * antenna + 2.9 * direction;
        return new double[] {
            sensitivity.applyAsDouble(antenna) * (1 + gainSpread / 3 * Math.cos(angle)), gainSpread * Math.sin(angle)
        };
    }

    List<Direction> directions() {
        return sources.stream()
                .map(source -> new Direction(source.name(), centre.offset(source.l(), source.m())))
                .toList();
    }

    Model model() {
        List<Direction> directions = directions();
        return new Model() {
            @Override
            public List<Direction> directions() {
                return directions;
            }

            @Override
            public boolean isPolarised(int direction) {
                return false;
            }

            @Override
            public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
                Source source = sources.get(direction);
                for (int at = 0; at < rows.count() * span.channels(); at++) {
                    int channel = span.firstChannel() + at / rows.count();
                    double phase = phase(rows, at % rows.count(), channel, source.l(), source.m());
                    real[0][at] = (float) (source.flux() * Math.cos(phase));
                    imaginary[0][at] = (float) (source.flux() * Math.sin(phase));
                }
            }
        };
    }

    /** The true gains, in a block for each channel, as if a solver had found them. */
    Solutions solutions(JonesMode mode, Fit fit) {
        List<SolutionGrid.Interval> intervals = new ArrayList<>();
        for (int first = 0; first < times; first += INTERVAL) {
            intervals.add(new SolutionGrid.Interval(START + 60 * (first - 0.5), START + 60 * (first + INTERVAL - 0.5)));
        }
        List<SolutionGrid.Block> blocks = IntStream.range(0, channels)
                .mapToObj(channel -> new SolutionGrid.Block(0, 149.5e6 + 1e6 * channel, 150.5e6 + 1e6 * channel))
                .toList();
        Solutions solutions = new Solutions(
                mode,
                new SolutionGrid(intervals, blocks),
                directions(),
                observation().antennas());
        for (int cell = 0; cell < solutions.cells(); cell++) {
            solutions.setFit(cell, fit);
            for (int direction = 0; direction < sources.size(); direction++) {
                solutions.setSmoothing(cell, direction, new Smoothing(600 * (1 + direction), 0));
                for (int antenna = 0; antenna < antennas; antenna++) {
                    double[] gain = gain(cell / channels, direction, antenna);
                    float re = (float) (gain[0] * Math.cos(gain[1]));
                    float im = (float) (gain[0] * Math.sin(gain[1]));
                    solutions.set(cell, direction, antenna, new float[] {re, im, 0, 0, 0, 0, re, im});
                }
            }
        }
        return solutions;
    }

    /** The true gains, after a shared clock of a nanosecond an antenna and a TEC that grows with time. */
    Solutions chain() {
        Solutions gains = solutions(JonesMode.DIAGONAL, PastRun.ROBUST);
        SolutionGrid whole =
                new SolutionGrid(gains.grid().intervals(), List.of(new SolutionGrid.Block(0, 149e6, 160e6)));
        SolvedTerm clock = new SolvedTerm("clock", SolvedTerm.Quantity.DELAY, whole, 1, antennas);
        SolvedTerm tec = new SolvedTerm("iono", SolvedTerm.Quantity.TEC, whole, sources.size(), antennas);
        for (int cell = 0; cell < whole.intervals().size(); cell++) {
            for (int at = 0; at < sources.size() * antennas; at++) {
                clock.setValue(cell, 0, at % antennas, 1e-9 * (at % antennas));
                tec.setValue(cell, at / antennas, at % antennas, 1e-3 * cell * at);
            }
        }
        return Solutions.ofTerms(
                List.of(clock, tec, new SolvedTerm("beam", gains)), gains.grid(), gains.directions(), gains.antennas());
    }
}
