package org.robustcal.report.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Antenna;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Fit;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;
import org.robustcal.api.data.Window;
import org.robustcal.report.reading.SharedPasses;
import org.robustcal.report.reading.WindowSample;
import org.robustcal.report.reading.WindowStream;
import org.robustcal.report.text.NumberWords;
import org.robustcal.report.text.PageData;
import org.robustcal.support.Quantiles;
import org.robustcal.support.solutions.GainLookup;

/**
 * Counts where a solve's large residuals are. Outliers are judged on one scale for all the data: a solver's own scale
 * swells in a cell that is bad throughout, and least squares has no weights to look at.
 */
public final class ResidualCensus implements SharedPasses.Reader {
    private static final int MOST_TIMES = 360;
    private static final int MOST_ANTENNAS_A_SIDE = 256;
    private static final double DOWNWEIGHTED = 0.25;
    /** An outlier is as rare under Gaussian noise as this many standard deviations. */
    private static final double OUTLIER = 4.5;

    private static final double LEAST_POWER = 1e-6;

    public final Observation observation;
    public final SampleTally antennas;
    public final SampleTally baselines;
    public final SampleTally times;
    public final SampleTally channels;
    final ResidualHistogram histogram = new ResidualHistogram();
    /** The scale of a real or imaginary part of weight 1. */
    final double sigma;

    public final GainDrift drift;

    private final GainLookup cells;
    private final int[] firstChannels;
    private final int timesPerBin;
    private final int antennasPerBin;
    private final double[] medians;
    private final double[] limits;

    public ResidualCensus(Visibilities residual, Solutions solutions, WindowStream workers) {
        observation = residual.observation();
        cells = new GainLookup(observation, solutions);
        drift = new GainDrift(observation, cells);
        firstChannels = new int[observation.bands().size() + 1];
        for (int band = 0; band < observation.bands().size(); band++) {
            firstChannels[band + 1] =
                    firstChannels[band] + observation.bands().get(band).channels();
        }
        int count = observation.antennas().size();
        timesPerBin = NumberWords.parts(observation.times(), MOST_TIMES);
        antennasPerBin = NumberWords.parts(count, MOST_ANTENNAS_A_SIDE);
        int side = NumberWords.parts(count, antennasPerBin);
        antennas = new SampleTally(count);
        baselines = new SampleTally(side * (side + 1) / 2);
        times = new SampleTally(NumberWords.parts(observation.times(), timesPerBin));
        channels = new SampleTally(firstChannels[observation.bands().size()]);
        medians = chiSquared(0);
        limits = chiSquared(OUTLIER);
        double variance = Quantiles.lowerMedian(WindowSample.of(residual, workers, this::variances));
        sigma = variance > 0 ? Math.sqrt(variance) : 1;
    }

    /** Wilson and Hilferty's quantile of a sample's power, for each number of unflagged correlations. */
    private double[] chiSquared(double deviations) {
        return IntStream.rangeClosed(0, observation.correlations().size())
                .mapToDouble(n -> 2.0 * n * Math.pow(1 - 1 / (9.0 * n) + deviations / Math.sqrt(9.0 * n), 3))
                .toArray();
    }

    /** Each sample's sum of weight times squared residual, and how many correlations are in it. */
    private record Powers(double[] power, int[] used) {
        static Powers of(Window window) {
            Powers powers = new Powers(new double[window.samples()], new int[window.samples()]);
            for (int plane = 0; plane < window.correlations(); plane++) {
                float[] real = window.real(plane);
                float[] imaginary = window.imaginary(plane);
                float[] weight = window.weight(plane);
                for (int at = 0; at < weight.length; at++) {
                    if (weight[at] > 0) {
                        powers.power[at] +=
                                weight[at] * ((double) real[at] * real[at] + (double) imaginary[at] * imaginary[at]);
                        powers.used[at]++;
                    }
                }
            }
            return powers;
        }
    }

    private double[] variances(Window window) {
        Powers powers = Powers.of(window);
        Rows rows = window.rows();
        return IntStream.range(0, window.samples())
                .filter(at -> powers.power()[at] > 0 && isCross(rows, at % rows.count()))
                .mapToDouble(at -> powers.power()[at] / medians[powers.used()[at]])
                .toArray();
    }

    private static boolean isCross(Rows rows, int row) {
        return rows.first()[row] != rows.second()[row];
    }

