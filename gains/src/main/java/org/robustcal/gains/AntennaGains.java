package org.robustcal.gains;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.robustcal.api.data.Jones;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.SolvedTerm;
import org.robustcal.support.Quantiles;
import org.robustcal.support.solutions.Terms;

/**
 * Every antenna's matrix for one time, channel and direction, as planes over the antennas. A flagged feed has its row of
 * the identity. The factors that are matrices are multiplied only when one of them changes, since from one channel to
 * the next it is usually only the phases of TEC and delay that do. One thread uses it.
 */
final class AntennaGains {
    static final int BOTH_FEEDS = 3;

    /** Single precision cannot tell from zero this sine of the angle between a matrix's rows, or share of the usual gain. */
    private static final double SINGULAR = 1e-6;

    /** Real feeds leak less than this, and it mixes a fifth of a cross hand into a parallel one. */
    private static final double LITTLE_LEAKAGE = 0.2;

    /** By part of the matrix, as in {@link Solutions}, then by antenna. */
    final float[][] planes;

    private final GainFactors source;
    private final GainFactors.Factor[] matrices;
    private final GainFactors.Factor[] phases;
    private final Form form;
    private final int count;
    private final float[][] product;
    private final int[] productFlags;
    private final int[] flags;
    private final long[] loaded;
    private final double[][] phaseValues;
    private final long[] loadedPhases;
    private final double[] turns;
    private final float[] cosines;
    private final float[] sines;
    private final float[] stored = new float[Solutions.MATRIX];
    private int time;
    private int band;
    private int channel;
    private boolean leaks;
    private boolean flagged;

    /** How much of a matrix the data can take. */
    enum Form {
        FULL,
        DIAGONAL,
        /** The first feed's gain, for both. */
        SCALAR
    }

    AntennaGains(GainFactors source, Form form) {
        this.source = source;
        this.form = form;
        matrices = source.factors().stream().filter(each -> !each.isPhase()).toArray(GainFactors.Factor[]::new);
        phases = source.factors().stream().filter(GainFactors.Factor::isPhase).toArray(GainFactors.Factor[]::new);
        count = source.observation().antennas().size();
        planes = new float[Solutions.MATRIX][count + ComplexProducts.SLACK];
        product = new float[Solutions.MATRIX][count];
        productFlags = new int[count];
        flags = new int[count];
        loaded = new long[matrices.length + 1];
        phaseValues = new double[phases.length][count];
        loadedPhases = new long[phases.length];
        turns = new double[count];
        cosines = new float[count];
        sines = new float[count];
        Arrays.fill(loaded, -1);
        Arrays.fill(loadedPhases, -1);
    }

    void load(int time, int band, int channel, int direction) {
        this.time = time;
        this.band = band;
        this.channel = channel;
        double frequency = source.observation().bands().get(band).frequency(channel);
        boolean stale = loaded[matrices.length] != direction;
        loaded[matrices.length] = direction;
        for (int index = 0; index < matrices.length; index++) {
            int cell = matrices[index].cells().cell(time, band, channel);
            stale |= loaded[index] != cell
                    || Terms.isDispersive(matrices[index].term())
                    || matrices[index].interpolator() != null;
            loaded[index] = cell;
        }
        if (stale) {
            multiplyMatrices(direction, frequency);
        }
        System.arraycopy(productFlags, 0, flags, 0, count);
        if (phases.length == 0) {
            for (int part = 0; part < planes.length; part++) {
                System.arraycopy(product[part], 0, planes[part], 0, count);
            }
        } else {
            Arrays.fill(turns, 0);
            for (int index = 0; index < phases.length; index++) {
                addPhase(index, phases[index].cells().cell(time, band, channel), direction, frequency);
            }
            turn();
        }
        settleFlags();
    }

    /** Whether any antenna's feeds mix. */
    boolean leaks() {
        return leaks;
    }

    boolean hasFlags() {
        return flagged;
    }

    /** A bit for each flagged feed. */
    int flags(int antenna) {
        return flags[antenna];
    }

    boolean isFlagged(int antenna, int feed) {
        return (flags[antenna] >> feed & 1) != 0;
    }

    Jones matrix(int antenna) {
        for (int part = 0; part < stored.length; part++) {
            stored[part] = planes[part][antenna];
        }
        return Jones.of(stored, 0);
    }

