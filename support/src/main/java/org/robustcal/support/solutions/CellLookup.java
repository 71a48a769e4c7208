package org.robustcal.support.solutions;

import java.util.Arrays;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;

/** The cell of a grid that holds each sample of an observation, or else the nearest. */
public final class CellLookup {
    private final int[] intervals;
    private final int[][] blocks;
    private final int blockCount;

    public CellLookup(Observation observation, SolutionGrid grid) {
        blockCount = grid.blocks().size();
        intervals = new int[observation.times()];
        Arrays.setAll(intervals, time -> grid.intervalAt(observation.time(time)));
        blocks = new int[observation.bands().size()][];
        for (int index = 0; index < blocks.length; index++) {
            Band band = observation.bands().get(index);
            blocks[index] = new int[band.channels()];
            for (int channel = 0; channel < band.channels(); channel++) {
                blocks[index][channel] = grid.blockAt(index, band.frequency(channel));
            }
        }
    }

    public int interval(int time) {
        return intervals[time];
    }

    public int block(int band, int channel) {
        return blocks[band][channel];
    }

    /** Numbered as by {@link Solutions#cell}. */
    public int cell(int time, int band, int channel) {
        return intervals[time] * blockCount + blocks[band][channel];
    }
}
