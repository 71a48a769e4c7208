package org.robustcal.sage.choice;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.solver.Term;
import org.robustcal.sage.problem.ChainTerm;
import org.robustcal.sage.problem.ChainText;
import org.robustcal.sage.problem.DataLimits;
import org.robustcal.sage.problem.PartPlanner;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.problem.SolverOptions;
import org.robustcal.sage.problem.TimeAxis;
import org.robustcal.sage.problem.TimeLength;
import org.robustcal.sage.term.AngleTerm;
import org.robustcal.sage.term.BuiltInTerms;
import org.robustcal.sage.term.JonesTerm;

/**
 * Chooses the terms and their resolutions. It starts from the default, or from an ionosphere if that predicts hidden
 * baselines better, and then takes each change that does.
 */
public final class ChainChoice {
    /** With fewer antennas, a fifth of the baselines cannot be spared. */
    private static final int FEWEST_ANTENNAS = 6;

    /** Above this frequency the ionosphere hardly turns the phase; across less than this share, it is a plain phase. */
    private static final double IONOSPHERE_BELOW = 2e9;

    private static final double WIDE_BAND = 0.03;

    /** Beams and clocks change over tens of minutes. */
    private static final double SLOW_SECONDS = 300;

    /** Each step in resolution. A finer ladder would cost trials, and the prior fills in between. */
    private static final int FACTOR = 3;

    /** The share of the misfit that more unknowns must save, since they also absorb faint sources and take time. */
    private static final double WORTHWHILE = 0.002;

    /** The same for a finer gain, which triples its unknowns and can follow the directions that the pilot lacks. */
    private static final double FINER = 0.006;

    /**
     * An antenna's samples in a solution. With fewer, a few percent of interference spoils some solutions outright, which
     * the robust score of the hidden baselines hardly sees.
     */
    private static final int FEWEST_SAMPLES = 20;

    /** The radians that the pilot's steepest phase may turn across a column. Three times that would still cost only 4%. */
    private static final double COLUMN_TURN = 0.33;

    /** A search needs this many columns to tell one wrap from the next. */
    private static final int FEWEST_COLUMNS = 8;

    private final StepContext context;
    private final double lowest;
    private final Function<Problem, Solutions> solver;
    private final Observation whole;
    private final Pilot pilot;
    private final List<HiddenBaselines> folds;
    private final int[] baselines;
    private Trial best;

    private ChainChoice(Problem usual, Function<Problem, Solutions> solver) {
        this.solver = solver;
        context = usual.context();
        whole = usual.observation();
        pilot = new Pilot(usual.visibilities(), usual.model(), context);
        folds = IntStream.range(0, (int)
                        Math.max(1, Math.min(HiddenBaselines.FOLDS, pilot.repeats() / HiddenBaselines.FOLDS)))
                .mapToObj(fold -> new HiddenBaselines(pilot, fold, context))
                .toList();
        baselines = folds.stream()
                .flatMapToInt(fold -> Arrays.stream(fold.baselines))
                .toArray();
        best = new Trial(usual.chain(), new double[0], 0);
        lowest = whole.bands().stream()
                .mapToDouble(band -> Math.min(band.frequency(0), band.frequency(band.channels() - 1)))
                .min()
                .orElseThrow();
    }

    /** The problem to solve in place of {@code usual}, which has the default chain. {@code solver} runs a trial. */
    public static Problem choose(Problem usual, Function<Problem, Solutions> solver) {
        String[] chosen = new String(usual.once(() -> describe(usual, solver).getBytes(UTF_8)), UTF_8).split("\n", -1);
        int fitChannels = Integer.parseInt(chosen[1]);
        StepContext context = usual.context();
        context.info(
                "auto chose --terms '" + chosen[0] + "'" + (fitChannels > 0 ? " --fit-channels " + fitChannels : ""));
        context.record("terms", chosen[0]);
        return new Problem(
                usual.visibilities(), usual.model(), context, ChainText.parse(chosen[0], context), fitChannels);
    }

