package org.robustcal.sage.problem;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Correlation;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Visibilities;
import org.robustcal.sage.term.AngleTerm;
import org.robustcal.sage.term.Gauge;
import org.robustcal.sage.term.JonesTerm;

/** What one solve is asked to do. */
public final class Problem {
    private static final int CELLS_PER_TASK = 8;

    /** Up to this many samples, a column for each channel costs under a second a sweep. */
    private static final double FEW_SAMPLES = 2e6;

    /** Half a radian across a column costs 1% of the amplitude. A quarter of the searched range may turn that much. */
    private static final double TURN_AT_LARGEST = 2;

    /** The share of the frequency that a column covers, for a term whose law is not known. */
    private static final double UNKNOWN_LAW_WIDTH = 0.01;

    /** Columns for each block of an interpolated term: what is left of the steps is 2% of their power. */
    private static final int INTERPOLATED_COLUMNS = 8;

    /** Work on the cells from one index up to another. */
    public interface Range {
        void accept(int from, int to);
    }

    private final Visibilities visibilities;
    private final Model model;
    private final StepContext context;
    private final List<ChainTerm> chain;
    private final JonesMode mode;
    private final int[] planes;
    private final TimeAxis time;
    private final List<BandGroup> bandGroups;

    private final int fitChannels;

    /** Read once, since the solver asks for every antenna and cell. */
    private final boolean papers;

    private final boolean smooth;

    /** {@code fitChannels} stands for the option of that name, with zero for none. */
    public Problem(
            Visibilities visibilities, Model model, StepContext context, List<ChainTerm> chain, int fitChannels) {
        this.fitChannels = context.find(SolverOptions.FIT_CHANNELS).orElse(fitChannels);
        this.visibilities = visibilities;
        this.model = model;
        this.context = context;
        this.chain = chain;
        papers = context.get(SolverOptions.OPTIMIZER) == SolverOptions.Optimizer.PAPER;
        smooth = context.get(SolverOptions.SMOOTH).on() && !papers;
        Observation observation = visibilities.observation();
        List<Correlation> correlations = observation.correlations();
        mode = widest(chain.stream().map(each -> each.term().mode()).toList());
        // Without leakage, the cross hands of an unpolarised model say nothing about a gain.
        boolean crossHands = mode == JonesMode.FULLJONES
                || IntStream.range(0, model.directions().size()).anyMatch(model::isPolarised);
        planes = IntStream.range(0, correlations.size())
                .filter(plane -> crossHands || correlations.get(plane).entry() % 3 == 0)
                .filter(plane -> !correlations.get(plane).isStokes() || correlations.get(plane) == Correlation.I)
                .toArray();
        time = new TimeAxis(observation, model.directions(), chain, context);
        List<Integer> bands =
                IntStream.range(0, observation.bands().size()).boxed().toList();
        boolean together = context.get(SolverOptions.JOINT) || observation.isBaselineAveraged();
        bandGroups = (together ? Stream.of(bands) : bands.stream().map(List::of))
                .map(group -> new BandGroup(
                        observation, group, chain, context.get(SolverOptions.EVEN_CHANNELS), widestColumn(group)))
                .toList();
    }

    /** The problem that the options spell out. */
    public static Problem of(Visibilities visibilities, Model model, StepContext context) {
        return new Problem(
                visibilities,
                model,
                context,
                DataLimits.narrow(ChainText.of(context), visibilities.observation(), context),
                0);
    }

    /** The same, for other data or another model of the same shape. */
    public Problem with(Visibilities otherData, Model otherModel) {
        return new Problem(otherData, otherModel, context, chain, fitChannels);
    }

    /** The same with no term held to a screen. */
    public Problem withoutScreen() {
        List<ChainTerm> free =
                chain.stream().map(term -> term.withScreen(false)).toList();
        return new Problem(visibilities, model, context, free, fitChannels);
    }

    /** At most how many samples there are. */
    public static double samples(Observation observation) {
        return (double) observation.times()
                * observation.rowsPerTime()
                * observation.bands().stream().mapToInt(Band::channels).sum();
    }

