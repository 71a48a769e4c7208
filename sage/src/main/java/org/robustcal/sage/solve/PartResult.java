package org.robustcal.sage.solve;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.robustcal.api.data.Fit;
import org.robustcal.api.data.Smoothing;
import org.robustcal.sage.fit.GainDrift;
import org.robustcal.sage.fit.TermFit;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.TileSet;
import org.robustcal.sage.problem.ChainTerm;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;

/** One part's solutions, in a form that can cross between machines. What is flagged holds NaN. */
public final class PartResult {
    /**
     * How a direction fared.
     *
     * @param significance how clearly the data show it; above 1, it is detected
     * @param empty whether the data lack flux that they would clearly show
     * @param drift how much its gains change within a solution, if it is the clearest direction
     */
    public record Summary(Smoothing scales, double significance, boolean empty, GainDrift.Shares drift) {
        static final Summary NONE = new Summary(Smoothing.NONE, 0, false, GainDrift.Shares.NONE);
    }

    private static final int FIT_BYTES = 2 * Double.BYTES + 1 + Integer.BYTES;
    private static final int SUMMARY_BYTES = 5 * Double.BYTES + 1;

    /** For each term and direction, by step, stored block and antenna. A shared term has one direction. */
    public final float[][][] values;
    /** By step and column; {@link Fit#UNKNOWN} where there were no data. */
    public final Fit[] fits;

    public final Summary[] summaries;
    /** By step, column and antenna: 1 where it has rows, flagged or not. */
    public final byte[] present;

    private final Problem problem;
    private final DataPart part;
    private final int columns;

    /** Makes a result with nothing solved. */
    PartResult(Problem problem, DataPart part) {
        this.problem = problem;
        this.part = part;
        columns = part.columns().size();
        fits = new Fit[part.steps() * columns];
        Arrays.fill(fits, Fit.UNKNOWN);
        present = new byte[fits.length * problem.stations()];
        summaries = new Summary[problem.directions()];
        Arrays.fill(summaries, Summary.NONE);
        values = new float[problem.chain().size()][][];
        for (int index = 0; index < values.length; index++) {
            ChainTerm term = problem.chain().get(index);
            int length = part.steps() * storedBlocks(index) * problem.stations() * term.storedWidth();
            values[index] = new float[term.shared() ? 1 : problem.directions()][length];
        }
        arrays().forEach(array -> Arrays.fill(array, Float.NaN));
    }

    public int storedBlocks(int term) {
        return problem.chain().get(term).isStoredByColumn()
                ? columns
                : part.blocks(term).size();
    }

    private Stream<float[]> arrays() {
        return Arrays.stream(values).flatMap(Arrays::stream);
    }

    /** A cell of several slots reports the first one's noise, and has converged if they all have. */
    void addFit(int step, int column, Fit fit) {
        int cell = step * columns + column;
        Fit known = fits[cell].sweeps() == 0 ? fit : fits[cell];
        fits[cell] = new Fit(known.sigma(), known.nu(), known.converged() && fit.converged(), fit.sweeps());
    }

    void addPresence(TileSet data) {
        for (int slot = 0; slot < data.slots.count(); slot++) {
            int[] lanes = data.tiles[slot / SlotGrid.LANES].present;
            for (int station = 0; station < lanes.length; station++) {
                if ((lanes[station] >> (slot % SlotGrid.LANES) & 1) == 1) {
                    present[(data.slots.step(slot) * columns + data.slots.column(slot)) * lanes.length + station] = 1;
                }
            }
        }
    }

    /** Stores a term. {@code usable} is by its own cell, antenna and feed. */
    void setTerm(int index, int direction, TermFit term, boolean[] usable) {
        float[] into = values[index][direction];
        int width = term.spec.storedWidth();
        int blocks = storedBlocks(index);
        for (int step = 0; step < part.steps(); step++) {
            int last = -1;
            for (int column = 0; column < columns; column++) {
                int block = term.spec.isStoredByColumn() ? column : term.cells.blockOf(column);
                for (int station = 0; block != last && station < term.stations; station++) {
                    int at = ((step * blocks + block) * term.stations + station) * width;
                    int feeds = 2 * (term.cells.at(step, column) * term.stations + station);
                    if (width == 1) {
                        into[at] =
                                usable[feeds] || usable[feeds + 1] ? term.numberAt(step, column, station) : Float.NaN;
                        continue;
                    }
                    term.matrixAt(step, column, station).store(into, at);
                    for (int number = 0; number < width; number++) {
                        into[at + number] *= usable[feeds + number / 4] ? 1 : Float.NaN;
                    }
                }
                last = block;
            }
        }
    }

    public byte[] toBytes() {
        long size = (long) fits.length * FIT_BYTES
                + (long) summaries.length * SUMMARY_BYTES
                + arrays().mapToLong(array -> array.length).sum() * Float.BYTES;
        ByteBuffer bytes =
                ByteBuffer.allocate(Math.toIntExact(size + present.length)).put(present);
        for (Fit fit : fits) {
            bytes.putDouble(fit.sigma())
                    .putDouble(fit.nu())
                    .put((byte) (fit.converged() ? 1 : 0))
                    .putInt(fit.sweeps());
        }
        for (Summary summary : summaries) {
            bytes.putDouble(summary.scales().seconds())
                    .putDouble(summary.scales().hertz());
            bytes.putDouble(summary.significance()).put((byte) (summary.empty() ? 1 : 0));
            bytes.putDouble(summary.drift().time()).putDouble(summary.drift().frequency());
        }
        arrays().forEach(bytes.asFloatBuffer()::put);
        return bytes.array();
    }

    public static PartResult fromBytes(Problem problem, DataPart part, byte[] array) {
        PartResult result = new PartResult(problem, part);
        ByteBuffer bytes = ByteBuffer.wrap(array).get(result.present);
        Arrays.setAll(
                result.fits, cell -> new Fit(bytes.getDouble(), bytes.getDouble(), bytes.get() != 0, bytes.getInt()));
        Arrays.setAll(
                result.summaries,
                direction -> new Summary(
                        new Smoothing(bytes.getDouble(), bytes.getDouble()),
                        bytes.getDouble(),
                        bytes.get() != 0,
                        new GainDrift.Shares(bytes.getDouble(), bytes.getDouble())));
        result.arrays().forEach(bytes.asFloatBuffer()::get);
        return result;
    }
}
