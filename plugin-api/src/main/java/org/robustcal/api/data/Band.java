package org.robustcal.api.data;

import java.util.Arrays;

/** One IF or spectral window. Its channels are in the file's order, which may descend. */
public final class Band {
    /** In metres a second. */
    public static final double SPEED_OF_LIGHT = 299_792_458;

    private final double[] frequencies;
    private final double[] widths;
    private final double referenceFrequency;

    /** Takes each channel's centre and width. The reference frequency is the middle of the band. */
    public Band(double[] frequencies, double[] widths) {
        this(frequencies, widths, 0);
    }

    /** Takes the reference frequency too; one that is not positive stands for the middle of the band. */
    public Band(double[] frequencies, double[] widths, double referenceFrequency) {
        if (frequencies.length == 0 || frequencies.length != widths.length) {
            throw new IllegalArgumentException("a band needs at least one channel, and a width for each");
        }
        this.frequencies = frequencies.clone();
        this.widths = Arrays.stream(widths).map(Math::abs).toArray();
        this.referenceFrequency = referenceFrequency > 0 && Double.isFinite(referenceFrequency)
                ? referenceFrequency
                : (frequencies[(frequencies.length - 1) / 2] + frequencies[frequencies.length / 2]) / 2;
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

    /** The frequency that the instrument was set up for, such as that of a station's beam former. */
    public double referenceFrequency() {
        return referenceFrequency;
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
