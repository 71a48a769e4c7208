package org.robustcal.sage.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.robustcal.api.data.Correlation;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.layout.Tile;
import org.robustcal.sage.layout.TileModels;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.Problem;

/**
 * Keeps the residuals in step with the gains, and sums them for each antenna. Memory traffic sets the pace, so one pass
 * both subtracts the last group's changes and projects on the next group of directions.
 */
public final class ResidualPasses {
    /** The most directions in a group. */
    public static final int GROUP = 4;

    private static final int LANES = SlotGrid.LANES;
    /** Baselines that stay in the first-level cache between kernels, if each has one sample. */
    private static final int RUN_SAMPLES = 160;

    private static final int WANTED_TASKS = 24;
    private static final int FEWEST_BASELINES = 128;

    /** A change in gains that the residuals have yet to see. */
    record Change(DirectionGains gains, float[] before, float[] after) {}

    /**
     * A direction to project on.
     *
     * @param probed whether to form the probe too: the same sums with every other baseline negated, which hold the noise
     *     of the true ones and none of their signal
     */
    public record Member(DirectionGains gains, boolean probed) {}

    /** One thread's buffers. */
    private record Scratch(LaneTables[] tables, float[] projections, TileModels.Scratch planes) {}

    public final TileSet data;
    public final BaselineTaper taper;
    private final Problem problem;
    private final Correlation[] feeds;
    private final Kernels kernels = Kernels.best();
    private final Queue<Scratch> idle = new ConcurrentLinkedQueue<>();
    private final int shares;
    /** By member of the group, then by task. */
    private final float[][][] sums;

    private final float[][][] probeSums;
    private final AntennaSums[] byCell = new AntennaSums[GROUP];
    private final List<Change> pending = new ArrayList<>();
    private boolean backwards;

    public ResidualPasses(Problem problem, TileSet data) {
        this.problem = problem;
        this.data = data;
        taper = new BaselineTaper(data.tiles);
        feeds = IntStream.range(0, problem.planes().length)
                .mapToObj(problem::correlation)
                .toArray(Correlation[]::new);
        int baselines =
                Arrays.stream(data.tiles).mapToInt(Tile::baselines).max().orElseThrow();
        shares = Math.max(1, Math.min(WANTED_TASKS / data.tiles.length, baselines / FEWEST_BASELINES));
        int length = 2 * problem.stations() * Kernels.SUM_ROW * LANES;
        sums = new float[Math.min(GROUP, problem.directions())][data.tiles.length * shares][length];
        probeSums = new float[problem.isSmooth() ? sums.length : 0][sums[0].length][length];
    }

    /** Gives a direction new values. The residuals follow at the next pass. */
    public void change(DirectionGains gains, float[] values) {
        pending.add(new Change(gains, gains.values, values));
        gains.values = values;
    }

    /** Brings the residuals up to date. */
    public void flush() {
        if (!pending.isEmpty()) {
            pass(List.of());
        }
    }

    /** Brings the residuals up to date, and forms each member's sums. */
    public void pass(List<Member> group) {
        // Each pass starts where the last one ended, on the tiles that are still in the cache.
        backwards = !backwards;
        int tasks = sums[0].length;
        problem.context().parallel(tasks, turn -> {
            Scratch scratch = Objects.requireNonNullElseGet(idle.poll(), this::newScratch);
            int task = backwards ? tasks - 1 - turn : turn;
            int from = 0;
            for (; pending.size() - from > GROUP; from += GROUP) {
                pass(task, pending.subList(from, from + GROUP), List.of(), scratch);
            }
            pass(task, pending.subList(from, pending.size()), group, scratch);
            idle.add(scratch);
        });
        pending.clear();
    }

    private Scratch newScratch() {
        int terms = IntStream.range(0, problem.directions())
                .map(problem::paulis)
                .max()
                .orElseThrow();
        LaneTables[] tables = new LaneTables[GROUP];
        Arrays.setAll(tables, member -> new LaneTables(problem.stations(), terms));
        return new Scratch(tables, new float[RUN_SAMPLES * Kernels.PROJECTION * LANES], new TileModels.Scratch());
    }