    /** The most hertz over which the gains may be taken as constant. */
    private double widestColumn(List<Integer> group) {
        Band band = group.stream()
                .map(observation().bands()::get)
                .min(Comparator.comparingDouble(each -> each.frequency(0)))
                .orElseThrow();
        double lowest = Math.min(band.frequency(0), band.frequency(band.channels() - 1));
        double widest = Double.POSITIVE_INFINITY;
        for (ChainTerm each : chain) {
            if (each.term().isDispersive() && fitChannels > 0) {
                widest = Math.min(widest, (fitChannels + 0.5) * band.width(0));
            } else if (each.term().isDispersive() && samples(observation()) <= FEW_SAMPLES) {
                return 0;
            } else if (each.term() instanceof AngleTerm angle) {
                double perHertz = angle.quantity().radiansPerUnit(lowest + 1)
                        - angle.quantity().radiansPerUnit(lowest);
                widest = Math.min(widest, TURN_AT_LARGEST / Math.abs(angle.largest() * perHertz));
            } else if (each.term().isDispersive()) {
                widest = Math.min(widest, UNKNOWN_LAW_WIDTH * lowest);
            }
            if (each.interpolated() && each.channels() > 0) {
                widest = Math.min(widest, band.width(0) * each.channels() / INTERPOLATED_COLUMNS);
            }
        }
        return widest;
    }

    private static JonesMode widest(List<JonesMode> modes) {
        boolean phases = modes.stream().allMatch(JonesMode::isPhaseOnly);
        if (modes.contains(JonesMode.FULLJONES)) {
            return JonesMode.FULLJONES;
        }
        if (modes.stream().allMatch(JonesMode::isScalar)) {
            return phases ? JonesMode.SCALARPHASE : JonesMode.SCALAR;
        }
        return phases ? JonesMode.DIAGONALPHASE : JonesMode.DIAGONAL;
    }

    public Visibilities visibilities() {
        return visibilities;
    }

    public Model model() {
        return model;
    }

    public StepContext context() {
        return context;
    }

    /** The terms whose product is a direction's gain, from the left. */
    public List<ChainTerm> chain() {
        return chain;
    }

    /** Whether the gains are one free matrix for each direction and cell. */
    public boolean isPlain() {
        ChainTerm first = chain.get(0);
        return chain.size() == 1 && first.term() instanceof JonesTerm && !first.shared() && !first.interpolated();
    }

    /** The narrowest mode that holds the chain's product. */
    public JonesMode mode() {
        return mode;
    }

    /** The indices of the correlations that are fitted. */
    public int[] planes() {
        return planes;
    }

    public TimeAxis time() {
        return time;
    }

    public List<BandGroup> bandGroups() {
        return bandGroups;
    }

    public Observation observation() {
        return visibilities.observation();
    }

    public int stations() {
        return observation().antennas().size();
    }

    public int directions() {
        return model.directions().size();
    }

    /** What a fitted plane holds. */
    public Correlation correlation(int plane) {
        return observation().correlations().get(planes[plane]);
    }

    /** How many of the Pauli matrices a direction's model is a sum of. */
    public int paulis(int direction) {
        return model.isPolarised(direction) && !correlation(0).isStokes() ? 4 : 1;
    }

    /** The part of a term's matrices that is left free, because it cancels in a direction's visibilities. */
    public Gauge gauge(int term, int direction) {
        ChainTerm own = chain.get(term);
        boolean polarised = own.shared()
                ? IntStream.range(0, directions()).anyMatch(each -> paulis(each) > 1)
                : paulis(direction) > 1;
        boolean last = chain.subList(term + 1, chain.size()).stream()
                .allMatch(later -> later.term().mode().isScalar());
        return new Gauge(last && !polarised ? own.term().mode() : JonesMode.SCALAR);
    }

    /** Runs {@code range} over {@code count} cells in runs that are long enough to pay for a task. */
    public void forRuns(int count, Range range) {
        context.parallel(
                (count + CELLS_PER_TASK - 1) / CELLS_PER_TASK,
                task -> range.accept(task * CELLS_PER_TASK, Math.min(count, (task + 1) * CELLS_PER_TASK)));
    }

    /** Does some work once: on a cluster, away from the driver, and not again in each replay of the pipeline. */
    public byte[] once(Supplier<byte[]> work) {
        byte[][] result = new byte[1][];
        context.distribute(1, only -> work.get(), (bytes, only) -> result[0] = bytes);
        return result[0];
    }

    public boolean isSmooth() {
        return smooth;
    }

    /** Whether to run the paper's algorithm, with nothing added. */
    public boolean isPapers() {
        return papers;
    }

    /** Whether each real datum has its own robust weight. */
    public boolean weighsDataAlone() {
        return context.get(SolverOptions.SCALE).isPresent();
    }
}
