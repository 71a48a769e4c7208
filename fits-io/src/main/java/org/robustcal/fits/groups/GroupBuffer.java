package org.robustcal.fits.groups;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.BitSet;
import org.robustcal.fits.output.FitsOutput;
import org.robustcal.support.fits.FitsFile;

/** Consecutive groups of a file, few enough to stay in the processor's cache. */
public final class GroupBuffer {
    private static final int BYTES = 1 << 17;
    /** So that even long rows fill whole cache lines of a window's planes. */
    private static final int LEAST_ROWS = 32;

    private static final int MOST_BYTES = 1 << 21;
    /** Skipping this much of each row repays the extra reads. */
    private static final int WORTH_SKIPPING = 1 << 14;

    public final GroupLayout layout;
    public final int capacity;
    /** Row after row: parameters as stored, and samples in physical units with NaN for a blank. */
    public final float[] values;

    /** Room for {@link RandomParameters#baselines}. */
    public final long[] baselines;

    public int rows;

    private final ByteBuffer bytes;
    private final FloatBuffer floats;
    private final boolean exceedsFloat;

    GroupBuffer(GroupLayout layout, int capacity) {
        this.layout = layout;
        this.capacity = capacity;
        values = new float[capacity * layout.values];
        baselines = new long[capacity];
        bytes = ByteBuffer.allocateDirect(capacity * layout.rowBytes());
        floats = bytes.asFloatBuffer();
        exceedsFloat = layout.bitpix == 32 || layout.bitpix == -64;
    }

    public static int capacityFor(GroupLayout layout) {
        int longRows = Math.min(LEAST_ROWS, MOST_BYTES / layout.rowBytes());
        return Math.max(1, Math.max(longRows, BYTES / layout.rowBytes()));
    }

    /** A parameter as stored, at full precision. */
    double parameter(int row, int index) {
        int at = row * layout.values + index;
        return exceedsFloat ? stored(at) : values[at];
    }

    /** Whether two rows agree in these parameters. */
    boolean agree(int row, int other, int[] indices) {
        for (int index : indices) {
            if (parameter(row, index) != parameter(other, index)) {
                return false;
            }
        }
        return true;
    }

    public void load(FitsFile file, int firstRow, int count) {
        load(file, firstRow, count, layout.parameters, layout.values);
    }

    public void loadParameters(FitsFile file, int firstRow, int count) {
        load(file, firstRow, count, layout.parameters, layout.parameters);
    }

    /** Loads at least the parameters and the values {@code from} to {@code to} of each row. */
    public void load(FitsFile file, int firstRow, int count, int from, int to) {
        rows = count;
        long start = file.primary().dataStart() + (long) firstRow * layout.rowBytes();
        if ((layout.values - (to - from)) * layout.valueBytes() < WORTH_SKIPPING) {
            fill(file, start, 0, count * layout.values);
        } else {
            for (int at = 0; at < count * layout.values; at += layout.values) {
                fill(file, start, at, at + layout.parameters);
                fill(file, start, at + from, at + to);
            }
        }
    }

    private void fill(FitsFile file, long start, int from, int to) {
        file.read(range(from, to), start + (long) from * layout.valueBytes());
        if (layout.bitpix == -32 && !layout.isScaled()) {
            floats.get(from, values, from, to - from);
            return;
        }
        for (int at = from, place = from % layout.values; at < to; at++) {
            double value = stored(at);
            if (place >= layout.parameters && layout.isScaled()) {
                value = value == layout.blank ? Double.NaN : value * layout.scale + layout.zero;
            }
            values[at] = (float) value;
            place = place + 1 == layout.values ? 0 : place + 1;
        }
    }

    private ByteBuffer range(int from, int to) {
        return bytes.slice(from * layout.valueBytes(), (to - from) * layout.valueBytes());
    }

    private double stored(int at) {
        return switch (layout.bitpix) {
            case 16 -> bytes.getShort(2 * at);
            case 32 -> bytes.getInt(4 * at);
            case -32 -> bytes.getFloat(4 * at);
            default -> bytes.getDouble(8 * at);
        };
    }

    /** Takes the rows of a block of a narrower layout, given the places of the samples in both. */
    public void widen(GroupBuffer source, int[] sourceSamples, int[] samples) {
        rows = source.rows;
        GroupLayout narrow = source.layout;
        for (int row = 0; row < rows; row++) {
            for (int index = 0; index < layout.parameters; index++) {
                set(row * layout.values + index, source.parameter(row, index));
            }
            for (int sample = 0; sample < samples.length; sample++) {
                for (int part = 0; part < 3; part++) {
                    int from = row * narrow.values + sourceSamples[sample] + part * narrow.complex.stride();
                    int to = row * layout.values + samples[sample] + part * layout.complex.stride();
                    set(to, part < narrow.complex.length() ? source.physical(from) : 1);
                }
            }
        }
    }

    private double physical(int at) {
        return Float.isNaN(values[at]) ? Double.NaN : stored(at) * layout.scale + layout.zero;
    }

    private void set(int at, double value) {
        values[at] = (float) value;
        if (exceedsFloat) {
            bytes.putDouble(8 * at, value);
        }
    }

    /** Writes the chosen values of each row, where the first row starts at {@code position}. */
    public void store(FitsOutput output, long position, BitSet chosen) {
        int count = rows * layout.values;
        if (exceedsFloat) {
            for (int at = 0; at < count; at++) {
                // A value that no step has changed keeps its double precision.
                if (Float.compare((float) stored(at), values[at]) != 0) {
                    bytes.putDouble(8 * at, values[at]);
                }
            }
        } else {
            floats.put(0, values, 0, count);
        }
        if (chosen.nextClearBit(0) >= layout.values) {
            output.write(range(0, count), position);
            return;
        }
        for (int from = chosen.nextSetBit(0); from >= 0; ) {
            int to = chosen.nextClearBit(from);
            for (int at = 0; at < count; at += layout.values) {
                output.write(range(at + from, at + to), position + (long) (at + from) * layout.valueBytes());
            }
            from = chosen.nextSetBit(to);
        }
    }
}
