package org.robustcal.fits.solutions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Fit;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Smoothing;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.fits.output.AsciiNames;
import org.robustcal.support.Sizes;
import org.robustcal.support.fits.FitsFile;
import org.robustcal.support.fits.FitsLimits;
import org.robustcal.support.fits.FitsTable;
import org.robustcal.support.fits.Keywords;

/** Reads and checks the tables of a solution file. */
final class SolutionTableReader {
    private static final int MATRIX_BYTES = 34;
    private static final int ROW_OVERHEAD = 160;

    private final FitsFile file;
    private final long memory;
    private long reserved;

    SolutionTableReader(FitsFile file, long memory) {
        this.file = file;
        this.memory = memory;
    }

    Solutions read() {
        Keywords header = file.primary().header();
        if (!header.text("CONTENT").equals(FitsSolutionFormat.CONTENT)) {
            throw header.fault("not a solution table: CONTENT is not '" + FitsSolutionFormat.CONTENT + "'");
        }
        long version = header.whole("VERSION", 1, Integer.MAX_VALUE);
        if (version > FitsSolutionFormat.LATEST_VERSION) {
            throw header.fault("the solution table has version " + version + ", but this release reads up to version "
                    + FitsSolutionFormat.LATEST_VERSION);
        }
        JonesMode mode = constant(JonesMode.values(), "MODE", header.word("MODE"), header);
        List<Direction> directions = directions(table("DIRECTIONS", FitsLimits.DIRECTIONS));
        List<Antenna> antennas = antennas(table("ANTENNAS", FitsLimits.ANTENNAS));
        return version == 1 ? matrices("", mode, directions, antennas) : product(directions, antennas);
    }

    private static <E extends Enum<E>> E constant(E[] known, String key, String word, Keywords place) {
        return Arrays.stream(known)
                .filter(constant -> constant.name().equals(word))
                .findFirst()
                .orElseThrow(() -> place.fault(key + " is '" + word + "', not one of " + List.of(known)));
    }

    private SolutionGrid grid(String prefix) {
        return new SolutionGrid(
                intervals(table(prefix + "INTERVALS", Integer.MAX_VALUE)),
                blocks(table(prefix + "BLOCKS", FitsLimits.CHANNELS)));
    }

    private void reserve(long bytes) {
        reserved += bytes;
        if (reserved > memory) {
            throw file.fault("the solutions need " + Sizes.format(reserved) + " of heap; raise -Xmx in JAVA_OPTS");
        }
    }

    private Solutions matrices(String prefix, JonesMode mode, List<Direction> directions, List<Antenna> antennas) {
        SolutionGrid grid = grid(prefix);
        FitsTable convergence = sized(prefix + "CONVERGENCE", grid, 1);
        FitsTable gains = sized(prefix + "GAINS", grid, directions.size());
        gains.array(0, "JONES", 4 * antennas.size() + "C", float[].class);
        reserve((long) gains.rows() * (MATRIX_BYTES * antennas.size() + ROW_OVERHEAD));
        Solutions solutions = new Solutions(mode, grid, directions, antennas);
        readConvergence(convergence, solutions);
        readGains(gains, solutions);
        return solutions;
    }

    private Solutions product(List<Direction> directions, List<Antenna> antennas) {
        FitsTable list = table("TERMS", FitsLimits.EXTENSIONS);
        List<SolvedTerm> terms = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (int row = 0; row < list.rows(); row++) {
            String prefix = "TERM" + row + "_";
            String name = uniqueName(list, row, names);
            List<Direction> own = list.number(row, "SHARED") != 0 ? directions.subList(0, 1) : directions;
            SolvedTerm.Quantity quantity =
                    constant(SolvedTerm.Quantity.values(), "QUANTITY", list.text(row, "QUANTITY"), list.header());
            if (quantity == SolvedTerm.Quantity.GAIN) {
                JonesMode mode = constant(JonesMode.values(), "MODE", list.text(row, "MODE"), list.header());
                terms.add(new SolvedTerm(name, matrices(prefix, mode, own, antennas)));
            } else {
                terms.add(values(prefix, name, quantity, own.size(), antennas.size()));
            }
        }
        SolutionGrid grid = grid("");
        FitsTable convergence = sized("CONVERGENCE", grid, 1);
        reserve((long) convergence.rows() * (Long.BYTES * directions.size() + ROW_OVERHEAD));
        Solutions product = Solutions.ofTerms(terms, grid, directions, antennas);
        readConvergence(convergence, product);
        readSmoothing(table("SMOOTHING", Integer.MAX_VALUE), product);
        return product;
    }

    private SolvedTerm values(String prefix, String name, SolvedTerm.Quantity quantity, int directions, int antennas) {
        SolutionGrid grid = grid(prefix);
        FitsTable table = sized(prefix + "VALUES", grid, directions);
        reserve((long) table.rows() * (Double.BYTES * antennas + ROW_OVERHEAD));
        SolvedTerm term = new SolvedTerm(name, quantity, grid, directions, antennas);
        for (int row = 0; row < table.rows(); row++) {
            expectCell(table, row, row / directions, grid);
            expect(table, row, "DIRECTION", row % directions);
            double[] values = table.array(row, "VALUE", antennas + "D", double[].class);
            for (int antenna = 0; antenna < antennas; antenna++) {
                term.setValue(row / directions, row % directions, antenna, values[antenna]);
            }
        }
        return term;
    }

    private static Smoothing scales(FitsTable table, int row) {
        return new Smoothing(table.number(row, "SMOOTH_TIME"), table.number(row, "SMOOTH_FREQ"));
    }

