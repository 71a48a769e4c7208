package org.robustcal.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.report.text.NumberWords;
import org.robustcal.report.text.PageData;

/** As many gains as the page has room for. It picks solutions and never averages them, because phases wrap. */
public final class GainCube {
    /** Two values of 16 bits, in base 64. */
    private static final double BYTES_A_GAIN = 4 * 4 / 3.0;

    private static final float FAINTEST = 1e-12f;

    private final Solutions solutions;
    private final long termBytes;
    private final int[] entries;
    private final int[] intervals;
    private final int[] blocks;

    public GainCube(Solutions solutions, long bytes) {
        this.solutions = solutions;
        // The terms are what was solved for, so their product needs only a sketch.
        termBytes = solutions.terms().isEmpty() ? 0 : bytes / 2;
        int allIntervals = solutions.grid().intervals().size();
        int allBlocks = solutions.grid().blocks().size();
        double room = (termBytes > 0 ? bytes / 4.0 : bytes)
                / BYTES_A_GAIN
                / solutions.directions().size()
                / solutions.antennas().size();
        if (solutions.mode().isScalar()) {
            entries = new int[] {0};
        } else if (solutions.mode() == JonesMode.FULLJONES && 4.0 * solutions.cells() <= room) {
            entries = new int[] {0, 3, 1, 2};
        } else {
            entries = new int[] {0, 3};
        }
        int timeStep = 1;
        int blockStep = 1;
        while (true) {
            long keptIntervals = NumberWords.parts(allIntervals, timeStep);
            long keptBlocks = NumberWords.parts(allBlocks, blockStep);
            if (keptIntervals * keptBlocks <= Math.max(1, room / entries.length)) {
                break;
            }
            if (keptIntervals > keptBlocks) {
                timeStep++;
            } else {
                blockStep++;
            }
        }
        intervals = every(timeStep, allIntervals);
        blocks = every(blockStep, allBlocks);
    }

    private static int[] every(int step, int count) {
        return IntStream.range(0, NumberWords.parts(count, step))
                .map(index -> index * step)
                .toArray();
    }

    /** The order of the values is direction, antenna, entry, interval, block. */
    public PageData toJson(List<Correlation> correlations, double midnight) {
        int antennas = solutions.antennas().size();
        int cells = intervals.length * blocks.length;
        float[] logAmplitude = new float[solutions.directions().size() * antennas * entries.length * cells];
        float[] phase = new float[logAmplitude.length];
        float[] matrix = new float[Solutions.MATRIX];
        for (int place = 0; place < cells; place++) {
            int cell = solutions.cell(intervals[place / blocks.length], blocks[place % blocks.length]);
            for (int series = 0; series < solutions.directions().size() * antennas; series++) {
                solutions.get(cell, series / antennas, series % antennas, matrix);
                for (int entry = 0; entry < entries.length; entry++) {
                    boolean flagged =
                            solutions.isFlagged(cell, series / antennas, series % antennas, entries[entry] / 2);
                    double re = flagged ? Double.NaN : matrix[2 * entries[entry]];
                    double im = matrix[2 * entries[entry] + 1];
                    int at = (series * entries.length + entry) * cells + place;
                    logAmplitude[at] = (float) Math.log(Math.max(FAINTEST, Math.sqrt(re * re + im * im)));
                    phase[at] = (float) Math.toDegrees(Math.atan2(im, re));
                }
            }
        }
        SolutionGrid grid = solutions.grid();
        String feeds = correlations.stream().anyMatch(Correlation::isCircular) ? "RL" : "XY";
        return new PageData()
                .put(
                        "directions",
                        solutions.directions().stream().map(Direction::name).toList())
                .put(
                        "antennas",
                        solutions.antennas().stream().map(Antenna::name).toList())
                .put("entries", labels(feeds))
                .put("terms", new TermSeries(solutions, feeds).toJson(termBytes, midnight))
                .put(
                        "times",
                        Arrays.stream(intervals)
                                .mapToDouble(
                                        index -> grid.intervals().get(index).centre() - midnight)
                                .toArray())
                .put(
                        "frequencies",
                        Arrays.stream(blocks)
                                .mapToDouble(index -> grid.blocks().get(index).centre())
                                .toArray())
                .put("omitted", omitted())
                .put("logAmplitude", PageData.packed(logAmplitude))
                .put("phase", PageData.packed(phase));
    }

    /** Each entry's name, and the entry whose phase at the reference antenna it is measured from. */
    private List<PageData> labels(String feeds) {
        return Arrays.stream(entries)
                .mapToObj(entry -> new PageData()
                        .put(
                                "name",
                                entries.length == 1 ? "gain" : "" + feeds.charAt(entry / 2) + feeds.charAt(entry % 2))
                        .put("column", entry % 2))
                .toList();
    }

    private List<String> omitted() {
        List<String> notes = new ArrayList<>();
        SolutionGrid grid = solutions.grid();
        if (solutions.mode() == JonesMode.FULLJONES && entries.length < 4) {
            notes.add("the diagonal entries");
        }
        if (intervals.length < grid.intervals().size()) {
            notes.add(intervals.length + " of " + grid.intervals().size() + " intervals");
        }
        if (blocks.length < grid.blocks().size()) {
            notes.add(blocks.length + " of " + grid.blocks().size() + " channel blocks");
        }
        return notes;
    }
}
