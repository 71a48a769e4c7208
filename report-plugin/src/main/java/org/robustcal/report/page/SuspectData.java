package org.robustcal.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.robustcal.api.data.Solutions;
import org.robustcal.report.statistics.GainDrift;
import org.robustcal.report.statistics.MedianSpread;
import org.robustcal.report.statistics.ResidualCensus;
import org.robustcal.report.statistics.SampleTally.Standout;
import org.robustcal.report.text.NumberWords;
import org.robustcal.report.text.UtcClock;
import org.robustcal.support.Quantiles;

/** Names the antennas, channels, times and baselines that need the user's attention. */
public final class SuspectData {
    private static final double MOSTLY = 0.5;
    private static final double ODD_GAIN = 2;
    private static final double SIGNIFICANCE = 6;
    private static final int SAMPLED_GAINS = 2048;

    /** What is wrong with each, by name. */
    public final Map<String, String> antennas = new LinkedHashMap<>();
    /** Antennas whose rows are all flagged. */
    final List<String> silent = new ArrayList<>();

    final Map<String, String> channels = new LinkedHashMap<>();
    final Map<String, String> times = new LinkedHashMap<>();
    final Map<String, String> baselines = new LinkedHashMap<>();
    /** Antennas whose gains change within a solution, with how much that swells the residuals at its edges. */
    public final Map<String, Double> drifting = new LinkedHashMap<>();

    final List<GainDrift.Axis> driftAxes = new ArrayList<>();

    /** Indices over all bands. */
    public final List<Integer> channelIndices = new ArrayList<>();

    SuspectData(Solutions solutions, Optional<ResidualCensus> census) {
        census.ifPresent(this::findInResiduals);
        findInGains(solutions);
        census.ifPresent(this::findDrift);
    }

    /** Changing gains swell an antenna's residuals and shrink its solutions, but flagging it is not the cure. */
    private void findDrift(ResidualCensus census) {
        for (GainDrift.Axis axis : GainDrift.Axis.values()) {
            Map<String, Double> found = census.drift.along(axis);
            if (!found.isEmpty()) {
                driftAxes.add(axis);
            }
            found.forEach((name, ratio) -> drifting.merge(name, ratio, Math::max));
        }
        antennas.keySet().removeAll(drifting.keySet());
        baselines.keySet().removeIf(name -> Arrays.stream(name.split("–", -1)).anyMatch(drifting::containsKey));
    }

    private void findInResiduals(ResidualCensus census) {
        for (Standout standout : census.antennasAtTheirBest().standouts()) {
            antennas.put(census.antenna(standout.group()), standout.reason());
        }
        for (int antenna = 0; antenna < census.antennas.groups(); antenna++) {
            if (census.antennas.flagged(antenna) == 1) {
                silent.add(census.antenna(antenna));
            }
        }
        List<Standout> noisy = census.channels.standouts();
        noisy.stream().map(Standout::group).sorted().forEach(channelIndices::add);
        for (Run run : runs(noisy, (one, next) -> census.bandOf(one) == census.bandOf(next))) {
            channels.put(channelName(census, run), run.worst().reason());
        }
        double pause = 10 * census.observation.integration();
        for (Run run : runs(census.times.standouts(), (one, next) -> census.start(next) - census.end(one) <= pause)) {
            String start = UtcClock.time(census.start(run.first()));
            String end = UtcClock.time(census.end(run.last()));
            times.put(
                    (start.equals(end) ? "at " + start : "from " + start + " to " + end) + " UTC",
                    run.worst().reason());
        }
        for (Standout standout : census.baselines.standouts()) {
            List<String> ends = census.ends(standout.group());
            if (!ends.isEmpty() && ends.stream().noneMatch(antennas::containsKey)) {
                baselines.put(String.join("–", ends), standout.reason());
            }
        }
    }

    private record Run(int first, int last, Standout worst) {}

