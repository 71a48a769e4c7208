package org.robustcal.beam.lofar;

import java.util.Arrays;
import java.util.List;
import org.robustcal.support.Turns;
import org.robustcal.support.VectorSupport;
import org.robustcal.support.sky.SkyVectors;

/**
 * The elements of every field, laid out for vectors across fields. Spare places have no weight.
 *
 * @param owners for each group of {@link #GROUP} places, the first of the fields that they belong to
 * @param places x, y, z and the weight of each
 * @param radius the furthest that an element lies from its centre, in metres
 */
record ElementLayout(int width, int[] owners, float[][] places, double radius) {
    static final int GROUP = VectorSupport.MOST_FLOATS;

    static ElementLayout of(List<List<double[]>> fields) {
        int width = FrequencySeries.padded(fields.size());
        int most = fields.stream().mapToInt(List::size).max().orElse(0);
        int[] owners = new int[most * width / GROUP];
        float[][] places = new float[4][most * width];
        int groups = 0;
        double radius = 0;
        for (int element = 0; element < most; element++) {
            for (int field = 0, last = -1; field < fields.size(); field++) {
                List<double[]> elements = fields.get(field);
                if (element < elements.size()) {
                    if (field - field % GROUP != last) {
                        last = field - field % GROUP;
                        owners[groups++] = last;
                    }
                    double[] offset = elements.get(element);
                    int at = (groups - 1) * GROUP + field % GROUP;
                    for (int axis = 0; axis < 3; axis++) {
                        places[axis][at] = (float) offset[axis];
                    }
                    places[3][at] = 1f / elements.size();
                    radius = Math.max(radius, Math.sqrt(SkyVectors.dot(offset, offset)));
                }
            }
        }
        return new ElementLayout(width, Arrays.copyOf(owners, groups), places, radius);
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
            float[] rates = new float[owners.length * GROUP];
            float[] real = new float[rates.length];
            float[] imaginary = new float[rates.length];
            BeamVectorKernels.project(places, k[0], k[1], k[2], real);
            BeamVectorKernels.project(places, k[3], k[4], k[5], rates);
            BeamVectorKernels.phasors(places[3], real, imaginary);
            for (int power = 0; power < terms; power++) {
                BeamVectorKernels.addAndRaise(owners, real, rates, series.real(), power * width);
                BeamVectorKernels.addAndRaise(owners, imaginary, rates, series.imaginary(), power * width);
            }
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
        for (int at = 0; at < owners.length * GROUP; at++) {
            float turns = Turns.fraction(places[0][at] * k[0] + places[1][at] * k[1] + places[2][at] * k[2]);
            float rate = places[0][at] * k[3] + places[1][at] * k[4] + places[2][at] * k[5];
            float real = Turns.cosine(turns) * places[3][at];
            float imaginary = Turns.sine(turns) * places[3][at];
            for (int term = owners[at / GROUP] + at % GROUP; term < sums.real().length; term += width) {
                sums.real()[term] += real;
                sums.imaginary()[term] += imaginary;
                real *= rate;
                imaginary *= rate;
            }
        }
    }
}
