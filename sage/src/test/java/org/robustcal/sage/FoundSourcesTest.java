package org.robustcal.sage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.testing.TestContext;

/** Twenty stations watch one calibrator for an hour, with data made straight from the measurement equation. */
class FoundSourcesTest {
    private static final int STATIONS = 20;
    private static final int TIMES = 60;
    private static final double[] HERTZ = {130e6, 170e6};
    private static final SkyPosition CENTRE = new SkyPosition(1, 0.9);
    private static final Source CALIBRATOR = new Source(0.01, -0.02, 7, 0, 0, true);
    private static final Source NEIGHBOUR = new Source(0.0102, -0.0203, 2, 0, 0, true);

    @TempDir
    Path folder;

    /** {@code width} is a round Gaussian's, at half maximum. The flux is that at 150 MHz. */
    private record Source(double l, double m, double flux, double index, double width, boolean corrupted) {
        double[] at(Rows rows, int row, double hertz, boolean withGains) {
            double scale = hertz / Band.SPEED_OF_LIGHT;
            double path = rows.u()[row] * l + rows.v()[row] * m + rows.w()[row] * (Math.sqrt(1 - l * l - m * m) - 1);
            double size = Math.PI * width * scale * Math.hypot(rows.u()[row], rows.v()[row]);
            double amplitude = flux * Math.pow(hertz / 150e6, index) * Math.exp(-size * size / (4 * Math.log(2)));
            double phase = 2 * Math.PI * scale * path;
            if (withGains) {
                phase += phase(rows.first()[row]) - phase(rows.second()[row]);
            }
            return new double[] {amplitude * Math.cos(phase), amplitude * Math.sin(phase)};
        }
    }

    private record Calibrator(boolean polarised) implements Model {
        @Override
        public List<Direction> directions() {
            return List.of(new Direction("3C 1", CENTRE.offset(CALIBRATOR.l, CALIBRATOR.m)));
        }

        @Override
        public boolean isPolarised(int direction) {
            return polarised;
        }