    @Override
    public Runnable read(Window window) {
        Rows rows = window.rows();
        Powers powers = Powers.of(window);
        GainDrift.Sums edges = drift.sums(window);
        SampleTally byRow = new SampleTally(rows.count());
        SampleTally byChannel = new SampleTally(window.span().channels());
        for (int channel = 0; channel < window.span().channels(); channel++) {
            countChannel(window, channel, powers, byRow, byChannel, edges);
        }
        ResidualHistogram parts = ResidualHistogram.of(window, sigma);
        int firstChannel = firstChannels[window.span().band()] + window.span().firstChannel();
        return () -> {
            histogram.add(parts);
            drift.add(edges);
            for (int channel = 0; channel < byChannel.groups(); channel++) {
                channels.add(firstChannel + channel, byChannel, channel);
            }
            for (int row = 0; row < rows.count(); row++) {
                int low = Math.min(rows.first()[row], rows.second()[row]);
                int high = Math.max(rows.first()[row], rows.second()[row]);
                antennas.add(low, byRow, row);
                antennas.add(high, byRow, row);
                baselines.add(pair(low / antennasPerBin, high / antennasPerBin), byRow, row);
                times.add(rows.time()[row] / timesPerBin, byRow, row);
            }
        };
    }

    private void countChannel(
            Window window, int channel, Powers powers, SampleTally byRow, SampleTally byChannel, GainDrift.Sums edges) {
        Rows rows = window.rows();
        int band = window.span().band();
        int number = window.span().firstChannel() + channel;
        Fit fit = Fit.UNKNOWN;
        for (int row = 0; row < rows.count(); row++) {
            if (row == 0 || rows.time()[row] != rows.time()[row - 1]) {
                fit = cells.solutions().fit(cells.cell(rows.time()[row], band, number));
            }
            if (!isCross(rows, row)) {
                continue;
            }
            int used = powers.used()[window.index(channel, row)];
            if (used == 0) {
                byRow.countFlagged(row);
                byChannel.countFlagged(channel);
                continue;
            }
            double power = powers.power()[window.index(channel, row)];
            double scaled = power / (sigma * sigma);
            double logPower = Math.log(Math.max(LEAST_POWER, scaled / medians[used]));
            boolean downweighted = fit.weight(power, used) < DOWNWEIGHTED;
            edges.count(channel, row, logPower);
            byRow.count(row, logPower, scaled > limits[used], downweighted);
            byChannel.count(channel, logPower, scaled > limits[used], downweighted);
        }
    }

    private static int pair(int low, int high) {
        return high * (high + 1) / 2 + low;
    }

    /** Each antenna without its worst baseline, so that one bad baseline does not condemn the antennas at its ends. */
    public SampleTally antennasAtTheirBest() {
        if (antennasPerBin > 1) {
            return antennas;
        }
        SampleTally trimmed = new SampleTally(antennas.groups());
        for (int antenna = 0; antenna < antennas.groups(); antenna++) {
            int own = antenna;
            IntStream.range(0, antennas.groups())
                    .mapToObj(other -> pair(Math.min(own, other), Math.max(own, other)))
                    .filter(baseline -> baselines.used(baseline) > 0)
                    .sorted(Comparator.comparingDouble(baseline -> -baselines.logLevel(baseline)))
                    .skip(1)
                    .forEach(baseline -> trimmed.add(own, baselines, baseline));
        }
        return trimmed;
    }

    /** The names of a baseline's antennas, or none if the array is so large that baselines are pooled. */
    public List<String> ends(int baseline) {
        int high = (int) ((Math.sqrt(8.0 * baseline + 1) - 1) / 2);
        return antennasPerBin > 1 ? List.of() : List.of(antenna(baseline - pair(0, high)), antenna(high));
    }

    public String antenna(int index) {
        return observation.antennas().get(index).name();
    }

    public int bandOf(int channel) {
        int found = Arrays.binarySearch(firstChannels, channel);
        return found >= 0 ? found : -found - 2;
    }

    /** The number within its band. */
    public int numberOf(int channel) {
        return channel - firstChannels[bandOf(channel)];
    }

    public double frequency(int channel) {
        Band band = observation.bands().get(bandOf(channel));
        return band.frequency(numberOf(channel));
    }

    public double start(int bin) {
        return observation.time(bin * timesPerBin);
    }

    public double end(int bin) {
        return observation.time(Math.min(observation.times(), (bin + 1) * timesPerBin) - 1);
    }

    public PageData toJson(double midnight) {
        List<Double> centres = new ArrayList<>();
        for (int bin = 0; bin < times.groups(); bin++) {
            centres.add((start(bin) + end(bin)) / 2 - midnight);
        }
        double[] frequencies = new double[channels.groups()];
        Arrays.setAll(frequencies, channel -> Math.rint(frequency(channel)));
        List<String> names = observation.antennas().stream().map(Antenna::name).toList();
        return new PageData()
                .put("histogram", histogram.toJson())
                .put("antennas", antennas.toJson().put("names", names))
                .put("baselines", baselines.toJson().put("pooled", antennasPerBin))
                .put("times", times.toJson().put("at", centres))
                .put("channels", channels.toJson().put("at", frequencies));
    }
}
