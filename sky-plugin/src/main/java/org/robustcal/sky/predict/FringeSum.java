package org.robustcal.sky.predict;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;

/** Sums sources for one span, a tile of rows and a run of channels at a time. */
final class FringeSum {
    /** Rows in a tile: its sums stay in the cache while every source is added. */
    private static final int TILE = 1024;

    /** The most channels that the phase recurrence crosses, each adding a rounding error. */
    private static final int RUN = 32;

    /** How far a channel may lie off an even grid, relative to its frequency: rounding and no more. */
    private static final double UNEVEN = 1e-15;

    private final Fringes loops = Fringes.BEST;
    private final FringeEnvelope envelope;
    private final boolean circular;
    private final Band band;
    private final Span span;
    private final Rows rows;
    private final float[] turns;
    private final float[] cos;
    private final float[] sin;
    private final float[] stepCos;
    private final float[] stepSin;
    private final float[][] phasors;
    private final float[] shaped;

    FringeSum(Observation observation, Smearing smearing, Span span, Rows rows) {
        this.span = span;
        this.rows = rows;
        band = observation.bands().get(span.band());
        circular = observation.correlations().get(0).isCircular();
        int length = Math.min(TILE, rows.count());
        envelope = new FringeEnvelope(observation, smearing, length);
        turns = new float[length];
        cos = new float[length];
        sin = new float[length];
        stepCos = new float[length];
        stepSin = new float[length];
        phasors = new float[][] {cos, sin, stepCos, stepSin};
        shaped = new float[length];
    }

    /** Overwrites one plane with I, or four with correlations. They are laid out for the given rows alone. */
    void sum(
            List<ProjectedSource> sources,
            boolean polarised,
            int firstRow,
            int count,
            float[][] real,
            float[][] imaginary) {
        for (int plane = 0; plane < (polarised ? 4 : 1) && sources.isEmpty(); plane++) {
            Arrays.fill(real[plane], 0, count * span.channels(), 0);
            Arrays.fill(imaginary[plane], 0, count * span.channels(), 0);
        }
        int channel = span.firstChannel();
        while (channel < span.endChannel()) {
            Run run = new Run(channel, evenChannelsFrom(channel), polarised ? 4 : 1, firstRow, count, real, imaginary);
            float[][] fluxes = new float[sources.size()][];
            Arrays.setAll(fluxes, source -> fluxes(sources.get(source), run));
            for (int first = 0; first < count; first += TILE) {
                for (int source = 0; source < fluxes.length; source++) {
                    add(sources.get(source), fluxes[source], run, first, source == 0);
                }
            }
            channel += run.channels();
        }
        if (polarised) {
            toCorrelations(real, imaginary, count * span.channels());
        }
    }

    private record Run(
            int first, int channels, int planes, int firstRow, int rows, float[][] real, float[][] imaginary) {}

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

    private void add(ProjectedSource source, float[] fluxes, Run run, int first, boolean afresh) {
        int count = Math.min(TILE, run.rows() - first);
        int row = run.firstRow() + first;
        double frequency = band.frequency(run.first());
        loops.turns(rows, row, count, source.delay(), frequency, turns);
        loops.phasors(turns, count, cos, sin);
        if (run.channels() > 1) {
            loops.turns(rows, row, count, source.delay(), step(run.first(), run.channels()), turns);
            loops.phasors(turns, count, stepCos, stepSin);
        }
        boolean weakened = envelope.moveTo(source, rows, row, count, frequency);
        for (int index = 0; index < run.channels(); index++) {
            int channel = run.first() + index;
            int offset = (channel - span.firstChannel()) * run.rows() + first;
            float[] factors = weakened ? envelope.at(band.frequency(channel), band.width(channel)) : null;
            for (int plane = run.planes() - 1; plane >= 0; plane--) {
                float flux = fluxes[index * run.planes() + plane];
                if (afresh) {
                    Arrays.fill(run.real()[plane], offset, offset + count, 0);
                    Arrays.fill(run.imaginary()[plane], offset, offset + count, 0);
                }
                if (plane == 0) {
                    loops.addAndStep(flux, factors, phasors, count, run.real()[0], run.imaginary()[0], offset);
                } else if (flux != 0) {
                    addPart(flux, factors, cos, count, run.real()[plane], offset);
                    addPart(flux, factors, sin, count, run.imaginary()[plane], offset);
                }
            }
        }
    }

    private void addPart(float flux, float @Nullable [] factors, float[] fringe, int count, float[] sum, int offset) {
        if (factors != null) {
            loops.multiply(fringe, factors, count, shaped);
        }
        loops.add(flux, factors != null ? shaped : fringe, count, sum, offset);
    }

    /** XX = I + Q and XY = U + iV; RR = I + V and RL = Q + iU. */
    private void toCorrelations(float[][] real, float[][] imaginary, int samples) {
        int diagonal = circular ? 3 : 1;
        int inPhase = circular ? 1 : 2;
        int quadrature = circular ? 2 : 3;
        for (int i = 0; i < samples; i++) {
            float diagonalReal = real[diagonal][i];
            float diagonalImaginary = imaginary[diagonal][i];
            float crossReal = real[inPhase][i];
            float crossImaginary = imaginary[inPhase][i];
            float turnedReal = -imaginary[quadrature][i];
            float turnedImaginary = real[quadrature][i];
            real[3][i] = real[0][i] - diagonalReal;
            imaginary[3][i] = imaginary[0][i] - diagonalImaginary;
            real[0][i] += diagonalReal;
            imaginary[0][i] += diagonalImaginary;
            real[1][i] = crossReal + turnedReal;
            imaginary[1][i] = crossImaginary + turnedImaginary;
            real[2][i] = crossReal - turnedReal;
            imaginary[2][i] = crossImaginary - turnedImaginary;
        }
    }
}
