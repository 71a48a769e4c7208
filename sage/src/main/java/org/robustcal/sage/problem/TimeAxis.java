package org.robustcal.sage.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.robustcal.api.Settings;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SolutionGrid;
import org.robustcal.support.Quantiles;

/**
 * Cuts time into scans, and scans into each direction's solution intervals. A step is a stretch over which no
 * direction's solution changes: steps are the intervals of the stored grid.
 */
public final class TimeAxis {
    /** A sample or two that the correlator dropped do not end a scan. */
    private static final double GAP_SAMPLES = 3.5;

    /** A pause this long is a slew, however long the intervals are. */
    private static final double GAP_SECONDS = 120;

    /** A chain's slow terms are cut short where their intervals would hold more samples than a part should. */
    private static final double MOST_UNCUT_SAMPLES = 2e6;

    private final Observation observation;
    private final double spacing;
    private final BitSet scanStarts = new BitSet();
    /** By term and direction. */
    private final BitSet[][] intervalStarts;

    private final int[] stepEdges;

    TimeAxis(Observation observation, List<Direction> directions, List<ChainTerm> chain, Settings settings) {
        this.observation = observation;
        spacing = usualSpacing(observation);
        double shortest = chain.stream()
                .mapToDouble(term -> term.interval().duration(spacing))
                .min()
                .orElseThrow();
        double gap = Math.max(GAP_SAMPLES * spacing, Math.min(shortest, GAP_SECONDS));
        for (int time = 0; time < observation.times(); time++) {
            scanStarts.set(time, time == 0 || observation.startsScan(time) || spacing + pauseBefore(time) > gap);
        }
        Map<String, TimeLength> own = settings.find(SolverOptions.INTERVALS).orElse(Map.of());
        BitSet union = new BitSet();
        intervalStarts = new BitSet[chain.size()][directions.size()];
        for (int index = 0; index < chain.size(); index++) {
            ChainTerm term = chain.get(index);
            BitSet common = starts(term.interval());
            // A direction's own interval stands for that of the fastest terms.
            boolean fastest = !term.shared() && term.interval().duration(spacing) == shortest;
            for (int each = 0; each < directions.size(); each++) {
                Direction direction = directions.get(each);
                TimeLength length = own.getOrDefault(direction.name(), own.get("#" + (each + 1)));
                BitSet starts = common;
                if (fastest) {
                    starts = length != null ? starts(length) : split(common, direction.solutionsPerInterval());
                }
                intervalStarts[index][each] = starts;
                union.or(starts);
            }
            if (term.interpolated()) {
                union.set(0, observation.times());
            }
        }
        union.set(observation.times());
        stepEdges = union.stream().toArray();
    }

    /** The usual time from one sample to the next. */
    public static double usualSpacing(Observation observation) {
        double[] steps = new double[observation.times() - 1];
        Arrays.setAll(steps, time -> observation.time(time + 1) - observation.time(time));
        return Math.max(observation.integration(), steps.length == 0 ? 0 : Quantiles.lowerMedian(steps));
    }

    /** The time between two samples that neither covers, beyond what is usual. */
    private double pauseBefore(int time) {
        double longer = (observation.duration(time) + observation.duration(time - 1)) / 2 - observation.integration();
        return observation.time(time) - observation.time(time - 1) - Math.max(0, longer) - spacing;
    }

    /** The times of the samples at which an antenna's own intervals start. */
    public double[] antennaStarts(ChainTerm spec, int term, int direction, SolverOptions.AntennaInterval own) {
        BitSet starts = starts(own.factor() > 0 ? spec.interval() : own.length());
        int joined = 0;
        for (int time = 0; own.factor() > 0 && time < observation.times(); time++) {
            joined = starts.get(time) ? 0 : joined;
            if (intervalStarts[term][direction].get(time) && joined++ % own.factor() == 0) {
                starts.set(time);
            }
        }
        return starts.stream()
                .mapToDouble(time -> observation.time(time) - reach(time, time - 1))
                .toArray();
    }

    private BitSet starts(TimeLength length) {
        BitSet starts = new BitSet();
        int scanStart = 0;
        double previous = 0;
        for (int time = 0; time < observation.times(); time++) {
            scanStart = scanStarts.get(time) ? time : scanStart;
            // The margin keeps a sample whose stamp is a little early out of the interval before.
            double elapsed = length.inSeconds()
                    ? observation.time(time) - observation.time(scanStart) + spacing / 4
                    : time - scanStart;
            double interval = length.amount() == 0 ? 0 : Math.floor(elapsed / length.amount());
            starts.set(time, time == scanStart || interval > previous);
            previous = interval;
        }
        return starts;
    }

    private BitSet split(BitSet starts, int pieces) {
        BitSet finer = new BitSet();
        for (int start = 0; start >= 0; start = starts.nextSetBit(start + 1)) {
            int next = starts.nextSetBit(start + 1);
            int length = (next < 0 ? observation.times() : next) - start;
            int count = Math.min(pieces, length);
            for (long piece = 0; piece < count; piece++) {
                finer.set(start + (int) (piece * length / count));
            }
        }
        return finer;
    }

    public int steps() {
        return stepEdges.length - 1;
    }

    /** The index of a step's first time; one past the last step gives the number of times. */
    public int edge(int step) {
        return stepEdges[step];
    }

    public boolean startsScan(int step) {
        return scanStarts.get(stepEdges[step]);
    }

    public boolean startsInterval(int term, int direction, int step) {
        return intervalStarts[term][direction].get(stepEdges[step]);
    }

    /** The steps at which the longest intervals start, then the number of steps. Windows are cut only there. */
    int[] cuts() {
        Comparator<BitSet> byCount = Comparator.comparingInt(BitSet::cardinality);
        List<BitSet> byTerm = Arrays.stream(intervalStarts)
                .map(starts -> Collections.min(Arrays.asList(starts), byCount))
                .sorted(byCount)
                .toList();
        BitSet coarsest = byTerm.stream()
                .filter(starts -> Problem.samples(observation) / starts.cardinality() <= MOST_UNCUT_SAMPLES)
                .findFirst()
                .orElse(byTerm.get(byTerm.size() - 1));
        return IntStream.rangeClosed(0, steps())
                .filter(step -> step == steps() || coarsest.get(stepEdges[step]))
                .toArray();
    }

    public SolutionGrid.Interval interval(int step) {
        int first = stepEdges[step];
        int last = stepEdges[step + 1] - 1;
        return new SolutionGrid.Interval(
                observation.time(first) - reach(first, first - 1), observation.time(last) + reach(last, last + 1));
    }

    /** How far a sample extends towards its neighbour. */
    private double reach(int time, int neighbour) {
        double length = observation.duration(time) > 0 ? observation.duration(time) : spacing;
        boolean inside = neighbour >= 0 && neighbour < observation.times();
        return (inside ? Math.min(length, Math.abs(observation.time(neighbour) - observation.time(time))) : length) / 2;
    }
}
