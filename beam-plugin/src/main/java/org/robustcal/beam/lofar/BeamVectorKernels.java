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

    static void moments(ElementLayout layout, float[] k, FrequencySeries sums) {
        float[][] places = layout.places();
        float[] reals = sums.real();
        float[] imaginaries = sums.imaginary();
        int width = layout.width();
        for (int field = 0; field < width; field += FLOATS.length()) {
            for (int at = field; at < layout.counts()[field] * width; at += width) {
                FloatVector x = FloatVector.fromArray(FLOATS, places[0], at);
                FloatVector y = FloatVector.fromArray(FLOATS, places[1], at);
                FloatVector z = FloatVector.fromArray(FLOATS, places[2], at);
                FloatVector weight = FloatVector.fromArray(FLOATS, places[3], at);
                FloatVector turns = x.mul(k[0]).add(y.mul(k[1])).add(z.mul(k[2]));
                FloatVector rate = x.mul(k[3]).add(y.mul(k[4])).add(z.mul(k[5]));
                FloatVector t = turns.sub(turns.add(Turns.ROUND_FLOAT).sub(Turns.ROUND_FLOAT));
                FloatVector s = t.mul(t);
                FloatVector real = s.mul(Turns.C12)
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
                        .mul(weight);
                FloatVector imaginary = s.mul(Turns.S13)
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
                        .mul(weight);
                for (int term = field; term < reals.length; term += width) {
                    FloatVector.fromArray(FLOATS, reals, term).add(real).intoArray(reals, term);
                    FloatVector.fromArray(FLOATS, imaginaries, term)
                            .add(imaginary)
                            .intoArray(imaginaries, term);
                    real = real.mul(rate);
                    imaginary = imaginary.mul(rate);
                }
            }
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
