package org.robustcal.sky.fluxcheck;

import java.util.Arrays;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Window;

/**
 * What the check measures in each octave of baseline length: the loss of each kind of probe, and the power of the sky that
 * is left in the residual. That power is the product of the two parallel hands, which share the sky but not the noise.
 */
final class OctaveSums {
    static final int OCTAVES = 40;

    /** The standard errors by which a power must stand out, so that noise does not pass for a sky. */
    private static final double SIGNIFICANT = 3;

    /** Where extended probes have less than this share of the points' power, the points' changes drown theirs. */
    private static final double VISIBLE = 0.05;

    private final ProbeFit[] probes = new ProbeFit[OCTAVES];
    private final double[] weights = new double[OCTAVES];
    private final double[] products = new double[OCTAVES];
    private final double[] squares = new double[OCTAVES];

    OctaveSums() {
        Arrays.setAll(probes, octave -> new ProbeFit());
    }

    /** Adds the change in the residual that the probes made, beyond themselves. */
    void addProbes(float[][][] signals, Window change, Observation observation) {
        for (int plane : ProbeSources.intensityPlanes(observation)) {
            for (int sample = 0; sample < change.samples(); sample++) {
                if (TypicalSample.counts(change, plane, sample)) {
                    probes[octave(observation, change, sample)].add(
                            change.weight(plane)[sample],
                            signals,
                            sample,
                            change.real(plane)[sample],
                            change.imaginary(plane)[sample]);
                }
            }
        }
    }

    /** Samples above {@code limit} are taken for interference. With one hand, nothing tells the sky from the noise. */
    void addResidual(Window residual, double limit, Observation observation) {
        int[] hands = ProbeSources.intensityPlanes(observation);
        for (int sample = 0; sample < residual.samples() && hands.length == 2; sample++) {
            double a = residual.real(hands[0])[sample];
            double b = residual.imaginary(hands[0])[sample];
            double c = residual.real(hands[1])[sample];
            double d = residual.imaginary(hands[1])[sample];
            if (TypicalSample.counts(residual, hands[0], sample)
                    && residual.weight(hands[1])[sample] > 0
                    && Math.max(a * a + b * b, c * c + d * d) < limit * limit) {
                int octave = octave(observation, residual, sample);
                double weight = residual.weight(hands[0])[sample];
                double product = weight * (a * c + b * d);
                weights[octave] += weight;
                products[octave] += product;
                squares[octave] += product * product;
            }
        }
    }

    private static int octave(Observation observation, Window window, int sample) {
        return Math.max(0, Math.min(OCTAVES - 1, Math.getExponent(TypicalSample.length(observation, window, sample))));
    }

    void add(OctaveSums other) {
        for (int octave = 0; octave < OCTAVES; octave++) {
            probes[octave].add(other.probes[octave]);
            weights[octave] += other.weights[octave];
            products[octave] += other.products[octave];
            squares[octave] += other.squares[octave];
        }
    }

    ProbeFit fit(int octave) {
        return probes[octave];
    }

    /** Over all baselines. It is not a number if no sample sees that kind. */
    double lossPercent(ProbeKind kind) {
        return Arrays.stream(probes)
                        .mapToDouble(fit -> fit.power(kind) * fit.lossPercent(kind))
                        .sum()
                / Arrays.stream(probes).mapToDouble(fit -> fit.power(kind)).sum();
    }

    /**
     * The loss of a sky like the one in the residual, in percent, and the share of that sky's power which is extended.
     */
    record Blend(double lossPercent, double extendedShare) {}

    /** The power on the longest quarter of the baselines counts as compact, and any clear excess as extended. */
    Blend blend() {
        double total = Arrays.stream(weights).sum();
        double compact = lossPercent(ProbeKind.COMPACT);
        if (total == 0) {
            return new Blend(compact, 0);
        }
        double weight = 0;
        double product = 0;
        double variance = 0;
        int longest = OCTAVES;
        while (weight < total / 4) {
            weight += weights[--longest];
            product += products[longest];
            variance += squares[longest];
        }
        double level = Math.max(0, product / weight);
        double extended = 0;
        double lost = 0;
        for (int octave = 0; octave < longest; octave++) {
            double excess = products[octave] - level * weights[octave];
            double error = Math.sqrt(squares[octave] + variance * Math.pow(weights[octave] / weight, 2));
            if (excess > SIGNIFICANT * error) {
                double loss = extendedLoss(octave);
                // The residual holds only what survived.
                double before = excess / Math.max(0.01, 1 - loss / 100);
                extended += before;
                lost += before * loss;
            }
        }
        double power = extended + level * total;
        return extended > 0
                ? new Blend((lost + compact * level * total) / power, extended / power)
                : new Blend(compact, 0);
    }

    private double extendedLoss(int octave) {
        ProbeFit fit = probes[octave];
        boolean seen = fit.power(ProbeKind.EXTENDED) > VISIBLE * fit.power(ProbeKind.COMPACT);
        return fit.lossPercent(seen ? ProbeKind.EXTENDED : ProbeKind.COMPACT);
    }
}
