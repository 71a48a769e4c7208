package org.robustcal.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

/** Small observations and files. */
public final class Fixtures {
    public static final List<Correlation> LINEAR =
            List.of(Correlation.XX, Correlation.YY, Correlation.XY, Correlation.YX);
    public static final List<Correlation> CIRCULAR =
            List.of(Correlation.RR, Correlation.RL, Correlation.LR, Correlation.LL);
    public static final List<Correlation> STOKES = List.of(Correlation.I, Correlation.Q, Correlation.U, Correlation.V);
    public static final SkyPosition CENTRE = new SkyPosition(Math.toRadians(120), Math.toRadians(48));
    public static final double START = 5e9;
    public static final double C = 299_792_458;

    private Fixtures() {}

    /** How a time's baselines are listed. */
    public enum Order {
        BY_FIRST,
        BY_SECOND,
        /** Different at each time, with gaps, autocorrelations and either antenna first. */
        RAGGED
    }

    public static Observation.Builder observation(int antennas, int times) {
        return Observation.builder("obs")
                .field("field", CENTRE)
                .antennas(antennas(antennas))
                .bands(List.of(Band.regular(140e6, 1e6, 5)))
                .correlations(LINEAR)
                .times(
                        IntStream.range(0, times)
                                .mapToDouble(time -> START + 10 * time)
                                .toArray(),
                        10);
    }

    public static List<Antenna> antennas(int count) {
        return IntStream.range(0, count)
                .mapToObj(index -> new Antenna("A" + index, 0, 0, 0))
                .toList();
    }

    /** Random values and weights, on baselines of up to a few kilometres. */
    public static Visibilities noise(Observation observation, Order order, long seed) {
        Random random = new Random(seed);
        List<int[]> listed = new ArrayList<>();
        int antennas = observation.antennas().size();
        for (int time = 0; time < observation.times(); time++) {
            for (int outer = 0; outer < antennas; outer++) {
                for (int inner = 0; inner < antennas; inner++) {
                    switch (order) {
                        case BY_FIRST -> add(listed, inner > outer, time, outer, inner);
                        case BY_SECOND -> add(listed, inner < outer, time, inner, outer);
                        default -> add(listed, random.nextInt(3) == 0, time, outer, inner);
                    }
                }
            }
        }
        Rows rows = new Rows(listed.size());
        for (int row = 0; row < rows.count(); row++) {
            rows.time()[row] = listed.get(row)[0];
            rows.first()[row] = listed.get(row)[1];
            rows.second()[row] = listed.get(row)[2];
            rows.u()[row] = 1000 * random.nextGaussian();
            rows.v()[row] = 1000 * random.nextGaussian();
            rows.w()[row] = 300 * random.nextGaussian();
        }
        Window window =
                new Window(whole(observation), rows, observation.correlations().size());
        for (int plane = 0; plane < window.correlations(); plane++) {
            for (int sample = 0; sample < window.samples(); sample++) {
                window.real(plane)[sample] = (float) random.nextGaussian();
                window.imaginary(plane)[sample] = (float) random.nextGaussian();
                window.weight(plane)[sample] = 0.5f + random.nextFloat();
            }
        }
        return Visibilities.of(observation, List.of(window));
    }

    public static Span whole(Observation observation) {
        return new Span(0, 0, observation.times(), 0, observation.bands().get(0).channels());
    }

    public static Window read(Visibilities visibilities) {
        return visibilities.read(whole(visibilities.observation()));
    }

    public static Path write(Path folder, String name, String text) {
        return write(folder, name, text.getBytes(StandardCharsets.UTF_8));
    }

    public static Path write(Path folder, String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void add(List<int[]> rows, boolean wanted, int time, int first, int second) {
        if (wanted) {
            rows.add(new int[] {time, first, second});
        }
    }
}
