package org.robustcal.sky.predict;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.robustcal.api.InputException;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.sky.formats.SkyFiles;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.Spectrum;
import org.robustcal.support.NameLists;
import org.robustcal.support.sky.SkyVectors;

/** Notices a model that does not suit the data. */
final class ModelPlausibility {
    /** Beyond the main beam of any dish or station. */
    private static final double FAR_DEGREES = 20;

    /** Sums of many such components, and their squares' roots, stay within single precision. */
    private static final double MOST_FLUX = 1e30;

    private static final int MOST_CHANNELS_TRIED = 8;

    private ModelPlausibility() {}

    static void check(SkyCatalogue sky, Path file, Observation observation, StepContext context) {
        if (SkyFiles.listsDirections(sky)) {
            throw new InputException(file + ": a DS9 region file gives directions, but no sources to predict");
        }
        List<Double> frequencies = frequencies(observation);
        double nearest = Math.PI;
        List<String> dark = new ArrayList<>();
        for (Patch patch : sky.patches()) {
            double flux = 0;
            for (SkyComponent component : patch.components()) {
                nearest = Math.min(nearest, SkyVectors.separation(component.position(), observation.phaseCentre()));
                flux += brightest(component, frequencies, file);
            }
            if (flux == 0) {
                dark.add(patch.name());
            }
        }
        if (Math.toDegrees(nearest) > FAR_DEGREES) {
            context.warn(String.format(
                    Locale.ROOT,
                    "%s lies far from the field: its nearest source is %.1f degrees from the phase centre of %s",
                    file,
                    Math.toDegrees(nearest),
                    observation.name()));
        }
        if (!dark.isEmpty()) {
            context.warn(file + " has no flux"
                    + (dark.size() == sky.patches().size() ? " at all" : " in " + NameLists.list(dark)));
        }
    }

    private static List<Double> frequencies(Observation observation) {
        List<Double> frequencies = new ArrayList<>();
        for (Band band : observation.bands()) {
            int tried = Math.min(band.channels(), MOST_CHANNELS_TRIED);
            for (int index = 0; index < tried; index++) {
                frequencies.add(band.frequency(index * (band.channels() - 1) / Math.max(1, tried - 1)));
            }
        }
        if (!frequencies.stream().allMatch(frequency -> frequency > 0)) {
            throw new InputException(observation.name() + ": cannot predict at a frequency of zero or less");
        }
        return frequencies;
    }

    private static double brightest(SkyComponent component, List<Double> frequencies, Path file) {
        Spectrum spectrum = component.spectrum();
        double[] stokes = new double[4];
        double most = 0;
        for (double frequency : frequencies) {
            spectrum.stokesAt(frequency, stokes);
            double size = Math.abs(stokes[0]) + Math.abs(stokes[1]) + Math.abs(stokes[2]) + Math.abs(stokes[3]);
            if (!(size < MOST_FLUX)) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "%s: the spectrum of %s overflows at %.6g MHz; check its terms, and its reference frequency"
                                + " of %.6g Hz",
                        file,
                        component.name(),
                        frequency / 1e6,
                        spectrum.reference()));
            }
            most = Math.max(most, size);
        }
        return most;
    }
}
