package org.robustcal.report.imaging;

import java.util.Arrays;
import java.util.List;
import org.robustcal.report.reading.WindowStream;

/** Images a frame of any width, with the w term. */
public final class DirtyImager implements Imager {
    /** How far a run may stretch, in cells of the uv plane. It dims the frame's corners by under half a percent. */
    private static final double RUN_LENGTH = 0.07;

    private static final int OPEN_RUNS = 1 << 16;

    private final UvWeights weights;
    private final List<double[]> centres;
    private final double runLength;
    private final WindowStream workers;
    private final List<Gridder> gridders;
    private long tooLong;

    private DirtyImager(
            UvWeights weights, List<double[]> centres, double runLength, int mostPlanes, WindowStream workers) {
        this.weights = weights;
        this.centres = centres;
        this.runLength = runLength;
        this.workers = workers;
        WindowStream each = centres.size() == 1 ? workers : workers.alone();
        gridders = centres.stream()
                .map(centre -> new Gridder(weights.frame(), mostPlanes, each))
                .toList();
    }

    /** Grids every sample by itself, about the phase centre. */
    public static DirtyImager exact(UvWeights weights, WindowStream workers) {
        return new DirtyImager(weights, List.of(new double[3]), 0, 1 << 14, workers);
    }

    /** Sums a baseline's neighbouring samples before gridding them. */
    static DirtyImager quick(UvWeights weights, List<double[]> centres, WindowStream workers) {
        ImageFrame frame = weights.frame();
        // Each plane costs a transform, and only a few foreshortened baselines have a w beyond the frame's reach.
        double planes = GriddingKernel.PADDING * frame.cornerDepth() * frame.reach();
        return new DirtyImager(
                weights, centres, RUN_LENGTH / frame.width(), (int) Math.max(16, Math.min(128, planes)), workers);
    }

    @Override
    public Runnable expose(IntensitySamples all) {
        IntensitySamples kept = all.weighted(weights);
        int[] runOf = new int[kept.count];
        IntensitySamples runs = runs(kept, runOf);
        float[][] sums = new float[centres.size()][];
        Arrays.setAll(sums, centre -> sum(kept, runOf, runs.count, centres.get(centre)));
        int leftOut = all.count - kept.count;
        return () -> {
            tooLong += leftOut;
            workers.run(centres.size(), centre -> grid(runs, sums[centre], centres.get(centre), gridders.get(centre)));
        };
    }

    private IntensitySamples runs(IntensitySamples samples, int[] runOf) {
        // Baselines may share a slot: joining a run depends on the distance to its first sample alone.
        int[] opener = new int[OPEN_RUNS];
        Arrays.fill(opener, -1);
        int count = 0;
        for (int index = 0; index < samples.count; index++) {
            int slot = samples.baseline[index] & (OPEN_RUNS - 1);
            if (opener[slot] >= 0 && areClose(samples, opener[slot], index)) {
                runOf[index] = runOf[opener[slot]];
            } else {
                opener[slot] = index;
                runOf[index] = count++;
            }
        }
        IntensitySamples runs = new IntensitySamples(count);
        runs.count = count;
        for (int index = 0; index < samples.count; index++) {
            int run = runOf[index];
            runs.weight[run] += samples.weight[index];
            double share = (double) samples.weight[index] / runs.weight[run];
            runs.u[run] += share * (samples.u[index] - runs.u[run]);
            runs.v[run] += share * (samples.v[index] - runs.v[run]);
            runs.w[run] += share * (samples.w[index] - runs.w[run]);
        }
        return runs;
    }

    private boolean areClose(IntensitySamples samples, int one, int other) {
        double u = samples.u[one] - samples.u[other];
        double v = samples.v[one] - samples.v[other];
        double w = samples.w[one] - samples.w[other];
        return u * u + v * v + w * w < runLength * runLength;
    }

    private static float[] sum(IntensitySamples samples, int[] runOf, int runs, double[] centre) {
        float[] sums = new float[2 * runs];
        double l = centre[0];
        double m = centre[1];
        double n = centre[2];
        for (int index = 0; index < samples.count; index++) {
            int phase = SineTable.index(samples.u[index] * l + samples.v[index] * m + samples.w[index] * n);
            float cos = SineTable.cos(phase);
            float sin = SineTable.sin(phase);
            int at = 2 * runOf[index];
            sums[at] += samples.real[index] * cos + samples.imaginary[index] * sin;
            sums[at + 1] += samples.imaginary[index] * cos - samples.real[index] * sin;
        }
        return sums;
    }

    /** Turns the baselines by the least rotation that points w at the centre, so that all images are the same way up. */
    private void grid(IntensitySamples runs, float[] sums, double[] centre, Gridder gridder) {
        double l = centre[0];
        double m = centre[1];
        double n = 1 + centre[2];
        double bend = 1 / Math.max(1e-9, 1 + n);
        // A turned baseline may outgrow the grid, but only towards a far centre.
        double limit = 1.5 * weights.frame().reach();
        for (int run = 0; run < runs.count; run++) {
            double along = runs.u[run] * l + runs.v[run] * m;
            double pull = along * bend + runs.w[run];
            double u = runs.u[run] - l * pull;
            double v = runs.v[run] - m * pull;
            if (Math.abs(u) < limit && Math.abs(v) < limit) {
                gridder.add(u, v, along + n * runs.w[run], sums[2 * run], sums[2 * run + 1], runs.weight[run]);
            }
        }
    }

    /** How many samples did not fit the frame. */
    public long leftOut() {
        return tooLong + gridders.get(0).tooSteep();
    }

    public boolean isEmpty() {
        return gridders.stream().allMatch(Gridder::isEmpty);
    }

    @Override
    public List<DirtyImage> develop() {
        DirtyImage[] pictures = new DirtyImage[centres.size()];
        workers.run(
                pictures.length,
                centre -> pictures[centre] =
                        new DirtyImage(weights.frame(), gridders.get(centre).finish()));
        return List.of(pictures);
    }
}
