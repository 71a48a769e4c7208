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
    /** Baselines that stay in the first-level cache between kernels, if each has one sample. */
    private static final int RUN_SAMPLES = 160;

    private static final float[] NO_FACTORS = new float[RUN_SAMPLES * 2 * LANES];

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
    private final TileModels.Scratch planes = new TileModels.Scratch();
    /** By member of a group, then for unpolarised and polarised models. */
    private final @Nullable LaneTables[][] tables = new LaneTables[ResidualPasses.GROUP][2];

    private final float[] factors = new float[NO_FACTORS.length];
    private final float[] projections = new float[RUN_SAMPLES * Kernels.PROJECTION * LANES];
    private final float[] model;

    TilePass(Problem problem, TileSet data, BaselineTaper taper) {
        this.problem = problem;
        this.data = data;
        this.taper = taper;
        feeds = IntStream.range(0, problem.planes().length)
                .mapToObj(problem::correlation)
                .toArray(Correlation[]::new);
        diagonal = problem.mode() != JonesMode.FULLJONES;
        int samples = Arrays.stream(data.tiles).mapToInt(tile -> tile.samples).max().orElseThrow();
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
        return new Operand(models.stored(gains.direction, planes), models.isExact(gains.direction), tables(member, gains));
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
        Operand missing = new Operand(data.models[tile].makeExact(gains.direction, planes), true, tables(0, gains));
        missing.tables().setChange(fromZero, tile, missing.model().length);
        forRuns(new Share(tile, 0, 1), run -> subtract(run, data.tiles[tile], missing));
    }

    private void forRuns(Share share, Consumer<Kernels.Run> action) {
        Tile tile = data.tiles[share.tile()];
        int length = Math.max(1, RUN_SAMPLES / Math.max(1, tile.samples));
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

    /** Diagonal gains keep the first two Pauli terms in the parallel hands, and the others in the cross hands. */
    private boolean reaches(int term, int plane) {
        return !diagonal || (term < 2) == (feeds[plane].entry() % 3 == 0);
    }

    private void subtract(Kernels.Run run, Tile tile, Operand operand) {
        LaneTables gains = operand.tables();
        for (int term = 0; term < operand.model().length; term++) {
            load(run, operand, term);
            for (int plane = 0; plane < feeds.length; plane++) {
                if (reaches(term, plane)) {
                    for (int pair = 0; pair < gains.columns; pair++) {
                        Kernels.Ends ends = gains.changeEnds(feeds[plane], pair);
                        kernels.factors(run, ends, gains.left[term], gains.right, pair == 0 ? NO_FACTORS : factors, factors);
                    }
                    kernels.subtract(run, factors, model, tile.residual[plane]);
                }
            }
        }
    }

    private void project(Kernels.Run run, int index, Operand operand, boolean observed) {
        Tile tile = data.tiles[index];
        for (int term = 0; term < operand.model().length; term++) {
            load(run, operand, term);
            for (int plane = 0; plane < feeds.length; plane++) {
                if (reaches(term, plane)) {
                    float[] realWeight = tile.weight[2 * plane];
                    kernels.project(run, model, tile.residual[plane], realWeight, tile.weight[2 * plane + 1], projections);
                    if (observed && term == 0 && feeds[plane].entry() % 3 == 0) {
                        taper.observe(index, run, projections);
                    }
                    accumulate(run, feeds[plane], operand.tables(), term);
                }
            }
        }
    }

    private void accumulate(Kernels.Run run, Correlation hands, LaneTables into, int term) {
        for (int column = 0; column < into.columns; column++) {
            Kernels.Ends gains = into.gainEnds(hands, column);
            Kernels.Ends sums = into.sumEnds(hands, column);
            kernels.accumulate(run, projections, gains, into.forFirst[term], into.forSecond[term], sums, into.sums);
        }
        if (!diagonal) {
            Kernels.Ends gains = into.gainEnds(hands, 0);
            Kernels.Ends sums = into.sumEnds(hands, 2);
            kernels.couple(run, projections, gains, into.forFirst[term], sums, into.sums);
            kernels.couple(run.reversed(), projections, gains.reversed(), into.forSecond[term], sums.reversed(), into.sums);
        }
    }
}
