package org.robustcal.sage.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.JonesMode;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;
import org.robustcal.sage.layout.TileModels;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.Problem;

/** One thread's work on one tile, with the buffers for it. It calls the kernels for whatever is not known to be zero. */
final class TilePass {
    private static final int LANES = SlotGrid.LANES;
    /** Baselines times samples in a run: long enough for the processor to prefetch, and within its second cache. */
    private static final int RUN_SAMPLES = 1024;

    /** Baselines in a run, whose factors and projections stay in the first cache. */
    private static final int RUN_BASELINES = 128;

    private static final float[] NO_FACTORS = new float[RUN_BASELINES * 2 * LANES];

    /** One of {@code count} equal runs of a tile's baselines. */
    record Share(int tile, int index, int count) {}

    /** A direction's model in the tile, and the tables of its gains. */
    private record Operand(float[][] model, boolean exact, LaneTables tables) {}

    private final Problem problem;
    private final TileSet data;
    private final BaselineTaper taper;
    private final Correlation[] feeds;
    private final boolean diagonal;
    private final Kernels kernels = Kernels.best();
    private final TileModels.Scratch scratch = new TileModels.Scratch();
    /** By member of a group, then for unpolarised and polarised models. */
    private final @Nullable LaneTables[][] tables = new LaneTables[ResidualPasses.GROUP][2];

    /** For each Pauli term, the planes that it is in. */
    private final int[][] reached = new int[4][];

    private final float[][] factors = new float[2][NO_FACTORS.length];
    private final float[][] projections = new float[2][RUN_BASELINES * Kernels.PROJECTION * LANES];
    private final float[] model;

    TilePass(Problem problem, TileSet data, BaselineTaper taper) {
        this.problem = problem;
        this.data = data;
        this.taper = taper;
        feeds = IntStream.range(0, problem.planes().length)
                .mapToObj(problem::correlation)
                .toArray(Correlation[]::new);
        diagonal = problem.mode() != JonesMode.FULLJONES;
        // Diagonal gains keep the first two Pauli terms in the parallel hands, and the others in the cross hands.
        Arrays.setAll(
                reached,
                term -> IntStream.range(0, feeds.length)
                        .filter(plane -> !diagonal || (term < 2) == isParallel(plane))
                        .toArray());
        int samples =
                Arrays.stream(data.tiles).mapToInt(tile -> tile.samples).max().orElseThrow();
        model = new float[Math.max(RUN_SAMPLES, samples) * 2 * LANES];
    }

    LaneTables tables(int member, DirectionGains gains) {
        int terms = problem.paulis(gains.direction);
        int kind = terms == 1 ? 0 : 1;
        LaneTables found = tables[member][kind];
        if (found == null) {
            found = new LaneTables(problem.stations(), diagonal && terms == 1 ? 1 : 2, terms);
            tables[member][kind] = found;
        }
        return found;
    }

    private Operand operand(int tile, int member, DirectionGains gains) {
        TileModels models = data.models[tile];
        return new Operand(
                models.stored(gains.direction, scratch), models.isExact(gains.direction), tables(member, gains));
    }

    /** Subtracts the changes, and leaves each member's sums in its {@link #tables}. */
    void pass(Share share, List<ResidualPasses.Change> changes, List<ResidualPasses.Member> group) {
        int index = share.tile();
        Operand[] changed = new Operand[changes.size()];
        for (int member = 0; member < changed.length; member++) {
            changed[member] = operand(index, member, changes.get(member).gains());
            changed[member].tables().setChange(changes.get(member), index, changed[member].model().length);
        }
        Operand[] asked = new Operand[group.size()];
        for (int member = 0; member < asked.length; member++) {
            asked[member] = operand(index, member, group.get(member).gains());
            asked[member].tables().setGains(group.get(member).gains(), index, asked[member].model().length);
        }
        // One direction of a group is enough to tell the taper.
        boolean observed = !group.isEmpty() && group.get(0).probed();
        forRuns(share, run -> {
            for (Operand each : changed) {
                subtract(run, data.tiles[index], each);
            }
            for (int member = 0; member < asked.length; member++) {
                project(run, index, asked[member], observed && member == 0);
            }
        });
    }

    /** Stops rounding a direction's model in a tile, and keeps the residuals in step. */
    void makeExact(int tile, ResidualPasses.Change fromZero) {
        DirectionGains gains = fromZero.gains();
        Operand missing = new Operand(data.models[tile].makeExact(gains.direction, scratch), true, tables(0, gains));
        missing.tables().setChange(fromZero, tile, missing.model().length);
        forRuns(new Share(tile, 0, 1), run -> subtract(run, data.tiles[tile], missing));
    }

