package org.robustcal.report.imaging;

import java.util.Arrays;
import java.util.List;
import org.robustcal.report.reading.WindowStream;

/** For frames too small to show the w term: each sample goes to the nearest bin of a fine uv plane, gridded once. */
final class NarrowImager implements Imager {
    /** Bins across a cell of the uv plane. They dim the frame's edges by 0.6%. */
    private static final int OVERSAMPLING = 8;

    /** More would not stay in a core's cache. */
    private static final int MOST_PIXELS = 64;

    /** The w term at the corners, in turns, of a w as long as the frame's longest baseline. */
    private static final double FLAT = 0.1;

    /** Longer sums of floats would lose their last terms. */
    private static final int MOST_SUMMED = 1 << 22;

    private final UvWeights weights;
    private final List<double[]> centres;
    private final WindowStream workers;
    private final int half;
    private final double binsPerWavelength;
    private final List<HalfPlane> planes;

    NarrowImager(UvWeights weights, List<double[]> centres, WindowStream workers) {
        this.weights = weights;
        this.centres = centres;
        this.workers = workers;
        half = OVERSAMPLING * weights.frame().size() / 2;
        binsPerWavelength = OVERSAMPLING * weights.frame().width();
        planes = centres.stream().map(HalfPlane::new).toList();
    }

    static boolean suits(ImageFrame frame) {
        return frame.size() <= MOST_PIXELS && frame.cornerDepth() * frame.reach() < FLAT;
    }

    @Override
    public Runnable expose(IntensitySamples samples) {
        IntensitySamples kept = samples.weighted(weights);
        return () -> workers.run(planes.size(), centre -> planes.get(centre).add(kept));
    }

    @Override
    public List<DirtyImage> develop() {
        DirtyImage[] pictures = new DirtyImage[centres.size()];
        workers.run(
                pictures.length, centre -> pictures[centre] = planes.get(centre).develop());
        return List.of(pictures);
    }

    /** One centre's bins, for v at or above zero. */
    private final class HalfPlane {
        private final double[] centre;
        private final Gridder gridder = new Gridder(weights.frame(), 1, workers.alone());
        private final float[] bins = new float[2 * (2 * half + 1) * (half + 1)];
        private double weight;
        private int summed;

        HalfPlane(double[] centre) {
            this.centre = centre;
        }

        /** Turns the baselines as {@link DirtyImager} does. */
        void add(IntensitySamples samples) {
            double l = centre[0];
            double m = centre[1];
            double depth = centre[2];
            double bend = 1 / Math.max(1e-9, 2 + depth);
            double added = 0;
            for (int index = 0; index < samples.count; index++) {
                double along = samples.u[index] * l + samples.v[index] * m;
                double pull = along * bend + samples.w[index];
                double u = (samples.u[index] - l * pull) * binsPerWavelength;
                double v = (samples.v[index] - m * pull) * binsPerWavelength;
                if (Math.abs(u) < half && Math.abs(v) < half) {
                    double mirror = Math.copySign(1, v);
                    int row = (int) (mirror * v + 0.5);
                    int column = (int) (mirror * u + half + 0.5);
                    int at = 2 * (row * (2 * half + 1) + column);
                    int phase = SineTable.index(along + samples.w[index] * depth);
                    float cos = SineTable.cos(phase);
                    float sin = SineTable.sin(phase);
                    bins[at] += samples.real[index] * cos + samples.imaginary[index] * sin;
                    bins[at + 1] += (float) mirror * (samples.imaginary[index] * cos - samples.real[index] * sin);
                    added += samples.weight[index];
                }
            }
            weight += added;
            summed += samples.count;
            if (summed > MOST_SUMMED) {
                grid();
            }
        }

        private void grid() {
            for (int bin = 0; bin < bins.length / 2; bin++) {
                if (bins[2 * bin] != 0 || bins[2 * bin + 1] != 0) {
                    int row = bin / (2 * half + 1);
                    double u = (bin % (2 * half + 1) - half) / binsPerWavelength;
                    gridder.add(u, row / binsPerWavelength, 0, bins[2 * bin], bins[2 * bin + 1], 0);
                }
            }
            gridder.add(0, 0, 0, 0, 0, weight);
            Arrays.fill(bins, 0);
            weight = 0;
            summed = 0;
        }

        DirtyImage develop() {
            grid();
            return new DirtyImage(weights.frame(), gridder.finish());
        }
    }
}
