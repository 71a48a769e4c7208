package org.robustcal.api;

import java.util.List;
import org.pf4j.ExtensionPoint;
import org.robustcal.api.data.Beam;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Visibilities;

/** The beam of one kind of telescope. A step that uses beams lists {@link #OPTIONS} among its own. */
public interface BeamModel extends ExtensionPoint {
    /** Picks a model by its {@link #name}. */
    Option<String> MODEL = Option.text(
                    "beam-model",
                    "The beam model: lofar, gaussian, airy or a plugin's. auto takes the one that recognises the data.")
            .withDefault("auto");

    /** What a phased array was steered for. */
    Option<Steering> STEERING = Option.choice(
                    "beam-frequency",
                    Steering.class,
                    "Whether stations were steered for each channel, as in joined sub-bands, or for the band's reference frequency.")
            .withDefault("channel");

    /** Where a model's own files are. */
    Option<String> DATA = Option.text(
            "beam-data", "The folder of the beam's coefficients. By default, that of an installed EveryBeam.");

    /** For data that do not give it, or dishes that are not fully illuminated. */
    Option<Double> DIAMETER = Option.number(
                    "dish-diameter", 0.01, 1e4, "The effective diameter of every dish. By default, each antenna's own.")
            .withUnit("m");

    /** The options that a model may read. */
    List<Option<?>> OPTIONS = List.of(MODEL, STEERING, DATA, DIAMETER);

    /** Which factors of a phased array's beam to take. A dish has one pattern, for all but {@code NONE}. */
    enum Mode {
        /** No beam. */
        NONE,
        /** The array factor times the element's response. */
        FULL,
        /** The sum of the elements' phases alone. */
        ARRAY_FACTOR,
        /** One element's response alone. */
        ELEMENT
    }

    /** The frequency for which a beam former's phases were set. */
    enum Steering {
        /** Each channel's own. */
        CHANNEL,
        /** The band's reference frequency. */
        REFERENCE
    }

    /** The word that selects this model. */
    String name();

    /** Whether the data surely have this beam, so that the user need not name it. */
    boolean recognises(Observation observation);

    /** The beam of these data, for a mode other than {@code NONE}, or else an {@link InputException}. */
    Beam open(Visibilities visibilities, Mode mode, StepContext context);

    /** Opens the installed model that the step's options pick. */
    static Beam of(Visibilities visibilities, Mode mode, StepContext context) {
        Observation observation = visibilities.observation();
        String wanted = context.get(MODEL);
        boolean auto = wanted.equalsIgnoreCase("auto");
        List<BeamModel> models = context.extensions(BeamModel.class);
        for (BeamModel model : models) {
            if (auto ? model.recognises(observation) : model.name().equalsIgnoreCase(wanted)) {
                Beam beam = model.open(visibilities, mode, context);
                if (beam.form() != JonesMode.SCALAR
                        && observation.correlations().get(0).isCircular()) {
                    throw new InputException(
                            observation.name() + " has circular feeds, but its beam is for linear ones");
                }
                return beam;
            }
        }
        throw new InputException(context.name() + "." + MODEL.name() + ": "
                + (auto ? "no beam model recognises " + observation.name() : "no beam model is named '" + wanted + "'")
                + "; the installed plugins know "
                + models.stream().map(BeamModel::name).sorted().toList());
    }
}
