package org.robustcal.sage.start;

import java.util.Arrays;
import org.robustcal.support.Turns;

/** Tries evenly spaced values of an angle in each interval, and finds the likeliest path through them (Viterbi's). */
final class ValueGrid {
    /** The log likelihood that a path pays to move by 0 to 3 values: a random walk of about 0.6 radians an interval. */
    private static final double[] MOVE = {0, 1, 3, 5};

    /** What it pays to jump anywhere. Noise gives a wrong wrap that much in about one interval of ten thousand. */
    private static final double JUMP = 9;

    /** The most that a value pays, in each interval, for lying far from where it is expected. */
    private static final double SURPRISE = 12;

    /** The share of its likelihood that a value loses for each step from the middle, which decides between equal wraps. */
    private static final double MODESTY = 1e-5;

    /**
     * A path.
     *
     * @param phases the phase that is left in each interval
     * @param score its log likelihood, less a constant
     */
    record Track(double[] values, double[] phases, double score) {}

    private final double[] slopes;
    private final double step;
    private final int half;
    private final boolean freePhase;

    /** By steps from the middle, then by column. */
    private final double[][] cosines;

    private final double[][] sines;

    /** With {@code freePhase}, each interval has a phase of its own besides, and only the slope across the band counts. */
    ValueGrid(double[] slopes, double step, int half, boolean freePhase) {
        this.slopes = slopes;
        this.step = step;
        this.half = half;
        this.freePhase = freePhase;
        cosines = new double[half + 1][slopes.length];
        sines = new double[half + 1][slopes.length];
        for (int steps = 0; steps <= half; steps++) {
            for (int column = 0; column < slopes.length; column++) {
                float turns = Turns.fraction(slopes[column] * step * steps / (2 * Math.PI));
                cosines[steps][column] = Turns.cosine(turns);
                sines[steps][column] = Turns.sine(turns);
            }
        }
    }

    /** The best path within the grid's reach of {@code middle}. */
    Track search(Spectra spectra, double[] middle) {
        return search(spectra, middle, Double.POSITIVE_INFINITY);
    }

    /**
     * The same, for a value that is expected within {@code spread} of the middle. Unmodelled sources pull the same way in
     * every interval, so straying is paid for in every interval too.
     */
    Track search(Spectra spectra, double[] middle, double spread) {
        double[] surprises = new double[2 * half + 1];
        Arrays.setAll(surprises, state -> Math.min(SURPRISE, Math.pow((state - half) * step / spread, 2) / 2));
        int intervals = spectra.intervals();
        int[] centres = Arrays.stream(middle)
                .mapToInt(value -> (int) Math.round(value / step))
                .toArray();
        double[][] likelihoods = new double[intervals][];
        int[][] from = new int[intervals][2 * half + 1];
        double[] totals = new double[2 * half + 1];
        for (int interval = 0; interval < intervals; interval++) {
            likelihoods[interval] = likelihoods(spectra, interval, centres[interval] * step);
            int shift = interval == 0 ? 0 : centres[interval] - centres[interval - 1];
            totals = advance(totals, shift, likelihoods[interval], from[interval]);
            for (int state = 0; state < totals.length; state++) {
                totals[state] -= surprises[state];
            }
        }
        double[] values = new double[intervals];
        for (int interval = intervals - 1, state = best(totals); interval >= 0; state = from[interval--][state]) {
            values[interval] = (centres[interval] + state - half + peakOffset(likelihoods[interval], state)) * step;
        }
        return track(spectra, values);
    }

    private Track track(Spectra spectra, double[] values) {
        double[] real = new double[slopes.length];
        double[] imaginary = new double[slopes.length];
        double[] phases = new double[values.length];
        double score = 0;
        for (int interval = 0; interval < values.length; interval++) {
            double change = values[interval] - spectra.present()[interval];
            spectra.turnBack(interval, column -> slopes[column] * change, real, imaginary);
            double along = 0;
            double across = 0;
            for (int column = 0; column < real.length; column++) {
                along += real[column];
                across += imaginary[column];
            }
            phases[interval] = freePhase ? Math.atan2(across, along) : 0;
            score += freePhase ? Math.hypot(along, across) : along;
        }
        return new Track(values, phases, score);
    }

    private double[] likelihoods(Spectra spectra, int interval, double centre) {
        double[] real = new double[slopes.length];
        double[] imaginary = new double[slopes.length];
        double change = centre - spectra.present()[interval];
        spectra.turnBack(interval, column -> slopes[column] * change, real, imaginary);
        double[] along = new double[2 * half + 1];
        // The values either side of the middle turn by opposite angles, so they share their products.
        for (int state = half; state < along.length; state++) {
            double even = 0;
            double odd = 0;
            double evenAcross = 0;
            double oddAcross = 0;
            double[] cosine = cosines[state - half];
            double[] sine = sines[state - half];
            for (int column = 0; column < real.length; column++) {
                even += real[column] * cosine[column];
                odd += imaginary[column] * sine[column];
                evenAcross += imaginary[column] * cosine[column];
                oddAcross += real[column] * sine[column];
            }
            along[state] = likelihood(even + odd, evenAcross - oddAcross);
            along[2 * half - state] = likelihood(even - odd, evenAcross + oddAcross);
        }
        return along;
    }

    private double likelihood(double along, double across) {
        return freePhase ? Math.sqrt(along * along + across * across) : along;
    }

    private double[] advance(double[] totals, int shift, double[] likelihoods, int[] from) {
        int leader = best(totals);
        double jump = totals[leader] - JUMP;
        double[] next = new double[totals.length];
        Arrays.fill(next, jump);
        Arrays.fill(from, leader);
        for (int before = 0; before < totals.length; before++) {
            // Few values are so near the leader that a move from them could beat a jump.
            if (totals[before] > jump) {
                int same = before - shift;
                for (int state = Math.max(0, same - MOVE.length + 1);
                        state < Math.min(next.length, same + MOVE.length);
                        state++) {
                    double total = totals[before] - MOVE[Math.abs(state - same)];
                    if (total > next[state]) {
                        next[state] = total;
                        from[state] = before;
                    }
                }
            }
        }
        for (int state = 0; state < next.length; state++) {
            next[state] += likelihoods[state] - MODESTY * Math.abs((state - half) * likelihoods[state]);
        }
        return next;
    }

    /** Of equals, the middle one. */
    private int best(double[] totals) {
        int best = half;
        for (int state = 0; state < totals.length; state++) {
            best = totals[state] > totals[best] ? state : best;
        }
        return best;
    }

    /** Where a parabola through a value and its neighbours peaks, within half a step. */
    static double peakOffset(double[] heights, int at) {
        double bend = at == 0 || at == heights.length - 1 ? 0 : 2 * heights[at] - heights[at - 1] - heights[at + 1];
        return bend > 0 ? Math.max(-0.5, Math.min(0.5, (heights[at + 1] - heights[at - 1]) / (2 * bend))) : 0;
    }
}
