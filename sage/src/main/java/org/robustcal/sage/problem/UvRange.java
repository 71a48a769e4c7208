package org.robustcal.sage.problem;

import org.robustcal.api.Settings;
import org.robustcal.api.data.Band;

/** The projected baselines that a solve uses. */
public record UvRange(double leastWavelengths, double mostWavelengths, double leastMetres, double mostMetres) {

    public static UvRange of(Settings settings) {
        return new UvRange(
                settings.find(SolverOptions.UV_MIN).orElse(0.0),
                settings.find(SolverOptions.UV_MAX).orElse(Double.POSITIVE_INFINITY),
                settings.find(SolverOptions.UV_MIN_METRES).orElse(0.0),
                settings.find(SolverOptions.UV_MAX_METRES).orElse(Double.POSITIVE_INFINITY));
    }

    public boolean isLimited() {
        return leastWavelengths + leastMetres > 0 || Double.isFinite(Math.min(mostWavelengths, mostMetres));
    }

    public boolean holds(double metres, double frequency) {
        double wavelengths = metres * frequency / Band.SPEED_OF_LIGHT;
        return metres >= leastMetres
                && metres <= mostMetres
                && wavelengths >= leastWavelengths
                && wavelengths <= mostWavelengths;
    }
}
