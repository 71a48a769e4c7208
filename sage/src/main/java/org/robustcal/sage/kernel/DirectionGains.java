package org.robustcal.sage.kernel;

import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.term.MatrixArrays;

/** One direction's Jones matrices as the residuals have them, by cell and then by antenna. */
public final class DirectionGains {
    public final int direction;
    public final SolutionCells cells;
    public final int stations;

    /** Replaced, never changed, once the residuals have seen it. */
    public float[] values;

    public DirectionGains(int direction, SolutionCells cells, int stations) {
        this.direction = direction;
        this.cells = cells;
        this.stations = stations;
        values = new float[Math.multiplyExact(cells.count() * stations, MatrixArrays.SIZE)];
    }

    public int at(int cell, int station) {
        return (cell * stations + station) * MatrixArrays.SIZE;
    }
}
