package org.robustcal.sage.sources;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.sage.fringe.FoundSource;
import org.robustcal.sage.fringe.SourceFringes;
import org.robustcal.sage.fringe.SourceMatch;
import org.robustcal.sage.problem.DataLimits;
import org.robustcal.sage.problem.UvRange;
import org.robustcal.support.Quantiles;
import org.robustcal.support.VectorSupport;

/** Some of a pilot's residuals in Stokes I, from the shortest baseline to the longest. Baselines are in wavelengths. */
final class ResidualSample {
    /** Enough to see a source of a seventieth of one sample's noise. */
    static final int WANTED = 200_000;

    /** Samples of about the same length share an estimate of the noise. */
    private static final int RING = 2048;
    /** A sample with more than this many times the mean power is likely interference, and its weight falls. */
    private static final float OUTLIER = 6;

    final int count;
    final float[] u;
    final float[] v;
    final float[] w;
    final float[] real;
    final float[] imaginary;
    /** The inverse variance of a real or imaginary part. */
    final float[] weight;
    /** How many pairs of a snapshot and an antenna there are, and each sample's two. */
    final int gains;

    final int[] first;
    final int[] second;
    /** The usual amplitude of the data. */
    final double brightness;

    private final List<Snapshot> snapshots;
    private final Model model;
    private final int[][] places;
    private final float[] length;
    private final float[] logFrequency;
    private final float[] inputWeight;
    private final float[][][] responses;
    private final double[] usualGains;

    ResidualSample(List<Snapshot> snapshots, Model model, Observation observation, StepContext context) {
        this.snapshots = snapshots;
        this.model = model;
        places = new int[snapshots.size()][];
        count = order(snapshots, UvRange.of(context), places);

        u = new float[count];
        v = new float[count];
        w = new float[count];
        real = new float[count];
        imaginary = new float[count];
        weight = new float[count];
        logFrequency = new float[count];
        length = new float[count];
        inputWeight = new float[count];
        first = new int[count];
        second = new int[count];
        int antennas = observation.antennas().size();
        gains = antennas * snapshots.size();
        double reference = FoundSource.referenceFrequency(observation);
        responses = new float[model.directions().size() + 1][2][count];
        Arrays.fill(response(FoundSource.NO_HOST)[0], 1);
        float[][] values = {real, imaginary};
        for (int index = 0; index < places.length; index++) {
            place(index, antennas, reference);
            snapshots.get(index).read(places[index], values);
        }
        brightness = amplitude(values);
        context.parallel(places.length, index -> {
            for (int direction = 0; direction < model.directions().size(); direction++) {
                snapshots.get(index).respond(direction, places[index], response(direction));
                snapshots.get(index).add(model, direction, places[index], response(direction), -1, values);
            }
        });
        usualGains = Arrays.stream(responses).mapToDouble(this::amplitude).toArray();
        // Not yet by length, which would turn down the very baselines that tell a bright neighbour from its direction.
        reweigh(0, count);
    }

    /** The planes that hold an unpolarised source. */
    static int[] parallelHands(Observation observation) {
        return IntStream.range(0, observation.correlations().size())
                .filter(plane ->
                        DataLimits.isParallel(observation.correlations().get(plane)))
                .toArray();
    }

    /** Gives each row its place, or -1, and returns how many have one: a whole number of vectors. */
    private static int order(List<Snapshot> snapshots, UvRange range, int[][] places) {
        int most = snapshots.stream().mapToInt(each -> each.rows.count()).max().orElse(0);
        long[] keys = new long[most * snapshots.size()];
        int count = 0;
        for (int index = 0; index < places.length; index++) {
            Snapshot each = snapshots.get(index);
            places[index] = new int[each.rows.count()];
            Arrays.fill(places[index], -1);
            for (int row = 0; row < places[index].length; row++) {
                double metres = each.metres(row);
                if (each.weight(row) > 0 && metres > 0 && range.holds(metres, each.frequency)) {
                    long bits = Float.floatToIntBits((float) (metres * each.frequency));
                    keys[count++] = bits << Integer.SIZE | (index * most + row);
                }
            }
        }
        keys = sortedByTopHalf(keys, count);
        count -= count % VectorSupport.MOST_FLOATS;
        for (int at = 0; at < count; at++) {
            places[(int) keys[at] / most][(int) keys[at] % most] = at;
        }
        return count;
    }

