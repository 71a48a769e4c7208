package org.robustcal.ms.layout;

import org.robustcal.api.data.Window;
import org.robustcal.ms.table.CellRange;

/**
 * Where a piece of a table lies in a window's planes. A table's cells run by correlation, channel and then row; a plane
 * holds one correlation, and runs by row and then channel.
 *
 * @param cells the piece
 * @param firstRow its first row in the window
 * @param windowRows how many rows the window has
 */
public record CellLayout(CellRange cells, int firstRow, int windowRows) {
    private static final int TILE_FLOATS = 1 << 13;
    private static final ThreadLocal<float[]> BUFFER = ThreadLocal.withInitial(() -> new float[0]);

    /** Room for the piece's complex values, until this thread's next call. Clearing a new array costs as much as a read. */
    public float[] buffer() {
        if (BUFFER.get().length < 2 * cells.values()) {
            BUFFER.set(new float[2 * cells.values()]);
        }
        return BUFFER.get();
    }

    /** Copies one correlation's complex values into two planes. */
    public void toPlanes(float[] values, int correlation, float[] real, float[] imaginary) {
        int stride = 2 * correlations() * channels();
        eachStrip(correlation, (inCells, inPlane, count) -> {
            for (int row = 0, at = 2 * inCells; row < count; row++, at += stride) {
                real[inPlane + row] = values[at];
                imaginary[inPlane + row] = values[at + 1];
            }
        });
    }

    /** Copies one correlation's real values into a plane. */
    public void toPlane(float[] values, int correlation, float[] plane) {
        int stride = correlations() * channels();
        eachStrip(correlation, (inCells, inPlane, count) -> {
            for (int row = 0, at = inCells; row < count; row++, at += stride) {
                plane[inPlane + row] = values[at];
            }
        });
    }

    /** Copies one correlation's values, of which each row has one, into every channel of a plane. */
    public void toEveryChannel(float[] values, int correlation, float[] plane) {
        for (int row = 0, stride = correlations(); row < cells.rows(); row++) {
            plane[firstRow + row] = values[row * stride + correlation];
        }
        for (int channel = 1; channel < channels(); channel++) {
            System.arraycopy(plane, firstRow, plane, channel * windowRows + firstRow, cells.rows());
        }
    }

    /** The piece's visibilities as cells, whose correlations are these planes of the window. */
    public float[] visibilities(Window window, int[] planes) {
        float[] values = new float[2 * cells.values()];
        int stride = 2 * correlations() * channels();
        for (int correlation = 0; correlation < planes.length; correlation++) {
            float[] real = window.real(planes[correlation]);
            float[] imaginary = window.imaginary(planes[correlation]);
            eachStrip(correlation, (inCells, inPlane, count) -> {
                for (int row = 0, at = 2 * inCells; row < count; row++, at += stride) {
                    values[at] = real[inPlane + row];
                    values[at + 1] = imaginary[inPlane + row];
                }
            });
        }
        return values;
    }

    /** The same for its weights, with their signs. */
    public float[] weights(Window window, int[] planes) {
        float[] values = new float[cells.values()];
        int stride = correlations() * channels();
        for (int correlation = 0; correlation < planes.length; correlation++) {
            float[] plane = window.weight(planes[correlation]);
            eachStrip(correlation, (inCells, inPlane, count) -> {
                for (int row = 0, at = inCells; row < count; row++, at += stride) {
                    values[at] = plane[inPlane + row];
                }
            });
        }
        return values;
    }

    /** Consecutive rows of one channel and correlation. */
    private interface Strip {
        void copy(int inCells, int inPlane, int rows);
    }

    /** Takes a few rows at a time, so that their cells stay in the processor's cache from channel to channel. */
    private void eachStrip(int correlation, Strip strip) {
        int correlations = correlations();
        int channels = channels();
        int tile = Math.max(32, TILE_FLOATS / (2 * correlations * channels));
        for (int first = 0; first < cells.rows(); first += tile) {
            int count = Math.min(tile, cells.rows() - first);
            for (int channel = 0; channel < channels; channel++) {
                strip.copy(
                        (first * channels + channel) * correlations + correlation,
                        channel * windowRows + firstRow + first,
                        count);
            }
        }
    }

    public int correlations() {
        return (int) cells.shape()[0];
    }

    public int channels() {
        return (int) cells.shape()[1];
    }
}
