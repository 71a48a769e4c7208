package org.robustcal.sky.intake;

import java.util.function.UnaryOperator;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.support.sky.Equinox;
import org.robustcal.support.sky.SkyVectors;

/** The phase centre and frame that a model is read for. */
public final class ObservedFrame {
    private static final double SAME_CENTRE = Math.toRadians(1.0 / 3600);

    /** For reading a model without data. */
    public static final ObservedFrame NONE = new ObservedFrame(new SkyPosition(0, 0), new Equinox(2000, 2000), false);

    private final SkyPosition centre;
    private final Equinox equinox;
    private final boolean observed;

    private ObservedFrame(SkyPosition centre, Equinox equinox, boolean observed) {
        this.centre = centre;
        this.equinox = equinox;
        this.observed = observed;
    }

    public static ObservedFrame of(Observation observation) {
        return new ObservedFrame(observation.phaseCentre(), Equinox.of(observation), true);
    }

    public SkyPosition centre() {
        return centre;
    }

    /** The year of the data's equinox. */
    public double year() {
        return equinox.year();
    }

    /** Whether a map's stated centre is the phase centre, but for the rounding in its header. */
    public boolean isCentredOn(SkyPosition stated, double year) {
        return !observed || SkyVectors.separation(from(year).apply(stated), centre) < SAME_CENTRE;
    }

    /** Turns offsets from the phase centre, measured from the north of the given year, to the field's north. */
    public SkyCatalogue turnOffsets(SkyCatalogue sky, double year) {
        if (!observed || year == equinox.year()) {
            return sky;
        }
        SkyPosition then = new Equinox(year, equinox.epoch()).fromJ2000(equinox.toJ2000(centre));
        double turn = SkyComponent.northAfter(from(year), then);
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        return sky.moved(position -> {
            double[] at = position.cosinesAbout(centre);
            return centre.offset(at[0] * cos + at[1] * sin, at[1] * cos - at[0] * sin);
        });
    }

    /** Brings a sky from the frame of the given year into the field's. */
    public SkyCatalogue convert(SkyCatalogue sky, double year, ComponentIntake intake) {
        if (!observed || year == equinox.year()) {
            return sky;
        }
        intake.warn(
                intake.file() + " is in " + new Equinox(year, year).label() + " but the data are in " + equinox.label()
                        + ", so the model was converted. That is good to about 0.1 arcseconds; for more, give the model as"
                        + " offsets from the phase centre.");
        return sky.moved(from(year));
    }

    private UnaryOperator<SkyPosition> from(double year) {
        Equinox source = new Equinox(year, equinox.epoch());
        return position -> year == equinox.year() ? position : equinox.fromJ2000(source.toJ2000(position));
    }
}
