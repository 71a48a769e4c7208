package org.robustcal.api.solver;

import org.pf4j.ExtensionPoint;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;

/**
 * One factor of a direction's gain: a Jones matrix as a function of a few real parameters, which the solver finds for each
 * antenna, solution interval and channel block. It is called from several threads, so it keeps no state.
 */
public interface Term extends ExtensionPoint {
    /** The word that selects it in a chain of terms. */
    String type();

    /** How many parameters it has. A solve starts with all at zero, which should give the identity. */
    int parameters();

    /** The matrix at a frequency in hertz. */
    Jones matrix(double[] parameters, double frequency);

    /** The matrix's derivative with respect to the parameter at {@code index}. */
    Jones derivative(double[] parameters, int index, double frequency);

    /** Whether the matrix depends on the frequency. */
    default boolean isDispersive() {
        return true;
    }

    /** The narrowest mode that holds all its matrices. */
    default JonesMode mode() {
        return JonesMode.FULLJONES;
    }
}
