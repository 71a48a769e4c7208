package org.robustcal.sky.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustcal.api.data.Band;
import org.robustcal.api.data.Beam;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Rows;
import org.robustcal.api.data.Span;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.support.SkyVectors;
import org.robustcal.support.Turns;
import org.robustcal.support.VectorSupport;

/**
 * Sums groups of sources through their beams, for one span and a time at a time. A group is predicted and then multiplied
 * by its antennas' matrices. A lone unpolarised source needs no prediction: its fringe is split into a phase for each
 * antenna, which joins the beam, so that a beam for every source costs little more than none.
 */
final class BeamedSum {
    /** Points that are summed in registers. More would not fit their beams in the cache. */
    private static final int BATCH = 8;

    /** The turns by which splitting a fringe may change it: about the rounding of the phase recurrence. */
    private static final double MOST_MISFIT = 1e-6;

    private final Fringes loops = Fringes.BEST;
    private final Band band;
    private final Beam beam;
    private final Span span;
    private final Rows rows;
    private final int antennas;
    private final double highest;
    private final boolean smeared;
    private final List<Snapshot> snapshots;
    private final FringeSum fringes;
    private final FringeEnvelope envelope;

    /** For each entry of a beam's matrix, its plane among those of a source in {@link #products}, or -1 if it is zero. */
    private final int[] entryPlanes;

    private final int planesEach;
    private final AntennaProducts products;
    private final float[][] jones;
    private final float[][] antennaPhasors;

    /** Real and imaginary parts, twice, for the rows of one time and channel. */
    private final float[][] line;

    private float[][] groupReal = {};
    private float[][] groupImaginary = {};

    private record Output(int planes, float[][] real, float[][] imaginary) {}

    BeamedSum(Observation observation, Smearing smearing, Beam beam, Span span, Rows rows) {
        this.beam = beam;
        this.span = span;
        this.rows = rows;
        band = observation.bands().get(span.band());
        antennas = observation.antennas().size();
        highest = IntStream.range(span.firstChannel(), span.endChannel())
                .mapToDouble(band::frequency)
                .max()
                .orElse(0);
        smeared = smearing.time() || smearing.frequency();
        snapshots = Snapshot.of(rows, antennas, loops.lanes());
        int most = snapshots.stream().mapToInt(Snapshot::rows).max().orElse(0);
        fringes = new FringeSum(observation, smearing, span, rows);
        envelope = new FringeEnvelope(observation, smearing, most);
        entryPlanes = switch (beam.form()) {
            case SCALAR -> new int[] {0, -1, -1, 0};
            case DIAGONAL -> new int[] {0, -1, -1, 1};
            default -> new int[] {0, 1, 2, 3};
        };
        planesEach = entryPlanes[3] + 1;
        int values = span.channels() * antennas;
        products = new AntennaProducts(BATCH * planesEach, values, 2 * BATCH);
        jones = new float[8][values];
        antennaPhasors = new float[3][values];
        line = new float[4][most + VectorSupport.MOST_FLOATS];
    }

    @SuppressWarnings(
            "ReferenceEquality") // Rows do not change, and comparing them would cost as much as arranging them.
    boolean isFor(Span otherSpan, Rows otherRows) {
        return rows == otherRows && span.equals(otherSpan);
    }

    /** Overwrites one plane, if neither the sources nor the beam are polarised, or else four. */
    void sum(List<SourceGroup> groups, int planes, float[][] real, float[][] imaginary) {
        Output output = new Output(planes, real, imaginary);
        for (int plane = 0; plane < planes; plane++) {
            Arrays.fill(real[plane], 0, rows.count() * span.channels(), 0);
            Arrays.fill(imaginary[plane], 0, rows.count() * span.channels(), 0);
        }
        for (Snapshot snapshot : snapshots) {
            List<SourceGroup> points = new ArrayList<>();
            for (SourceGroup group : groups) {
                ProjectedSource source = group.sources().get(0);
                double misfit = snapshot.misfit() * highest * Math.sqrt(SkyVectors.dot(source.delay(), source.delay()));
                if (group.sources().size() > 1 || group.polarised() || !(misfit < MOST_MISFIT)) {
                    addGroup(group, snapshot, output);
                } else if (smeared || source.kind() != SourceShape.Kind.POINT) {
                    addLone(List.of(group), snapshot, output);
                } else {
                    points.add(group);
                }
            }
            for (int first = 0; first < points.size(); first += BATCH) {
                addLone(points.subList(first, Math.min(points.size(), first + BATCH)), snapshot, output);
            }
        }
    }