    /** A line of terms, and one of channels to a column. */
    private static String describe(Problem usual, Function<Problem, Solutions> solver) {
        if (usual.stations() < FEWEST_ANTENNAS) {
            return ChainText.format(usual.chain(), usual.context()) + "\n0";
        }
        ChainChoice choice = new ChainChoice(usual, solver);
        return ChainText.format(choice.search(usual), usual.context()) + "\n" + choice.fitChannels();
    }

    /** As the best chain so far allows; zero if it has no dispersive term. */
    private int fitChannels() {
        if (best.steepest() == 0) {
            return 0;
        }
        int channels = whole.bands().stream().mapToInt(Band::channels).sum();
        double allowed = Math.min(
                COLUMN_TURN / best.steepest() / whole.bands().get(0).width(0), (double) channels / FEWEST_COLUMNS);
        return context.find(SolverOptions.FIT_CHANNELS).orElse((int) Math.max(1, allowed));
    }

    private List<ChainTerm> search(Problem usual) {
        best = trial(usual.chain());
        boolean ionosphere = hasWideLowBand(usual) && tryIonosphere(usual);
        int gain = IntStream.range(0, best.chain().size())
                .filter(at -> best.chain().get(at).term() instanceof JonesTerm)
                .findFirst()
                .orElseThrow();
        if (ionosphere && usual.mode() == JonesMode.FULLJONES) {
            tryMixingFeeds(gain);
        } else if (usual.mode() == JonesMode.FULLJONES) {
            Trial simpler = trial(changed(gain, term -> term.with(BuiltInTerms.DIAGONAL)));
            best = best.beats(simpler, baselines, 0) ? best : simpler;
        }
        if (!SolverOptions.isGiven(SolverOptions.CHANNELS, context)) {
            int channels = whole.bands().stream().mapToInt(Band::channels).max().orElseThrow();
            climb(
                    gain,
                    term -> term.with(
                            term.interval(),
                            Math.max(1, (term.channels() > 0 ? term.channels() : channels) / FACTOR),
                            false),
                    channels > 1);
        }
        if (ionosphere || !SolverOptions.isGiven(SolverOptions.INTERVAL, context)) {
            int times = pilot.visibilities.observation().times();
            boolean shortened = climb(
                    gain,
                    term -> withSamples(
                            term, (int) Math.min(times, term.interval().amount()) / FACTOR),
                    times > 1);
            if (!shortened && !ionosphere) {
                climb(
                        gain,
                        term -> term.interval().amount() < times
                                ? withSamples(term, (int) (term.interval().amount() * FACTOR))
                                : term,
                        true);
            }
        }

        return ionosphere && usual.directions() > 1 && usual.isSmooth()
                ? changed(0, tec -> tec.withScreen(true))
                : best.chain();
    }

    private boolean hasWideLowBand(Problem usual) {
        return usual.bandGroups().stream().allMatch(group -> {
            double[] centres = group.bands().stream()
                    .flatMap(band -> group.channels(band).stream())
                    .mapToDouble(SolutionGrid.Block::centre)
                    .sorted()
                    .toArray();
            return centres.length > 3
                    && centres[0] < IONOSPHERE_BELOW
                    && centres[centres.length - 1] > (1 + WIDE_BAND) * centres[0];
        });
    }

    /** A fast TEC and a slow gain, then with a clock too. */
    private boolean tryIonosphere(Problem usual) {
        ChainTerm gain = usual.chain().get(0);
        TimeLength fast =
                SolverOptions.isGiven(SolverOptions.INTERVAL, context) ? gain.interval() : new TimeLength(1, false);
        ChainTerm tec = new ChainTerm("tec", AngleTerm.TEC, fast, 0);
        double spacing = TimeAxis.usualSpacing(whole);
        // A part must hold a few slow intervals, or it outgrows its memory.
        double fitting =
                PartPlanner.mostSteps(new Problem(usual.visibilities(), usual.model(), context, List.of(tec), 0)) / 2.0;
        int ratio = (int) Math.max(2, Math.min(fitting, SLOW_SECONDS / fast.duration(spacing)));
        TimeLength slow =
                new TimeLength(ratio * Math.rint(Math.min(whole.times(), fast.duration(spacing) / spacing)), false);
        Term diagonal = new JonesTerm(DataLimits.narrow(JonesMode.DIAGONAL, whole));
        List<ChainTerm> chain = List.of(tec, new ChainTerm("gain", diagonal, slow, Math.max(0, gain.channels())));
        boolean taken = take(chain);
        return take(plus(chain, new ChainTerm("clock", AngleTerm.DELAY, true, slow, 0, false, List.of()))) || taken;
    }

