package org.robustcal.report.imaging;

import java.util.List;
import org.robustcal.api.data.Visibilities;
import org.robustcal.report.reading.WindowStream;

/** The factor on a sample's weight that shapes the beam, from the weight that shares its cell of the uv plane. */
public final class UvWeights {
    /** The choices that a user has. */
    public enum Scheme {
        NATURAL,
        UNIFORM
    }

    /** Briggs's constant for a robustness of zero. */
    private static final double BRIGGS = 25;
    /** The standard deviation of the taper, as a share of the frame's reach. */
    private static final double TAPER = 0.35;

    /** The cells suit a field this much wider than the image, as WSClean's do, so that the two beams agree. */
    private static final double MARGIN = 1.2;

    private final ImageFrame frame;
    private final int half;
    private final float[] cells;

    private UvWeights(ImageFrame frame, boolean gridded) {
        this.frame = frame;
        half = 2 * (int) Math.ceil(frame.size() * MARGIN / 4);
        cells = new float[gridded ? (2 * half + 1) * (half + 1) : 0];
    }

    public static UvWeights of(Scheme scheme, ImageFrame frame, Visibilities data, WindowStream workers) {
        if (scheme == Scheme.NATURAL) {
            return new UvWeights(frame, false);
        }
        UvWeights weights = densities(List.of(frame), data, workers).get(0);
        for (int cell = 0; cell < weights.cells.length; cell++) {
            weights.cells[cell] = weights.cells[cell] > 0 ? 1 / weights.cells[cell] : 0;
        }
        return weights;
    }

    /** Briggs weights with a Gaussian taper, which give a round beam and low sidelobes whatever a frame cuts off. */
    public static List<UvWeights> forDisplay(List<ImageFrame> frames, Visibilities data, WindowStream workers) {
        List<UvWeights> all = densities(frames, data, workers);
        all.forEach(UvWeights::soften);
        return all;
    }

    private static List<UvWeights> densities(List<ImageFrame> frames, Visibilities data, WindowStream workers) {
        List<UvWeights> all =
                frames.stream().map(frame -> new UvWeights(frame, true)).toList();
        double[][] sums =
                all.stream().map(weights -> new double[weights.cells.length]).toArray(double[][]::new);
        workers.stream(
                data,
                WindowStream.spans(data.observation()),
                window -> IntensitySamples.of(window, data.observation()),
                samples -> workers.run(sums.length, index -> all.get(index).sum(samples, sums[index])));
        for (int index = 0; index < sums.length; index++) {
            for (int cell = 0; cell < sums[index].length; cell++) {
                all.get(index).cells[cell] = (float) sums[index][cell];
            }
        }
        return all;
    }

    private void sum(IntensitySamples samples, double[] sums) {
        for (int index = 0; index < samples.count; index++) {
            if (holds(samples.u[index], samples.v[index])) {
                sums[cell(samples.u[index], samples.v[index])] += samples.weight[index];
            }
        }
    }

    private void soften() {
        double sum = 0;
        double squares = 0;
        for (double density : cells) {
            sum += density;
            squares += density * density;
        }
        double spread = TAPER * half;
        for (int cell = 0; cell < cells.length && sum > 0; cell++) {
            int row = cell / (2 * half + 1);
            double distance = Math.hypot(cell % (2 * half + 1) - half + 0.5, row + 0.5) / spread;
            cells[cell] = (float) (Math.exp(-distance * distance / 2) / (1 + BRIGGS * cells[cell] * sum / squares));
        }
    }

    ImageFrame frame() {
        return frame;
    }

    /** Zero for a baseline that is too long for the pixels. */
    float factor(double u, double v) {
        if (!holds(u, v)) {
            return 0;
        }
        return cells.length == 0 ? 1 : cells[cell(u, v)];
    }

    private boolean holds(double u, double v) {
        return Math.abs(u) * frame.cell() < 0.5 && Math.abs(v) * frame.cell() < 0.5;
    }

    /** A sample and its mirror image share a cell. */
    private int cell(double u, double v) {
        double width = 2 * half * frame.cell();
        int column = (int) Math.floor((v < 0 ? -u : u) * width);
        int row = (int) (Math.abs(v) * width);
        return row * (2 * half + 1) + half + column;
    }
}
