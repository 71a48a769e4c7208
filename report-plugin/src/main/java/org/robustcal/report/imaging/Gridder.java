package org.robustcal.report.imaging;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.robustcal.report.reading.WindowStream;

/**
 * Makes a dirty image by gridding in u, v and w. Samples wait in a buffer of fixed size; when it fills, they are sorted
 * by w and transformed plane by plane, so memory depends on neither the data's length nor the number of planes.
 */
public final class Gridder {
    /** Below this phase at the corners, in turns, one plane will do. */
    private static final double FLAT = 0.003;

    private static final int FIELDS = 5;

    private final ImageFrame frame;
    private final WindowStream workers;
    private final int mostPlanes;
    private final double planesPerWavelength;
    private final double pointsPerWavelength;
    private final double middleDepth;
    private final int capacity;
    private final float[] image;
    private float[] buffer = new float[FIELDS << 10];
    private int count;
    private double totalWeight;
    private long tooSteep;

    Gridder(ImageFrame frame, int mostPlanes, WindowStream workers) {
        this.frame = frame;
        this.mostPlanes = mostPlanes;
        this.workers = workers.fitting(2 * UvPlane.bytes(frame));
        planesPerWavelength = GriddingKernel.PADDING * frame.cornerDepth();
        pointsPerWavelength = UvPlane.side(frame) * frame.cell();
        middleDepth = frame.cornerDepth() / 2;
        capacity = capacity(frame);
        image = new float[frame.size() * frame.size()];
    }

    private static int capacity(ImageFrame frame) {
        return (int) Math.min(1 << 22, Math.max(1 << 14, 6L * frame.size() * frame.size()));
    }

    /** The least heap that an image needs, with its weights. */
    public static long bytes(ImageFrame frame) {
        return UvPlane.bytes(frame) + 14L * frame.size() * frame.size() + 8L * FIELDS * capacity(frame);
    }

    /** Takes a value that is already multiplied by its weight. The baseline is in wavelengths. */
    void add(double u, double v, double w, float real, float imaginary, double weight) {
        double plane = Math.abs(w) * planesPerWavelength;
        if (plane >= mostPlanes) {
            tooSteep++;
            return;
        }
        if (FIELDS * count == buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.min(FIELDS * capacity, 2 * buffer.length));
        }
        // Mirroring to w >= 0 halves the planes, and so does measuring depth from the middle of its range.
        int sign = w < 0 ? -1 : 1;
        int shift = SineTable.index(Math.abs(w) * middleDepth);
        double perWavelength = sign * pointsPerWavelength;
        int at = FIELDS * count++;
        buffer[at] = (float) (u * perWavelength);
        buffer[at + 1] = (float) (-v * perWavelength);
        buffer[at + 2] = (float) plane;
        buffer[at + 3] = real * SineTable.cos(shift) - sign * imaginary * SineTable.sin(shift);
        buffer[at + 4] = real * SineTable.sin(shift) + sign * imaginary * SineTable.cos(shift);
        totalWeight += weight;
        if (count == capacity) {
            flush();
        }
    }

    /** How many samples were left out because their w needed too many planes. */
    long tooSteep() {
        return tooSteep;
    }

    boolean isEmpty() {
        return !(totalWeight > 0);
    }

    /** The pixels, row by row, scaled so that a point source peaks at its flux. Call it once. */
    float[] finish() {
        flush();
        buffer = new float[0];
        double[] taper = new double[frame.size()];
        Arrays.setAll(taper, pixel -> GriddingKernel.response((double) (pixel - frame.centre()) / UvPlane.side(frame)));
        for (int y = 0; y < frame.size() && !isEmpty(); y++) {
            for (int x = 0; x < frame.size(); x++) {
                image[y * frame.size() + x] /= (float) (totalWeight * taper[x] * taper[y]);
            }
        }
        return image;
    }

    private void flush() {
        if (count == 0) {
            return;
        }
        float deepest = 0;
        for (int sample = 0; sample < count; sample++) {
            deepest = Math.max(deepest, buffer[FIELDS * sample + 2]);
        }
        if (deepest / GriddingKernel.PADDING < FLAT) {
            UvPlane plane = new UvPlane(frame);
            for (int at = 0; at < FIELDS * count; at += FIELDS) {
                plane.spread(buffer[at], buffer[at + 1], buffer[at + 3], buffer[at + 4]);
            }
            plane.transform();
            plane.addFlat(image);
        } else {
            stack((int) deepest + 1);
        }
        count = 0;
    }

    /** Slab s holds the samples from plane s to s + 1, and touches planes s - 1 to s + 2. */
    private void stack(int slabs) {
        int[] starts = new int[slabs + 1];
        for (int sample = 0; sample < count; sample++) {
            starts[(int) buffer[FIELDS * sample + 2] + 1]++;
        }
        for (int slab = 0; slab < slabs; slab++) {
            starts[slab + 1] += starts[slab];
        }
        float[] sorted = new float[FIELDS * count];
        int[] next = starts.clone();
        for (int at = 0; at < sorted.length; at += FIELDS) {
            System.arraycopy(buffer, at, sorted, FIELDS * next[(int) buffer[at + 2]]++, FIELDS);
        }
        int[] used = IntStream.rangeClosed(-1, slabs + 1)
                .filter(plane -> bound(starts, plane - 2) < bound(starts, plane + 2))
                .toArray();
        UvPlane[] planes = new UvPlane[Math.min(workers.count(), used.length)];
        Arrays.setAll(planes, index -> new UvPlane(frame));
        UvPlane.Screen screen = new UvPlane.Screen(frame);
        for (int start = 0; start < used.length; start += planes.length) {
            int first = start;
            int batch = Math.min(planes.length, used.length - start);
            workers.run(batch, index -> fill(planes[index], used[first + index], sorted, starts));
            for (int index = 0; index < batch; index++) {
                planes[index].addThrough(screen, used[first + index], image);
            }
        }
    }

    private static int bound(int[] starts, int slab) {
        return starts[Math.max(0, Math.min(starts.length - 1, slab))];
    }

    private static void fill(UvPlane plane, int number, float[] sorted, int[] starts) {
        plane.clear();
        int end = FIELDS * bound(starts, number + 2);
        for (int at = FIELDS * bound(starts, number - 2); at < end; at += FIELDS) {
            float tap = GriddingKernel.tap(
                    GriddingKernel.taps(sorted[at + 2]) + number - GriddingKernel.first(sorted[at + 2]));
            plane.spread(sorted[at], sorted[at + 1], tap * sorted[at + 3], tap * sorted[at + 4]);
        }
        plane.transform();
    }
}
