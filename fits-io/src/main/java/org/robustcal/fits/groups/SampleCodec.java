package org.robustcal.fits.groups;

import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;

/** Moves samples between the rows of a block and the planes of a window. */
public final class SampleCodec {
    private SampleCodec() {}

    /** Fills the window's rows at {@code places}. A sample with a NaN or an infinity stays a flagged zero. */
    public static void decode(GroupBuffer block, int ifIndex, int[] places, Window window) {
        Span span = window.span();
        for (int channel = 0; channel < span.channels(); channel++) {
            for (int plane = 0; plane < window.correlations(); plane++) {
                int from = block.layout.sample(ifIndex, span.firstChannel() + channel, plane);
                decode(block, from, places, window, plane, window.index(channel, 0));
            }
        }
    }

    private static void decode(GroupBuffer block, int from, int[] places, Window window, int plane, int to) {
        float[] values = block.values;
        float[] reals = window.real(plane);
        float[] imaginaries = window.imaginary(plane);
        float[] weights = window.weight(plane);
        int stride = block.layout.values;
        int part = block.layout.complex.stride();
        boolean weighted = block.layout.hasWeights();
        for (int row = 0, at = from; row < block.rows; row++, at += stride) {
            float real = values[at];
            float imaginary = values[at + part];
            float weight = weighted ? values[at + 2 * part] : 1;
            if (areFinite(real, imaginary, weight)) {
                int place = to + places[row];
                reals[place] = real;
                imaginaries[place] = imaginary;
                weights[place] = weight;
            }
        }
    }

    /**
     * Fills the block's rows from the window's at {@code places}, with a flagged zero for what is not finite.
     *
     * @param planes the window's plane for each element of the STOKES axis
     */
    public static void encode(Window window, int[] planes, int[] places, int ifIndex, GroupBuffer block) {
        Span span = window.span();
        for (int channel = 0; channel < span.channels(); channel++) {
            for (int element = 0; element < planes.length; element++) {
                int to = block.layout.sample(ifIndex, span.firstChannel() + channel, element);
                encode(window, planes[element], window.index(channel, 0), places, block, to);
            }
        }
    }

    private static void encode(Window window, int plane, int from, int[] places, GroupBuffer block, int to) {
        float[] values = block.values;
        float[] reals = window.real(plane);
        float[] imaginaries = window.imaginary(plane);
        float[] weights = window.weight(plane);
        int stride = block.layout.values;
        int part = block.layout.complex.stride();
        for (int row = 0, at = to; row < block.rows; row++, at += stride) {
            int place = from + places[row];
            boolean finite = areFinite(reals[place], imaginaries[place], weights[place]);
            values[at] = finite ? reals[place] : 0;
            values[at + part] = finite ? imaginaries[place] : 0;
            values[at + 2 * part] = finite ? weights[place] : 0;
        }
    }

    /** One test for three values: zero times a NaN or an infinity is NaN. */
    private static boolean areFinite(float real, float imaginary, float weight) {
        return 0 * real * imaginary * weight == 0;
    }
}
