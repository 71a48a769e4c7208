package org.robustcal.solutions.h5parm;

import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.solutions.hdf5.Datasets;
import org.robustcal.solutions.hdf5.H5parmFault;
import org.robustcal.support.solutions.SolutionOptions;

/** Makes a chain of terms of an H5parm's tables, or plain solutions if they are a single set of gains. */
final class H5parmReader {
    private static final int MATRIX_BYTES = 34;
    private static final int CELL_BYTES = 128;

    private final Group set;
    private final List<Soltab> tables = new ArrayList<>();
    private final Datasets datasets;
    private final Optional<Observation> observation;
    private final boolean interpolated;

    H5parmReader(Selection selection, Optional<Observation> observation, StepContext context) {
        set = selection.set();
        datasets = new Datasets(context.memory());
        this.observation = observation;
        interpolated = context.get(SolutionOptions.INTERPOLATION) == SolutionOptions.Interpolation.LINEAR;
        for (Group table : selection.tables()) {
            tables.add(new Soltab(table, Selection.term(table).orElseThrow(), datasets));
        }
    }

    Solutions read() {
        List<Antenna> antennas = antennas();
        Map<String, double[]> sources = datasets.vectors(set, "source", "dir");
        List<String> labels = names(Soltab.DIRECTION);
        if (labels.isEmpty()) {
            labels = sources.size() == 1 ? List.copyOf(sources.keySet()) : List.of("all");
        }
        List<Direction> directions = labels.stream()
                .map(label -> direction(label, sources.getOrDefault(label, new double[2])))
                .toList();
        List<Factor> factors = Factor.of(tables);
        List<SolvedTerm> terms = new ArrayList<>();
        for (Factor factor : factors) {
            boolean alone = factors.size() == 1 && factor.tables().get(0).term().isGain();
            int count = !alone && factor.tables().stream().allMatch(Soltab::isShared) ? 1 : labels.size();
            terms.add(term(factor, labels.subList(0, count), directions.subList(0, count), antennas));
        }
        if (terms.size() == 1
                && terms.get(0)
                        .gains()
                        .filter(gains -> gains.directions().equals(directions))
                        .isPresent()) {
            return terms.get(0).gains().orElseThrow();
        }
        SolutionGrid grid = grid(
                tables,
                observation.isPresent()
                        && tables.stream().anyMatch(table -> table.term().variesWithFrequency()));
        spend(grid, (double) Integer.BYTES * directions.size());
        return Solutions.ofTerms(terms, grid, directions, antennas);
    }

    private SolvedTerm term(Factor factor, List<String> labels, List<Direction> directions, List<Antenna> antennas) {
        Soltab first = factor.tables().get(0);
        Term kind = first.term();
        // A TEC or a clock for each feed is no single phase, so it becomes a gain for each channel.
        boolean byChannel = !kind.isGain() && !kind.quantity().isRotation() && !first.feedsAgree();
        if (kind.variesWithFrequency()
                && observation.isEmpty()
                && (byChannel || axes(tables, Soltab.FREQUENCY).isEmpty())) {
            throw new H5parmFault(
                    first.path() + " gives gains only at the frequencies of an observation; name one with --data");
        }
        boolean matrices = kind.isGain() || byChannel;
        boolean everywhere =
                !byChannel && axes(factor.tables(), Soltab.FREQUENCY).isEmpty() && observation.isEmpty();
        SolutionGrid own = grid(factor.tables(), byChannel);
        SolutionGrid grid = everywhere ? new SolutionGrid(own.intervals(), wholeBand()) : own;
        spend(grid, (double) (matrices ? MATRIX_BYTES : Double.BYTES) * antennas.size() * directions.size());
        JonesProduct product = new JonesProduct(
                factor.tables(), antennas.stream().map(Antenna::name).toList(), labels);
        SolvedTerm term = matrices
                ? new SolvedTerm(factor.name(), new Solutions(product.mode(), grid, directions, antennas))
                : new SolvedTerm(factor.name(), kind.quantity(), grid, directions.size(), antennas.size());
        Solutions gains = term.gains().orElse(null);
        float[] matrix = new float[Solutions.MATRIX];
        int blocks = grid.blocks().size();
        for (int cell = 0; cell < grid.intervals().size() * blocks; cell++) {
            product.moveTo(
                    grid.intervals().get(cell / blocks).centre(),
                    grid.blocks().get(cell % blocks).centre());
            for (int antenna = 0; antenna < antennas.size(); antenna++) {
                for (int direction = 0; direction < directions.size(); direction++) {
                    if (gains == null) {
                        term.setValue(cell, direction, antenna, product.value(direction, antenna));
                    } else {
                        product.get(direction, antenna, matrix);
                        gains.set(cell, direction, antenna, matrix);
                    }
                }
            }
        }
        return term;
    }

