package org.robustcal.sage.fit;

import org.robustcal.api.data.Jones;
import org.robustcal.api.data.JonesMode;
import org.robustcal.sage.kernel.AntennaSums;
import org.robustcal.sage.layout.SolutionCells;
import org.robustcal.sage.problem.Problem;
import org.robustcal.sage.term.MatrixArrays;

/** Fits a free matrix. With the other antennas held, that is linear: the step is StefCal's (Salvini and Wijnholds 2014). */
public final class JonesFit extends TermFit {
    private static final int SIZE = MatrixArrays.SIZE;
    private static final int ROW = AntennaSums.ROW;

    /** Keeps a row that the data say nothing about from moving on rounding errors. */
    private static final double RIDGE = 1e-4;

    /**
     * The prior takes all of a matrix to be equally well measured. So that noise in a part that is not, such as leakage
     * without cross hands, does not pass for a jump, steps assume at least this share of the mean precision.
     */
    private static final double WEAKEST = 0.25;

    /** Makes the sums of J^H J invertible where a feed is missing. */
    private static final double GRAM_RIDGE = 1e-3;

    /**
     * Phases are fitted with unit gains unless the source has over this many times the model's flux. Beyond that, their
     * steps would overshoot by more than they gain.
     */
    private static final double BRIGHTER = 2;

    /** Gains under this share of the power that they began with have found no source. */
    private static final double FADED = 0.15;

    /** The share of their power that gains lose in a first step from phases that are 0.7 rad out. */
    private static final double NEAR_CIRCLE = 0.22;

    private JonesMode mode;

    private boolean freed;

    JonesFit(Problem problem, int index, int direction, SolutionCells cells, SolutionCells fine) {
        super(problem, index, direction, cells, fine);
        mode = spec.term().mode();
        fill(1);
    }

    /** Makes every matrix this multiple of the identity. */
    public void fill(float amplitude) {
        values = new float[values.length];
        for (int at = 0; at < values.length; at += SIZE) {
            values[at] = amplitude;
            values[at + 6] = amplitude;
        }
    }

    /**
     * Lets gains that are phases alone have amplitudes, until {@link #holdAmplitudes}. On the circle, a phase that winds
     * round the array is a false minimum; in the plane, the steps are a power iteration, which has none.
     */
    public void freeAmplitudes() {
        if (mode.isPhaseOnly()) {
            mode = mode.isScalar() ? JonesMode.SCALAR : JonesMode.DIAGONAL;
            freed = true;
        }
    }

    /** The mode that is being fitted. */
    public JonesMode mode() {
        return mode;
    }

    public boolean hasFreedAmplitudes() {
        return freed;
    }

    /** Whether freed amplitudes have stayed about as they were, as they do if the phases began near a solution. */
    public boolean isNearCircle() {
        return Math.abs(meanPower() - 1) < NEAR_CIRCLE;
    }

    /** Whether gains that began with this amplitude have all but vanished. */
    public boolean hasFaded(double amplitude) {
        return meanPower() < FADED * amplitude * amplitude;
    }

    /**
     * Returns to the nearest gains that are phases alone. But if the source is far from the model's flux, as in raw units
     * or on stations of unlike sizes, unit gains would fit nothing: the amplitudes then stay, and are only left out of what
     * is stored. {@code noise} is the weighted power of all the residuals.
     */
    public void holdAmplitudes(double noise) {
        freed = false;
        if (meanPower() < BRIGHTER && !hasFaded(1) && !needsAmplitudes(noise)) {
            mode = spec.term().mode();
            set(values.clone());
        }
    }

    /** Whether they are far from 1, and unit gains would leave more than the noise does, and so pass for noise. */
    private boolean needsAmplitudes(double noise) {
        float[] unit = values.clone();
        MatrixArrays.constrain(spec.term().mode(), unit, 0, unit.length);
        double misfit = 0;
        double power = 0;
        for (int matrix = 0; matrix < precision.length; matrix++) {
            misfit += precision[matrix] * MatrixArrays.distance(values, matrix * SIZE, unit, matrix * SIZE);
            power += precision[matrix] * MatrixArrays.power(values, matrix * SIZE);
        }
        return misfit > noise && misfit > NEAR_CIRCLE * NEAR_CIRCLE * power;
    }

    public void scale(float factor) {
        float[] scaled = values.clone();
        for (int at = 0; at < scaled.length; at++) {
            scaled[at] *= factor;
        }
        set(scaled);
    }