        @Override
        public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
            for (int at = 0; at < rows.count() * span.channels(); at++) {
                double[] value =
                        CALIBRATOR.at(rows, at % rows.count(), HERTZ[span.firstChannel() + at / rows.count()], false);
                for (int entry = 0; entry < (polarised ? 4 : 1); entry++) {
                    real[entry][at] = entry % 3 == 0 ? (float) value[0] : 0;
                    imaginary[entry][at] = entry % 3 == 0 ? (float) value[1] : 0;
                }
            }
        }
    }

    private static double phase(int station) {
        return Math.sin(2.3 * station * station);
    }

    private static Visibilities observe(Source... missing) {
        Rows rows = new Rows(TIMES * STATIONS * (STATIONS - 1) / 2);
        for (int time = 0, row = 0; time < TIMES; time++) {
            for (int pair = 0; pair < STATIONS * STATIONS; pair++) {
                if (pair / STATIONS < pair % STATIONS) {
                    place(rows, row++, time, pair / STATIONS, pair % STATIONS);
                }
            }
        }
        List<Source> sky =
                Stream.concat(Stream.of(CALIBRATOR), Stream.of(missing)).toList();
        Window window = new Window(new Span(0, 0, TIMES, 0, HERTZ.length), rows, 2);
        Random noise = new Random(1);
        for (int plane = 0; plane < 2; plane++) {
            for (int at = 0; at < window.samples(); at++) {
                window.real(plane)[at] = (float) (0.5 * noise.nextGaussian());
                window.imaginary(plane)[at] = (float) (0.5 * noise.nextGaussian());
                window.weight(plane)[at] = 1;
                for (Source source : sky) {
                    double[] value = source.at(rows, at % rows.count(), HERTZ[at / rows.count()], source.corrupted);
                    window.real(plane)[at] += (float) value[0];
                    window.imaginary(plane)[at] += (float) value[1];
                }
            }
        }
        Observation observation = Observation.builder("scene")
                .field("", CENTRE)
                .antennas(IntStream.range(0, STATIONS)
                        .mapToObj(index -> new Antenna("A" + index, index, 0, 0))
                        .toList())
                .bands(List.of(new Band(HERTZ, new double[] {1e5, 1e5})))
                .correlations(List.of(Correlation.XX, Correlation.YY))
                .times(
                        IntStream.range(0, TIMES)
                                .mapToDouble(time -> 60.0 * time)
                                .toArray(),
                        60)
                .build();
        return Visibilities.of(observation, List.of(window));
    }

    /** Stations lie on a spiral from 150 m to 15 km, which the Earth turns. */
    private static void place(Rows rows, int row, int time, int first, int second) {
        rows.time()[row] = time;
        rows.first()[row] = first;
        rows.second()[row] = second;
        for (int station : new int[] {first, second}) {
            double radius = (station == first ? 150 : -150) * Math.pow(100, Math.pow(station / (STATIONS - 1.0), 1.5));
            double angle = 2.4 * station + 7.29e-5 * 60 * time;
            rows.u()[row] += radius * Math.cos(angle);
            rows.v()[row] += 0.9 * radius * Math.sin(angle);
            rows.w()[row] += 0.4 * radius * Math.sin(angle);
        }
    }

    private static Solutions solve(Visibilities data, boolean polarised, int threads, String... options) {
        TestContext context = new TestContext(
                Stream.concat(Stream.of("mode=diagonal"), Stream.of(options)).toArray(String[]::new));
        context.threads = threads;
        return new LeastSquares().calibrate(data, new Calibrator(polarised), context);
    }

    /** The rms error of the products of two stations' gains. */
    private static double gainError(Solutions solutions) {
        float[] matrix = new float[Solutions.MATRIX];
        double sum = 0;
        for (int station = 1; station < STATIONS; station++) {
            solutions.get(2, 0, 0, matrix);
            Jones first = Jones.of(matrix, 0);
            solutions.get(2, 0, station, matrix);
            Jones product = first.times(Jones.of(matrix, 0).hermitian());
            sum += product.minus(Jones.IDENTITY.turned(phase(0) - phase(station)))
                            .power()
                    / 2;
        }
        return Math.sqrt(sum / (STATIONS - 1));
    }

    private List<String[]> written(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name)).stream()
                .filter(line -> line.startsWith("found"))
                .map(line -> line.replaceAll("deg|[\\[\\]]", "").split(", ", -1))
                .toList();
    }

    private static void assertListed(List<String[]> lines, Source source) {
        String[] line = lines.stream()
                .min(Comparator.comparingDouble(each -> distance(each, source)))
                .orElseThrow();
        double flux = source.flux * Math.pow(Math.sqrt(HERTZ[0] * HERTZ[1]) / 150e6, source.index);
        assertEquals(0, distance(line, source), 1e-5 + 0.05 * source.width);
        assertEquals(source.corrupted ? "found_3C_1" : "found", line[2]);
        assertEquals(flux, Double.parseDouble(line[5]), 0.2 * flux);
        assertEquals(source.index, Double.parseDouble(line[7]), 0.3);
        assertEquals(source.width, Math.toRadians(Double.parseDouble(line[8]) / 3600), 5e-5 + 0.2 * source.width);
    }

    private static double distance(String[] line, Source source) {
        double[] cosines = new SkyPosition(
                        Math.toRadians(Double.parseDouble(line[3])), Math.toRadians(Double.parseDouble(line[4])))
                .cosinesAbout(CENTRE);
        return Math.hypot(cosines[0] - source.l, cosines[1] - source.m);
    }

    @Test
    void aCloseNeighbourIsKeptOutOfTheGains() throws IOException {
        Visibilities data = observe(NEIGHBOUR);
        assertTrue(gainError(solve(data, false, 2, "find-sources=false")) > 0.1);
        for (boolean polarised : new boolean[] {false, true}) {
            String name = polarised + ".sky";
            assertEquals(0, gainError(solve(data, polarised, 2, "found-sources=" + folder.resolve(name))), 0.04);
            assertEquals(1, written(name).size());
            assertListed(written(name), NEIGHBOUR);
        }
    }

    @Test
    void fieldSourcesGetTheirGainsSpectraAndSizesWithAnyThreads() throws IOException {
        Source[] missing = {
            new Source(-0.02, 0.015, 0.6, -0.8, 0, true),
            new Source(0.025, 0.02, 0.5, 0, 0, false),
            new Source(-0.015, -0.025, 0.8, 0, 4e-4, true)
        };
        Visibilities data = observe(missing);
        solve(data, false, 1, "found-sources=" + folder.resolve("one"));
        solve(data, false, 3, "found-sources=" + folder.resolve("three"));
        assertEquals(Files.readString(folder.resolve("one")), Files.readString(folder.resolve("three")));
        assertEquals(missing.length, written("one").size(), Files.readString(folder.resolve("one")));
        for (Source source : missing) {
            assertListed(written("one"), source);
        }
    }

    @Test
    void aCompleteModelIsSolvedAsIfNothingWereLookedFor() throws IOException {
        Visibilities data = observe();
        assertEquals(
                gainError(solve(data, false, 2, "find-sources=false")),
                gainError(solve(data, false, 2, "found-sources=" + folder.resolve("none"))));
        assertEquals(0, written("none").size());
    }

    @Test
    void fluxThatGainsOfUnitAmplitudeLeaveBehindIsNoSource() throws IOException {
        Visibilities data = observe(new Source(CALIBRATOR.l, CALIBRATOR.m, 10 * CALIBRATOR.flux, 0, 0, true));
        solve(data, false, 2, "mode=scalarphase", "found-sources=" + folder.resolve("none"));
        assertEquals(0, written("none").size());
    }

    @Test
    void aFileOfSourcesThatAreNotLookedForIsRefused() {
        TestContext context = new TestContext("find-sources=false", "found-sources=found.sky");
        InputException refusal = assertThrows(InputException.class, () -> new LeastSquares().check(context));
        assertEquals("step.found-sources needs find-sources to be on", refusal.getMessage());
    }
}
