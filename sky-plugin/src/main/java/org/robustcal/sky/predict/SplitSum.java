package org.robustcal.sky.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Beam;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.sky.predict.FringeEnvelope.Smearing;

/** Sums unpolarised sources in batches, from phases that are worked out for antennas and not for baselines. */
final class SplitSum {
    /** Sources that are summed in registers. The factors of more would not stay in the cache. */
    private static final int BATCH = 16;

    private final Fringes loops = Fringes.BEST;
    private final Observation observation;
    private final Smearing smearing;
    private final Span span;
    private final Rows rows;
    private final List<Snapshot> snapshots;
    private final List<ChannelRun> runs;
    private final int stride;
    private final List<FringeEnvelope> envelopes = new ArrayList<>();
    private final float[][] fluxes;

    /** By source and antenna: the cosines and sines of the phase and of its step to the next channel. */
    private final float[][] phasors;

    private final float[] turns;
    private @Nullable AntennaFactors plain;
    private @Nullable AntennaFactors beamed;

    /** A source, and which of its batch's beams it is seen through. */
    private record Member(ProjectedSource source, int beam) {}

    /** Sources without an envelope come first, and {@code groups} has one for each beam. */
    private record Batch(List<Member> members, int points, List<SourceGroup> groups) {}

    private record Output(int planes, float[][] real, float[][] imaginary, boolean afresh) {}

    SplitSum(Observation observation, Smearing smearing, Span span, Rows rows, List<Snapshot> snapshots) {
        this.observation = observation;
        this.smearing = smearing;
        this.span = span;
        this.rows = rows;
        this.snapshots = snapshots;
        runs = ChannelRun.of(observation.bands().get(span.band()), span);
        stride = Snapshot.padded(observation.antennas().size());
        phasors = new float[4][BATCH * stride];
        turns = new float[BATCH * stride];
        fluxes = new float[BATCH][span.channels()];
    }

    /** Overwrites the planes. */
    void sum(List<SourceGroup> groups, @Nullable Beam beam, int planes, float[][] real, float[][] imaginary) {
        AntennaFactors factors = factors(beam);
        List<Batch> batches = batches(groups);
        for (int plane = 0; plane < planes; plane++) {
            if (batches.isEmpty() || !factors.reaches(plane)) {
                Fringes.clear(real[plane], 0, rows.count() * span.channels());
                Fringes.clear(imaginary[plane], 0, rows.count() * span.channels());
            }
        }
        for (int index = 0; index < batches.size(); index++) {
            Batch batch = batches.get(index);
            for (int slot = 0; slot < batch.members().size(); slot++) {
                for (ChannelRun run : runs) {
                    float[] part = batch.members().get(slot).source().fluxes(run, 1);
                    System.arraycopy(part, 0, fluxes[slot], run.first(), part.length);
                }
            }
            Output output = new Output(planes, real, imaginary, index == 0);
            for (Snapshot snapshot : snapshots) {
                add(batch, factors, snapshot, output);
            }
        }
    }

    private AntennaFactors factors(@Nullable Beam beam) {
        AntennaFactors factors = beam == null ? plain : beamed;
        if (factors == null) {
            factors = new AntennaFactors(beam, span, observation.antennas().size(), BATCH, snapshots);
            plain = beam == null ? factors : plain;
            beamed = beam == null ? beamed : factors;
        }
        return factors;
    }

    /** A group that fits in one batch is not divided, so that its beam is worked out once. */
    private List<Batch> batches(List<SourceGroup> groups) {
        List<Batch> batches = new ArrayList<>();
        List<Member> members = new ArrayList<>();
        List<SourceGroup> beams = new ArrayList<>();
        int points = 0;
        for (SourceGroup group : groups) {
            List<ProjectedSource> sources = group.sources();
            for (int index = 0; index < sources.size(); index++) {
                if (members.size() + (index == 0 ? Math.min(sources.size(), BATCH) : 1) > BATCH) {
                    batches.add(new Batch(members, points, beams));
                    members = new ArrayList<>();
                    beams = new ArrayList<>();
                    points = 0;
                }
                if (index == 0 || beams.isEmpty()) {
                    beams.add(group);
                }
                ProjectedSource source = sources.get(index);
                members.add(smearing.weakens(source) ? members.size() : points++, new Member(source, beams.size() - 1));
            }
        }
        if (!members.isEmpty()) {
            batches.add(new Batch(members, points, beams));
        }
        return batches;
    }

    private void add(Batch batch, AntennaFactors factors, Snapshot snapshot, Output output) {
        List<Member> members = batch.members();
        for (int beam = 0; beam < batch.groups().size(); beam++) {
            factors.aim(beam, batch.groups().get(beam).centre(), snapshot.time());
        }
        float[][] weakening = new float[members.size() - batch.points()][];
        for (int index = 0; index < weakening.length; index++) {
            if (index == envelopes.size()) {
                envelopes.add(new FringeEnvelope(observation, smearing, Snapshot.room(snapshots)));
            }
            ProjectedSource source = members.get(batch.points() + index).source();
            envelopes
                    .get(index)
                    .moveTo(
                            source,
                            rows,
                            snapshot.firstRow(),
                            snapshot.rows(),
                            runs.get(0).start());
        }
        List<float[]> weakened = Arrays.asList(weakening);
        for (ChannelRun run : runs) {
            start(members, snapshot, run.start(), phasors[0], phasors[1]);
            if (run.channels() > 1) {
                start(members, snapshot, run.step(), phasors[2], phasors[3]);
            }
            for (int index = 0; index < run.channels(); index++) {
                int channel = run.first() + index;
                if (index > 0) {
                    loops.rotate(phasors[0], phasors[1], phasors[2], phasors[3], members.size() * stride);
                }
                for (int slot = 0; slot < members.size(); slot++) {
                    factors.set(slot, members.get(slot).beam(), channel, phasors, fluxes[slot][channel]);
                }
                for (int shaped = 0; shaped < weakening.length; shaped++) {
                    weakening[shaped] = envelopes.get(shaped).at(run, index);
                }
                for (int plane = 0; plane < output.planes(); plane++) {
                    if (factors.select(plane, batch.points(), weakened)) {
                        store(factors, snapshot, plane, channel * rows.count() + snapshot.firstRow(), output);
                    }
                }
            }
        }
    }

    private void start(List<Member> members, Snapshot snapshot, double frequency, float[] cos, float[] sin) {
        for (int slot = 0; slot < members.size(); slot++) {
            double[] delay = members.get(slot).source().delay();
            loops.turns(snapshot.antennaUvw(), 0, stride, delay, frequency, turns, slot * stride);
        }
        loops.phasors(turns, members.size() * stride, cos, sin);
    }

    private void store(AntennaFactors factors, Snapshot snapshot, int plane, int offset, Output output) {
        if (output.afresh()) {
            factors.write(snapshot, output.real()[plane], output.imaginary()[plane], offset);
        } else {
            float[][] line = factors.line(snapshot);
            loops.add(1, line[0], snapshot.rows(), output.real()[plane], offset);
            loops.add(1, line[1], snapshot.rows(), output.imaginary()[plane], offset);
        }
    }
}
