package org.robustcal.sky.simulate;

import java.util.List;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;

/** One over the number of samples in a uv cell, for an image of a scene's whole field. */
final class UniformWeights {
    private final Band band;

    // An open-addressed table: boxed keys would cost an object a cell, and there are about a million cells.
    private long[] cells = new long[1 << 12];
    private int[] counts = new int[cells.length];
    private int size;

    UniformWeights(Observation observation, List<Span> spans) {
        band = observation.bands().get(0);
        for (Span span : spans) {
            for (long cell : cellsOf(StationArray.rows(observation, span.firstTime(), span.endTime()))) {
                add(cell, 1);
            }
        }
    }

    /** The weights of these rows in every channel, laid out as in a window. */
    float[] of(Rows rows) {
        long[] wanted = cellsOf(rows);
        float[] weights = new float[wanted.length];
        for (int sample = 0; sample < wanted.length; sample++) {
            weights[sample] = 1f / counts[slot(wanted[sample])];
        }
        return weights;
    }

    private long[] cellsOf(Rows rows) {
        long[] found = new long[rows.count() * band.channels()];
        for (int channel = 0; channel < band.channels(); channel++) {
            double scale = band.frequency(channel) / Band.SPEED_OF_LIGHT * SourcePopulation.WIDTH;
            for (int row = 0; row < rows.count(); row++) {
                long cell = ((long) Math.rint(rows.u()[row] * scale) << 32) + (long) Math.rint(rows.v()[row] * scale);
                // A baseline and its mirror image measure the same thing.
                found[channel * rows.count() + row] = Math.abs(cell);
            }
        }
        return found;
    }

    private int slot(long cell) {
        int slot = (int) ((cell * 0x9E3779B97F4A7C15L) >>> 33) & (cells.length - 1);
        while (counts[slot] != 0 && cells[slot] != cell) {
            slot = (slot + 1) & (cells.length - 1);
        }
        return slot;
    }

    private void add(long cell, int count) {
        int slot = slot(cell);
        size += counts[slot] == 0 ? 1 : 0;
        cells[slot] = cell;
        counts[slot] += count;
        if (2 * size > cells.length) {
            long[] oldCells = cells;
            int[] oldCounts = counts;
            cells = new long[2 * oldCells.length];
            counts = new int[cells.length];
            size = 0;
            for (int old = 0; old < oldCells.length; old++) {
                if (oldCounts[old] != 0) {
                    add(oldCells[old], oldCounts[old]);
                }
            }
        }
    }
}