    /** Joins neighbours, and puts the worst run first. */
    private static List<Run> runs(List<Standout> standouts, BiPredicate<Integer, Integer> adjoin) {
        List<Run> runs = new ArrayList<>();
        for (Standout next : standouts.stream()
                .sorted(Comparator.comparingInt(Standout::group))
                .toList()) {
            Run open = runs.isEmpty() ? null : runs.get(runs.size() - 1);
            if (open != null && open.last() + 1 == next.group() && adjoin.test(open.last(), next.group())) {
                Standout worst = next.level() > open.worst().level() ? next : open.worst();
                runs.set(runs.size() - 1, new Run(open.first(), next.group(), worst));
            } else {
                runs.add(new Run(next.group(), next.group(), next));
            }
        }
        runs.sort(Comparator.comparingDouble(run -> -run.worst().level()));
        return runs;
    }

    private static String channelName(ResidualCensus census, Run run) {
        String band = census.observation.bands().size() > 1 ? " of band " + census.bandOf(run.first()) : "";
        String from = NumberWords.frequency(census.frequency(run.first()), 6);
        if (run.first() == run.last()) {
            return "channel " + census.numberOf(run.first()) + band + " (" + from + ")";
        }
        return "channels " + census.numberOf(run.first()) + " to " + census.numberOf(run.last()) + band + " (" + from
                + " to " + NumberWords.frequency(census.frequency(run.last()), 6) + ")";
    }

    /** A deaf antenna fits well, with gains near zero, so the residuals alone would miss it. */
    private void findInGains(Solutions solutions) {
        double[][] logs = IntStream.range(0, solutions.antennas().size())
                .mapToObj(antenna -> logAmplitudes(solutions, antenna))
                .toArray(double[][]::new);
        double[] levels =
                Arrays.stream(logs).mapToDouble(Quantiles::lowerMedian).toArray();
        double[] flagged = Arrays.stream(logs)
                .mapToDouble(values ->
                        (double) Arrays.stream(values).filter(Double::isNaN).count() / values.length)
                .toArray();
        MedianSpread usual = MedianSpread.of(levels);
        double usualFlagged = Quantiles.lowerMedian(
                Arrays.stream(flagged).filter(share -> share < 1).toArray());
        for (int antenna = 0; antenna < levels.length; antenna++) {
            String name = solutions.antennas().get(antenna).name();
            double excess = levels[antenna] - usual.usual();
            if (Math.abs(excess) > Math.max(Math.log(ODD_GAIN), SIGNIFICANCE * usual.scatter())) {
                antennas.merge(
                        name,
                        "gains are " + NumberWords.rounded(Math.exp(excess), 2) + " times the usual size",
                        (one, other) -> one + ", and " + other);
            } else if (flagged[antenna] < 1 && flagged[antenna] - usualFlagged > MOSTLY) {
                antennas.putIfAbsent(name, NumberWords.percent(flagged[antenna]) + " of the solutions are flagged");
            }
        }
    }

    /** A sample of the antenna's solutions, each the weaker feed's; NaN where both are flagged. */
    private static double[] logAmplitudes(Solutions solutions, int antenna) {
        int directions = solutions.directions().size();
        int step = NumberWords.parts(solutions.cells(), NumberWords.parts(SAMPLED_GAINS, directions));
        double[] logs = new double[NumberWords.parts(solutions.cells(), step) * directions];
        float[] matrix = new float[Solutions.MATRIX];
        for (int index = 0; index < logs.length; index++) {
            int cell = index / directions * step;
            solutions.get(cell, index % directions, antenna, matrix);
            double least = Double.POSITIVE_INFINITY;
            for (int feed = 0; feed < 2; feed++) {
                if (!solutions.isFlagged(cell, index % directions, antenna, feed)) {
                    double power = 0;
                    for (int part = 4 * feed; part < 4 * feed + 4; part++) {
                        power += (double) matrix[part] * matrix[part];
                    }
                    least = Math.min(least, power);
                }
            }
            logs[index] = Double.isFinite(least) ? Math.log(Math.max(Float.MIN_NORMAL, least)) / 2 : Double.NaN;
        }
        return logs;
    }
}
