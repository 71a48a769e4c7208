package org.robustcal.report.imaging;

import java.util.List;
import org.robustcal.report.reading.WindowStream;

/** Makes dirty images of one frame and weighting, about one or more centres, from a stream of samples. */
public interface Imager {
    /** The cheapest that is good enough to look at. A centre is given as l, m and n - 1. */
    static Imager quick(UvWeights weights, List<double[]> centres, WindowStream workers) {
        return NarrowImager.suits(weights.frame())
                ? new NarrowImager(weights, centres, workers)
                : DirtyImager.quick(weights, centres, workers);
    }

    /** May run on any thread. The results add the samples, and must run in order on one thread. */
    Runnable expose(IntensitySamples samples);

    /** An image for each centre. Call it once. */
    List<DirtyImage> develop();
}
