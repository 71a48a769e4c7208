package org.robustcal.sage.choice;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.sage.problem.Excerpt;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;

/** A short stretch of the data with the brightest directions, held in memory, on which chains are tried. */
final class Pilot {
    /** Samples times directions: a trial then takes about as long as the program takes to start. */
    private static final double WORK = 1e6;

    /** Fewer times would not show how fast the gains change, and more add little. */
    private static final int FEWEST_TIMES = 6;

    private static final int MOST_TIMES = 120;

    /** The brightest few show the gains best; the prior holds the faint ones at any resolution. */
    private static final int MOST_DIRECTIONS = 3;

    /** A band keeps this many channels, so that the slope of a clock or a TEC stays far from aliasing. */
    private static final int FEWEST_CHANNELS = 48;

    final Visibilities visibilities;
    final Model model;

    /** How many of the data's channels each of the pilot's stands for. */
    private final int stride;

    /** A band that is too much work even in the fewest times keeps only some of its channels. */
    Pilot(Visibilities whole, Model sky, StepContext context) {
        Observation observation = whole.observation();
        double perTime = Problem.samples(observation) / observation.times();
        int times =
                (int) Math.min(observation.times(), Math.max(FEWEST_TIMES, Math.min(MOST_TIMES, WORK / 2 / perTime)));
        int middle = Stream.of(2, 1, 3)
                .map(quarter -> quarter * observation.times() / 4)
                .max(Comparator.comparingLong(time -> unflagged(whole.read(oneTime(observation, time)))))
                .orElseThrow();
        int first = Math.max(0, Math.min(observation.times() - times, middle - times / 2));
        // The user's columns are counted in the data's channels.
        boolean thin = context.find(SolverOptions.FIT_CHANNELS).isEmpty();
        int channels =
                observation.bands().stream().mapToInt(Band::channels).min().orElseThrow();
        stride = thin
                ? (int) Math.max(1, Math.min((double) channels / FEWEST_CHANNELS, times * perTime / (WORK / 2)))
                : 1;
        double affordable = WORK * stride / times / perTime;
        int count = sky.directions().size();
        boolean all = affordable >= count && times == observation.times();
        Excerpt excerpt = new Excerpt(
                whole,
                sky,
                first,
                first + times,
                brightest(whole, sky, middle, all ? count : (int) Math.max(1, Math.min(MOST_DIRECTIONS, affordable))));
        ThinnedChannels thinned = new ThinnedChannels(excerpt, stride);
        model = thinned;
        Observation held = thinned.observation();
        List<Window> bands = IntStream.range(0, held.bands().size())
                .mapToObj(band -> thinned.read(band, context))
                .toList();
        visibilities = Visibilities.of(held, bands);
    }

    /** A number of the data's channels, in the pilot's. Zero and less are no counts, and stay. */
    int channels(int ofData) {
        return ofData > 0 ? Math.max(1, ofData / stride) : ofData;
    }

    /** How many trials of this size the work allows. */
    double repeats() {
        return WORK
                / Problem.samples(visibilities.observation())
                / model.directions().size();
    }

    private static Span oneTime(Observation observation, int time) {
        int band = observation.bands().size() / 2;
        return new Span(band, time, time + 1, 0, observation.bands().get(band).channels());
    }

    private static long unflagged(Window window) {
        float[] weights = window.weight(0);
        return IntStream.range(0, window.samples())
                .filter(index -> weights[index] > 0)
                .count();
    }

    /** In the model's order. */
    private static List<Integer> brightest(Visibilities whole, Model sky, int time, int count) {
        Span all = oneTime(whole.observation(), time);
        Span span = new Span(all.band(), time, time + 1, all.endChannel() / 2, all.endChannel() / 2 + 1);
        Rows rows = whole.rows(span);
        float[][] real = new float[4][rows.count()];
        float[][] imaginary = new float[4][rows.count()];
        double[] powers = new double[sky.directions().size()];
        for (int direction = 0; direction < powers.length; direction++) {
            sky.predict(direction, span, rows, real, imaginary);
            powers[direction] = IntStream.range(0, rows.count())
                    .mapToDouble(row -> Math.hypot(real[0][row], imaginary[0][row]))
                    .sum();
        }
        return IntStream.range(0, powers.length)
                .boxed()
                .sorted(Comparator.comparingDouble(direction -> -powers[direction]))
                .limit(count)
                .sorted()
                .toList();
    }
}
