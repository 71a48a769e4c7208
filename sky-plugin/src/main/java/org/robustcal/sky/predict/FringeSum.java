package org.robustcal.sky.predict;

import java.util.Arrays;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;

/** Sums sources into planes of Stokes parameters, a tile of rows and a run of channels at a time. */
final class FringeSum {
    /** Rows in a tile: its sums stay in the cache while every source is added. */
    static final int TILE = 1024;

    /** The most channels that the phase recurrence crosses, each adding a rounding error. */
    private static final int RUN = 16;

    /** How far a channel may lie off an even grid, relative to its frequency: rounding and no more. */
    private static final double UNEVEN = 1e-15;

    private final Fringes loops;
    private final FringeEnvelope envelope;
    private final Band band;
    private final Span span;
    private final Rows rows;
    private final float[] turns;
    private final float[] cos;
    private final float[] sin;
    private final float[] stepCos;
    private final float[] stepSin;
    private final float[] shaped;

    FringeSum(Fringes loops, FringeEnvelope envelope, Band band, Span span, Rows rows) {
        this.loops = loops;
        this.envelope = envelope;
        this.band = band;
        this.span = span;
        this.rows = rows;
        int length = Math.min(TILE, rows.count());
        turns = new float[length];
        cos = new float[length];
        sin = new float[length];
        stepCos = new float[length];
        stepSin = new float[length];
        shaped = new float[length];
    }

    /** Overwrites {@code planes} planes: I alone, or I, Q, U and V. */
    void sum(ProjectedSource[] sources, int planes, float[][] real, float[][] imaginary) {
        for (int plane = 0; plane < planes; plane++) {
            Arrays.fill(real[plane], 0, rows.count() * span.channels(), 0);
            Arrays.fill(imaginary[plane], 0, rows.count() * span.channels(), 0);
        }
        int channel = span.firstChannel();
        while (channel < span.endChannel()) {
            Run run = new Run(channel, evenChannelsFrom(channel), planes, real, imaginary);
            float[][] fluxes = new float[sources.length][];
            for (int first = 0; first < rows.count(); first += TILE) {
                for (int source = 0; source < sources.length; source++) {
                    if (first == 0) {
                        fluxes[source] = fluxes(sources[source], run);
                    }
                    add(sources[source], fluxes[source], run, first, Math.min(TILE, rows.count() - first));
                }
            }
            channel += run.channels();
        }
    }

    private record Run(int first, int channels, int planes, float[][] real, float[][] imaginary) {}

    private int evenChannelsFrom(int first) {
        int most = Math.min(RUN, span.endChannel() - first);
        int count = Math.min(2, most);
        while (count < most) {
            double expected = band.frequency(first + count - 1) + step(first, count);
            if (Math.abs(band.frequency(first + count) - expected) > UNEVEN * Math.abs(expected)) {
                break;
            }
            count++;
        }
        return count;
    }

    private double step(int first, int channels) {
        return (band.frequency(first + channels - 1) - band.frequency(first)) / (channels - 1);
    }

    private float[] fluxes(ProjectedSource source, Run run) {
        float[] fluxes = new float[run.channels() * run.planes()];
        double[] stokes = new double[4];
        for (int channel = 0; channel < run.channels(); channel++) {
            source.spectrum().stokesAt(band.frequency(run.first() + channel), stokes);
            for (int plane = 0; plane < run.planes(); plane++) {
                fluxes[channel * run.planes() + plane] = (float) stokes[plane];
            }
        }
        return fluxes;
    }

    private void add(ProjectedSource source, float[] fluxes, Run run, int first, int count) {
        double frequency = band.frequency(run.first());
        loops.turns(rows, first, count, source.delay(), frequency, turns);
        loops.phasors(turns, count, cos, sin);
        if (run.channels() > 1) {
            loops.turns(rows, first, count, source.delay(), step(run.first(), run.channels()), turns);
            loops.phasors(turns, count, stepCos, stepSin);
        }
        boolean weakened = envelope.moveTo(source, rows, first, count, frequency);
        for (int index = 0; index < run.channels(); index++) {
            int channel = run.first() + index;
            int offset = (channel - span.firstChannel()) * rows.count() + first;
            if (index > 0) {
                loops.rotate(cos, sin, stepCos, stepSin, count);
            }
            float[] factors = weakened ? envelope.at(band.frequency(channel), band.width(channel)) : shaped;
            for (int part = 0; part < 2; part++) {
                float[] fringe = part == 0 ? cos : sin;
                if (weakened) {
                    loops.multiply(fringe, factors, count, shaped);
                }
                float[][] sums = part == 0 ? run.real() : run.imaginary();
                for (int plane = 0; plane < run.planes(); plane++) {
                    float flux = fluxes[index * run.planes() + plane];
                    if (flux != 0) {
                        loops.add(flux, weakened ? shaped : fringe, count, sums[plane], offset);
                    }
                }
            }
        }
    }
}
