package org.robustcal.fits.solutions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import nom.tam.util.ComplexValue;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Smoothing;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.fits.output.FitsOutput;
import org.robustcal.fits.output.HeaderWriter;
import org.robustcal.fits.output.TableWriter;

/** Writes the tables of a solution file. */
final class SolutionTableWriter {
    private SolutionTableWriter() {}

    static void write(Solutions solutions, FitsOutput output, HeaderWriter history) {
        List<SolvedTerm> terms = solutions.terms();
        HeaderWriter primary = new HeaderWriter()
                .add("SIMPLE", true)
                .add("BITPIX", 8)
                .add("NAXIS", 0)
                .add("EXTEND", true)
                .add("CONTENT", FitsSolutionFormat.CONTENT)
                .add("VERSION", terms.isEmpty() ? 1 : FitsSolutionFormat.LATEST_VERSION)
                .add("MODE", solutions.mode().name())
                .addAll(history);
        List<TableWriter> tables = new ArrayList<>(grid("", solutions.grid()));
        tables.addAll(List.of(
                directions(solutions.directions()), antennas(solutions.antennas()), convergence("", solutions)));
        tables.addAll(terms.isEmpty() ? List.of(gains("", solutions)) : List.of(smoothing(solutions), terms(terms)));
        for (int index = 0; index < terms.size(); index++) {
            SolvedTerm term = terms.get(index);
            String prefix = "TERM" + index + "_";
            tables.addAll(grid(prefix, term.grid()));
            tables.addAll(term.gains()
                    .map(gains -> List.of(convergence(prefix, gains), gains(prefix, gains)))
                    .orElseGet(() -> List.of(values(prefix, term, solutions))));
        }
        long position = output.write(primary.bytes(), 0);
        for (TableWriter table : tables) {
            position = table.write(output, position);
        }
    }

    private static List<TableWriter> grid(String prefix, SolutionGrid grid) {
        List<SolutionGrid.Interval> intervals = grid.intervals();
        List<SolutionGrid.Block> blocks = grid.blocks();
        return List.of(
                new TableWriter(prefix + "INTERVALS", intervals.size())
                        .doubles("START", "s", row -> intervals.get(row).start())
                        .doubles("END", "s", row -> intervals.get(row).end()),
                new TableWriter(prefix + "BLOCKS", blocks.size())
                        .integers("BAND", row -> blocks.get(row).band())
                        .doubles("LOW", "Hz", row -> blocks.get(row).low())
                        .doubles("HIGH", "Hz", row -> blocks.get(row).high()));
    }

    private static TableWriter directions(List<Direction> list) {
        return new TableWriter("DIRECTIONS", list.size())
                .texts("NAME", 1, list.stream().map(Direction::name).toList())
                .doubles("RA", "rad", row -> list.get(row).position().ra())
                .doubles("DEC", "rad", row -> list.get(row).position().dec())
                .logicals("SUBTRACT", row -> list.get(row).isSubtracted())
                .integers("PER_INTERVAL", row -> list.get(row).solutionsPerInterval());
    }

    private static TableWriter antennas(List<Antenna> list) {
        return new TableWriter("ANTENNAS", list.size())
                .texts("NAME", 1, list.stream().map(Antenna::name).toList())
                .doubles("X", "m", row -> list.get(row).x())
                .doubles("Y", "m", row -> list.get(row).y())
                .doubles("Z", "m", row -> list.get(row).z());
    }

    private static TableWriter terms(List<SolvedTerm> list) {
        return new TableWriter("TERMS", list.size())
                .texts("NAME", 1, list.stream().map(SolvedTerm::name).toList())
                .texts(
                        "QUANTITY",
                        1,
                        list.stream().map(term -> term.quantity().name()).toList())
                .texts(
                        "MODE",
                        1,
                        list.stream()
                                .map(term -> term.gains()
                                        .map(gains -> gains.mode().name())
                                        .orElse(""))
                                .toList())
                .logicals("SHARED", row -> list.get(row).isShared());
    }

