package org.robustcal.sky.predict;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Beam;
import org.robustcal.api.data.Direction;
import org.robustcal.api.data.JonesMode;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.predict.FringeEnvelope.Smearing;

/** Predicts each patch as the sum of its components, every group of them through the beam towards that group. */
public final class SkyModel implements Model {
    private final Observation observation;
    private final List<Direction> directions;
    private final List<List<SourceGroup>> groups;
    private final boolean[] polarised;
    private final Smearing smearing;
    private final @Nullable Beam beam;

    /** A thread usually asks for every direction on the same rows in turn. */
    @SuppressWarnings("ThreadLocalUsage") // It must not outlive this model, as a static one would.
    private final ThreadLocal<@Nullable WindowSum> latest = new ThreadLocal<>();

    /** A model without smearing or a beam. */
    public SkyModel(Observation observation, List<Patch> patches) {
        this(observation, patches, Smearing.NONE);
    }

    SkyModel(Observation observation, List<Patch> patches, Smearing smearing) {
        this(
                observation,
                patches,
                smearing,
                null,
                patch -> List.of(SourceGroup.of(patch.direction().position(), patch.components(), observation)));
    }

    SkyModel(
            Observation observation,
            List<Patch> patches,
            Smearing smearing,
            @Nullable Beam beam,
            Function<Patch, List<SourceGroup>> grouping) {
        this.observation = observation;
        this.smearing = smearing;
        this.beam = beam;
        directions = patches.stream().map(Patch::direction).toList();
        groups = patches.stream().map(grouping).toList();
        polarised = new boolean[patches.size()];
        for (int direction = 0; direction < polarised.length; direction++) {
            polarised[direction] = (beam != null && beam.form() != JonesMode.SCALAR)
                    || groups.get(direction).stream().anyMatch(SourceGroup::polarised);
        }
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
        WindowSum sum = latest.get();
        if (sum == null || !sum.isFor(span, rows)) {
            sum = new WindowSum(observation, smearing, beam, span, rows);
            latest.set(sum);
        }
        sum.sum(groups.get(direction), polarised[direction] ? 4 : 1, real, imaginary);
    }
}
