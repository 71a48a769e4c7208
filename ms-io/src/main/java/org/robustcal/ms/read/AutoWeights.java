package org.robustcal.ms.read;

import java.util.Arrays;
import java.util.List;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Window;

/** Weights from the radiometer equation: a visibility's variance is the product of two powers over bandwidth and time. */
final class AutoWeights {
    private AutoWeights() {}

    static void scale(Window window, Observation observation) {
        Rows rows = window.rows();
        int[] autos = new int[observation.antennas().size()];
        for (int start = 0, end = 0; start < rows.count(); start = end) {
            Arrays.fill(autos, -1);
            for (; end < rows.count() && rows.time()[end] == rows.time()[start]; end++) {
                if (rows.first()[end] == rows.second()[end]) {
                    autos[rows.first()[end]] = end;
                }
            }
            for (int row = start; row < end; row++) {
                int first = rows.first()[row];
                int second = rows.second()[row];
                if (autos[first] < 0 || autos[second] < 0) {
                    throw new InputException(observation.name() + ": auto-weights needs autocorrelations, and "
                            + observation
                                    .antennas()
                                    .get(autos[first] < 0 ? first : second)
                                    .name() + " lacks one");
                }
                if (first != second) {
                    scaleRow(window, observation, row, autos[first], autos[second]);
                }
            }
        }
    }

    private static void scaleRow(Window window, Observation observation, int row, int firstAuto, int secondAuto) {
        List<Correlation> correlations = observation.correlations();
        Band band = observation.bands().get(window.span().band());
        double seconds = observation.duration(window.rows().time()[row]);
        for (int plane = 0; plane < correlations.size(); plane++) {
            float[] first =
                    window.real(parallel(observation, correlations.get(plane).firstFeed()));
            float[] second =
                    window.real(parallel(observation, correlations.get(plane).secondFeed()));
            for (int channel = 0; channel < window.span().channels(); channel++) {
                double powers =
                        (double) first[window.index(channel, firstAuto)] * second[window.index(channel, secondAuto)];
                double count = seconds * band.width(window.span().firstChannel() + channel);
                float scaled = (float) (window.weight(plane)[window.index(channel, row)] * count / powers);
                // With no power, the noise is unknown.
                window.weight(plane)[window.index(channel, row)] = powers > 0 && Float.isFinite(scaled) ? scaled : 0;
            }
        }
    }

    private static int parallel(Observation observation, int feed) {
        List<Correlation> correlations = observation.correlations();
        for (int plane = 0; plane < correlations.size(); plane++) {
            if (!correlations.get(plane).isStokes() && correlations.get(plane).entry() == 3 * feed) {
                return plane;
            }
        }
        throw new InputException(observation.name() + ": auto-weights needs the parallel hands, not " + correlations);
    }
}
