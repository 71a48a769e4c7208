package org.robustcal.beam.lofar;

import java.util.List;
import org.robustcal.support.VectorSupport;

/**
 * For each field or station, a complex polynomial in x, which runs from -1 to 1 over a stretch of channels. A beam is so
 * smooth in frequency that a few terms stand for hundreds of channels.
 *
 * @param width how many polynomials there are, padded to whole vectors
 * @param real the coefficient of a power for a field, at {@code power * width + field}
 */
record FrequencySeries(int terms, int width, float[] real, float[] imaginary) {
    FrequencySeries(int terms, int count) {
        this(terms, padded(count), new float[terms * padded(count)], new float[terms * padded(count)]);
    }

    static int padded(int count) {
        return count + Math.floorMod(-count, VectorSupport.MOST_FLOATS);
    }

    /** The products, up to the given number of terms. */
    FrequencySeries times(FrequencySeries other, int most) {
        FrequencySeries product = new FrequencySeries(Math.min(most, terms + other.terms - 1), width);
        for (int power = 0; power < terms; power++) {
            for (int second = 0; second < Math.min(other.terms, product.terms - power); second++) {
                for (int field = 0; field < width; field++) {
                    int a = power * width + field;
                    int b = second * width + field;
                    int at = a + second * width;
                    product.real[at] += real[a] * other.real[b] - imaginary[a] * other.imaginary[b];
                    product.imaginary[at] += real[a] * other.imaginary[b] + imaginary[a] * other.real[b];
                }
            }
        }
        return product;
    }

    /** Adds up the fields of each station, each times its share. */
    FrequencySeries joined(List<AntennaField> fields, int stations, float[] shares) {
        FrequencySeries sum = new FrequencySeries(terms, stations);
        for (int power = 0; power < terms; power++) {
            for (int field = 0; field < fields.size(); field++) {
                int at = power * sum.width + fields.get(field).antenna();
                sum.real[at] += shares[field] * real[power * width + field];
                sum.imaginary[at] += shares[field] * imaginary[power * width + field];
            }
        }
        return sum;
    }

    /** Puts the values of {@code count} polynomials at each x side by side, from {@code offset} on. */
    void evaluate(float[] x, int count, float[] reals, float[] imaginaries, int offset, boolean vector) {
        evaluate(real, x, count, reals, offset, vector);
        evaluate(imaginary, x, count, imaginaries, offset, vector);
    }

    private void evaluate(float[] series, float[] x, int count, float[] out, int offset, boolean vector) {
        int done = vector ? BeamVectorKernels.horner(series, width, x, count, out, offset) : 0;
        for (int channel = done; channel < x.length; channel++) {
            for (int field = 0; field < count; field++) {
                float value = series[(terms - 1) * width + field];
                for (int power = terms - 2; power >= 0; power--) {
                    value = value * x[channel] + series[power * width + field];
                }
                out[offset + channel * count + field] = value;
            }
        }
    }
}
