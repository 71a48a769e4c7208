package org.robustcal.report.imaging;

import java.util.List;
import org.robustcal.api.data.Correlation;

/**
 * The planes whose mean is imaged: Stokes I or both parallel hands where the data have them, or else what there is.
 *
 * @param first a plane of a window
 * @param second another plane, or the same one
 * @param meaning what the mean stands for
 */
record IntensityPlanes(int first, int second, Correlation meaning) {
    static IntensityPlanes of(List<Correlation> correlations) {
        int stokes = correlations.indexOf(Correlation.I);
        if (stokes >= 0) {
            return new IntensityPlanes(stokes, stokes, Correlation.I);
        }
        int first = Math.max(correlations.indexOf(Correlation.XX), correlations.indexOf(Correlation.RR));
        int second = Math.max(correlations.indexOf(Correlation.YY), correlations.indexOf(Correlation.LL));
        if (first >= 0 && second >= 0) {
            return new IntensityPlanes(first, second, Correlation.I);
        }
        int only = Math.max(0, Math.max(first, second));
        return new IntensityPlanes(only, only, correlations.get(only));
    }
}
