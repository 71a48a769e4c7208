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
            RowStretch stretch,
            float[][] staying,
            float[][] counting,
            float sign,
            float imaginarySign,
            float[][] products) {
        if (staying.length == 2) {
            ofOneEntry(stretch, staying, counting, sign, imaginarySign, products);
        } else {
            ofTwoEntries(stretch, staying, counting, sign, imaginarySign, products);
        }
    }

    private static void ofOneEntry(
            RowStretch stretch,
            float[][] staying,
            float[][] counting,
            float sign,
            float imaginarySign,
            float[][] products) {
        int[] runs = stretch.runs();
        float[] otherReal = counting[0];
        float[] otherImaginary = counting[1];
        float[] real = products[0];
        float[] imaginary = products[1];
        for (int run = 0; run + 1 < runs.length; run++) {
            float x = staying[0][stretch.staying()[run]];
            float y = staying[1][stretch.staying()[run]];
            int other = stretch.counting()[run];
            int at = runs[run];
            // Runs are a few vectors long, and a counted loop would cost more to set up than to run.
            for (int left = runs[run + 1] - at; left > 0; left = runs[run + 1] - at) {
                FloatVector a = FloatVector.fromArray(FLOATS, otherReal, other);
                FloatVector b = FloatVector.fromArray(FLOATS, otherImaginary, other);
                a.mul(sign * x).add(b.mul(sign * y)).intoArray(real, at);
                a.mul(imaginarySign * y).sub(b.mul(imaginarySign * x)).intoArray(imaginary, at);
                at += FLOATS.length();
                other += FLOATS.length();
            }
        }
    }

    private static void ofTwoEntries(
            RowStretch stretch,
            float[][] staying,
            float[][] counting,
            float sign,
            float imaginarySign,
            float[][] products) {
        int[] runs = stretch.runs();
        for (int run = 0; run + 1 < runs.length; run++) {
            int own = stretch.staying()[run];
            float x = staying[0][own];
            float y = staying[1][own];
            float z = staying[2][own];
            float w = staying[3][own];
            int shift = stretch.counting()[run] - runs[run];
            for (int at = runs[run]; at < runs[run + 1]; at += FLOATS.length()) {
                FloatVector a = FloatVector.fromArray(FLOATS, counting[0], at + shift);
                FloatVector b = FloatVector.fromArray(FLOATS, counting[1], at + shift);
                FloatVector c = FloatVector.fromArray(FLOATS, counting[2], at + shift);
                FloatVector d = FloatVector.fromArray(FLOATS, counting[3], at + shift);
                a.mul(sign * x)
                        .add(b.mul(sign * y))
                        .add(c.mul(sign * z).add(d.mul(sign * w)))
                        .intoArray(products[0], at);
                a.mul(imaginarySign * y)
                        .sub(b.mul(imaginarySign * x))
                        .add(c.mul(imaginarySign * w).sub(d.mul(imaginarySign * z)))
                        .intoArray(products[1], at);
            }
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
