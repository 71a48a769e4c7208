package org.robustcal.ms.read;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Window;

/** A window of whole bands, kept outside the heap so that the collector never copies it. */
final class HeldWindow {
    private final int rows;
    private final DoubleBuffer uvw;
    private final IntBuffer indices;
    private final FloatBuffer values;
    /** Where each plane starts. Correlations usually have the same weights, and then share them. */
    private final int[] starts;

    HeldWindow(Window window) {
        rows = window.rows().count();
        int samples = window.samples();
        float[][] planes = planes(window);
        List<float[]> distinct = new ArrayList<>();
        starts = new int[planes.length];
        for (int plane = 0; plane < planes.length; plane++) {
            if (plane == 0 || !Arrays.equals(planes[plane], planes[plane - 1])) {
                distinct.add(planes[plane]);
            }
            starts[plane] = (distinct.size() - 1) * samples;
        }
        uvw = allocate(3L * rows * Double.BYTES).asDoubleBuffer();
        indices = allocate(2L * rows * Integer.BYTES).asIntBuffer();
        values = allocate((long) distinct.size() * samples * Float.BYTES).asFloatBuffer();
        Rows source = window.rows();
        uvw.put(source.u()).put(source.v()).put(source.w());
        indices.put(source.first()).put(source.second());
        distinct.forEach(values::put);
    }

    /** Copies some rows but for their times, in the channels that the other window covers. */
    void copy(int fromRow, Window to, int toRow, int count) {
        Rows target = to.rows();
        double[][] axes = {target.u(), target.v(), target.w()};
        int[][] numbers = {target.first(), target.second()};
        for (int column = 0; column < 3; column++) {
            uvw.get(column * rows + fromRow, axes[column], toRow, count);
        }
        for (int column = 0; column < 2; column++) {
            indices.get(column * rows + fromRow, numbers[column], toRow, count);
        }
        float[][] planes = planes(to);
        for (int plane = 0; plane < planes.length; plane++) {
            for (int channel = 0; channel < to.span().channels(); channel++) {
                int start = starts[plane] + (to.span().firstChannel() + channel) * rows + fromRow;
                values.get(start, planes[plane], to.index(channel, toRow), count);
            }
        }
    }

    private static float[][] planes(Window window) {
        int correlations = window.correlations();
        float[][] planes = new float[3 * correlations][];
        for (int plane = 0; plane < correlations; plane++) {
            planes[plane] = window.real(plane);
            planes[correlations + plane] = window.imaginary(plane);
            planes[2 * correlations + plane] = window.weight(plane);
        }
        return planes;
    }

    private static ByteBuffer allocate(long bytes) {
        return ByteBuffer.allocateDirect(Math.toIntExact(bytes)).order(ByteOrder.nativeOrder());
    }
}
