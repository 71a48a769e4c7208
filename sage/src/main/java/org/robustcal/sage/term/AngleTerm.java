package org.robustcal.sage.term;

import java.util.Map;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.api.solver.Term;

/**
 * One number that turns the phase, or the plane of polarisation, by a known function of the frequency.
 *
 * @param quantity its unit; {@link SolvedTerm.Quantity#GAIN} stands for a plain phase in radians
 */
public record AngleTerm(String type, SolvedTerm.Quantity quantity) implements Term {
    public static final AngleTerm TEC = new AngleTerm("tec", SolvedTerm.Quantity.TEC);
    public static final AngleTerm DELAY = new AngleTerm("delay", SolvedTerm.Quantity.DELAY);
    public static final AngleTerm PHASE = new AngleTerm("phase", SolvedTerm.Quantity.GAIN);
    public static final AngleTerm ROTATION = new AngleTerm("rotation", SolvedTerm.Quantity.ROTATION);
    public static final AngleTerm FARADAY = new AngleTerm("faradayrotation", SolvedTerm.Quantity.ROTATION_MEASURE);

    /**
     * Beyond what LOFAR's European stations see between them: TECU, seconds, and radians per square metre. A search covers
     * this either side of zero.
     */
    private static final Map<SolvedTerm.Quantity, Double> LARGEST = Map.of(
            SolvedTerm.Quantity.TEC, 2.0, SolvedTerm.Quantity.DELAY, 1e-6, SolvedTerm.Quantity.ROTATION_MEASURE, 1.0);

    public double largest() {
        return LARGEST.getOrDefault(quantity, Math.PI);
    }

    public boolean isPhase() {
        return !quantity.isRotation();
    }

    @Override
    public int parameters() {
        return 1;
    }

    @Override
    public Jones matrix(double[] parameters, double frequency) {
        return turn(quantity.radiansPerUnit(frequency) * parameters[0]);
    }

    @Override
    public Jones derivative(double[] parameters, int index, double frequency) {
        double slope = quantity.radiansPerUnit(frequency);
        return turn(slope * parameters[0] + Math.PI / 2).times(slope);
    }

    private Jones turn(double angle) {
        return isPhase() ? Jones.IDENTITY.turned(angle) : Jones.rotation(angle);
    }

    @Override
    public boolean isDispersive() {
        return LARGEST.containsKey(quantity);
    }

    @Override
    public JonesMode mode() {
        return isPhase() ? JonesMode.SCALARPHASE : JonesMode.FULLJONES;
    }
}
