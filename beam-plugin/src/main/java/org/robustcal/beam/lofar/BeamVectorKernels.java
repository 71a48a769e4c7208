package org.robustcal.beam.lofar;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.robustcal.support.Turns;
import org.robustcal.support.VectorSupport;

/** The vector twins of the loops in {@link ElementLayout} and {@link FrequencySeries}, which give the same bits. */
final class BeamVectorKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() >= VectorSupport.MOST_FLOATS
                    ? FloatVector.SPECIES_256
                    : FloatVector.SPECIES_128;

    private BeamVectorKernels() {}

    static void project(float[][] places, float x, float y, float z, float[] out) {
        for (int i = 0; i < out.length; i += FLOATS.length()) {
            FloatVector.fromArray(FLOATS, places[0], i)
                    .mul(x)
                    .add(FloatVector.fromArray(FLOATS, places[1], i).mul(y))
                    .add(FloatVector.fromArray(FLOATS, places[2], i).mul(z))
                    .intoArray(out, i);
        }
    }

    /** Takes the turns from {@code real}. */
    static void phasors(float[] weights, float[] real, float[] imaginary) {
        for (int i = 0; i < real.length; i += FLOATS.length()) {
            FloatVector turns = FloatVector.fromArray(FLOATS, real, i);
            FloatVector weight = FloatVector.fromArray(FLOATS, weights, i);
            FloatVector t = turns.sub(turns.add(Turns.ROUND_FLOAT).sub(Turns.ROUND_FLOAT));
            FloatVector s = t.mul(t);
            s.mul(Turns.C12)
                    .add(Turns.C10)
                    .mul(s)
                    .add(Turns.C8)
                    .mul(s)
                    .add(Turns.C6)
                    .mul(s)
                    .add(Turns.C4)
                    .mul(s)
                    .add(Turns.C2)
                    .mul(s)
                    .add(1f)
                    .mul(weight)
                    .intoArray(real, i);
            s.mul(Turns.S13)
                    .add(Turns.S11)
                    .mul(s)
                    .add(Turns.S9)
                    .mul(s)
                    .add(Turns.S7)
                    .mul(s)
                    .add(Turns.S5)
                    .mul(s)
                    .add(Turns.S3)
                    .mul(s)
                    .add(Turns.S1)
                    .mul(t)
                    .mul(weight)
                    .intoArray(imaginary, i);
        }
    }

    /** Adds each value to its field's sum, and multiplies it by its rate for the next moment. */
    static void addAndRaise(int[] owners, float[] values, float[] rates, float[] sums, int offset) {
        for (int i = 0; i < values.length; i += FLOATS.length()) {
            int at = offset + owners[i / ElementLayout.GROUP] + i % ElementLayout.GROUP;
            FloatVector value = FloatVector.fromArray(FLOATS, values, i);
            FloatVector.fromArray(FLOATS, sums, at).add(value).intoArray(sums, at);
            value.mul(FloatVector.fromArray(FLOATS, rates, i)).intoArray(values, i);
        }
    }

    /** Returns how many channels it did. A channel's spare lanes land on the next, which is written later. */
    static int horner(float[] series, int width, float[] x, int count, float[] out, int offset) {
        int channel = 0;
        for (; channel < x.length && offset + channel * count + width <= out.length; channel++) {
            FloatVector at = FloatVector.broadcast(FLOATS, x[channel]);
            for (int field = 0; field < count; field += FLOATS.length()) {
                FloatVector value = FloatVector.fromArray(FLOATS, series, series.length - width + field);
                for (int term = series.length - 2 * width + field; term >= 0; term -= width) {
                    value = value.mul(at).add(FloatVector.fromArray(FLOATS, series, term));
                }
                value.intoArray(out, offset + channel * count + field);
            }
        }
        return channel;
    }
}
