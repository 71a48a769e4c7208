package org.robustcal.sage.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.robustcal.sage.prior.MaternFilter.Matern;

/**
 * The prior on one real number of every antenna's gain, as a function of time: a mean that the antennas share, an offset
 * for each, and a Matérn process. All of it is learned by marginal likelihood. The antennas share one process, but for
 * those that clearly call for their own. Arrays hold one antenna's series after another.
 */
final class SeriesPrior {
    /** The deviance that an antenna must save to have its own process: two parameters do so by chance once in a thousand. */
    private static final double OWN_PROCESS = 14;

    /** An offset this many times the usual variance, 3.5 sigma, is no part of the crowd and is taken as it is. */
    private static final double OWN_OFFSET = 12;

    /** At this lag, in intervals, neighbours are uncorrelated already. */
    private static final double SHORTEST_LAG = 0.15;
    /** A process with a shorter lag is too rough to be held more firmly than its likelihood asks. */
    private static final double SMOOTH_LAG = 2;

    /** A rough process gets little from smoothing, so it errs on the side of too little. */
    private static final double LOOSEST = 0.75;

    /** The lag at which neighbours begin to be correlated, so that a search can tell which way to go. */
    private static final double ROUGH_LAG = 0.45;

    /** Starting lags are this far apart, about the width of the likelihood's peak. */
    private static final double SCAN_STEP = 4;

    /** Finer steps than these two would not change the smoothed gains beside their noise. */
    private static final double LAG_STEP = 1.5;

    private static final double VARIANCE_STEP = 2.5;
    /** Processes whose variance is below this share of the noise in a whole series' mean do nothing. */
    private static final double NEGLIGIBLE = 0.03;

    private final int stations;
    private final int times;
    private final double fixedLag;
    private final double firmness;
    private final MaternFilter filter;
    private final Matern[] own;
    /** What turns each antenna's nominal precision into the measured one. */
    private double[] scale;

    private @Nullable Matern shared;

    /** {@code fixedLag} is zero if the lag is to be learned. {@code firmness} multiplies the noise when smoothing. */
    SeriesPrior(int stations, boolean[] restarts, double fixedLag, double firmness) {
        this.firmness = firmness;
        this.stations = stations;
        this.fixedLag = fixedLag;
        times = restarts.length;
        filter = new MaternFilter(restarts);
        own = new Matern[stations];
        scale = new double[stations];
    }

    /** The process that most antennas follow, once learned. */
    Optional<Matern> shared() {
        return Optional.ofNullable(shared);
    }

    /** Smooths in place. With a probe, learns first. Gives the result's power if it learned. */
    double smooth(float[] values, float[] precision, float @Nullable [] probe) {
        if (probe != null) {
            scale = ProbeNoise.precisionScales(probe, precision, stations);
        }
        double[] offsets = offsets(values, precision);
        shift(values, offsets, -1);
        if (probe != null) {
            learn(values, precision);
        }
        for (int station = 0; station < stations; station++) {
            if (own[station] == null) {
                Arrays.fill(values, station * times, (station + 1) * times, 0);
            } else {
                double hold = firmness * Math.min(1, own[station].lag() / Math.min(times / 4.0, SMOOTH_LAG));
                filter.smooth(
                        own[station], values, precision, station * times, scale[station] / Math.max(LOOSEST, hold));
            }
        }
        shift(values, offsets, 1);
        double power = 0;
        for (int index = 0; probe != null && index < values.length; index++) {
            power += values[index] * values[index];
        }
        return power / values.length;
    }

    private void shift(float[] values, double[] offsets, int sign) {
        for (int station = 0; station < stations; station++) {
            float by = (float) (sign * offsets[station]);
            for (int index = station * times; index < (station + 1) * times; index++) {
                values[index] += by;
            }
        }
    }

    /** Each antenna's mean, shrunk towards the mean of all as far as their scatter is noise. */
    private double[] offsets(float[] values, float[] precision) {
        double[] means = new double[stations];
        double[] weights = new double[stations];
        double common = 0;
        int live = 0;
        for (int station = 0; station < stations; station++) {
            double sum = 0;
            double weight = 0;
            for (int index = station * times; index < (station + 1) * times; index++) {
                sum += (double) precision[index] * values[index];
                weight += precision[index];
            }
            if (weight > 0) {
                means[station] = sum / weight;
                weights[station] = weight * scale[station];
                live++;
            }
        }
        double total = Arrays.stream(weights).sum();
        double scatter = 0;
        for (int station = 0; station < stations && total > 0; station++) {
            common += weights[station] / total * means[station];
        }
        for (int station = 0; station < stations; station++) {
            scatter += weights[station] * (means[station] - common) * (means[station] - common);
        }
        // James and Stein's three lost degrees of freedom keep a handful of antennas from being shrunk at all.
        double variance = live > 3 ? Math.max(0, scatter - (live - 3)) / total : Double.POSITIVE_INFINITY;
        for (int station = 0; station < stations; station++) {
            double offset = means[station] - common;
            boolean apart = offset * offset > OWN_OFFSET * (variance + 1 / weights[station]);
            double share = apart ? 1 : 1 - 1 / (1 + variance * weights[station]);
            means[station] = common + (weights[station] > 0 ? share * offset : 0);
        }
        return means;
    }