    /** A radix sort: the JIT spends longer on the library's than this takes to run. */
    private static long[] sortedByTopHalf(long[] unsorted, int count) {
        long[] keys = unsorted;
        for (int shift = Integer.SIZE; shift < Long.SIZE; shift += Character.SIZE) {
            int[] starts = new int[Character.MAX_VALUE + 2];
            for (int at = 0; at < count; at++) {
                starts[(char) (keys[at] >>> shift) + 1]++;
            }
            for (int digit = 1; digit < starts.length; digit++) {
                starts[digit] += starts[digit - 1];
            }
            long[] sorted = new long[count];
            for (int at = 0; at < count; at++) {
                sorted[starts[(char) (keys[at] >>> shift)]++] = keys[at];
            }
            keys = sorted;
        }
        return keys;
    }

    /** A new one, for one thread. */
    SourceMatch match() {
        return SourceMatch.best(new SourceMatch.Samples(u, v, w, logFrequency, real, imaginary, weight));
    }

    private void place(int index, int antennas, double reference) {
        Snapshot from = snapshots.get(index);
        double scale = from.frequency / Band.SPEED_OF_LIGHT;
        float logRatio = (float) Math.log(from.frequency / reference);
        for (int row = 0; row < places[index].length; row++) {
            int at = places[index][row];
            if (at >= 0) {
                u[at] = (float) (scale * from.rows.u()[row]);
                v[at] = (float) (scale * from.rows.v()[row]);
                w[at] = (float) (scale * from.rows.w()[row]);
                length[at] = (float) (scale * from.metres(row));
                inputWeight[at] = from.weight(row);
                logFrequency[at] = logRatio;
                first[at] = index * antennas + from.rows.first()[row];
                second[at] = index * antennas + from.rows.second()[row];
            }
        }
    }

    /** The real and imaginary parts of what a host's gains make of a source of unit flux at the phase centre. */
    float[][] response(int host) {
        return responses[host + 1];
    }

    /** A direction's model under its gains. */
    float[][] seen(int direction) {
        float[][] seen = new float[2][count];
        for (int index = 0; index < places.length; index++) {
            snapshots.get(index).add(model, direction, places[index], response(direction), 1, seen);
        }
        return seen;
    }

    /** The usual amplitude of a host's response. */
    double gain(int host) {
        return usualGains[host + 1];
    }

    /** The median over a few hundred samples. */
    double amplitude(float[][] parts) {
        return Quantiles.median(IntStream.iterate(0, at -> at < count, at -> at + 1 + count / 256)
                .mapToDouble(at -> Math.hypot(parts[0][at], parts[1][at])));
    }

    /** The length that this share of the baselines stays under. */
    double lengthAt(double share) {
        return length[(int) (share * (count - 1))];
    }

    /** How many baselines are no longer than this, with as many more as fill a vector. */
    int within(double wavelengths) {
        int found = Arrays.binarySearch(length, (float) wavelengths);
        return SourceFringes.padded(found < 0 ? -found - 1 : found + 1);
    }

    /** Takes the weights from the residuals as they now are, for each length of baseline. */
    void reweigh() {
        int rings = Math.max(1, count / RING);
        for (long ring = 0; ring < rings; ring++) {
            reweigh((int) (ring * count / rings), (int) ((ring + 1) * count / rings));
        }
    }

    private void reweigh(int from, int to) {
        double[] powers = new double[to - from];
        for (int at = from; at < to; at++) {
            powers[at - from] =
                    inputWeight[at] * ((double) real[at] * real[at] + (double) imaginary[at] * imaginary[at]);
        }
        // Gaussian noise's mean power is its median over ln 2.
        double mean = Quantiles.median(powers) / Math.log(2);
        for (int at = from; at < to; at++) {
            float value = (float) (2 * inputWeight[at] / Math.max(mean, powers[at - from] / OUTLIER));
            weight[at] = Float.isFinite(value) ? value : 0;
            if (weight[at] == 0) {
                real[at] = 0;
                imaginary[at] = 0;
            }
        }
    }
}
