package org.example.tilt;

import org.jspecify.annotations.NullMarked;
import org.pf4j.Extension;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.solver.Term;

/** An amplitude that goes as a power of the frequency, and is right at 100 MHz. */
@Extension
@NullMarked
public final class TiltTerm implements Term {
    private static final double PIVOT = 100e6;

    @Override
    public String type() {
        return "tilt";
    }

    @Override
    public int parameters() {
        return 1;
    }

    @Override
    public Jones matrix(double[] parameters, double frequency) {
        return Jones.IDENTITY.times(Math.pow(frequency / PIVOT, parameters[0]));
    }

    @Override
    public Jones derivative(double[] parameters, int index, double frequency) {
        return matrix(parameters, frequency).times(Math.log(frequency / PIVOT));
    }

    @Override
    public JonesMode mode() {
        return JonesMode.SCALAR;
    }
}