    /** The mean squared amplitude of the gains that have data. */
    public double meanPower() {
        double power = 0;
        double weight = 0;
        for (int matrix = 0; matrix < precision.length; matrix++) {
            power += precision[matrix] * MatrixArrays.power(values, matrix * SIZE) / 2;
            weight += precision[matrix];
        }
        return weight > 0 ? power / weight : 0;
    }

    /** Turns the first feed of all antennas by an angle for each cell, which changes only the cross hands. */
    public void turnFirstFeed(double[] angles) {
        float[] turned = values.clone();
        for (int cell = 0; cell < angles.length; cell++) {
            Jones turn = Jones.diagonal(Math.cos(angles[cell]), Math.sin(angles[cell]), 1, 0);
            MatrixArrays.multiplyAll(turned, at(cell, 0), at(cell + 1, 0), MatrixArrays.numbers(turn));
        }
        values = turned;
    }

    @Override
    public Jones matrixAt(int step, int column, int station) {
        Jones matrix = super.matrixAt(step, column, station);
        if (mode == spec.term().mode() || matrix.power() == 0) {
            return matrix;
        }
        float[] phases = new float[SIZE];
        matrix.store(phases, 0);
        MatrixArrays.constrain(spec.term().mode(), phases, 0, SIZE);
        return Jones.of(phases, 0);
    }

    /** Turns neighbouring cells to the same gauge, which changes no visibility. */
    public void align() {
        values = new GaugeAlignment(problem.gauge(index, direction), this).aligned();
    }

    @Override
    int sumWidth() {
        return AntennaSums.SIZE;
    }

    @Override
    public Jones matrix(int fineCell, int station) {
        int step = fineCell / fine.blocks;
        int column = fineCell % fine.blocks;
        if (inTime.share[step] + inFrequency.share[column] == 0) {
            return Jones.of(values, at(inTime.lower[step] * cells.blocks + inFrequency.lower[column], station));
        }
        float[] between = new float[SIZE];
        for (int part = 0; part < SIZE; part++) {
            between[part] = (float) parameter(fineCell, station, part);
        }
        constrain(between, 0, SIZE);
        return Jones.of(between, 0);
    }

    /** For the gain A T B, the gradient in T is A^H g B^H, and a row's curvature is B H B^H if A keeps the rows apart. */
    @Override
    void project(GainChain chain, float[] sums, int fineCell, double weight, double[] into, int start) {
        int from = fineCell * stations * AntennaSums.SIZE;
        if (problem.isPlain()) {
            for (int number = 0; number < stations * AntennaSums.SIZE; number++) {
                into[start + number] += sums[from + number];
            }
            return;
        }
        if (chain.hasOnlyPhasesBeside(index)) {
            chain.addWithoutPhases(sums, fineCell, weight, into, start);
            return;
        }
        for (int station = 0; station < stations; station++, from += AntennaSums.SIZE) {
            Jones a = chain.leftOf(index, fineCell, station);
            Jones b = chain.rightOf(index, fineCell, station);
            Jones g = a.hermitian().times(AntennaSums.gradient(sums, from)).times(b.hermitian());
            Jones upper = b.times(AntennaSums.curvature(sums, from)).times(b.hermitian());
            Jones lower = b.times(AntennaSums.curvature(sums, from + ROW)).times(b.hermitian());
            int at = start + station * AntennaSums.SIZE;
            addRow(into, at, weight, g.ar(), g.ai(), g.br(), g.bi());
            addRow(into, at + ROW, weight, g.cr(), g.ci(), g.dr(), g.di());
            addCurvature(into, at, weight * (a.ar() * a.ar() + a.ai() * a.ai()), upper);
            addCurvature(into, at, weight * (a.cr() * a.cr() + a.ci() * a.ci()), lower);
            addCurvature(into, at + ROW, weight * (a.br() * a.br() + a.bi() * a.bi()), upper);
            addCurvature(into, at + ROW, weight * (a.dr() * a.dr() + a.di() * a.di()), lower);
        }
    }

    private static void addCurvature(double[] into, int row, double weight, Jones h) {
        addRow(into, row + 4, weight, h.ar(), h.dr(), h.br(), h.bi());
    }

    private static void addRow(double[] into, int at, double weight, double a, double b, double c, double d) {
        into[at] += weight * a;
        into[at + 1] += weight * b;
        into[at + 2] += weight * c;
        into[at + 3] += weight * d;
    }

