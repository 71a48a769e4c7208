package org.robustcal.sage.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.robustcal.sage.layout.RoundedModel;
import org.robustcal.sage.layout.Tile;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.Problem;

/**
 * Keeps the residuals in step with the gains, and sums them for each antenna. Memory traffic sets the pace, so one pass
 * both subtracts the last group's changes and projects on the next group of directions.
 */
public final class ResidualPasses {
    /** The most directions in a group. */
    public static final int GROUP = 4;

    private static final int WANTED_TASKS = 24;
    private static final int FEWEST_BASELINES = 128;
    /** The share of the noise's power that the rounding of all the models may add. */
    private static final double MOST_ROUNDING = 1e-3;

    /** A change in gains that the residuals have yet to see. */
    record Change(DirectionGains gains, float[] before, float[] after) {}

    /**
     * A direction to project on.
     *
     * @param probed whether to form the probe too: the same sums with every other baseline negated, which hold the noise
     *     of the true ones and none of their signal
     */
    public record Member(DirectionGains gains, boolean probed) {}

    public final TileSet data;
    public final BaselineTaper taper;
    private final Problem problem;
    private final Queue<TilePass> idle = new ConcurrentLinkedQueue<>();
    private final int shares;
    private final CellSums[] sums = new CellSums[GROUP];
    private final List<Change> pending = new ArrayList<>();
    private boolean backwards;
    private long changes;

    public ResidualPasses(Problem problem, TileSet data) {
        this.problem = problem;
        this.data = data;
        taper = new BaselineTaper(data);
        int baselines =
                Arrays.stream(data.tiles).mapToInt(Tile::baselines).max().orElseThrow();
        shares = Math.max(1, Math.min(WANTED_TASKS / data.tiles.length, baselines / FEWEST_BASELINES));
        Arrays.setAll(sums, member -> new CellSums(problem, data.slots, shares));
    }

    /** Gives a direction new values. The residuals follow at the next pass. */
    public void change(DirectionGains gains, float[] values) {
        pending.add(new Change(gains, gains.values, values));
        gains.values = values;
        changes++;
    }

    /** How many changes there have been. */
    public long changes() {
        return changes;
    }

    /** Brings the residuals up to date. */
    public void flush() {
        if (!pending.isEmpty()) {
            pass(List.of());
        }
    }

    /** Brings the residuals up to date, and forms each member's sums. */
    public void pass(List<Member> group) {
        for (int member = 0; member < group.size(); member++) {
            sums[member].open(group.get(member));
        }
        // Each pass starts where the last one ended, on the tiles that are still in the cache.
        backwards = !backwards;
        int tasks = data.tiles.length * shares;
        problem.context().parallel(tasks, turn -> {
            int task = backwards ? tasks - 1 - turn : turn;
            withWorker(worker -> pass(new TilePass.Share(task / shares, task % shares, shares), group, worker));
        });
        pending.clear();
        for (int member = 0; member < group.size(); member++) {
            refine(group, member);
        }
    }

    private void withWorker(Consumer<TilePass> work) {
        TilePass found = idle.poll();
        TilePass worker = found == null ? new TilePass(problem, data, taper) : found;
        work.accept(worker);
        idle.add(worker);
    }

    private void pass(TilePass.Share share, List<Member> group, TilePass worker) {
        int from = 0;
        for (; pending.size() - from > GROUP; from += GROUP) {
            worker.pass(share, pending.subList(from, from + GROUP), List.of());
        }
        worker.pass(share, pending.subList(from, pending.size()), group);
        for (int member = 0; member < group.size(); member++) {
            sums[member].take(
                    group.get(member),
                    share,
                    worker.tables(member, group.get(member).gains()));
        }
    }

    /** Makes a member's model exact in the tiles where its rounding would show, and forms their sums again. */
    private void refine(List<Member> group, int member) {
        DirectionGains gains = group.get(member).gains();
        int[] tiles = IntStream.range(0, data.tiles.length)
                .filter(tile -> !data.models[tile].isExact(gains.direction) && showsRounding(member, tile))
                .toArray();
        if (tiles.length == 0) {
            return;
        }
        Change fromZero = new Change(gains, new float[gains.values.length], gains.values);
        problem.context()
                .parallel(
                        tiles.length,
                        index -> withWorker(worker -> {
                            worker.makeExact(tiles[index], fromZero);
                            for (int share = 0; share < shares; share++) {
                                pass(new TilePass.Share(tiles[index], share, shares), group, worker);
                            }
                        }));
    }

    /** The weights make the noise's power 1 in each real number. */
    private boolean showsRounding(int member, int tile) {
        double noise = 2.0 * data.tiles[tile].residual.length * data.tiles[tile].unflagged;
        return sums[member].modelPower(tile) * RoundedModel.ERROR_POWER * problem.directions() > MOST_ROUNDING * noise;
    }

    /** A member's sums in the last pass. They are the caller's to change until the next pass that has such a member. */
    public AntennaSums sums(int member, Member asked) {
        return sums[member].total(asked);
    }
}
