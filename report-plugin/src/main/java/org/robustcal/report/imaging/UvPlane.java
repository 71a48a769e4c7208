package org.robustcal.report.imaging;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/** One padded uv grid, and its transform. The grid wraps round, as the transform does. */
final class UvPlane {
    /** The w term of each pixel in a quadrant, and the factor that undoes the kernel's taper along w. */
    static final class Screen {
        private final double[] turnsPerPlane;
        private final float[] gain;

        Screen(ImageFrame frame) {
            int side = frame.centre() + 1;
            turnsPerPlane = new double[side * side];
            gain = new float[side * side];
            double corner = frame.cornerDepth();
            for (int index = 0; index < gain.length; index++) {
                turnsPerPlane[index] =
                        (frame.depth(index % side, index / side) / corner - 0.5) / GriddingKernel.PADDING;
                gain[index] = (float) (1 / GriddingKernel.response(turnsPerPlane[index]));
            }
        }
    }

    private static final int COLUMNS_AT_ONCE = 16;

    private final ImageFrame frame;
    private final int side;
    private final float[][] rows;
    private final boolean[] touched;
    private final FloatFFT_1D fft;

    UvPlane(ImageFrame frame) {
        this.frame = frame;
        side = side(frame);
        rows = new float[side][2 * (side + GriddingKernel.SUPPORT)];
        touched = new boolean[side];
        fft = new FloatFFT_1D(side);
    }

    /** The padded size, rounded up to three significant bits, which leaves only small prime factors. */
    static int side(ImageFrame frame) {
        int least = GriddingKernel.PADDING * frame.size();
        int step = Integer.highestOneBit(least) / 4;
        int side = (least + step - 1) / step * step;
        return side == 7 * step ? 8 * step : side;
    }

    static long bytes(ImageFrame frame) {
        return 8L * side(frame) * side(frame);
    }

    void clear() {
        for (float[] row : rows) {
            Arrays.fill(row, 0);
        }
        Arrays.fill(touched, false);
    }

    /** Adds a value at a place, in grid points from the origin, that is less than a side away. */
    void spread(float across, float up, float real, float imaginary) {
        int start = 2 * wrap(GriddingKernel.first(across));
        int taps = GriddingKernel.taps(across);
        float tap0 = GriddingKernel.tap(taps);
        float tap1 = GriddingKernel.tap(taps + 1);
        float tap2 = GriddingKernel.tap(taps + 2);
        float tap3 = GriddingKernel.tap(taps + 3);
        int firstRow = GriddingKernel.first(up);
        int rowTaps = GriddingKernel.taps(up);
        for (int step = 0; step < GriddingKernel.SUPPORT; step++) {
            int index = wrap(firstRow + step);
            float[] row = rows[index];
            float re = real * GriddingKernel.tap(rowTaps + step);
            float im = imaginary * GriddingKernel.tap(rowTaps + step);
            touched[index] = true;
            row[start] += tap0 * re;
            row[start + 1] += tap0 * im;
            row[start + 2] += tap1 * re;
            row[start + 3] += tap1 * im;
            row[start + 4] += tap2 * re;
            row[start + 5] += tap2 * im;
            row[start + 6] += tap3 * re;
            row[start + 7] += tap3 * im;
        }
    }

    private int wrap(int index) {
        return index + (index >> 31 & side);
    }

    /** Skips empty rows and the padding's columns. Afterwards pixel (x, y) is element x of row y. */
    void transform() {
        int size = frame.size();
        int centre = frame.centre();
        for (int index = 0; index < side; index++) {
            if (touched[index]) {
                float[] row = rows[index];
                for (int spill = 0; spill < 2 * GriddingKernel.SUPPORT; spill++) {
                    row[spill] += row[2 * side + spill];
                }
                fft.complexInverse(row, false);
                System.arraycopy(row, 0, row, 2 * centre, 2 * (size - centre));
                System.arraycopy(row, 2 * (side - centre), row, 0, 2 * centre);
            }
        }
        float[][] columns = new float[COLUMNS_AT_ONCE][2 * side];
        for (int first = 0; first < size; first += COLUMNS_AT_ONCE) {
            transformColumns(first, Math.min(COLUMNS_AT_ONCE, size - first), columns);
        }
    }

    private void transformColumns(int first, int count, float[][] columns) {
        for (int index = 0; index < side; index++) {
            float[] row = rows[index];
            for (int column = 0; column < count; column++) {
                columns[column][2 * index] = row[2 * (first + column)];
                columns[column][2 * index + 1] = row[2 * (first + column) + 1];
            }
        }
        for (int column = 0; column < count; column++) {
            fft.complexInverse(columns[column], false);
        }
        for (int y = 0; y < frame.size(); y++) {
            float[] row = rows[y];
            int from = 2 * wrap(y - frame.centre());
            for (int column = 0; column < count; column++) {
                row[2 * (first + column)] = columns[column][from];
                row[2 * (first + column) + 1] = columns[column][from + 1];
            }
        }
    }

    void addFlat(float[] image) {
        int size = frame.size();
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                image[y * size + x] += rows[y][2 * x];
            }
        }
    }

    /** Adds the real part of the transform times the w term of the plane with this number. */
    void addThrough(Screen screen, int number, float[] image) {
        int size = frame.size();
        int centre = frame.centre();
        for (int y = 0; y < size; y++) {
            float[] row = rows[y];
            int line = Math.abs(y - centre) * (centre + 1);
            for (int x = 0; x < size; x++) {
                int at = line + Math.abs(x - centre);
                int phase = SineTable.index(number * screen.turnsPerPlane[at]);
                image[y * size + x] +=
                        screen.gain[at] * (row[2 * x] * SineTable.cos(phase) - row[2 * x + 1] * SineTable.sin(phase));
            }
        }
    }
}
