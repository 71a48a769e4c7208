package org.robustcal.sage.term;

import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;

/**
 * Multiplying every antenna's matrix on the right by one unitary matrix leaves a direction's visibilities alone. This
 * picks that matrix so that neighbouring solutions look alike.
 *
 * @param freedom any unitary matrix, a phase for each feed, or one phase
 */
public record Gauge(JonesMode freedom) {
    /** The allowed matrix U that maximises the real trace of U^H {@code overlap}. */
    public double[] nearest(double[] overlap) {
        Jones m = Jones.of(overlap, 0);
        if (freedom == JonesMode.FULLJONES) {
            // The polar factor of M is proportional to M plus the adjoint of its adjugate, turned by its determinant.
            Jones adjugate = new Jones(m.dr(), m.di(), -m.br(), -m.bi(), -m.cr(), -m.ci(), m.ar(), m.ai());
            Jones sum = m.plus(adjugate.hermitian().times(phasor(m.determinantReal(), m.determinantImaginary())));
            return MatrixArrays.numbers(sum.power() > 0 ? sum.times(Math.sqrt(2 / sum.power())) : Jones.IDENTITY);
        }
        int other = freedom.isScalar() ? 1 : 0;
        Jones upper = phasor(m.ar() + other * m.dr(), m.ai() + other * m.di());
        Jones lower = phasor(m.dr() + other * m.ar(), m.di() + other * m.ai());
        return MatrixArrays.numbers(Jones.diagonal(upper.ar(), upper.ai(), lower.ar(), lower.ai()));
    }

    private static Jones phasor(double real, double imaginary) {
        double amplitude = Math.sqrt(real * real + imaginary * imaginary);
        return amplitude > 0 ? Jones.IDENTITY.times(real / amplitude, imaginary / amplitude) : Jones.IDENTITY;
    }
}
