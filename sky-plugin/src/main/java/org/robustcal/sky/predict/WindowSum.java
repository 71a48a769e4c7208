package org.robustcal.sky.predict;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Beam;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.sky.predict.FringeEnvelope.Smearing;

/**
 * Sums groups of sources on one window's rows, each the cheapest way. Where the rows' uvw are differences between
 * antennas, a fringe splits into a factor for each antenna, which the beam joins at almost no cost. Otherwise a group is
 * summed row by row, and then multiplied by its beam.
 */
final class WindowSum {
    /** The turns by which splitting a fringe may change it: about the rounding of the phase recurrence. */
    private static final double MOST_MISFIT = 1e-6;

    /** Multiplying a group's sum by one product of beams takes about as long as adding this many sources. */
    private static final int PASS = 3;

    /** With fewer rows than this for each antenna and time, splitting saves nothing unless there is a beam. */
    private static final int ROWS_AN_ANTENNA = 8;

    private final Observation observation;
    private final Smearing smearing;
    private final @Nullable Beam beam;
    private final Span span;
    private final Rows rows;
    private final List<Snapshot> snapshots;

    /** The worst misfit of a row, in metres, times the highest frequency. */
    private final double misfit;

    private @Nullable FringeSum byRow;
    private @Nullable SplitSum byAntenna;
    private @Nullable AntennaFactors beamAlone;
    private float[][] groupReal = {};
    private float[][] groupImaginary = {};

    WindowSum(Observation observation, Smearing smearing, @Nullable Beam beam, Span span, Rows rows) {
        this.observation = observation;
        this.smearing = smearing;
        this.beam = beam;
        this.span = span;
        this.rows = rows;
        int antennas = observation.antennas().size();
        boolean wanted =
                beam != null || rows.count() >= (long) ROWS_AN_ANTENNA * antennas * (span.endTime() - span.firstTime());
        snapshots = wanted ? Snapshot.of(rows, antennas) : List.of();
        double metres = snapshots.isEmpty() ? Double.POSITIVE_INFINITY : 0;
        for (Snapshot snapshot : snapshots) {
            metres = Math.max(metres, snapshot.misfit());
        }
        Band band = observation.bands().get(span.band());
        double highest = 0;
        for (int channel = span.firstChannel(); channel < span.endChannel(); channel++) {
            highest = Math.max(highest, band.frequency(channel));
        }
        misfit = metres * highest;
    }

    @SuppressWarnings("ReferenceEquality") // Rows do not change, and comparing them costs as much as arranging them.
    boolean isFor(Span otherSpan, Rows otherRows) {
        return rows == otherRows && span.equals(otherSpan);
    }

    /** Overwrites one plane, if neither the sources nor the beam are polarised, or else four. */
    void sum(List<SourceGroup> groups, int planes, float[][] real, float[][] imaginary) {
        if (beam == null) {
            withoutBeam(groups.get(0), real, imaginary);
            return;
        }
        int products =
                switch (beam.form()) {
                    case SCALAR -> 1;
                    case DIAGONAL -> 2;
                    default -> 8;
                };
        List<SourceGroup> joined = new ArrayList<>();
        List<SourceGroup> apart = new ArrayList<>();
        for (SourceGroup group : groups) {
            boolean joins = splits(group) && (products - 1) * group.sources().size() <= PASS * products;
            (joins ? joined : apart).add(group);
        }
        byAntenna().sum(joined, beam, planes, real, imaginary);
        for (SourceGroup group : apart) {
            addThroughBeam(group, beam, planes, real, imaginary);
        }
    }

    private boolean splits(SourceGroup group) {
        return !group.polarised() && misfit * group.longestDelay() < MOST_MISFIT;
    }

    private void withoutBeam(SourceGroup group, float[][] real, float[][] imaginary) {
        if (splits(group)) {
            byAntenna().sum(List.of(group), null, 1, real, imaginary);
            return;
        }
        if (byRow == null) {
            byRow = new FringeSum(observation, smearing, span, rows);
        }
        byRow.sum(group.sources(), group.polarised(), real, imaginary);
    }

    private SplitSum byAntenna() {
        if (byAntenna == null) {
            byAntenna = new SplitSum(observation, smearing, span, rows, snapshots);
        }
        return byAntenna;
    }

    private void addThroughBeam(SourceGroup group, Beam through, int planes, float[][] real, float[][] imaginary) {
        int entries = group.polarised() ? 4 : 1;
        if (groupReal.length < entries) {
            groupReal = new float[entries][rows.count() * span.channels()];
            groupImaginary = new float[entries][rows.count() * span.channels()];
        }
        withoutBeam(group, groupReal, groupImaginary);
        if (beamAlone == null) {
            beamAlone = new AntennaFactors(through, span, observation.antennas().size(), 1, snapshots);
        }
        AntennaFactors factors = beamAlone;
        for (Snapshot snapshot : snapshots) {
            factors.aim(0, group.centre(), snapshot.time());
            for (int channel = 0; channel < span.channels(); channel++) {
                factors.setBeamAlone(channel);
                int offset = channel * rows.count() + snapshot.firstRow();
                for (int plane = 0; plane < planes; plane++) {
                    float[][] sum = {real[plane], imaginary[plane]};
                    for (int entry = 0; entry < entries; entry++) {
                        if (group.polarised() ? factors.select(plane, entry) : factors.select(plane, 1, List.of())) {
                            float[][] values = {groupReal[entry], groupImaginary[entry]};
                            Fringes.BEST.multiplyAdd(factors.line(snapshot), values, sum, offset, snapshot.rows());
                        }
                    }
                }
            }
        }
    }
}