    /** A row's scales hold until its direction's next row. */
    private static void readSmoothing(FitsTable table, Solutions solutions) {
        int row = 0;
        for (int cell = 0; cell < solutions.cells(); cell++) {
            for (int direction = 0; direction < solutions.directions().size(); direction++) {
                boolean listed = row < table.rows()
                        && table.number(row, "CELL") == cell
                        && table.number(row, "DIRECTION") == direction;
                solutions.setSmoothing(
                        cell,
                        direction,
                        listed ? scales(table, row++) : solutions.smoothing(Math.max(0, cell - 1), direction));
            }
        }
    }

    private FitsTable table(String name, int mostRows) {
        FitsTable table = FitsTable.latest(file, name, mostRows)
                .orElseThrow(() -> file.fault("the " + name + " table is missing; the file may be truncated"));
        if (table.rows() == 0) {
            throw table.fault("it has no rows");
        }
        return table;
    }

    private FitsTable sized(String name, SolutionGrid grid, int rowsPerCell) {
        double rows = (double) grid.intervals().size() * grid.blocks().size() * rowsPerCell;
        FitsTable table = table(name, Integer.MAX_VALUE);
        if (table.rows() != rows) {
            throw table.fault("it has " + table.rows() + " rows, but the other tables call for " + (long) rows);
        }
        return table;
    }

    private static List<SolutionGrid.Interval> intervals(FitsTable table) {
        List<SolutionGrid.Interval> intervals = new ArrayList<>();
        for (int row = 0; row < table.rows(); row++) {
            double start = table.finite(row, "START", 0);
            double end = table.finite(row, "END", 0);
            if (end < start || (row > 0 && start < intervals.get(row - 1).start())) {
                throw table.fault("row " + (row + 1) + ": times must ascend");
            }
            intervals.add(new SolutionGrid.Interval(start, end));
        }
        return intervals;
    }

    private static List<SolutionGrid.Block> blocks(FitsTable table) {
        List<SolutionGrid.Block> blocks = new ArrayList<>();
        for (int row = 0; row < table.rows(); row++) {
            double low = table.finite(row, "LOW", 0);
            double high = table.finite(row, "HIGH", 0);
            if (high < low) {
                throw table.fault("row " + (row + 1) + ": HIGH is below LOW");
            }
            blocks.add(new SolutionGrid.Block((int) table.finite(row, "BAND", 0), low, high));
        }
        return blocks;
    }

    private static List<Direction> directions(FitsTable table) {
        List<Direction> directions = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (int row = 0; row < table.rows(); row++) {
            SkyPosition position = new SkyPosition(table.number(row, "RA"), table.number(row, "DEC"));
            Direction direction = new Direction(uniqueName(table, row, names), position)
                    .withSolutionsPerInterval(Math.max(1, (int) table.number(row, "PER_INTERVAL")));
            directions.add(table.number(row, "SUBTRACT") != 0 ? direction : direction.kept());
        }
        return directions;
    }

    private static List<Antenna> antennas(FitsTable table) {
        List<Antenna> antennas = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (int row = 0; row < table.rows(); row++) {
            String name = uniqueName(table, row, names);
            antennas.add(new Antenna(name, table.number(row, "X"), table.number(row, "Y"), table.number(row, "Z")));
        }
        return antennas;
    }

    private static String uniqueName(FitsTable table, int row, Set<String> earlier) {
        String name = AsciiNames.decode(table.text(row, "NAME"));
        if (!earlier.add(name)) {
            throw table.fault("row " + (row + 1) + ": the name " + AsciiNames.encode(name) + " is used twice");
        }
        return name;
    }

    private static void readConvergence(FitsTable table, Solutions solutions) {
        for (int cell = 0; cell < table.rows(); cell++) {
            expectCell(table, cell, cell, solutions.grid());
            boolean converged = table.number(cell, "CONVERGED") != 0;
            int sweeps = (int) table.number(cell, "SWEEPS");
            solutions.setFit(cell, new Fit(table.number(cell, "SIGMA"), table.number(cell, "NU"), converged, sweeps));
        }
    }

    private static void readGains(FitsTable table, Solutions solutions) {
        int antennas = solutions.antennas().size();
        int directions = solutions.directions().size();

        float[] matrix = new float[Solutions.MATRIX];
        for (int row = 0; row < table.rows(); row++) {
            int cell = row / directions;
            int direction = row % directions;
            expectCell(table, row, cell, solutions.grid());
            expect(table, row, "DIRECTION", direction);
            solutions.setSmoothing(cell, direction, scales(table, row));
            float[] matrices = table.array(row, "JONES", 4 * antennas + "C", float[].class);
            byte[] flags = table.array(row, "FLAG", 2 * antennas + "L", byte[].class);
            for (int antenna = 0; antenna < antennas; antenna++) {
                System.arraycopy(matrices, antenna * Solutions.MATRIX, matrix, 0, Solutions.MATRIX);
                for (int feed = 0; feed < 2; feed++) {
                    if (flags[2 * antenna + feed] != 'F') {
                        matrix[4 * feed] = Float.NaN;
                    }
                }
                solutions.set(cell, direction, antenna, matrix);
            }
        }
    }

    private static void expectCell(FitsTable table, int row, int cell, SolutionGrid grid) {
        int blocks = grid.blocks().size();
        expect(table, row, "INTERVAL", cell / blocks);
        expect(table, row, "BLOCK", cell % blocks);
    }

    private static void expect(FitsTable table, int row, String name, int index) {
        if (table.number(row, name) != index) {
            throw table.fault("row " + (row + 1) + " is out of order: its " + name + " must be " + index);
        }
    }
}
