package org.robustcal.api.solver;

import org.robustcal.api.data.JonesMode;

/**
 * Where the data alone would move one direction's parameters, if each antenna moved while the others stood still. Arrays
 * run by interval, then block, then antenna, then parameter. The five modes of {@link JonesMode} have a matrix's eight
 * numbers for parameters.
 *
 * @param direction an index into the model's directions; 0 for a term that they share
 * @param cells the solution intervals and channel blocks
 * @param antennas how many antennas there are
 * @param current the present parameters
 * @param target the proposed ones
 * @param precision for each cell and antenna, the nominal inverse variance of the target's numbers; zero without data
 * @param probe an independent draw of the target's noise when a prior should be learned again, and else empty
 * @param searching whether the parameters are still too far from a solution to learn from
 */
public record Proposal(
        int direction,
        Cells cells,
        int antennas,
        float[] current,
        float[] target,
        float[] precision,
        float[] probe,
        boolean searching) {
    /**
     * The cells of a term in one part of the data.
     *
     * @param times each interval's centre
     * @param restarts whether each interval is the first of its scan
     * @param seconds an interval's usual length
     * @param frequencies each block's centre
     */
    public record Cells(double[] times, boolean[] restarts, double seconds, double[] frequencies) {
        /** How many intervals there are. */
        public int intervals() {
            return times.length;
        }

        /** How many blocks there are. */
        public int blocks() {
            return frequencies.length;
        }

        /** How many cells there are. */
        public int count() {
            return intervals() * blocks();
        }
    }

    /** How many numbers an antenna has in a cell. */
    public int width() {
        return target.length / precision.length;
    }

    /** Where an antenna's numbers in a cell start. */
    public int at(int cell, int antenna) {
        return (cell * antennas + antenna) * width();
    }

    /** A copy with other numbers, to hand to another constraint. */
    public Proposal with(float[] newCurrent, float[] newTarget, float[] newPrecision, float[] newProbe) {
        return new Proposal(direction, cells, antennas, newCurrent, newTarget, newPrecision, newProbe, searching);
    }
}