    private void forRuns(Share share, Consumer<Kernels.Run> action) {
        Tile tile = data.tiles[share.tile()];
        int length = Math.max(1, Math.min(RUN_BASELINES, RUN_SAMPLES / Math.max(1, tile.samples)));
        int end = (int) ((share.index() + 1L) * tile.baselines() / share.count());
        for (int from = (int) ((long) share.index() * tile.baselines() / share.count()); from < end; from += length) {
            action.accept(new Kernels.Run(tile.first, tile.second, from, Math.min(end, from + length), tile.samples));
        }
    }

    private void load(Kernels.Run run, Operand operand, int term) {
        if (operand.exact()) {
            int stride = 2 * LANES * run.samples();
            System.arraycopy(operand.model()[term], run.from() * stride, model, 0, (run.to() - run.from()) * stride);
        } else {
            kernels.expand(run, operand.model()[term], model);
        }
    }

    private boolean isParallel(int plane) {
        return feeds[plane].firstFeed() == feeds[plane].secondFeed();
    }

    private void subtract(Kernels.Run run, Tile tile, Operand operand) {
        for (int term = 0; term < operand.model().length; term++) {
            int[] planes = reached[term];
            if (operand.exact() || planes.length % 2 == 1) {
                load(run, operand, term);
                for (int plane : planes) {
                    kernels.subtract(run, factors(run, operand, term, plane, factors[0]), model, tile.residual[plane]);
                }
                continue;
            }
            for (int index = 0; index < planes.length; index += 2) {
                int one = planes[index];
                int other = planes[index + 1];
                kernels.subtract(
                        run,
                        new Kernels.Pair(
                                factors(run, operand, term, one, factors[0]),
                                factors(run, operand, term, other, factors[1])),
                        operand.model()[term],
                        new Kernels.Pair(tile.residual[one], tile.residual[other]));
            }
        }
    }

    private float[] factors(Kernels.Run run, Operand operand, int term, int plane, float[] into) {
        LaneTables gains = operand.tables();
        for (int pair = 0; pair < gains.columns; pair++) {
            Kernels.Ends ends = gains.changeEnds(feeds[plane], pair);
            kernels.factors(run, ends, gains.left[term], gains.right, pair == 0 ? NO_FACTORS : into, into);
        }
        return into;
    }

    private void project(Kernels.Run run, int index, Operand operand, boolean observed) {
        Tile tile = data.tiles[index];
        for (int term = 0; term < operand.model().length; term++) {
            int[] planes = reached[term];
            boolean paired = !operand.exact() && planes.length % 2 == 0 && tile.weight[0] == tile.weight[1];
            if (!paired) {
                load(run, operand, term);
            }
            for (int turn = 0; turn < planes.length; turn++) {
                int plane = planes[turn];
                float[] weight = tile.weight[2 * plane];
                if (!paired) {
                    kernels.project(
                            run,
                            model,
                            tile.residual[plane],
                            weight,
                            tile.weight[2 * plane + 1],
                            projections[turn % 2]);
                } else if (turn % 2 == 0) {
                    kernels.project(
                            run,
                            operand.model()[term],
                            new Kernels.Pair(tile.residual[plane], tile.residual[planes[turn + 1]]),
                            new Kernels.Pair(weight, tile.weight[2 * planes[turn + 1]]),
                            new Kernels.Pair(projections[0], projections[1]));
                }
                if (observed && term == 0 && isParallel(plane)) {
                    taper.observe(index, run, projections[turn % 2]);
                }
                accumulate(run, projections[turn % 2], feeds[plane], operand.tables(), term);
            }
        }
    }

    private void accumulate(Kernels.Run run, float[] projected, Correlation hands, LaneTables into, int term) {
        for (int column = 0; column < into.columns; column++) {
            Kernels.Ends gains = into.gainEnds(hands, column);
            Kernels.Ends sums = into.sumEnds(hands, column);
            kernels.accumulate(run, projected, gains, into.forFirst[term], into.forSecond[term], sums, into.sums);
        }
        if (!diagonal) {
            Kernels.Ends gains = into.gainEnds(hands, 0);
            Kernels.Ends sums = into.sumEnds(hands, 2);
            kernels.couple(run, projected, gains, into.forFirst[term], sums, into.sums);
            kernels.couple(
                    run.reversed(), projected, gains.reversed(), into.forSecond[term], sums.reversed(), into.sums);
        }
    }
}