    /** Flags the singular matrices, and with {@code invert} replaces the rest by their inverses. */
    void prepareCorrection(boolean invert) {
        double least = invert ? SINGULAR * SINGULAR * usualPower() : 0;
        for (int antenna = 0; antenna < count; antenna++) {
            Jones matrix = matrix(antenna);
            flags[antenna] |= singularFeeds(matrix, least);
            if (invert && mixes(matrix)) {
                boolean apart = leaksLittle(matrix) && !source.flagsBothFeeds();
                flags[antenna] = flags[antenna] == 0 || apart ? flags[antenna] : BOTH_FEEDS;
                put(planes, antenna, matrix.inverse());
            } else if (invert) {
                double first = matrix.ar() * matrix.ar() + matrix.ai() * matrix.ai();
                double second = matrix.dr() * matrix.dr() + matrix.di() * matrix.di();
                put(
                        planes,
                        antenna,
                        Jones.diagonal(
                                matrix.ar() / first,
                                -matrix.ai() / first,
                                matrix.dr() / second,
                                -matrix.di() / second));
            }
            for (int part = 0; part < planes.length; part++) {
                flags[antenna] |= Float.isFinite(planes[part][antenna]) ? 0 : 1 << (part / 4);
            }
        }
        settleFlags();
    }

    /** The median power of a feed's gain, among the antennas that have both. */
    private double usualPower() {
        double[] powers = IntStream.range(0, count)
                .filter(antenna -> flags[antenna] == 0)
                .mapToDouble(antenna -> matrix(antenna).power() / 2)
                .toArray();
        return powers.length == 0 ? 0 : Quantiles.lowerMedian(powers);
    }

    /** A bit for each feed that a matrix cannot be undone for. A gain of at most the {@code least} power is a zero. */
    static int singularFeeds(Jones m, double least) {
        double top = m.ar() * m.ar() + m.ai() * m.ai() + m.br() * m.br() + m.bi() * m.bi();
        double bottom = m.cr() * m.cr() + m.ci() * m.ci() + m.dr() * m.dr() + m.di() * m.di();
        if (!mixes(m)) {
            return (top <= least ? 1 : 0) | (bottom <= least ? 2 : 0);
        }
        double determinant =
                m.determinantReal() * m.determinantReal() + m.determinantImaginary() * m.determinantImaginary();
        return Math.min(top, bottom) <= least || determinant <= SINGULAR * SINGULAR * top * bottom ? BOTH_FEEDS : 0;
    }

    /** Whether each feed can be corrected without the other's data, but for a few percent of a polarised source. */
    static boolean leaksLittle(Jones m) {
        return Math.hypot(m.br(), m.bi()) < LITTLE_LEAKAGE * Math.hypot(m.ar(), m.ai())
                && Math.hypot(m.cr(), m.ci()) < LITTLE_LEAKAGE * Math.hypot(m.dr(), m.di());
    }

    private static boolean mixes(Jones matrix) {
        return matrix.br() != 0 || matrix.bi() != 0 || matrix.cr() != 0 || matrix.ci() != 0;
    }

    private void multiplyMatrices(int direction, double frequency) {
        leaks = false;
        for (int antenna = 0; antenna < count; antenna++) {
            int solved = source.lookup().solvedAntenna(antenna);
            productFlags[antenna] = solved < 0 ? source.lookup().flagsOfMissing() : 0;
            Jones matrix = Jones.IDENTITY;
            for (int index = 0; solved >= 0 && index < matrices.length; index++) {
                int lost = fetch(matrices[index], (int) loaded[index], direction, solved, frequency);
                // Once the feeds are mixed, each needs both rows of what follows.
                productFlags[antenna] |= lost != 0 && mixes(matrix) ? BOTH_FEEDS : lost;
                matrix = index == 0 ? Jones.of(stored, 0) : matrix.times(Jones.of(stored, 0));
            }
            if (form == Form.SCALAR) {
                matrix = Jones.diagonal(matrix.ar(), matrix.ai(), matrix.ar(), matrix.ai());
                productFlags[antenna] = (productFlags[antenna] & 1) * BOTH_FEEDS;
            } else if (form == Form.DIAGONAL) {
                matrix = Jones.diagonal(matrix.ar(), matrix.ai(), matrix.dr(), matrix.di());
            }
            leaks |= mixes(matrix);
            put(product, antenna, matrix);
        }
        for (int part = 2; !leaks && part < 6; part++) {
            Arrays.fill(planes[part], 0);
        }
    }