    @Override
    double addStep(double[] sums, int at, float[] into, int intoAt) {
        int lower = at + ROW;
        if (mode == JonesMode.FULLJONES) {
            double precision = (sums[at + 4] + sums[at + 5] + sums[lower + 4] + sums[lower + 5]) / 4;
            double least = problem.isSmooth() ? WEAKEST * precision : 0;
            addRowStep(sums, at, least, into, intoAt);
            addRowStep(sums, lower, least, into, intoAt + 4);
            return precision;
        }
        double both = sums[at + 4] + sums[lower + 5];
        for (int part = 0; part < 2; part++) {
            double joint = ratio(sums[at + part] + sums[lower + 2 + part], both);
            into[intoAt + part] += (float) (mode.isScalar() ? joint : ratio(sums[at + part], sums[at + 4]));
            into[intoAt + 6 + part] +=
                    (float) (mode.isScalar() ? joint : ratio(sums[lower + 2 + part], sums[lower + 5]));
        }
        return both / 2;
    }

    private static double ratio(double gradient, double curvature) {
        return curvature > Float.MIN_NORMAL ? gradient / curvature : 0;
    }

    private static void addRowStep(double[] sums, int at, double least, float[] into, int row) {
        double trace = sums[at + 4] + sums[at + 5];
        if (trace > Float.MIN_NORMAL) {
            double real = sums[at + 6];
            double imaginary = sums[at + 7];
            double apart = (sums[at + 4] - sums[at + 5]) / 2;
            double weakest = trace / 2 - Math.sqrt(apart * apart + real * real + imaginary * imaginary);
            double ridge = Math.max(RIDGE * trace, least - weakest);
            double first = sums[at + 4] + ridge;
            double second = sums[at + 5] + ridge;
            double inverse = 1 / (first * second - real * real - imaginary * imaginary);
            into[row] += (float) (inverse * (sums[at] * second - sums[at + 2] * real - sums[at + 3] * imaginary));
            into[row + 1] +=
                    (float) (inverse * (sums[at + 1] * second + sums[at + 2] * imaginary - sums[at + 3] * real));
            into[row + 2] += (float) (inverse * (sums[at + 2] * first - sums[at] * real + sums[at + 1] * imaginary));
            into[row + 3] += (float) (inverse * (sums[at + 3] * first - sums[at] * imaginary - sums[at + 1] * real));
        }
    }

    @Override
    void constrain(float[] numbers, int from, int to) {
        MatrixArrays.constrain(mode, numbers, from, to);
    }

    /**
     * What all antennas have in common is corrected at both ends of each baseline, and so twice over. This meets the old
     * gains half way, at the geometric mean of the two sums of J^H J.
     */
    @Override
    void reconcile(float[] target, int cell) {
        if (mode.isPhaseOnly()) {
            return;
        }
        Jones old = regular(gram(values, cell));
        Jones proposed = regular(gram(target, cell));
        if (isInvertible(old) && isInvertible(proposed)) {
            double[] factor = MatrixArrays.numbers(root(root(proposed.inverse().times(old))));
            for (int station = 0; station < stations; station++) {
                if (problem.isSmooth() || precision[cell * stations + station] > 0) {
                    MatrixArrays.multiplyAll(target, at(cell, station), at(cell, station + 1), factor);
                }
            }
        }
    }

    /** As far as the product of two antennas' steps, which a step ignores, stays below that of their gains. */
    @Override
    double reach(float[] step, int cell) {
        Jones old = regular(gram(values, cell));
        if (!isInvertible(old)) {
            return 1;
        }
        Jones relative = old.inverse().times(gram(step, cell));
        return Math.sqrt(1 / (relative.ar() + relative.dr()));
    }

    private Jones gram(float[] matrices, int cell) {
        double[] sum = new double[SIZE];
        for (int station = 0; station < stations; station++) {
            MatrixArrays.addGram(matrices, at(cell, station), precision[cell * stations + station], sum);
        }
        return Jones.of(sum, 0);
    }

    private static Jones regular(Jones gram) {
        return gram.plus(Jones.IDENTITY.times(GRAM_RIDGE * (gram.ar() + gram.dr())));
    }

    private static boolean isInvertible(Jones regular) {
        return regular.ar() + regular.dr() > Float.MIN_NORMAL && Double.isFinite(regular.ar() + regular.dr());
    }

    /** For a matrix with positive eigenvalues. */
    private static Jones root(Jones matrix) {
        double shift = Math.sqrt(matrix.determinantReal());
        return matrix.plus(Jones.IDENTITY.times(shift)).times(1 / Math.sqrt(matrix.ar() + matrix.dr() + 2 * shift));
    }
}
