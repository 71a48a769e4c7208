package org.robustcal.fits.groups;

import java.util.ArrayList;
import java.util.List;
import org.robustcal.support.fits.FitsLimits;
import org.robustcal.support.fits.Keywords;

/** How the values of a random group are stored: first its parameters, then an array with axes in any order. */
public final class GroupLayout {
    /**
     * An axis of the array.
     *
     * @param number its number in the header, or 0 if the file lacks it
     * @param stride how many values lie between its elements
     */
    public record Axis(int number, String name, int length, int stride) {}

    public final int bitpix;
    public final int parameters;
    /** The count of a group's values, with its parameters. */
    public final int values;

    public final double scale;
    public final double zero;
    /** The stored integer that means no value, or NaN. */
    final double blank;

    public final Axis complex;
    public final Axis stokes;
    public final Axis frequency;
    public final Axis band;

    private final List<Axis> axes = new ArrayList<>();

    public GroupLayout(Keywords header) {
        this(header, false);
    }

    /** With {@code widen}, the nearest layout that holds any sample and its flag, and the parameters exactly. */
    public GroupLayout(Keywords header, boolean widen) {
        int stored = (int) header.whole("BITPIX", -64, 64);
        if (stored != 16 && stored != 32 && stored != -32 && stored != -64) {
            throw header.fault("BITPIX is " + stored + ", but UVFITS has 16, 32, -32 or -64");
        }
        bitpix = widen && stored > 0 ? -2 * stored : stored;
        parameters = (int) header.whole("PCOUNT", 0, FitsLimits.PARAMETERS);
        scale = widen ? 1 : header.number("BSCALE", 1);
        zero = widen ? 0 : header.number("BZERO", 0);
        blank = bitpix > 0 ? header.number("BLANK", Double.NaN) : Double.NaN;
        long count = header.whole("NAXIS", 2, 999);
        int stride = 1;
        for (int number = 2; number <= count; number++) {
            String name = bareName(header.word("CTYPE" + number));
            int length = (int) header.whole("NAXIS" + number, 1, FitsLimits.ROW_VALUES);
            if (length > 1 && (axis(name).number() > 0 || !isSampleAxis(name))) {
                throw header.fault("axis " + number + " ('" + name + "') has " + length
                        + " elements, but only one COMPLEX, STOKES, FREQ and IF axis may have more than one");
            }
            if ((long) stride * length > (widen ? 2L : 1L) * FitsLimits.ROW_VALUES) {
                throw header.fault("a row has more values than the limit of " + FitsLimits.ROW_VALUES);
            }
            length = widen && name.equals("COMPLEX") && length == 2 ? 3 : length;
            axes.add(new Axis(number, name, length, stride));
            stride *= length;
        }
        values = parameters + stride;
        complex = required(header, "COMPLEX");
        stokes = required(header, "STOKES");
        frequency = required(header, "FREQ");
        band = axis("IF");
        if (complex.length() != 2 && complex.length() != 3) {
            throw header.fault("the COMPLEX axis has " + complex.length() + " elements, but needs 2 or 3");
        }
    }

    /** Drops a projection or frame, as in {@code UU---SIN} and {@code FREQ-LSR}. */
    static String bareName(String name) {
        int dash = name.indexOf('-');
        return dash < 0 ? name : name.substring(0, dash);
    }

    private static boolean isSampleAxis(String name) {
        return List.of("COMPLEX", "STOKES", "FREQ", "IF").contains(name);
    }

    private Axis required(Keywords header, String name) {
        Axis axis = axis(name);
        if (axis.number() == 0) {
            throw header.fault("the random groups have no " + name + " axis, so they are not UVFITS");
        }
        return axis;
    }

    public Axis axis(String name) {
        for (Axis axis : axes) {
            if (axis.name().equals(name)) {
                return axis;
            }
        }
        return new Axis(0, name, 1, 0);
    }

    int valueBytes() {
        return Math.abs(bitpix) / 8;
    }

    public int rowBytes() {
        return values * valueBytes();
    }

    public boolean hasWeights() {
        return complex.length() == 3;
    }

    public boolean isScaled() {
        return bitpix > 0 || scale != 1 || zero != 0;
    }

    /** The place in a group of a sample's real part. */
    public int sample(int ifIndex, int channel, int correlation) {
        return parameters + ifIndex * band.stride() + channel * frequency.stride() + correlation * stokes.stride();
    }

    /** The places of all the samples' real parts. */
    public int[] samples() {
        int[] places = new int[(values - parameters) / complex.length()];
        int count = 0;
        for (int ifIndex = 0; ifIndex < band.length(); ifIndex++) {
            for (int channel = 0; channel < frequency.length(); channel++) {
                for (int correlation = 0; correlation < stokes.length(); correlation++) {
                    places[count++] = sample(ifIndex, channel, correlation);
                }
            }
        }
        return places;
    }
}
