package org.robustcal.sky.predict;

import java.util.ArrayList;
import java.util.List;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.SkyComponent;

/** Predicts each patch as the sum of its components. */
public final class SkyModel implements Model {
    private final Observation observation;
    private final List<Direction> directions;
    private final ProjectedSource[][] sources;
    private final boolean[] polarised;
    private final boolean smearTime;
    private final boolean smearFrequency;

    /** A model without smearing. */
    public SkyModel(Observation observation, List<Patch> patches) {
        this(observation, patches, false, false);
    }

    SkyModel(Observation observation, List<Patch> patches, boolean smearTime, boolean smearFrequency) {
        this.observation = observation;
        this.smearTime = smearTime;
        this.smearFrequency = smearFrequency;
        sources = new ProjectedSource[patches.size()][];
        polarised = new boolean[patches.size()];
        List<Direction> all = new ArrayList<>();
        for (Patch patch : patches) {
            int direction = all.size();
            all.add(patch.direction());
            sources[direction] = new ProjectedSource[patch.components().size()];
            int index = 0;
            for (SkyComponent component : patch.components()) {
                sources[direction][index++] = ProjectedSource.of(component, observation.phaseCentre());
                polarised[direction] |= component.spectrum().isPolarised();
            }
        }
        directions = List.copyOf(all);
    }

    @Override
    public List<Direction> directions() {
        return directions;
    }

    @Override
    public boolean isPolarised(int direction) {
        return polarised[direction];
    }

    @Override
    public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
        int tile = Math.min(FringeSum.TILE, rows.count());
        FringeEnvelope envelope =
                new FringeEnvelope(Fringes.BEST, tile, smearTime ? observation.integration() : 0, smearFrequency);
        new FringeSum(Fringes.BEST, envelope, observation.bands().get(span.band()), span, rows)
                .sum(sources[direction], polarised[direction] ? 4 : 1, real, imaginary);
        if (polarised[direction]) {
            toCorrelations(real, imaginary, rows.count() * span.channels());
        }
    }

    /** XX = I + Q and XY = U + iV; RR = I + V and RL = Q + iU. */
    private void toCorrelations(float[][] real, float[][] imaginary, int samples) {
        boolean circular = observation.correlations().get(0).isCircular();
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