    /** Leaves a term's matrix in {@link #stored}, and returns its flags. */
    private int fetch(GainFactors.Factor factor, int cell, int direction, int antenna, double frequency) {
        SolvedTerm term = factor.term();
        if (term.quantity().isRotation()) {
            double angle = term.quantity().radiansPerUnit(frequency) * value(factor, cell, direction, antenna);
            Jones.rotation(Double.isFinite(angle) ? angle : 0).store(stored, 0);
            return Double.isFinite(angle) ? 0 : BOTH_FEEDS;
        }
        Interpolator interpolator = factor.interpolator();
        if (interpolator != null) {
            interpolator.matrix(time, band, channel, direction, antenna, stored);
            int lost = (Float.isNaN(stored[0]) ? 1 : 0) | (Float.isNaN(stored[6]) ? 2 : 0);
            for (int part = 0; part < stored.length; part++) {
                stored[part] = ((lost >> (part / 4)) & 1) == 0 ? stored[part] : part % 6 == 0 ? 1 : 0;
            }
            return lost;
        }
        Solutions gains = term.gains().orElseThrow();
        int own = term.isShared() ? 0 : direction;
        gains.get(cell, own, antenna, stored);
        return (gains.isFlagged(cell, own, antenna, 0) ? 1 : 0) | (gains.isFlagged(cell, own, antenna, 1) ? 2 : 0);
    }

    private double value(GainFactors.Factor factor, int cell, int direction, int antenna) {
        Interpolator interpolator = factor.interpolator();
        return interpolator == null
                ? factor.term().value(cell, direction, antenna)
                : interpolator.value(time, band, channel, direction, antenna);
    }

    private void addPhase(int index, int cell, int direction, double frequency) {
        SolvedTerm term = phases[index].term();
        double[] values = phaseValues[index];
        long key = (long) cell << Integer.SIZE | direction;
        boolean stale = loadedPhases[index] != key || phases[index].interpolator() != null;
        for (int antenna = 0; stale && antenna < count; antenna++) {
            int solved = source.lookup().solvedAntenna(antenna);
            values[antenna] = solved < 0 ? 0 : value(phases[index], cell, direction, solved);
        }
        loadedPhases[index] = key;
        double scale = term.quantity().radiansPerUnit(frequency) / (2 * Math.PI);
        for (int antenna = 0; antenna < count; antenna++) {
            turns[antenna] += scale * values[antenna];
        }
    }

    private void turn() {
        for (int antenna = 0; antenna < count; antenna++) {
            if (!Double.isFinite(turns[antenna])) {
                turns[antenna] = 0;
                flags[antenna] = BOTH_FEEDS;
            }
        }
        PhasorTable.fill(turns, cosines, sines);
        for (int part = 0; part < planes.length; part += leaks ? 2 : 6) {
            float[] real = product[part];
            float[] imaginary = product[part + 1];
            float[] turnedReal = planes[part];
            float[] turnedImaginary = planes[part + 1];
            for (int antenna = 0; antenna < count; antenna++) {
                turnedReal[antenna] = real[antenna] * cosines[antenna] - imaginary[antenna] * sines[antenna];
                turnedImaginary[antenna] = real[antenna] * sines[antenna] + imaginary[antenna] * cosines[antenna];
            }
        }
    }

    private void settleFlags() {
        flagged = false;
        for (int antenna = 0; antenna < count; antenna++) {
            if (flags[antenna] != 0) {
                flagged = true;
                flags[antenna] = source.flagsBothFeeds() ? BOTH_FEEDS : flags[antenna];
                for (int part = 0; part < planes.length; part++) {
                    if (isFlagged(antenna, part / 4)) {
                        planes[part][antenna] = part % 6 == 0 ? 1 : 0;
                    }
                }
            }
        }
    }

    private void put(float[][] target, int antenna, Jones matrix) {
        matrix.store(stored, 0);
        for (int part = 0; part < stored.length; part++) {
            target[part][antenna] = stored[part];
        }
    }
}