    /** A table with so many rows for each cell of a grid. */
    private static TableWriter byCell(String name, SolutionGrid grid, int rows) {
        int blocks = grid.blocks().size();
        return new TableWriter(name, grid.intervals().size() * blocks * rows)
                .integers("INTERVAL", row -> row / rows / blocks)
                .integers("BLOCK", row -> row / rows % blocks);
    }

    private static TableWriter convergence(String prefix, Solutions solutions) {
        return byCell(prefix + "CONVERGENCE", solutions.grid(), 1)
                .doubles("SIGMA", "", cell -> solutions.fit(cell).sigma())
                .doubles("NU", "", cell -> solutions.fit(cell).nu())
                .logicals("CONVERGED", cell -> solutions.fit(cell).converged())
                .integers("SWEEPS", cell -> solutions.fit(cell).sweeps());
    }

    private static TableWriter withScales(TableWriter table, Solutions solutions, IntUnaryOperator place) {
        int directions = solutions.directions().size();
        IntFunction<Smoothing> scales =
                row -> solutions.smoothing(place.applyAsInt(row) / directions, place.applyAsInt(row) % directions);
        return table.integers("DIRECTION", row -> place.applyAsInt(row) % directions)
                .doubles("SMOOTH_TIME", "s", row -> scales.apply(row).seconds())
                .doubles("SMOOTH_FREQ", "Hz", row -> scales.apply(row).hertz());
    }

    /** Only where the scales change, as a product's grid is fine. */
    private static TableWriter smoothing(Solutions solutions) {
        int count = solutions.directions().size();
        int[] changes = IntStream.range(0, solutions.cells() * count)
                .filter(at -> at < count
                        || !solutions
                                .smoothing(at / count, at % count)
                                .equals(solutions.smoothing(at / count - 1, at % count)))
                .toArray();
        TableWriter table = new TableWriter("SMOOTHING", changes.length).integers("CELL", row -> changes[row] / count);
        return withScales(table, solutions, row -> changes[row]);
    }

    private static TableWriter gains(String prefix, Solutions solutions) {
        int directions = solutions.directions().size();
        int antennas = solutions.antennas().size();
        float[] matrix = new float[Solutions.MATRIX];
        float[] matrices = new float[antennas * Solutions.MATRIX];
        boolean[] flags = new boolean[2 * antennas];
        IntFunction<Object> matricesOfRow = row -> {
            for (int antenna = 0; antenna < antennas; antenna++) {
                solutions.get(row / directions, row % directions, antenna, matrix);
                System.arraycopy(matrix, 0, matrices, antenna * Solutions.MATRIX, Solutions.MATRIX);
            }
            return matrices;
        };
        IntFunction<Object> flagsOfRow = row -> {
            for (int feed = 0; feed < flags.length; feed++) {
                flags[feed] = solutions.isFlagged(row / directions, row % directions, feed / 2, feed % 2);
            }
            return flags;
        };
        return withScales(byCell(prefix + "GAINS", solutions.grid(), directions), solutions, row -> row)
                .arrays("JONES", "", ComplexValue.Float.class, matricesOfRow, antennas, 2, 2)
                .arrays("FLAG", "", Boolean.class, flagsOfRow, antennas, 2);
    }

    private static TableWriter values(String prefix, SolvedTerm term, Solutions product) {
        int directions = term.isShared() ? 1 : product.directions().size();
        int antennas = product.antennas().size();
        String unit =
                switch (term.quantity()) {
                    case TEC -> "10**16 m-2";
                    case DELAY -> "s";
                    case ROTATION_MEASURE -> "rad m-2";
                    default -> "rad";
                };
        IntFunction<Object> values = row -> IntStream.range(0, antennas)
                .mapToDouble(antenna -> term.value(row / directions, row % directions, antenna))
                .toArray();
        return byCell(prefix + "VALUES", term.grid(), directions)
                .integers("DIRECTION", row -> row % directions)
                .arrays("VALUE", unit, double.class, values, antennas);
    }
}
