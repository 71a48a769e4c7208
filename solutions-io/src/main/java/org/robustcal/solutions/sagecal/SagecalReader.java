package org.robustcal.solutions.sagecal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.stream.IntStream;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.SolutionGrid.Interval;
import org.robustcal.api.data.Solutions;
import org.robustcal.support.Sizes;
import org.robustcal.support.Text;

/** Reads a text file of solutions. */
final class SagecalReader {
    /** The text is held a few times over while it is decoded. */
    private static final int MEMORY_SHARE = 6;

    /** The solvers declare this option. */
    private static final Option<String> INITIAL = Option.text("initial", "");

    private static final int MATRIX_BYTES = 34;
    private static final int CELL_BYTES = 128;

    private final Path file;
    private final StepContext context;
    private final Iterator<String> lines;
    private Optional<Labels> stored = Optional.empty();
    private int lineNumber;

    SagecalReader(Path file, StepContext context) {
        this.file = file;
        this.context = context;
        lines = Text.read(file, (int) Math.min(1 << 30, context.memory() / MEMORY_SHARE))
                .lines()
                .iterator();
    }

    Solutions read() {
        Header header;
        List<float[]> rows = new ArrayList<>();
        try {
            header = Header.parse(next());
            for (String line = next(); !line.isEmpty(); line = next()) {
                rows.add(row(line, rows.size() % (Solutions.MATRIX * header.stations()), header));
            }
            if (rows.isEmpty() || rows.size() % (Solutions.MATRIX * header.stations()) != 0) {
                throw new IllegalArgumentException("the file ends within an interval, which takes "
                        + Solutions.MATRIX * header.stations() + " lines for " + header.stations() + " stations");
            }
        } catch (IllegalArgumentException fault) {
            throw new InputException(file + ":" + Math.max(1, lineNumber) + ": " + fault.getMessage(), fault);
        }
        int tiles = rows.size() / (Solutions.MATRIX * header.stations());
        try {
            Labels labels = stored.orElseGet(() -> new Surroundings(file, header, context).labels(tiles));
            return assemble(header, checked(labels, header), rows, tiles);
        } catch (IllegalArgumentException fault) {
            throw new InputException(file + ": " + fault.getMessage(), fault);
        }
    }

    /** The next line of numbers, or an empty string at the end. */
    private String next() {
        while (lines.hasNext()) {
            String line = lines.next().strip();
            lineNumber++;
            if (stored.isEmpty()) {
                stored = Labels.parse(line);
            }
            int comment = line.indexOf('#');
            if (comment != 0 && !line.isEmpty()) {
                return comment < 0 ? line : line.substring(0, comment);
            }
        }
        return "";
    }

    private static float[] row(String line, int expected, Header header) {
        StringTokenizer words = new StringTokenizer(line);
        int columns = header.columns() * header.bands();
        if (words.countTokens() != columns + 1 || Numbers.parse(words.nextToken()) != expected) {
            throw new IllegalArgumentException("expected the counter " + expected + " and " + columns + " values");
        }
        float[] values = new float[columns];
        for (int column = 0; column < columns; column++) {
            values[column] = (float) Numbers.parse(words.nextToken());
        }
        return values;
    }

    private static Labels checked(Labels labels, Header header) {
        long chunks = labels.directions().stream()
                .mapToLong(Direction::solutionsPerInterval)
                .sum();
        if (labels.antennas().size() != header.stations()
                || labels.directions().size() != header.clusters()
                || labels.blocks().size() != header.bands()
                || chunks != header.columns()) {
            throw new IllegalArgumentException("it is for " + header.stations() + " stations and " + header.clusters()
                    + " clusters in " + header.columns() + " chunks, but there are "
                    + labels.antennas().size()
                    + " stations and " + labels.directions().size() + " clusters in " + chunks
                    + "; use the data and cluster file that it was solved with");
        }
        return labels;
    }

    private Solutions assemble(Header header, Labels labels, List<float[]> rows, int storedTiles) {
        Tiles tiles = labels.tiles();
        // SAGECal starts from a file of any length, usually of one interval.
        if (tiles.count() != storedTiles && context.find(INITIAL).isEmpty()) {
            throw new IllegalArgumentException("it holds " + storedTiles + " intervals of " + tiles.samples()
                    + " samples, but the observation has " + tiles.totalSamples() + " samples");
        }
        int covered = (int) Math.min(tiles.totalSamples(), (long) storedTiles * tiles.samples());
        int[] chunks = labels.directions().stream()
                .mapToInt(Direction::solutionsPerInterval)
                .toArray();
        int[] lengths = Arrays.stream(chunks).map(tiles::chunkSamples).toArray();
        int[] distinct = Arrays.stream(lengths).distinct().toArray();
        int[] starts = IntStream.range(0, covered)
                .filter(sample -> Arrays.stream(distinct).anyMatch(length -> sample % tiles.samples() % length == 0))
                .toArray();
        double bytes = (double) starts.length
                * header.bands()
                * (CELL_BYTES + (double) MATRIX_BYTES * header.stations() * header.clusters());
        if (bytes > context.memory() / 2.0) {
            throw new IllegalArgumentException("its solutions need " + Sizes.format((long) bytes) + " of memory");
        }
        List<Interval> intervals = new ArrayList<>();
        for (int index = 0; index < starts.length; index++) {
            int end = index + 1 < starts.length ? starts[index + 1] : covered;
            intervals.add(new Interval(
                    tiles.sample(starts[index]).start(), tiles.sample(end - 1).end()));
        }
        Solutions solutions = new Solutions(
                JonesMode.FULLJONES,
                new SolutionGrid(intervals, labels.blocks()),
                labels.directions(),
                labels.antennas());
        for (int interval = 0; interval < starts.length; interval++) {
            int firstRow = starts[interval] / tiles.samples() * Solutions.MATRIX * header.stations();
            for (int block = 0, column = 0; block < header.bands(); block++) {
                for (int direction = 0; direction < chunks.length; column += chunks[direction++]) {
                    int chunk = starts[interval] % tiles.samples() / lengths[direction];
                    set(solutions, solutions.cell(interval, block), direction, rows, firstRow, column + chunk);
                }
            }
        }
        return solutions;
    }

    private static void set(
            Solutions solutions, int cell, int direction, List<float[]> rows, int firstRow, int column) {
        float[] matrix = new float[Solutions.MATRIX];
        for (int antenna = 0; antenna < solutions.antennas().size(); antenna++) {
            for (int row = 0; row < Solutions.MATRIX; row++) {
                matrix[row] = rows.get(firstRow + Solutions.MATRIX * antenna + row)[column];
            }
            for (int feed = 0; feed < Solutions.MATRIX; feed += 4) {
                if (matrix[feed] == 0 && matrix[feed + 1] == 0 && matrix[feed + 2] == 0 && matrix[feed + 3] == 0) {
                    matrix[feed] = Float.NaN;
                }
            }
            solutions.set(cell, direction, antenna, matrix);
        }
    }
}
