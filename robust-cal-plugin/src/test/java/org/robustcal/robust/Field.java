package org.robustcal.robust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;

/** Point sources a few degrees apart, seen from the pole by a dense core and a few far stations. */
final class Field {
    private static final double EARTH_TURN = 7.292e-5;

    final SplittableRandom random;
    int stations = 16;
    int times = 40;
    int channels = 1;
    double[] flux = {10};
    Jones brightness = Jones.IDENTITY;

    /** Of a real number. */
    double sigma;

    Field(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Gains of a mode that drift with this rms phase, by {@code rate} radians of their cycle every ten samples. */
    HeldScene.Gains drifting(JonesMode mode, double phase, double rate) {
        int steps = (times + 9) / 10;
        Jones[] gains = new Jones[flux.length * stations * steps];
        for (int series = 0; series < flux.length * stations; series++) {
            double[] starts = random.doubles(16, 0, 2 * Math.PI).toArray();
            for (int step = 0; step < steps; step++) {
                double along = rate * step;
                double[] x = IntStream.range(0, 8)
                        .mapToDouble(at -> Math.sin(starts[at] + along) + Math.sin(starts[at + 8] + 0.4 * along))
                        .toArray();
                gains[series * steps + step] = matrix(mode, x).turned(phase * x[7]);
            }
        }
        return (direction, station, time, channel) -> gains[(direction * stations + station) * steps + time / 10];
    }

    private static Jones matrix(JonesMode mode, double[] x) {
        double size = mode.isPhaseOnly() ? 0 : 0.1;
        double apart = mode.isScalar() ? 0 : 0.3 * x[2];
        double lower = Math.exp(size * x[mode.isScalar() ? 0 : 1]);
        Jones diagonal = Jones.diagonal(Math.exp(size * x[0]), 0, lower * Math.cos(apart), lower * Math.sin(apart));
        return diagonal.plus(
                new Jones(0, 0, x[3], x[4], x[5], x[6], 0, 0).times(mode == JonesMode.FULLJONES ? 0.1 : 0));
    }

    Jones noise(double size) {
        double[] numbers = new double[8];
        Arrays.setAll(numbers, number -> size * random.nextGaussian());
        return Jones.of(numbers, 0);
    }

    HeldScene observe(HeldScene.Gains gains) {
        Observation observation = Observation.builder("field")
                .antennas(IntStream.range(0, stations)
                        .mapToObj(index -> new Antenna("A" + index, 0, 0, 0))
                        .toList())
                .bands(List.of(Band.regular(150e6, 2e5, channels)))
                .correlations(List.of(Correlation.XX, Correlation.XY, Correlation.YX, Correlation.YY))
                .times(
                        IntStream.range(0, times)
                                .mapToDouble(time -> 10.0 * time)
                                .toArray(),
                        10)
                .build();
        Window data = new Window(new Span(0, 0, times, 0, channels), rows(), 4);
        List<Jones[]> sky = new ArrayList<>();
        for (double each : flux) {
            sky.add(source(data, observation.bands().get(0), each, 2.4 * sky.size()));
        }
        HeldScene scene = new HeldScene(observation, data, sky, !brightness.equals(Jones.IDENTITY));
        for (int sample = 0; sample < data.samples(); sample++) {
            scene.put(sample, scene.visibility(gains, sample).plus(noise(sigma)));
        }
        return scene;
    }

    Jones[] source(Window data, Band band, double size, double angle) {
        double away = Math.toRadians(random.nextDouble(1, 3));
        Rows rows = data.rows();
        Jones[] coherencies = new Jones[data.samples()];
        for (int sample = 0; sample < coherencies.length; sample++) {
            int row = sample % rows.count();
            double metres = away * (rows.u()[row] * Math.cos(angle) + rows.v()[row] * Math.sin(angle));
            double turns = metres * band.frequency(sample / rows.count()) / Band.SPEED_OF_LIGHT;
            coherencies[sample] = brightness.times(size).turned(2 * Math.PI * turns);
        }
        return coherencies;
    }

    private Rows rows() {
        double[] angle = random.doubles(stations, 0, 2 * Math.PI).toArray();
        double[] radius = IntStream.range(0, stations)
                .mapToDouble(station -> 150 * Math.pow(120, Math.pow(station / (stations - 1.0), 2)))
                .toArray();
        Rows rows = new Rows(times * stations * (stations - 1) / 2);
        int row = 0;
        for (int time = 0; time < times; time++) {
            double turn = 10 * time * EARTH_TURN;
            for (int one = 0; one < stations; one++) {
                for (int other = one + 1; other < stations; other++, row++) {
                    rows.time()[row] = time;
                    rows.first()[row] = one;
                    rows.second()[row] = other;
                    rows.u()[row] =
                            radius[one] * Math.cos(angle[one] + turn) - radius[other] * Math.cos(angle[other] + turn);
                    rows.v()[row] =
                            radius[one] * Math.sin(angle[one] + turn) - radius[other] * Math.sin(angle[other] + turn);
                }
            }
        }
        return rows;
    }
}
