package org.robustcal.sage.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.robustcal.api.data.Span;
import org.robustcal.sage.problem.BandGroup;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;

/**
 * Cuts a part into slots, and groups those into tiles. A slot is a small rectangle of times and channels within one step
 * and one column. A tile's slots lie side by side in the lanes of a vector, so that every kernel works on whole vectors
 * whatever the number of antennas, samples or channels.
 */
public final class SlotGrid {
    public static final int LANES = 8;

    /** Longer slots would gain no speed, and a tile would outgrow the processor's cache. */
    private static final int MOST_SAMPLES = 64;

    private static final int MOST_CHANNELS = 32;
    private static final int ROWS_TIMES_SAMPLES = 1 << 17;

    /**
     * The pieces along one axis.
     *
     * @param edges each piece's first time or channel, then the end of the last
     * @param owner the step or column, counted from the part's first, that each piece is in
     */
    private record Axis(int[] edges, int[] owner) {
        static Axis cut(int[] coarse, int firstOwner, int longest) {
            IntStream.Builder edges = IntStream.builder();
            IntStream.Builder owner = IntStream.builder();
            for (int index = 0; index + 1 < coarse.length; index++) {
                int length = coarse[index + 1] - coarse[index];
                int count = ceilDiv(length, longest);
                for (long piece = 0; piece < count; piece++) {
                    edges.add(coarse[index] + (int) (piece * length / count));
                    owner.add(firstOwner + index);
                }
            }
            return new Axis(
                    edges.add(coarse[coarse.length - 1]).build().toArray(),
                    owner.build().toArray());
        }

        int count() {
            return owner.length;
        }

        int edge(int piece) {
            return edges[Math.min(piece, count())];
        }

        int longest() {
            return IntStream.range(0, count())
                    .map(piece -> edges[piece + 1] - edges[piece])
                    .max()
                    .orElseThrow();
        }
    }

    /** An empty slot has a negative step. */
    private record Slot(Span span, int step, int column) {}

    private final List<Slot> slots = new ArrayList<>();
    private final Axis times;
    private final int channelsPerSlot;

    public SlotGrid(Problem problem, DataPart part) {
        int rows = Math.max(1, problem.observation().rowsPerTime());
        int samples = Math.max(LANES, Math.min(MOST_SAMPLES, ROWS_TIMES_SAMPLES / rows));
        Map<Integer, Axis> bands = new LinkedHashMap<>();
        List<BandGroup.Column> columns = part.columns();
        int first = 0;
        for (int end = 1; end <= columns.size(); end++) {
            int band = columns.get(first).band();
            if (end == columns.size() || columns.get(end).band() != band) {
                int[] edges = IntStream.concat(
                                columns.subList(first, end).stream().mapToInt(BandGroup.Column::firstChannel),
                                IntStream.of(columns.get(end - 1).endChannel()))
                        .toArray();
                bands.put(band, Axis.cut(edges, first, Math.min(samples, MOST_CHANNELS)));
                first = end;
            }
        }
        channelsPerSlot = bands.values().stream().mapToInt(Axis::longest).max().orElseThrow();
        int[] stepEdges = IntStream.rangeClosed(part.firstStep(), part.endStep())
                .map(problem.time()::edge)
                .toArray();
        int pieces = bands.values().stream().mapToInt(Axis::count).min().orElseThrow();
        int enoughToFillLanes = ceilDiv((stepEdges[part.steps()] - stepEdges[0]) * pieces, LANES);
        times = Axis.cut(stepEdges, 0, Math.min(samples / channelsPerSlot, enoughToFillLanes));
        bands.forEach(this::addTiles);
    }

    private static int ceilDiv(int whole, int piece) {
        return (whole + piece - 1) / piece;
    }

    /** Picks the shape of tile that leaves the fewest lanes empty. */
    private void addTiles(int band, Axis channels) {
        IntUnaryOperator tiles = width -> ceilDiv(channels.count(), width) * ceilDiv(times.count(), LANES / width);
        int across = LANES;
        for (int width = LANES / 2; width > 0; width /= 2) {
            across = tiles.applyAsInt(width) < tiles.applyAsInt(across) ? width : across;
        }
        int inRow = ceilDiv(channels.count(), across);
        for (int slot = 0; slot < tiles.applyAsInt(across) * LANES; slot++) {
            int time = slot / LANES / inRow * (LANES / across) + slot % LANES / across;
            int piece = slot / LANES % inRow * across + slot % across;
            Span span = new Span(
                    band, times.edge(time), times.edge(time + 1), channels.edge(piece), channels.edge(piece + 1));
            boolean empty = time >= times.count() || piece >= channels.count();
            slots.add(empty ? new Slot(span, -1, -1) : new Slot(span, times.owner()[time], channels.owner()[piece]));
        }
    }

    public int tiles() {
        return count() / LANES;
    }

    /** Slots are numbered tile by tile. Some at the edges are empty. */
    public int count() {
        return slots.size();
    }

    /** The most samples that a slot has for one baseline, if no row is repeated. */
    public int samples() {
        return times.longest() * channelsPerSlot;
    }

    public int channelsPerSlot() {
        return channelsPerSlot;
    }

    public boolean isEmpty(int slot) {
        return step(slot) < 0;
    }

    public int step(int slot) {
        return slots.get(slot).step();
    }

    public int column(int slot) {
        return slots.get(slot).column();
    }

    public Span span(int slot) {
        return slots.get(slot).span();
    }

    Span tileSpan(int tile) {
        Span first = span(tile * LANES);
        Span last = span(tile * LANES + LANES - 1);
        return new Span(first.band(), first.firstTime(), last.endTime(), first.firstChannel(), last.endChannel());
    }
}