    private void spend(SolutionGrid grid, double bytesPerCell) {
        datasets.spend(
                "its solutions",
                (double) grid.intervals().size() * grid.blocks().size() * (CELL_BYTES + bytesPerCell));
    }

    private static Direction direction(String label, double[] position) {
        boolean bracketed = label.startsWith("[") && label.endsWith("]");
        String name = bracketed ? label.substring(1, label.length() - 1).replace(", ", ",") : label;
        return new Direction(
                name,
                Double.isFinite(position[0] + position[1])
                        ? new SkyPosition(position[0], position[1])
                        : new SkyPosition(0, 0));
    }

    private List<Antenna> antennas() {
        Map<String, double[]> positions = datasets.vectors(set, "antenna", "position");
        List<String> names = names(Soltab.ANTENNA);
        if (names.isEmpty() && observation.isPresent()) {
            return observation.get().antennas();
        }
        if (names.isEmpty() && positions.isEmpty()) {
            throw new H5parmFault("it names no antennas");
        }
        List<Antenna> antennas = new ArrayList<>();
        for (String name : names.isEmpty() ? positions.keySet() : names) {
            double[] xyz = positions.getOrDefault(name, new double[3]);
            antennas.add(new Antenna(name, xyz[0], xyz[1], xyz[2]));
        }
        return antennas;
    }

    /** The antennas or directions that every table has. A table with a lone direction has all. */
    private List<String> names(String axis) {
        List<List<String>> lists =
                tables.stream().flatMap(table -> table.names(axis).stream()).toList();
        List<List<String>> binding = lists.stream()
                .filter(list -> list.size() > 1 || axis.equals(Soltab.ANTENNA))
                .toList();
        if (binding.isEmpty()) {
            return lists.isEmpty() ? List.of() : lists.get(0);
        }
        Set<String> common = new LinkedHashSet<>(binding.get(0));
        binding.forEach(list -> common.retainAll(Set.copyOf(list)));
        if (common.isEmpty()) {
            throw new H5parmFault("its tables have no name in common on the axis " + axis);
        }
        return List.copyOf(common);
    }

    private static List<Axis> axes(List<Soltab> some, String name) {
        return some.stream().flatMap(table -> table.axis(name).stream()).toList();
    }

    /** With neither data nor an axis of its own, a table spans the frequencies of the others. */
    private List<SolutionGrid.Block> wholeBand() {
        List<SolutionGrid.Block> all = blocks(tables, false);
        return List.of(new SolutionGrid.Block(
                0, all.get(0).low(), all.get(all.size() - 1).high()));
    }

    private SolutionGrid grid(List<Soltab> some, boolean byChannel) {
        Optional<Range> observed = observation.map(data ->
                new Range(data.time(0) - data.integration() / 2, data.time(data.times() - 1) + data.integration() / 2));
        List<SolutionGrid.Interval> intervals = Axis.common(axes(some, Soltab.TIME), observed, interpolated).stream()
                .map(range -> new SolutionGrid.Interval(range.low(), range.high()))
                .toList();
        return new SolutionGrid(intervals, blocks(some, byChannel));
    }

    private List<SolutionGrid.Block> blocks(List<Soltab> some, boolean byChannel) {
        List<SolutionGrid.Block> channels = new ArrayList<>();
        DoubleSummaryStatistics edges = new DoubleSummaryStatistics();
        List<Band> bands = observation.map(Observation::bands).orElse(List.of());
        for (int number = 0; number < bands.size(); number++) {
            Band band = bands.get(number);
            for (int channel = 0; channel < band.channels(); channel++) {
                double low = band.frequency(channel) - band.width(channel) / 2;
                channels.add(new SolutionGrid.Block(number, low, low + band.width(channel)));
                edges.accept(low);
                edges.accept(low + band.width(channel));
            }
        }
        if (byChannel) {
            return channels;
        }
        return Axis.common(
                        axes(some, Soltab.FREQUENCY),
                        observation.map(data -> new Range(edges.getMin(), edges.getMax())),
                        interpolated)
                .stream()
                .map(range -> new SolutionGrid.Block(0, range.low(), range.high()))
                .toList();
    }
}