    private void learn(float[] values, float[] precision) {
        double weight = 0;
        double power = 0;
        int count = 0;
        for (int station = 0; station < stations; station++) {
            for (int index = station * times; index < (station + 1) * times; index++) {
                double each = precision[index] * scale[station];
                weight += each;
                power += each * values[index] * values[index];
                count += each > 0 ? 1 : 0;
            }
        }
        if (!(weight > 0)) {
            return;
        }
        double noise = count / weight;
        Search search = new Search(values, precision, NEGLIGIBLE * noise / times, 1e3 * (power / weight + noise));
        double variance = Math.max(power / weight - noise, Math.min(power / weight, noise) / 16);
        // The likelihood has separate peaks for rough and smooth gains, so a rough process is always tried.
        List<Matern> starts = new ArrayList<>(List.of(new Matern(ROUGH_LAG, variance)));
        if (shared != null && shared.variance() > variance / SCAN_STEP) {
            starts.add(shared);
        } else {
            for (double lag = SCAN_STEP * ROUGH_LAG; lag < times / 2.0; lag *= SCAN_STEP) {
                starts.add(new Matern(lag, variance));
            }
        }
        shared = search.descend(starts);
        search.assign(shared);
    }

    /** Tries processes, and remembers how each antenna fares under each. */
    private final class Search {
        private final float[] values;
        private final float[] precision;
        private final double leastVariance;
        private final double mostVariance;
        private final Function<Matern, double[]> ofAll;
        private final Map<Matern, double[]> tried = new LinkedHashMap<>();

        Search(float[] values, float[] precision, double leastVariance, double mostVariance) {
            this.values = values;
            this.precision = precision;
            this.leastVariance = leastVariance;
            this.mostVariance = mostVariance;
            ofAll = filter.deviances(values, precision, scale);
        }

        private Matern allowed(Matern process) {
            return new Matern(
                    fixedLag > 0 ? fixedLag : Math.max(SHORTEST_LAG, Math.min(times, process.lag())),
                    Math.max(leastVariance, Math.min(mostVariance, process.variance())));
        }

        private double deviance(Matern process, int station) {
            return filter.deviance(process, values, precision, station * times, scale[station]);
        }

        private double[] deviances(Matern process) {
            return tried.computeIfAbsent(process, ofAll);
        }

        private double total(Matern process) {
            double sum = 0;
            for (double deviance : deviances(process)) {
                sum += deviance;
            }
            return sum;
        }

        Matern descend(List<Matern> starts) {
            Matern best = allowed(starts.get(0));
            for (Matern start : starts) {
                best = total(allowed(start)) < total(best) ? allowed(start) : best;
            }
            best = walk(best, 1, VARIANCE_STEP);
            // Lag and variance trade off along a ridge, which steps in the lag must follow.
            return walk(best, LAG_STEP, LAG_STEP);
        }

        /** Steps by these factors, or their inverses, for as long as that helps. */
        private Matern walk(Matern start, double lagFactor, double varianceFactor) {
            Matern best = start;
            for (int sign = 1; sign >= -1 && best.equals(start); sign -= 2) {
                while (true) {
                    Matern next = allowed(best.times(Math.pow(lagFactor, sign), Math.pow(varianceFactor, sign)));
                    if (!(total(next) < total(best) - 1)) {
                        break;
                    }
                    best = next;
                }
            }
            return best;
        }

        void assign(Matern common) {
            double[] usual = deviances(common);
            for (int station = 0; station < stations; station++) {
                Matern best = common;
                double least = usual[station];
                for (Map.Entry<Matern, double[]> each : tried.entrySet()) {
                    if (each.getValue()[station] < least) {
                        best = each.getKey();
                        least = each.getValue()[station];
                    }
                }
                own[station] = common;
                if (least < usual[station] - OWN_PROCESS / 2) {
                    Matern refined = refine(best, station);
                    own[station] = deviance(refined, station) < usual[station] - OWN_PROCESS ? refined : common;
                }
            }
        }

        private Matern refine(Matern start, int station) {
            Matern best = start;
            double least = deviance(best, station);
            for (boolean moved = true; moved; ) {
                moved = false;
                for (Matern move :
                        List.of(best.times(1, 4), best.times(0.5, 1), best.times(1, 0.25), best.times(2, 1))) {
                    double deviance = deviance(allowed(move), station);
                    if (deviance < least - 1) {
                        best = allowed(move);
                        least = deviance;
                        moved = true;
                    }
                }
            }
            return best;
        }
    }
}