    private void pass(int task, List<Change> changes, List<Member> group, Scratch scratch) {
        int index = task / shares;
        Tile tile = data.tiles[index];
        float[][][] changed = new float[changes.size()][][];
        for (int member = 0; member < changed.length; member++) {
            changed[member] = data.models[index].of(changes.get(member).gains().direction, scratch.planes());
            scratch.tables()[member].setChange(changes.get(member), index, changed[member].length);
        }
        float[][][] models = new float[group.size()][][];
        for (int member = 0; member < models.length; member++) {
            models[member] = data.models[index].of(group.get(member).gains().direction, scratch.planes());
            scratch.tables()[member].setGains(group.get(member).gains(), index, models[member].length);
            Arrays.fill(sums[member][task], 0);
            if (group.get(member).probed()) {
                Arrays.fill(probeSums[member][task], 0);
            }
        }
        int length = Math.max(1, RUN_SAMPLES / Math.max(1, tile.samples));
        int end = (int) ((task % shares + 1L) * tile.baselines() / shares);
        for (int from = (int) ((long) (task % shares) * tile.baselines() / shares); from < end; from += length) {
            Kernels.Run run =
                    new Kernels.Run(tile.first, tile.second, from, Math.min(end, from + length), tile.samples);
            for (int member = 0; member < changed.length; member++) {
                subtract(run, changed[member], tile, scratch.tables()[member]);
            }
            for (int member = 0; member < models.length; member++) {
                project(run, models[member], task, member, group.get(member).probed(), scratch);
            }
        }
    }

    private void subtract(Kernels.Run run, float[][] model, Tile tile, LaneTables tables) {
        for (int term = 0; term < model.length; term++) {
            for (int plane = 0; plane < feeds.length; plane++) {
                kernels.subtract(run, feeds[plane], tables.left[term], tables.right, model[term], tile.residual[plane]);
            }
        }
    }

    private void project(Kernels.Run run, float[][] model, int task, int member, boolean probed, Scratch scratch) {
        Tile tile = data.tiles[task / shares];
        float[] projections = scratch.projections();
        LaneTables tables = scratch.tables()[member];
        for (int term = 0; term < model.length; term++) {
            for (int plane = 0; plane < feeds.length; plane++) {
                float[] realWeight = tile.weight[2 * plane];
                kernels.project(
                        run, model[term], tile.residual[plane], realWeight, tile.weight[2 * plane + 1], projections);
                // One direction of a group is enough to tell the taper.
                if (probed && member + term == 0 && feeds[plane].entry() % 3 == 0) {
                    taper.observe(task / shares, run, projections);
                }
                float[] probe = probed ? probeSums[member][task] : null;
                kernels.accumulate(
                        run, feeds[plane], true, projections, tables.forFirst[term], sums[member][task], probe);
                kernels.accumulate(
                        run, feeds[plane], false, projections, tables.forSecond[term], sums[member][task], probe);
            }
        }
    }

    /** A member's sums in the last pass. They are the caller's to change until it asks for that member's again. */
    public AntennaSums sums(int member, Member asked) {
        SolutionCells cells = asked.gains().cells;
        int length = problem.stations() * AntennaSums.SIZE;
        if (byCell[member] == null || byCell[member].sums().length != cells.count() * length) {
            int size = cells.count() * length;
            byCell[member] = new AntennaSums(new float[size], new float[problem.isSmooth() ? size : 0]);
        }
        AntennaSums into = asked.probed() ? byCell[member] : new AntennaSums(byCell[member].sums(), new float[0]);
        problem.forRuns(cells.count(), (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                total(sums[member], cells.slots(cell), into.sums(), cell * length);
                if (asked.probed()) {
                    total(probeSums[member], cells.slots(cell), into.probe(), cell * length);
                    copyCurvature(into, cell * length, length);
                }
            }
        });
        return into;
    }

    private void total(float[][] byTask, int[] slots, float[] into, int start) {
        int length = problem.stations() * AntennaSums.SIZE;
        Arrays.fill(into, start, start + length, 0);
        for (int slot : slots) {
            for (int task = slot / LANES * shares; task < (slot / LANES + 1) * shares; task++) {
                addLane(byTask[task], slot % LANES, into, start, length);
            }
        }
    }

    private static void addLane(float[] from, int lane, float[] into, int start, int length) {
        for (int number = 0; number < length; number++) {
            into[start + number] += from[number * LANES + lane];
        }
    }

    private static void copyCurvature(AntennaSums of, int start, int length) {
        for (int row = start + Kernels.GAIN_ROW; row < start + length; row += AntennaSums.ROW) {
            System.arraycopy(of.sums(), row, of.probe(), row, AntennaSums.ROW - Kernels.GAIN_ROW);
        }
    }
}
