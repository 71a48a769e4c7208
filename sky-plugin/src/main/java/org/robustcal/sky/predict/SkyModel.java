package org.robustcal.sky.predict;

import java.util.List;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.sky.model.Patch;

/** Predicts each patch as the sum of its components. */
public final class SkyModel implements Model {
    private final Observation observation;
    private final List<Direction> directions;
    private final List<SourceGroup> groups;
    private final Smearing smearing;

    /** A model without smearing. */
    public SkyModel(Observation observation, List<Patch> patches) {
        this(observation, patches, Smearing.NONE);
    }

    SkyModel(Observation observation, List<Patch> patches, Smearing smearing) {
        this.observation = observation;
        this.smearing = smearing;
        directions = patches.stream().map(Patch::direction).toList();
        groups = patches.stream()
                .map(patch -> SourceGroup.of(patch.direction().position(), patch.components(), observation))
                .toList();
    }

    @Override
    public List<Direction> directions() {
        return directions;
    }

    @Override
    public boolean isPolarised(int direction) {
        return groups.get(direction).polarised();
    }

    @Override
    public void predict(int direction, Span span, Rows rows, float[][] real, float[][] imaginary) {
        SourceGroup group = groups.get(direction);
        new FringeSum(observation, smearing, span, rows)
                .sum(group.sources(), group.polarised(), 0, rows.count(), real, imaginary);
    }
}
