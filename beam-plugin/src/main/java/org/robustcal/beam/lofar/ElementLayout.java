package org.robustcal.beam.lofar;

import java.util.Arrays;
import java.util.List;
import org.robustcal.support.SkyVectors;
import org.robustcal.support.Turns;
import org.robustcal.support.VectorSupport;

/**
 * The elements of every field, laid out for vectors across fields. Spare places have no weight.
 *
 * @param counts for each field, the most elements that any field in its vector has
 * @param places x, y, z and the weight, each at {@code element * width + field}
 * @param radius the furthest that an element lies from its centre, in metres
 */
record ElementLayout(int width, int[] counts, float[][] places, double radius) {
    static ElementLayout of(List<List<double[]>> fields) {
        int width = FrequencySeries.padded(fields.size());
        int[] counts = new int[width];
        float[][] places =
                new float[4][width * fields.stream().mapToInt(List::size).max().orElse(0)];
        double radius = 0;
        for (int field = 0; field < fields.size(); field++) {
            List<double[]> elements = fields.get(field);
            int first = field - field % VectorSupport.MOST_FLOATS;
            Arrays.fill(counts, first, first + VectorSupport.MOST_FLOATS, Math.max(counts[first], elements.size()));
            for (int element = 0; element < elements.size(); element++) {
                double[] offset = elements.get(element);
                for (int axis = 0; axis < 3; axis++) {
                    places[axis][element * width + field] = (float) offset[axis];
                }
                places[3][element * width + field] = 1f / elements.size();
                radius = Math.max(radius, Math.sqrt(SkyVectors.dot(offset, offset)));
            }
        }
        return new ElementLayout(width, counts, places, radius);
    }

    /** The mean of exp(2 pi i (wave + x slope) . r) over each field's elements, as Taylor's series in x. */
    FrequencySeries meanPhasor(double[] wave, double[] slope, int terms, boolean vector) {
        FrequencySeries series = new FrequencySeries(terms, width);
        float[] k = new float[6];
        for (int axis = 0; axis < 3; axis++) {
            k[axis] = (float) wave[axis];
            k[3 + axis] = (float) (2 * Math.PI * slope[axis]);
        }
        if (vector) {
            BeamVectorKernels.moments(this, k, series);
        } else {
            moments(k, series);
        }
        // The moment of order n takes the factor i^n / n!.
        float cos = 1;
        float sin = 0;
        for (int power = 1; power < terms; power++) {
            float turned = -sin / power;
            sin = cos / power;
            cos = turned;
            for (int at = power * width; at < (power + 1) * width; at++) {
                float real = series.real()[at];
                series.real()[at] = real * cos - series.imaginary()[at] * sin;
                series.imaginary()[at] = real * sin + series.imaginary()[at] * cos;
            }
        }
        return series;
    }

    private void moments(float[] k, FrequencySeries sums) {
        for (int field = 0; field < width; field++) {
            for (int at = field; at < counts[field] * width; at += width) {
                float turns = Turns.fraction(places[0][at] * k[0] + places[1][at] * k[1] + places[2][at] * k[2]);
                float rate = places[0][at] * k[3] + places[1][at] * k[4] + places[2][at] * k[5];
                float real = Turns.cosine(turns) * places[3][at];
                float imaginary = Turns.sine(turns) * places[3][at];
                for (int term = field; term < sums.real().length; term += width) {
                    sums.real()[term] += real;
                    sums.imaginary()[term] += imaginary;
                    real *= rate;
                    imaginary *= rate;
                }
            }
        }
    }
}
