package org.robustcal.apply;

import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.testing.Complex;
import org.robustcal.testing.Fixtures;

/** A model of one point source a direction, each with its Stokes parameters. */
record PointSources(Observation observation, List<String> names, double[][] stokes) implements Model {
    @Override
    public List<Direction> directions() {
        return IntStream.range(0, names.size())
                .mapToObj(at -> new Direction(names.get(at), Fixtures.CENTRE.offset(0.03 - 0.02 * at, 0.01 * at)))
                .toList();
    }

    @Override
    public boolean isPolarised(int direction) {
        return stokes[direction][1] != 0;
    }

    @Override
    public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
        double[] lmn = directions().get(direction).position().cosinesAbout(Fixtures.CENTRE);
        double[] s = stokes[direction];
        boolean circular = observation.correlations().contains(Correlation.RR)
                || observation.correlations().contains(Correlation.LL);
        double along = circular ? s[3] : s[1];
        Complex across = circular ? new Complex(s[1], s[2]) : new Complex(s[2], s[3]);
        Complex[] matrix = {new Complex(s[0] + along, 0), across, across.conjugate(), new Complex(s[0] - along, 0)};
        for (int channel = 0; channel < span.channels(); channel++) {
            double frequency = observation.bands().get(span.band()).frequency(span.firstChannel() + channel);
            for (int row = 0; row < rows.count(); row++) {
                double path = rows.u()[row] * lmn[0] + rows.v()[row] * lmn[1] + rows.w()[row] * lmn[2];
                for (int entry = 0; entry < (isPolarised(direction) ? 4 : 1); entry++) {
                    Complex value = matrix[entry].times(Complex.turns(path * frequency / Fixtures.C));
                    real[entry][channel * rows.count() + row] = (float) value.re();
                    imaginary[entry][channel * rows.count() + row] = (float) value.im();
                }
            }
        }
    }
}
