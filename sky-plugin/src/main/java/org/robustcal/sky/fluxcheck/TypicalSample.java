package org.robustcal.sky.fluxcheck;

import java.util.List;
import java.util.stream.DoubleStream;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;

/**
 * Medians over a few windows, which interference does not move.
 *
 * @param amplitude in the data's units
 * @param baseline in wavelengths
 * @param fullest the window with the most unflagged samples
 */
record TypicalSample(double amplitude, double baseline, Span fullest) {
    private static final int WINDOWS = 8;
    private static final int ENOUGH = 20_000;

    static TypicalSample of(Visibilities visibilities, List<Span> spans) {
        Observation observation = visibilities.observation();
        int[] planes = ProbeSources.intensityPlanes(observation);
        DoubleStream.Builder amplitudes = DoubleStream.builder();
        DoubleStream.Builder baselines = DoubleStream.builder();
        int stride = Math.max(1, spans.size() / WINDOWS);
        int count = 0;
        int most = 0;
        Span fullest = spans.get(0);
        for (int offset = 0; offset < stride && count < ENOUGH; offset++) {
            for (int index = offset; index < spans.size(); index += stride) {
                Window window = visibilities.read(spans.get(index));
                int before = count;
                for (int plane : planes) {
                    for (int sample = 0; sample < window.samples(); sample++) {
                        if (counts(window, plane, sample)) {
                            amplitudes.add(Math.hypot(window.real(plane)[sample], window.imaginary(plane)[sample]));
                            baselines.add(length(observation, window, sample));
                            count++;
                        }
                    }
                }
                if (count - before > most) {
                    most = count - before;
                    fullest = spans.get(index);
                }
            }
        }
        if (count == 0) {
            throw new InputException(observation.name() + " has no unflagged total intensity to check the flux in");
        }
        return new TypicalSample(
                amplitudes.build().sorted().toArray()[count / 2],
                baselines.build().sorted().toArray()[count / 2],
                fullest);
    }

    /** Whether a sample is an unflagged cross-correlation. */
    static boolean counts(Window window, int plane, int sample) {
        int row = sample % window.rows().count();
        return window.weight(plane)[sample] > 0
                && window.rows().first()[row] != window.rows().second()[row];
    }

    /** A sample's distance from the origin of the uv plane, in wavelengths. */
    static double length(Observation observation, Window window, int sample) {
        Rows rows = window.rows();
        int row = sample % rows.count();
        Band band = observation.bands().get(window.span().band());
        double metres = Math.sqrt(rows.u()[row] * rows.u()[row] + rows.v()[row] * rows.v()[row]);
        return metres * band.frequency(window.span().firstChannel() + sample / rows.count()) / Band.SPEED_OF_LIGHT;
    }
}