    /** Adds one source of any shape, or a batch of points. */
    private void addLone(List<SourceGroup> batch, Snapshot snapshot, Output output) {
        float[] fluxes = new float[batch.size()];
        for (int index = 0; index < batch.size(); index++) {
            splitFringe(batch.get(index).sources().get(0), snapshot);
            loadBeam(batch.get(index), snapshot, index, true);
        }
        boolean weakened =
                envelope.moveTo(batch.get(0).sources().get(0), rows, snapshot.firstRow(), snapshot.rows(), highest);
        for (int channel = 0; channel < span.channels(); channel++) {
            double frequency = band.frequency(span.firstChannel() + channel);
            for (int index = 0; index < fluxes.length; index++) {
                fluxes[index] =
                        (float) batch.get(index).sources().get(0).spectrum().fluxAt(frequency);
            }
            float[] factors = weakened ? envelope.at(frequency, band.width(span.firstChannel() + channel)) : null;
            for (int plane = 0; plane < output.planes(); plane++) {
                for (int index = 0; index < fluxes.length; index++) {
                    addTerm(fluxes[index], index, plane, 0, channel, snapshot);
                    addTerm(fluxes[index], index, plane, 3, channel, snapshot);
                }
                if (multiplyTerms(snapshot)) {
                    for (int part = 0; part < 2 && factors != null; part++) {
                        loops.multiply(line[part], factors, snapshot.rows(), line[part]);
                    }
                    addLine(snapshot, channel, plane, output);
                }
            }
        }
    }

    private void addGroup(SourceGroup group, Snapshot snapshot, Output output) {
        int planes = group.polarised() ? 4 : 1;
        if (groupReal.length < planes) {
            groupReal = new float[planes][line[0].length * span.channels()];
            groupImaginary = new float[planes][line[0].length * span.channels()];
        }
        fringes.sum(
                group.sources(), group.polarised(), snapshot.firstRow(), snapshot.rows(), groupReal, groupImaginary);
        loadBeam(group, snapshot, 0, false);
        for (int channel = 0; channel < span.channels(); channel++) {
            for (int from = 0; from < planes; from++) {
                System.arraycopy(groupReal[from], channel * snapshot.rows(), line[2], 0, snapshot.rows());
                System.arraycopy(groupImaginary[from], channel * snapshot.rows(), line[3], 0, snapshot.rows());
                for (int plane = 0; plane < output.planes(); plane++) {
                    addTerm(1, 0, plane, from, channel, snapshot);
                    if (!group.polarised()) {
                        addTerm(1, 0, plane, 3, channel, snapshot);
                    }
                    if (multiplyTerms(snapshot)) {
                        loops.rotate(line[0], line[1], line[2], line[3], snapshot.rows());
                        addLine(snapshot, channel, plane, output);
                    }
                }
            }
        }
    }

    private void splitFringe(ProjectedSource source, Snapshot snapshot) {
        double[] delays = new double[antennas];
        Arrays.setAll(delays, antenna -> SkyVectors.dot(snapshot.antennaUvw()[antenna], source.delay()));
        float[] turns = antennaPhasors[2];
        for (int channel = 0; channel < span.channels(); channel++) {
            double frequency = band.frequency(span.firstChannel() + channel);
            for (int antenna = 0; antenna < antennas; antenna++) {
                turns[channel * antennas + antenna] = Turns.fraction(delays[antenna] * frequency);
            }
        }
        loops.phasors(turns, turns.length, antennaPhasors[0], antennaPhasors[1]);
    }

    private void loadBeam(SourceGroup group, Snapshot snapshot, int index, boolean withFringe) {
        beam.evaluate(group.centre(), snapshot.time(), span, jones);
        for (int entry = 0; entry < (planesEach == 1 ? 1 : 4); entry++) {
            if (entryPlanes[entry] >= 0) {
                float[] real = jones[2 * entry];
                float[] imaginary = jones[2 * entry + 1];
                if (withFringe) {
                    loops.rotate(real, imaginary, antennaPhasors[0], antennaPhasors[1], real.length);
                }
                products.setPlane(index * planesEach + entryPlanes[entry], real, imaginary);
            }
        }
    }

    /** The term by which the entry (k, l) of the sky's matrix reaches the entry (i, j) of a visibility: J_ik J*_jl. */
    private void addTerm(float factor, int index, int seen, int sky, int channel, Snapshot snapshot) {
        int first = entryPlanes[seen / 2 * 2 + sky / 2];
        int second = entryPlanes[seen % 2 * 2 + sky % 2];
        if (first >= 0 && second >= 0) {
            products.addTerm(
                    factor, index * planesEach + first, index * planesEach + second, channel * antennas, snapshot);
        }
    }

    /** Uses up the terms, and says whether there were any. */
    private boolean multiplyTerms(Snapshot snapshot) {
        if (products.terms == 0) {
            return false;
        }
        loops.baselines(products, snapshot.blocks(), line[0], line[1]);
        products.terms = 0;
        if (!snapshot.firstStays()) {
            // The second antenna's value was the one left unconjugated.
            loops.add(-2, line[1], snapshot.rows(), line[1], 0);
        }
        return true;
    }

    private void addLine(Snapshot snapshot, int channel, int plane, Output output) {
        int offset = channel * rows.count() + snapshot.firstRow();
        loops.add(1, line[0], snapshot.rows(), output.real()[plane], offset);
        loops.add(1, line[1], snapshot.rows(), output.imaginary()[plane], offset);
    }
}
