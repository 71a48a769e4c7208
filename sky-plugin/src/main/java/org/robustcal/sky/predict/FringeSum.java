package org.robustcal.sky.predict;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.sky.predict.FringeEnvelope.Smearing;

/** Sums sources from each row's own uvw, a tile of rows and a run of channels at a time. */
final class FringeSum {
    /** Rows in a tile: its sums stay in the cache while every source is added. */
    private static final int TILE = 1024;

    private final Fringes loops = Fringes.BEST;
    private final FringeEnvelope envelope;
    private final boolean circular;
    private final Smearing smearing;
    private final List<ChannelRun> runs;
    private final double[][] uvw;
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
        this.smearing = smearing;
        runs = ChannelRun.of(observation.bands().get(span.band()), span);
        uvw = new double[][] {rows.u(), rows.v(), rows.w()};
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

    /** Overwrites one plane with I, or four with correlations. */
    void sum(List<ProjectedSource> sources, boolean polarised, float[][] real, float[][] imaginary) {
        int planes = polarised ? 4 : 1;
        int samples = rows.count() * span.channels();
        for (int plane = 0; plane < planes; plane++) {
            Fringes.clear(real[plane], 0, samples);
            Fringes.clear(imaginary[plane], 0, samples);
        }
        for (ChannelRun run : runs) {
            float[][] fluxes = new float[sources.size()][];
            Arrays.setAll(fluxes, source -> sources.get(source).fluxes(run, planes));
            for (int first = 0; first < rows.count(); first += TILE) {
                for (int source = 0; source < fluxes.length; source++) {
                    add(sources.get(source), fluxes[source], run, first, real, imaginary);
                }
            }
        }
        if (polarised) {
            toCorrelations(real, imaginary, samples);
        }
    }

    private void add(
            ProjectedSource source, float[] fluxes, ChannelRun run, int first, float[][] real, float[][] imaginary) {
        int count = Math.min(TILE, rows.count() - first);
        int planes = fluxes.length / run.channels();
        loops.turns(uvw, first, count, source.delay(), run.start(), turns, 0);
        loops.phasors(turns, count, cos, sin);
        if (run.channels() > 1) {
            loops.turns(uvw, first, count, source.delay(), run.step(), turns, 0);
            loops.phasors(turns, count, stepCos, stepSin);
        }
        boolean weakened = smearing.weakens(source);
        if (weakened) {
            envelope.moveTo(source, rows, first, count, run.start());
        }
        for (int index = 0; index < run.channels(); index++) {
            int offset = (run.first() + index) * rows.count() + first;
            float[] factors = weakened ? envelope.at(run, index) : null;
            for (int plane = planes - 1; plane >= 0; plane--) {
                float flux = fluxes[index * planes + plane];
                if (plane == 0) {
                    loops.addAndStep(flux, factors, phasors, count, real[0], imaginary[0], offset);
                } else if (flux != 0) {
                    addPart(flux, factors, cos, count, real[plane], offset);
                    addPart(flux, factors, sin, count, imaginary[plane], offset);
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
