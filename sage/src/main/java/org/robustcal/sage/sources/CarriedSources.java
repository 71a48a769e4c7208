package org.robustcal.sage.sources;

import java.util.Arrays;
import java.util.List;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.sage.fringe.FoundSource;
import org.robustcal.sage.fringe.SourceFringes;
import org.robustcal.sage.problem.Problem;

/**
 * Shows found sources to a solve. One with a host joins that direction's model, and one without is taken out of the data.
 * Only the solve sees either change.
 */
public final class CarriedSources {
    private final Observation observation;
    private final List<FoundSource> sources;
    private final double reference;

    CarriedSources(Observation observation, List<FoundSource> sources) {
        this.observation = observation;
        this.sources = List.copyOf(sources);
        reference = FoundSource.referenceFrequency(observation);
    }

    List<FoundSource> sources() {
        return sources;
    }

    /** The problem with the sources carried through it. */
    public Problem through(Problem problem) {
        return sources.isEmpty() ? problem : problem.with(from(problem.visibilities()), into(problem.model()));
    }

    /** The data less the sources that have no gains. */
    Visibilities from(Visibilities visibilities) {
        if (hostedBy(FoundSource.NO_HOST).isEmpty()) {
            return visibilities;
        }
        int[] planes = ResidualSample.parallelHands(observation);
        return visibilities.edited(window -> add(
                FoundSource.NO_HOST,
                window.span(),
                window.rows(),
                Arrays.stream(planes).mapToObj(window::real).toArray(float[][]::new),
                Arrays.stream(planes).mapToObj(window::imaginary).toArray(float[][]::new)));
    }

    /** The model with the sources that have a host. */
    Model into(Model model) {
        if (hostedBy(FoundSource.NO_HOST).size() == sources.size()) {
            return model;
        }
        return new Model() {
            @Override
            public List<Direction> directions() {
                return model.directions();
            }

            @Override
            public boolean isPolarised(int direction) {
                return model.isPolarised(direction);
            }

            @Override
            public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
                model.predict(direction, span, rows, real, imaginary);
                add(direction, span, rows, diagonal(direction, real), diagonal(direction, imaginary));
            }

            private float[][] diagonal(int direction, float[][] planes) {
                return isPolarised(direction) ? new float[][] {planes[0], planes[3]} : new float[][] {planes[0]};
            }
        };
    }

    List<FoundSource> hostedBy(int host) {
        return sources.stream().filter(source -> source.host() == host).toList();
    }

    private void add(int host, Span span, Rows rows, float[][] real, float[][] imaginary) {
        List<FoundSource> own = hostedBy(host);
        if (own.isEmpty()) {
            return;
        }
        int count = rows.count();
        int sign = host == FoundSource.NO_HOST ? -1 : 1;
        SourceFringes fringes = SourceFringes.best(floats(rows.u()), floats(rows.v()), floats(rows.w()));
        Band band = observation.bands().get(span.band());
        double spacing = evenSpacing(band, span);
        List<FoundSource> turned = spacing == 0 ? List.of() : own;
        List<float[][]> phasors = phasors(fringes, turned, band.frequency(span.firstChannel()));
        List<float[][]> steps = phasors(fringes, turned, spacing);
        for (int channel = 0; channel < span.channels(); channel++) {
            double frequency = band.frequency(span.firstChannel() + channel);
            double scale = frequency / Band.SPEED_OF_LIGHT;

            fringes.clear();
            for (int index = 0; index < own.size(); index++) {
                FoundSource source = own.get(index);
                double flux = sign * source.flux() * Math.pow(frequency / reference, source.index());
                if (spacing == 0) {
                    fringes.add(source, flux, scale);
                } else {
                    fringes.addAndTurn(source, flux, scale, phasors.get(index), steps.get(index));
                }
            }
            for (int plane = 0; plane < real.length; plane++) {
                fringes.addTo(real[plane], channel * count, fringes.real, 0, count);
                fringes.addTo(imaginary[plane], channel * count, fringes.imaginary, 0, count);
            }
        }
    }

    private static List<float[][]> phasors(SourceFringes fringes, List<FoundSource> of, double hertz) {
        return of.stream()
                .map(source -> fringes.phasor(source, hertz / Band.SPEED_OF_LIGHT))
                .toList();
    }

    /** The hertz from each channel to the next, or zero if they vary by more than single precision resolves. */
    private static double evenSpacing(Band band, Span span) {
        double first = band.frequency(span.firstChannel());
        double spacing = (band.frequency(span.endChannel() - 1) - first) / Math.max(1, span.channels() - 1);
        for (int channel = 0; channel < span.channels(); channel++) {
            if (Math.abs(band.frequency(span.firstChannel() + channel) - first - channel * spacing)
                    > Math.ulp((float) first)) {
                return 0;
            }
        }
        return spacing;
    }

    private static float[] floats(double[] metres) {
        float[] values = new float[SourceFringes.padded(metres.length)];
        for (int row = 0; row < metres.length; row++) {
            values[row] = Double.isFinite(metres[row]) ? (float) metres[row] : 0;
        }
        return values;
    }
}
