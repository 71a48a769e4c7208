package org.robustcal.report.imaging;

import java.util.stream.IntStream;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Window;

/** The unflagged cross-correlations of a window, as one intensity each, with uvw in wavelengths. */
public final class IntensitySamples {

    final double[] u;
    final double[] v;
    final double[] w;
    final float[] real;
    final float[] imaginary;
    final float[] weight;
    final int[] baseline;
    int count;

    IntensitySamples(int capacity) {
        u = new double[capacity];
        v = new double[capacity];
        w = new double[capacity];
        real = new float[capacity];
        imaginary = new float[capacity];
        weight = new float[capacity];
        baseline = new int[capacity];
    }

    public static IntensitySamples of(Window window, Observation observation) {
        IntensitySamples samples = new IntensitySamples(window.samples());
        IntensityPlanes intensity = IntensityPlanes.of(observation.correlations());
        Band band = observation.bands().get(window.span().band());
        Rows rows = window.rows();
        int antennas = observation.antennas().size();
        for (int row = 0; row < rows.count(); row++) {
            if (rows.first()[row] == rows.second()[row]
                    || !Double.isFinite(rows.u()[row] + rows.v()[row] + rows.w()[row])) {
                continue;
            }
            for (int channel = 0; channel < window.span().channels(); channel++) {
                if (samples.takeValue(window, intensity, window.index(channel, row))) {
                    double perMetre = band.frequency(window.span().firstChannel() + channel) / Band.SPEED_OF_LIGHT;
                    samples.u[samples.count] = rows.u()[row] * perMetre;
                    samples.v[samples.count] = rows.v()[row] * perMetre;
                    samples.w[samples.count] = rows.w()[row] * perMetre;
                    samples.baseline[samples.count++] = rows.first()[row] * antennas + rows.second()[row];
                }
            }
        }
        return samples;
    }

    /** A hand whose partner is flagged stands in for both. */
    private boolean takeValue(Window window, IntensityPlanes intensity, int index) {
        int one = window.weight(intensity.first())[index] > 0 ? intensity.first() : intensity.second();
        int other = window.weight(intensity.second())[index] > 0 ? intensity.second() : one;
        float oneWeight = window.weight(one)[index];
        if (oneWeight <= 0) {
            return false;
        }
        real[count] = window.real(one)[index] / 2 + window.real(other)[index] / 2;
        imaginary[count] = window.imaginary(one)[index] / 2 + window.imaginary(other)[index] / 2;
        weight[count] = one == other ? oneWeight : (float) (4 / (1.0 / oneWeight + 1.0 / window.weight(other)[index]));
        return true;
    }

    /** Those that the frame holds, with their values times their imaging weights. */
    IntensitySamples weighted(UvWeights weights) {
        IntensitySamples kept = new IntensitySamples(count);
        for (int index = 0; index < count; index++) {
            float imaging = weight[index] * weights.factor(u[index], v[index]);
            if (imaging > 0) {
                int at = kept.count++;
                kept.u[at] = u[index];
                kept.v[at] = v[index];
                kept.w[at] = w[index];
                kept.real[at] = imaging * real[index];
                kept.imaginary[at] = imaging * imaginary[index];
                kept.weight[at] = imaging;
                kept.baseline[at] = baseline[index];
            }
        }
        return kept;
    }

    /** The projected baselines that are not zero. */
    public double[] lengths() {
        return IntStream.range(0, count)
                .mapToDouble(index -> Math.sqrt(u[index] * u[index] + v[index] * v[index]))
                .filter(length -> length > 0)
                .toArray();
    }
}
