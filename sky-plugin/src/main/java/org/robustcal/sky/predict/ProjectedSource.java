package org.robustcal.sky.predict;

import org.robustcal.api.data.Band;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;
import org.robustcal.support.sky.SkyVectors;

/**
 * A component as vectors to multiply uvw by.
 *
 * @param delay gives seconds
 * @param drift gives the delay's change a second, as the Earth turns
 * @param major gives the change of delay along the whole major axis
 */
record ProjectedSource(
        Spectrum spectrum, SourceShape.Kind kind, double[] delay, double[] drift, double[] major, double[] minor) {
    private static final double EARTH_RATE = 7.2921150e-5;
    private static final double[] NO_AXIS = new double[3];

    static ProjectedSource of(SkyComponent component, SkyPosition centre) {
        double[] delay = SkyVectors.add(
                new double[3], 1 / Band.SPEED_OF_LIGHT, component.position().cosinesAbout(centre));
        double[] spin = {0, EARTH_RATE * Math.cos(centre.dec()), EARTH_RATE * Math.sin(centre.dec())};
        double[] drift = SkyVectors.cross(delay, spin);
        SourceShape shape = component.shape();
        if (shape.kind() == SourceShape.Kind.POINT) {
            return new ProjectedSource(component.spectrum(), shape.kind(), delay, drift, NO_AXIS, NO_AXIS);
        }
        double[][] plane = {{1, 0, 0}, {0, 1, 0}};
        if (shape.local()) {
            double[][] uvw = SkyVectors.axes(centre);
            double[][] there = SkyVectors.axes(component.position());
            plane = new double[][] {SkyVectors.times(uvw, there[0]), SkyVectors.times(uvw, there[1])};
        }
        double[] major = axis(plane, shape.major(), shape.angle());
        double[] minor = axis(plane, shape.minor(), shape.angle() + Math.PI / 2);
        return new ProjectedSource(component.spectrum(), shape.kind(), delay, drift, major, minor);
    }

    /** I alone, or I, Q, U and V, side by side for each channel. */
    float[] fluxes(ChannelRun run, int planes) {
        float[] fluxes = new float[run.channels() * planes];
        double[] stokes = new double[4];
        for (int index = 0; index < run.channels(); index++) {
            spectrum.stokesAt(run.frequency(index), stokes);
            for (int plane = 0; plane < planes; plane++) {
                fluxes[index * planes + plane] = (float) stokes[plane];
            }
        }
        return fluxes;
    }

    private static double[] axis(double[][] eastAndNorth, double length, double angle) {
        double seconds = length / Band.SPEED_OF_LIGHT;
        double[] eastward = SkyVectors.add(new double[3], seconds * Math.sin(angle), eastAndNorth[0]);
        return SkyVectors.add(eastward, seconds * Math.cos(angle), eastAndNorth[1]);
    }
}
