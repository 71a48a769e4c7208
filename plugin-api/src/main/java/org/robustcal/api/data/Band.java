package org.robustcal.api.data;

import java.util.Arrays;

/** One IF or spectral window. Its channels are in the file's order, which may descend. */
public final class Band {
    /** In metres a second. */
    public static final double SPEED_OF_LIGHT = 299_792_458;

    private final double[] frequencies;
    private final double[] widths;

    /** Takes each channel's centre and width. */
    public Band(double[] frequencies, double[] widths) {
        if (frequencies.length == 0 || frequencies.length != widths.length) {
            throw new IllegalArgumentException("a band needs at least one channel, and a width for each");
        }
        this.frequencies = frequencies.clone();
        this.widths = Arrays.stream(widths).map(Math::abs).toArray();
    }

    /** Evenly spaced channels that touch. */
    public static Band regular(double first, double step, int channels) {
        double[] frequencies = new double[channels];
        double[] widths = new double[channels];
        Arrays.setAll(frequencies, channel -> first + channel * step);
        Arrays.fill(widths, step);
        return new Band(frequencies, widths);
    }

    /** How many channels there are. */
    public int channels() {
        return frequencies.length;
    }

    /** A channel's centre. */
    public double frequency(int channel) {
        return frequencies[channel];
    }

    /** A channel's width, never negative. */
    public double width(int channel) {
        return widths[channel];
    }
}
