package org.robustcal.fits.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.robustcal.fits.groups.GroupBuffer;
import org.robustcal.fits.groups.JulianDates;
import org.robustcal.fits.groups.RandomGroups;
import org.robustcal.support.Quantiles;

/** How a field is sampled in time, learnt from a few of its rows. */
final class SamplingCadence {
    private static final int PROBES = 5;
    private static final double SHORTEST_INTEGRATION = 1e-6;

    private final RandomGroups groups;
    private final RowSurvey survey;

    SamplingCadence(RandomGroups groups, RowSurvey survey) {
        this.groups = groups;
        this.survey = survey;
    }

    /** The usual INTTIM, or NaN. */
    double stated() {
        if (!groups.parameters.integration.exists()) {
            return Double.NaN;
        }
        List<RowRuns> parts = survey.runs.values().iterator().next();
        double[] lengths = new double[PROBES];
        GroupBuffer block = groups.blocks.take();
        for (int probe = 0; probe < PROBES; probe++) {
            RowRuns runs = parts.get(parts.size() * probe / PROBES);
            block.loadParameters(groups.file, runs.start[runs.count * probe / PROBES], 1);
            lengths[probe] = groups.parameters.integration.of(block, 0);
        }
        groups.blocks.giveBack(block);
        double usual = Quantiles.median(lengths);
        return usual > SHORTEST_INTEGRATION && usual < JulianDates.DAY ? usual : Double.NaN;
    }

    /**
     * The shortest time between two samples of one baseline, up to {@code reach}, among those within that reach of
     * {@code time}. The search stops once it has found {@code enough} or less.
     */
    double shortestNear(double time, double reach, double enough) {
        double shortest = reach;
        for (List<RowRuns> setup : survey.runs.values()) {
            Map<Long, Double> lastSeen = new HashMap<>();
            for (RowRuns runs : setup) {
                for (int run = 0; run < runs.count && shortest > enough; run++) {
                    if (Math.abs(runs.stamp[run] - time) <= reach) {
                        shortest = Math.min(shortest, shortestSince(lastSeen, runs, run));
                    }
                }
            }
        }
        return shortest;
    }

    private double shortestSince(Map<Long, Double> lastSeen, RowRuns runs, int run) {
        double shortest = Double.POSITIVE_INFINITY;
        Double stamp = runs.stamp[run];
        GroupBuffer block = groups.blocks.take();
        for (int done = 0; done < runs.length[run]; done += block.rows) {
            block.loadParameters(
                    groups.file, runs.start[run] + done, Math.min(block.capacity, runs.length[run] - done));
            long[] baselines = groups.parameters.baselines(block);
            for (int row = 0; row < block.rows; row++) {
                Double earlier = lastSeen.put(baselines[row], stamp);
                if (earlier != null && !earlier.equals(stamp)) {
                    shortest = Math.min(shortest, Math.abs(stamp - earlier));
                }
            }
        }
        groups.blocks.giveBack(block);
        return shortest;
    }

    /** Each time's own length. INTTIM counts where it shows another cadence, not where a sample is merely cut short. */
    double[] durations(DistinctTimes times) {
        double[] centres = times.centres;
        double[] durations = new double[centres.length];
        Arrays.fill(durations, times.integration);
        GroupBuffer block = groups.blocks.take();
        BitSet seen = new BitSet();
        for (RowRuns runs : survey.runs.values().stream().flatMap(List::stream).toList()) {
            for (int run = 0; run < runs.count && groups.parameters.integration.exists(); run++) {
                int time = times.slotOf(runs.stamp[run]);
                if (!seen.get(time)) {
                    seen.set(time);
                    block.loadParameters(groups.file, runs.start[run], 1);
                    double stated = groups.parameters.integration.of(block, 0);
                    boolean abuts = IntStream.of(time - 1, time + 1)
                            .anyMatch(next -> next >= 0
                                    && next < centres.length
                                    && isNear(Math.abs(centres[next] - centres[time]), stated));
                    durations[time] = abuts && !isNear(times.integration, stated) ? stated : times.integration;
                }
            }
        }
        groups.blocks.giveBack(block);
        return durations;
    }

    /** Allows for single-precision dates, and for the correlator's dead time. */
    private static boolean isNear(double length, double stated) {
        return Math.abs(length - stated) < 0.1 * length;
    }
}
