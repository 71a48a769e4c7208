package org.robustcal.solutions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.SolutionFormat;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.SolutionGrid.Block;
import org.robustcal.api.data.SolutionGrid.Interval;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.testing.TestContext;

/** Small solutions and observations for the tests of both formats. */
public final class Samples {
    public static final List<Antenna> ANTENNAS = List.of(new Antenna("A", 1, 2, 3), new Antenna("Ö 1,b", 4, 5, 6));
    public static final Direction DIRECTION = new Direction("x", new SkyPosition(1, 0.5));

    private Samples() {}

    /** Each float is its own place among all, counted from 1. Intervals are given as pairs of edges. */
    public static Solutions counting(JonesMode mode, List<Direction> directions, int blocks, double... edges) {
        Interval[] intervals = new Interval[edges.length / 2];
        Arrays.setAll(intervals, index -> new Interval(edges[2 * index], edges[2 * index + 1]));
        Block[] across = new Block[blocks];
        Arrays.setAll(across, index -> new Block(0, 1e8 + 1e6 * index, 1.01e8 + 1e6 * index));
        Solutions solutions =
                new Solutions(mode, new SolutionGrid(List.of(intervals), List.of(across)), directions, ANTENNAS);
        float[] matrix = new float[Solutions.MATRIX];
        for (int index = 0; index < solutions.cells() * directions.size() * 2; index++) {
            for (int part = 0; part < matrix.length; part++) {
                matrix[part] = Solutions.MATRIX * index + part + 1;
            }
            solutions.set(index / 2 / directions.size(), index / 2 % directions.size(), index % 2, matrix);
        }
        return solutions;
    }

    public static float[] at(Solutions solutions, double time, double hertz, int direction, int antenna) {
        float[] matrix = new float[Solutions.MATRIX];
        SolutionGrid grid = solutions.grid();
        solutions.get(solutions.cell(grid.intervalAt(time), grid.blockAt(0, hertz)), direction, antenna, matrix);
        return matrix;
    }

    /** A context with samples of 10 s at these times, in channels at 100 and 200 MHz. */
    public static TestContext observing(double... times) {
        return observing(new TestContext(), List.of(Band.regular(1e8, 1e8, 2)), times);
    }

    /** Gives a context such samples in other bands. */
    public static TestContext observing(TestContext context, List<Band> bands, double... times) {
        Observation observation = Observation.builder("data")
                .antennas(ANTENNAS)
                .bands(bands)
                .correlations(List.of(Correlation.XX))
                .times(times, 10)
                .build();
        List<Window> windows = IntStream.range(0, bands.size())
                .mapToObj(band -> new Window(
                        new Span(band, 0, times.length, 0, bands.get(band).channels()), new Rows(0), 1))
                .toList();
        context.give(Visibilities.of(observation, windows));
        return context;
    }

    /** Damages a file in many seeded ways. Each copy must be read, or be refused by name. */
    public static void survivesMutation(SolutionFormat format, Path file, byte[] alphabet, int rounds)
            throws IOException {
        byte[] sound = Files.readAllBytes(file);
        Random random = new Random(1);
        TestContext context = observing(5, 15, 25, 35);
        context.memory = 64 << 20;
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            byte[] bytes = Arrays.copyOf(sound, round % 10 == 0 ? random.nextInt(sound.length) : sound.length);
            for (int change = random.nextInt(4); change >= 0 && bytes.length > 0; change--) {
                bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
            }
            // A new name each time, because jhdf may still have the last file mapped.
            Path damaged = Files.write(file.resolveSibling(round + "-" + file.getFileName()), bytes);
            try {
                assertThat(format.read(damaged, round % 2 == 0 ? context : new TestContext())
                                .cells())
                        .isPositive();
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageStartingWith(damaged.toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(rounds / 20, rounds - 1);
    }
}
