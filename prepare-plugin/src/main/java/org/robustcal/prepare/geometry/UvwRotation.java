package org.robustcal.prepare.geometry;

import org.jastronomy.jsofa.JSOFA;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.support.sky.SkyVectors;

/** A rotation of baseline coordinates. */
public final class UvwRotation {
    private final double[][] matrix;

    UvwRotation(double[][] matrix) {
        this.matrix = matrix;
    }

    /** Takes uvw towards one phase centre to uvw towards another. */
    public static UvwRotation between(SkyPosition from, SkyPosition to) {
        return new UvwRotation(JSOFA.jauRxr(SkyVectors.axes(to), JSOFA.jauTr(SkyVectors.axes(from))));
    }

    /** A row's rotated uvw. */
    public double[] of(Rows rows, int row) {
        return JSOFA.jauRxp(matrix, new double[] {rows.u()[row], rows.v()[row], rows.w()[row]});
    }

    /** Rotates a row that is still being made. */
    public void turn(Rows rows, int row) {
        double[] uvw = of(rows, row);
        rows.u()[row] = uvw[0];
        rows.v()[row] = uvw[1];
        rows.w()[row] = uvw[2];
    }
}