    /** Faraday rotation, then leakage. Diagonal gains predict no cross hands, so only if those hold more than noise. */
    private void tryMixingFeeds(int gain) {
        ChainTerm slow = best.chain().get(gain);
        Trial full = trial(changed(gain, term -> term.with(BuiltInTerms.FULL)));
        if (full.beats(best, baselines, WORTHWHILE)) {
            if (!DataLimits.isCircular(whole)) {
                TimeLength interval = new TimeLength(
                        Math.max(1, Math.min(FACTOR, slow.interval().amount())), false);
                take(plus(best.chain(), new ChainTerm("faraday", AngleTerm.FARADAY, interval, 0)));
            }
            best = full.beats(best, baselines, WORTHWHILE) ? full : best;
        }
    }

    private static ChainTerm withSamples(ChainTerm term, int samples) {
        return term.with(new TimeLength(Math.max(1, samples), false), term.channels(), term.interpolated());
    }

    /** Repeats a change to one term for as long as it helps, and says whether it did. */
    private boolean climb(int index, UnaryOperator<ChainTerm> change, boolean possible) {
        Trial start = best;
        boolean rising = possible;
        while (rising) {
            List<ChainTerm> next = changed(index, change);
            rising = !next.equals(best.chain()) && outvotesInterference(next.get(index)) && take(next, FINER);
        }
        return !best.equals(start);
    }

    private boolean outvotesInterference(ChainTerm term) {
        double spacing = TimeAxis.usualSpacing(whole);
        int channels =
                term.channels() > 0 ? term.channels() : whole.bands().get(0).channels();
        double baselinesEach = 2.0 * whole.rowsPerTime() / whole.antennas().size();
        return baselinesEach * channels * term.interval().duration(spacing) / spacing >= FEWEST_SAMPLES;
    }

    private List<ChainTerm> changed(int index, UnaryOperator<ChainTerm> change) {
        List<ChainTerm> chain = new ArrayList<>(best.chain());
        chain.set(index, change.apply(chain.get(index)));
        return chain;
    }

    private static List<ChainTerm> plus(List<ChainTerm> chain, ChainTerm last) {
        return Stream.concat(chain.stream(), Stream.of(last)).toList();
    }

    private boolean take(List<ChainTerm> chain) {
        return take(chain, WORTHWHILE);
    }

    private boolean take(List<ChainTerm> chain, double share) {
        Trial trial = trial(chain);
        boolean better = trial.beats(best, baselines, share);
        best = better ? trial : best;
        return better;
    }

    private Trial trial(List<ChainTerm> chain) {
        // A clock may be far steeper than all that has been seen.
        int fitChannels = chain.size() > best.chain().size()
                        && chain.get(chain.size() - 1).shared()
                ? (fitChannels() + FACTOR - 1) / FACTOR
                : fitChannels();
        List<ChainTerm> thinned = chain.stream()
                .map(term -> term.with(term.interval(), pilot.channels(term.channels()), term.interpolated()))
                .toList();
        List<Solutions> solved = folds.stream()
                .map(fold -> solver.apply(
                        new Problem(fold.rest(), pilot.model, context, thinned, pilot.channels(fitChannels))))
                .toList();
        double[] misfits = new double[baselines.length];
        for (int fold = 0, start = 0; fold < folds.size(); start += folds.get(fold++).baselines.length) {
            folds.get(fold).misfits(solved.get(fold), context, misfits, start);
        }
        return new Trial(chain, misfits, Trial.steepest(solved.get(0), lowest));
    }
}
