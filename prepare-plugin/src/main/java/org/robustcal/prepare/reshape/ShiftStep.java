package org.robustcal.prepare.reshape;

import java.util.List;
import org.pf4j.Extension;
import org.robustcal.api.Option;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.prepare.PrepareStep;
import org.robustcal.prepare.geometry.Earth;
import org.robustcal.prepare.geometry.Target;
import org.robustcal.prepare.geometry.UvwRotation;

/** Moves the phase centre. */
@Extension
public final class ShiftStep implements PrepareStep {
    private static final Option<SkyPosition> CENTRE = Option.of(
            "centre",
            "ra,dec",
            "The new phase centre, as 12h31m34.5,52d14m07.3 or 187.5deg,52.45deg. Without it, that of the loaded data.",
            Target::fixed);

    @Override
    public String type() {
        return "shift";
    }

    @Override
    public String summary() {
        return "Moves the phase centre, turning the phases and uvw.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(CENTRE);
    }

    @Override
    public Visibilities prepare(Visibilities input, StepContext context) {
        Observation source = input.observation();
        SkyPosition centre = context.find(CENTRE)
                .orElseGet(() -> input.loaded().observation().phaseCentre());
        if (centre.equals(source.phaseCentre())) {
            return input;
        }
        Earth.requireJ2000(source, "a phase shift");
        return new PhaseShift(UvwRotation.between(source.phaseCentre(), centre))
                .of(input, source.toBuilder().field(source.field(), centre).build());
    }

    private record PhaseShift(UvwRotation rotation) implements Reshaping {
        @Override
        public Rows rows(Visibilities source, Span span) {
            return turned(source.rows(span));
        }

        @Override
        public Window read(Visibilities source, Span span) {
            Window from = source.read(span);
            Window to = new Window(span, turned(from.rows()), from.correlations());
            Band band = source.observation().bands().get(span.band());
            for (int channel = 0; channel < span.channels(); channel++) {
                double perMetre = 2 * Math.PI * band.frequency(span.firstChannel() + channel) / Band.SPEED_OF_LIGHT;
                for (int row = 0; row < to.rows().count(); row++) {
                    double phase = perMetre * (from.rows().w()[row] - to.rows().w()[row]);
                    double cos = Math.cos(phase);
                    double sin = Math.sin(phase);
                    int at = to.index(channel, row);
                    for (int plane = 0; plane < to.correlations(); plane++) {
                        float real = from.real(plane)[at];
                        float imaginary = from.imaginary(plane)[at];
                        to.real(plane)[at] = (float) (real * cos - imaginary * sin);
                        to.imaginary(plane)[at] = (float) (real * sin + imaginary * cos);
                        to.weight(plane)[at] = from.weight(plane)[at];
                    }
                }
            }
            return to;
        }

        private Rows turned(Rows from) {
            Rows rows = new Rows(from.count());
            for (int row = 0; row < rows.count(); row++) {
                rows.set(row, from, row);
                rotation.turn(rows, row);
            }
            return rows;
        }
    }
}
