package org.robustcal.sage.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.support.Quantiles;
import org.robustcal.support.sky.SkyVectors;

/** Carries solved TEC to other directions, through a layer that is learned from it. */
public final class ScreenSolutions {
    /** The points that predict a direction, which here has no data of its own. */
    private static final int NEIGHBOURS = 320;

    /** In this time the field turns by a few degrees, which moves a pierce point by about a kilometre. */
    private static final double STILL_SECONDS = 1200;

    private final Observation observation;
    private final Solutions solved;
    private final SolvedTerm tec;
    private final StepContext context;
    private final List<SkyPosition> positions;
    /** The first interval of each stretch that has its own layer, then the end. */
    private final int[] edges;

    private final List<Layer> layers = new ArrayList<>();

    public ScreenSolutions(Observation observation, Solutions solved, StepContext context) {
        this.observation = observation;
        this.solved = solved;
        this.context = context;
        tec = solved.terms().stream()
                .filter(term -> term.quantity() == SolvedTerm.Quantity.TEC && !term.isShared())
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                context.name()
                                        + ": a screen needs solutions with a TEC for each of several directions; solve with a tec term"));
        positions = solved.directions().stream().map(Direction::position).toList();
        List<SolutionGrid.Interval> intervals = tec.grid().intervals();
        double seconds =
                intervals.get(intervals.size() - 1).end() - intervals.get(0).start();
        int stretches = (int) Math.min(intervals.size(), Math.ceil(seconds / STILL_SECONDS));
        edges = IntStream.rangeClosed(0, stretches)
                .map(stretch -> stretch * intervals.size() / stretches)
                .toArray();
    }

    /** The layers that {@link #towards} has learned, in time order. */
    public List<Layer> layers() {
        return layers;
    }

    /** Other terms for each direction are taken from the nearest that was solved. */
    public Solutions towards(List<Direction> targets) {
        SolvedTerm screen = new SolvedTerm(
                tec.name(),
                tec.quantity(),
                tec.grid(),
                targets.size(),
                solved.antennas().size());
        for (int stretch = 0; stretch + 1 < edges.length; stretch++) {
            for (int block = 0; block < tec.grid().blocks().size(); block++) {
                int own = block;
                fill(
                        screen,
                        targets,
                        IntStream.range(edges[stretch], edges[stretch + 1])
                                .map(at -> at * tec.grid().blocks().size() + own)
                                .toArray());
            }
        }
        if (layers.isEmpty()) {
            throw new InputException(
                    context.name() + ": a screen needs solutions for two or more directions and four or"
                            + " more antennas, all with positions");
        }
        int[] nearest = nearest(targets);
        List<SolvedTerm> terms = solved.terms().stream()
                .map(term -> term == tec ? screen : term.isShared() ? term : picked(term, targets, nearest))
                .toList();
        return Solutions.ofTerms(terms, solved.grid(), targets, solved.antennas());
    }

    private void fill(SolvedTerm screen, List<Direction> targets, int[] cells) {
        int antennas = solved.antennas().size();
        float[][] values = new float[positions.size()][cells.length * antennas];
        boolean[][] known = new boolean[positions.size()][antennas];
        boolean[] present = new boolean[cells.length * antennas];
        for (int direction = 0; direction < values.length; direction++) {
            for (int antenna = 0; antenna < antennas; antenna++) {
                known[direction][antenna] = readSeries(cells, direction, antenna, values[direction], present);
            }
        }
        double time = tec.grid()
                .intervals()
                .get(cells[cells.length / 2] / tec.grid().blocks().size())
                .centre();
        Observation placed = observation.toBuilder().antennas(solved.antennas()).build();
        TecSamples samples = new TecSamples(SightLines.of(placed, positions, time), positions, known);
        if (!samples.isEnough()) {
            return;
        }
        Layer layer =
                LayerFit.of(samples, direction -> values[direction], cells.length, Comparator.naturalOrder(), context);
        layers.add(layer);
        int[] nearest = nearest(targets);
        DMatrixRMaj[] towardsSolved = new DMatrixRMaj[values.length];
        context.parallel(values.length, direction -> {
            int[] members = IntStream.range(0, nearest.length)
                    .filter(target -> nearest[target] == direction)
                    .toArray();
            if (Double.isFinite(positions.get(direction).dec())) {
                List<SkyPosition> aims = Stream.concat(
                                Stream.of(positions.get(direction)),
                                Arrays.stream(members)
                                        .mapToObj(target -> targets.get(target).position()))
                        .toList();
                Kriging kriging = new Kriging(samples, layer, aims, -1, NEIGHBOURS);
                DMatrixRMaj divided = kriging.divide(kriging.read(each -> values[each], cells.length));
                towardsSolved[direction] = CommonOps_DDRM.multTransA(divided, kriging.between(0), null);
                for (int member = 0; member < members.length; member++) {
                    DMatrixRMaj mean = CommonOps_DDRM.multTransA(divided, kriging.between(member + 1), null);
                    for (int at = 0; at < present.length; at++) {
                        screen.setValue(
                                cells[at / antennas],
                                members[member],
                                at % antennas,
                                present[at] ? mean.get(at) : Double.NaN);
                    }
                }
            }
        });
        double[] offsets = offsets(samples, values, towardsSolved);
        for (int at = 0; at < offsets.length; at++) {
            for (int target = 0; target < nearest.length; target++) {
                int cell = cells[at / antennas];
                screen.setValue(cell, target, at % antennas, screen.value(cell, target, at % antennas) + offsets[at]);
            }
        }
    }

    private int[] nearest(List<Direction> targets) {
        return targets.stream()
                .mapToInt(target -> IntStream.range(0, positions.size())
                        .boxed()
                        .min(Comparator.comparingDouble(
                                each -> SkyVectors.separation(positions.get(each), target.position())))
                        .orElseThrow())
                .toArray();
    }

    /** By time and antenna, what the layer misses in all directions: the own offset of an antenna that it does not use. */
    private double[] offsets(TecSamples samples, float[][] values, DMatrixRMaj[] means) {
        int antennas = solved.antennas().size();
        int[] used = IntStream.range(0, values.length)
                .filter(each -> samples.isKnown(each, samples.reference))
                .toArray();

        double[] offsets = new double[values[0].length];
        Arrays.setAll(
                offsets,
                at -> Quantiles.median(Arrays.stream(used)
                        .filter(each -> samples.isKnown(each, at % antennas))
                        .mapToDouble(each -> values[each][at]
                                - values[each][at - at % antennas + samples.reference]
                                - means[each].get(at))));
        return offsets;
    }

    /** A flagged value takes the one before it, or else the first. Says whether there is any. */
    private boolean readSeries(int[] cells, int direction, int antenna, float[] into, boolean[] present) {
        double last = Arrays.stream(cells)
                .mapToDouble(cell -> tec.value(cell, direction, antenna))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(Double.NaN);
        for (int time = 0; Double.isFinite(last) && time < cells.length; time++) {
            double value = tec.value(cells[time], direction, antenna);
            int at = time * solved.antennas().size() + antenna;
            present[at] |= Double.isFinite(value);
            last = Double.isFinite(value) ? value : last;
            into[at] = (float) last;
        }
        return Double.isFinite(last);
    }

    private SolvedTerm picked(SolvedTerm term, List<Direction> targets, int[] nearest) {
        int antennas = solved.antennas().size();
        SolvedTerm copy = term.gains()
                .map(gains -> new SolvedTerm(
                        term.name(), new Solutions(gains.mode(), term.grid(), targets, solved.antennas())))
                .orElseGet(() -> new SolvedTerm(term.name(), term.quantity(), term.grid(), targets.size(), antennas));
        float[] matrix = new float[Solutions.MATRIX];
        for (int cell = 0;
                cell < term.grid().intervals().size() * term.grid().blocks().size();
                cell++) {
            for (int index = 0; index < nearest.length * antennas; index++) {
                int from = nearest[index / antennas];
                int antenna = index % antennas;
                if (term.gains().isEmpty()) {
                    copy.setValue(cell, index / antennas, antenna, term.value(cell, from, antenna));
                    continue;
                }
                Solutions gains = term.gains().orElseThrow();
                gains.get(cell, from, antenna, matrix);
                for (int feed = 0; feed < 2; feed++) {
                    matrix[4 * feed] = gains.isFlagged(cell, from, antenna, feed) ? Float.NaN : matrix[4 * feed];
                }
                copy.gains().orElseThrow().set(cell, index / antennas, antenna, matrix);
            }
        }
        return copy;
    }
}
