package org.robustcal.beam;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.robustcal.api.InputException;
import org.robustcal.api.data.Beam;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Window;

/** Multiplies windows by one beam and divides them by another. A sample that cannot be corrected is flagged. */
final class BeamCorrection implements Consumer<Window> {
    private final Observation observation;
    private final Optional<Factor> restored;
    private final Optional<Factor> removed;
    private final BitSet skipped;
    private final boolean updateWeights;

    /** Whether the feeds mix, so that each correlation needs all four. */
    private final boolean mixing;

    /** A beam in one direction. */
    record Factor(Beam beam, SkyPosition direction) {
        Jones[] at(int time, Span span, int antennas) {
            float[][] planes = new float[8][span.channels() * antennas];
            beam.evaluate(direction, time, span, planes);
            int last = beam.form() == JonesMode.SCALAR ? 0 : 6;
            Jones[] matrices = new Jones[planes[0].length];
            Arrays.setAll(
                    matrices,
                    i -> new Jones(
                            planes[0][i],
                            planes[1][i],
                            planes[2][i],
                            planes[3][i],
                            planes[4][i],
                            planes[5][i],
                            planes[last][i],
                            planes[last + 1][i]));
            return matrices;
        }
    }

    BeamCorrection(
            Observation observation,
            Optional<Factor> restored,
            Optional<Factor> removed,
            BitSet skipped,
            boolean updateWeights) {
        this.observation = observation;
        this.restored = restored;
        this.removed = removed;
        this.skipped = skipped;
        this.updateWeights = updateWeights;
        List<JonesMode> forms = Stream.concat(restored.stream(), removed.stream())
                .map(factor -> factor.beam().form())
                .toList();
        mixing = forms.contains(JonesMode.FULLJONES);
        boolean stokes = observation.correlations().get(0).isStokes();
        if ((mixing && observation.correlations().size() < 4)
                || (stokes && !forms.stream().allMatch(JonesMode.SCALAR::equals))) {
            throw new InputException(observation.name() + " has " + observation.correlations()
                    + ", but this beam is polarised and needs XX, XY, YX and YY");
        }
    }

    @Override
    public void accept(Window window) {
        Rows rows = window.rows();
        int antennas = observation.antennas().size();
        float[][] scratch = new float[3][8];
        int end = 0;
        while (end < rows.count()) {
            int first = end;
            while (end < rows.count() && rows.time()[end] == rows.time()[first]) {
                end++;
            }
            Jones[] gains = gains(rows.time()[first], window.span());
            for (int channel = 0; channel < window.span().channels(); channel++) {
                for (int row = first; row < end; row++) {
                    Jones left = gains[channel * antennas + rows.first()[row]];
                    Jones right = gains[channel * antennas + rows.second()[row]];
                    if (mixing) {
                        mix(window, window.index(channel, row), left, right, scratch);
                    } else {
                        scale(window, window.index(channel, row), left, right);
                    }
                }
            }
        }
    }

    private Jones[] gains(int time, Span span) {
        int antennas = observation.antennas().size();
        Jones[] gains = new Jones[span.channels() * antennas];
        Arrays.fill(gains, Jones.IDENTITY);
        Jones[] back = restored.map(factor -> factor.at(time, span, antennas)).orElse(gains);
        Jones[] out = removed.map(factor -> factor.at(time, span, antennas)).orElse(gains);
        Arrays.setAll(
                gains,
                i -> skipped.get(i % antennas)
                        ? Jones.IDENTITY
                        : out[i].inverse().times(back[i]));
        return gains;
    }

    private void scale(Window window, int sample, Jones left, Jones right) {
        for (int plane = 0; plane < window.correlations(); plane++) {
            Correlation correlation = observation.correlations().get(plane);
            double pr = correlation.firstFeed() == 0 ? left.ar() : left.dr();
            double pi = correlation.firstFeed() == 0 ? left.ai() : left.di();
            double qr = correlation.secondFeed() == 0 ? right.ar() : right.dr();
            double qi = correlation.secondFeed() == 0 ? right.ai() : right.di();
            double real = pr * qr + pi * qi;
            double imaginary = pi * qr - pr * qi;
            float x = window.real(plane)[sample];
            float y = window.imaginary(plane)[sample];
            float weight = window.weight(plane)[sample];
            float scaled = (float) (weight / (real * real + imaginary * imaginary));
            store(
                    window,
                    plane,
                    sample,
                    (float) (x * real - y * imaginary),
                    (float) (x * imaginary + y * real),
                    scaled,
                    weight <= 0);
        }
    }

    private void mix(Window window, int sample, Jones left, Jones right, float[][] scratch) {
        float[] values = scratch[0];
        float[] variances = scratch[1];
        boolean flagged = false;
        for (int plane = 0; plane < 4; plane++) {
            int at = 2 * observation.correlations().get(plane).entry();
            values[at] = window.real(plane)[sample];
            values[at + 1] = window.imaginary(plane)[sample];
            variances[at] = 1 / Math.abs(window.weight(plane)[sample]);
            flagged |= window.weight(plane)[sample] <= 0;
        }
        left.times(Jones.of(values, 0)).times(right.hermitian()).store(values, 0);
        float[] mixed = scratch[2];
        // The variance of a sum of independent terms.
        if (updateWeights) {
            powers(left)
                    .times(Jones.of(variances, 0))
                    .times(powers(right).hermitian())
                    .store(mixed, 0);
        }
        for (int plane = 0; plane < 4; plane++) {
            int at = 2 * observation.correlations().get(plane).entry();
            store(window, plane, sample, values[at], values[at + 1], 1 / mixed[at], flagged);
        }
    }

    private static Jones powers(Jones m) {
        return new Jones(
                m.ar() * m.ar() + m.ai() * m.ai(),
                0,
                m.br() * m.br() + m.bi() * m.bi(),
                0,
                m.cr() * m.cr() + m.ci() * m.ci(),
                0,
                m.dr() * m.dr() + m.di() * m.di(),
                0);
    }

    /** What is not finite keeps its old value under a flag, so that nothing is lost. */
    private void store(
            Window window, int plane, int sample, float real, float imaginary, float newWeight, boolean flagged) {
        boolean finite = Float.isFinite(real) && Float.isFinite(imaginary);
        boolean reweighted = finite && updateWeights && Float.isFinite(newWeight);
        float weight = Math.abs(reweighted ? newWeight : window.weight(plane)[sample]);
        if (finite) {
            window.real(plane)[sample] = real;
            window.imaginary(plane)[sample] = imaginary;
        }
        window.weight(plane)[sample] = flagged || !finite || (updateWeights && !reweighted) ? -weight : weight;
    }
}
