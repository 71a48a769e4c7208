package org.robustcal.gains;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.robustcal.support.VectorSupport;

/** The vector twins of {@link ComplexProducts}. */
final class VectorProducts {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() >= VectorSupport.MOST_FLOATS
                    ? FloatVector.SPECIES_256
                    : FloatVector.SPECIES_128;

    private VectorProducts() {}

    static void outer(
            float[] row, float[][] others, int antenna, int count, float[] real, float[] imaginary, int offset) {
        for (int i = 0; i < count; i += FLOATS.length()) {
            FloatVector a = FloatVector.fromArray(FLOATS, others[0], antenna + i);
            FloatVector b = FloatVector.fromArray(FLOATS, others[1], antenna + i);
            FloatVector c = FloatVector.fromArray(FLOATS, others[2], antenna + i);
            FloatVector d = FloatVector.fromArray(FLOATS, others[3], antenna + i);
            a.mul(row[0])
                    .add(b.mul(row[1]))
                    .add(c.mul(row[2]).add(d.mul(row[3])))
                    .intoArray(real, offset + i);
            a.mul(row[1])
                    .sub(b.mul(row[0]))
                    .add(c.mul(row[3]).sub(d.mul(row[2])))
                    .intoArray(imaginary, offset + i);
        }
    }

    /** Returns how many elements it did. */
    static int multiplyAdd(float[][] gains, float[][] model, float[][] sum, int offset, int count) {
        float[] gainReal = gains[0];
        float[] gainImaginary = gains[1];
        float[] modelReal = model[0];
        float[] modelImaginary = model[1];
        float[] real = sum[0];
        float[] imaginary = sum[1];
        int end = FLOATS.loopBound(count);
        for (int i = 0; i < end; i += FLOATS.length()) {
            int at = offset + i;
            FloatVector a = FloatVector.fromArray(FLOATS, gainReal, i);
            FloatVector b = FloatVector.fromArray(FLOATS, gainImaginary, i);
            FloatVector x = FloatVector.fromArray(FLOATS, modelReal, at);
            FloatVector y = FloatVector.fromArray(FLOATS, modelImaginary, at);
            a.mul(x).sub(b.mul(y)).add(FloatVector.fromArray(FLOATS, real, at)).intoArray(real, at);
            a.mul(y)
                    .add(b.mul(x))
                    .add(FloatVector.fromArray(FLOATS, imaginary, at))
                    .intoArray(imaginary, at);
        }
        return end;
    }
}
