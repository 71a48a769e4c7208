package org.robustcal.sky.model;

import java.util.function.UnaryOperator;
import org.robustcal.api.data.SkyPosition;

/** One source, or one part of a source. */
public record SkyComponent(String name, SkyPosition position, Spectrum spectrum, SourceShape shape) {
    private static final double SMALL_STEP = 1e-5;

    /** This component in another frame, whose north differs. */
    public SkyComponent moved(UnaryOperator<SkyPosition> toFrame) {
        return new SkyComponent(name, toFrame.apply(position), spectrum, shape.turned(northAfter(toFrame, position)));
    }

    /** The position angle, in another frame, of what is north at a position. */
    public static double northAfter(UnaryOperator<SkyPosition> toFrame, SkyPosition position) {
        double[] north = toFrame.apply(position.offset(0, SMALL_STEP)).cosinesAbout(toFrame.apply(position));
        return Math.atan2(north[0], north[1]);
    }
}
