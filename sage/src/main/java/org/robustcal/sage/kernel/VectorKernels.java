package org.robustcal.sage.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;
import org.robustcal.api.data.Correlation;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;
import org.robustcal.support.VectorSupport;

/**
 * The kernels on the Vector API. The JIT boxes vectors in a method that grows too large, so each is short. It may also box
 * a vector that a loop carries if a method is called on it, so such a vector is only ever an argument.
 */
final class VectorKernels implements Kernels {
    private static final int LANES = SlotGrid.LANES;
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() >= VectorSupport.MOST_FLOATS
                    ? FloatVector.SPECIES_256
                    : FloatVector.SPECIES_128;

    @Override
    public void subtract(Run run, Correlation feeds, float[] left, float[] right, float[] model, float[] residual) {
        int stride = 2 * LANES * run.samples();
        for (int baseline = run.from(); baseline < run.to(); baseline++) {
            int one = (2 * run.first()[baseline] + feeds.firstFeed()) * CHANGE_ROW * LANES;
            int other = (2 * run.second()[baseline] + feeds.secondFeed()) * CHANGE_ROW * LANES;
            for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
                subtract(left, one + lane, right, other + lane, model, residual, baseline * stride + lane, stride);
            }
        }
    }

    private static void subtract(
            float[] left, int one, float[] right, int other, float[] model, float[] residual, int start, int length) {
        FloatVector sum = FloatVector.zero(SPECIES);
        FloatVector imaginary = FloatVector.zero(SPECIES);
        for (int at = 0; at < CHANGE_ROW * LANES; at += 2 * LANES) {
            FloatVector leftReal = FloatVector.fromArray(SPECIES, left, one + at);
            FloatVector leftImaginary = FloatVector.fromArray(SPECIES, left, one + at + LANES);
            FloatVector rightReal = FloatVector.fromArray(SPECIES, right, other + at);
            FloatVector rightImaginary = FloatVector.fromArray(SPECIES, right, other + at + LANES);
            sum = leftReal.fma(rightReal, leftImaginary.mul(rightImaginary)).add(sum);
            imaginary = leftReal.mul(rightImaginary)
                    .sub(leftImaginary.mul(rightReal))
                    .add(imaginary);
        }
        FloatVector real = FloatVector.zero(SPECIES).sub(sum);
        FloatVector negated = FloatVector.zero(SPECIES).sub(imaginary);
        for (int at = start; at < start + length; at += 2 * LANES) {
            FloatVector modelReal = FloatVector.fromArray(SPECIES, model, at);
            FloatVector modelImaginary = FloatVector.fromArray(SPECIES, model, at + LANES);
            modelReal
                    .fma(real, modelImaginary.fma(negated, FloatVector.fromArray(SPECIES, residual, at)))
                    .intoArray(residual, at);
            modelReal
                    .fma(imaginary, modelImaginary.fma(real, FloatVector.fromArray(SPECIES, residual, at + LANES)))
                    .intoArray(residual, at + LANES);
        }
    }

    @Override
    public void addPower(float[] residual, float[] weight, int from, int to, float[] power) {
        for (int place = from; place < to; place += SPECIES.length()) {
            int at = Tile.realIndex(place);
            FloatVector real = FloatVector.fromArray(SPECIES, residual, at);
            FloatVector imaginary = FloatVector.fromArray(SPECIES, residual, at + LANES);
            real.fma(real, imaginary.mul(imaginary))
                    .fma(
                            FloatVector.fromArray(SPECIES, weight, place),
                            FloatVector.fromArray(SPECIES, power, place - from))
                    .intoArray(power, place - from);
        }
    }

    @Override
    public void project(
            Run run,
            float[] model,
            float[] residual,
            float[] realWeight,
            float[] imaginaryWeight,
            float[] projections) {
        int stride = LANES * run.samples();
        for (int baseline = run.from(); baseline < run.to(); baseline++) {
            int into = (baseline - run.from()) * PROJECTION * LANES;
            for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
                int start = baseline * stride + lane;
                project(model, residual, realWeight, imaginaryWeight, start, stride, projections, into + lane);
            }
        }
    }

    private static void project(
            float[] model,
            float[] residual,
            float[] realWeight,
            float[] imaginaryWeight,
            int start,
            int length,
            float[] projections,
            int into) {
        FloatVector real = FloatVector.zero(SPECIES);
        FloatVector imaginary = FloatVector.zero(SPECIES);
        FloatVector power = FloatVector.zero(SPECIES);
        int at = Tile.realIndex(start);
        for (int place = start; place < start + length; place += LANES, at += 2 * LANES) {
            FloatVector forReal = FloatVector.fromArray(SPECIES, realWeight, place);
            FloatVector forImaginary = FloatVector.fromArray(SPECIES, imaginaryWeight, place);
            FloatVector modelReal = FloatVector.fromArray(SPECIES, model, at);
            FloatVector modelImaginary = FloatVector.fromArray(SPECIES, model, at + LANES);
            FloatVector dataReal = FloatVector.fromArray(SPECIES, residual, at).mul(forReal);
            FloatVector dataImaginary =
                    FloatVector.fromArray(SPECIES, residual, at + LANES).mul(forImaginary);
            real = modelReal.fma(dataReal, modelImaginary.mul(dataImaginary)).add(real);
            imaginary = modelReal
                    .mul(dataImaginary)
                    .sub(modelImaginary.mul(dataReal))
                    .add(imaginary);
            power = modelReal.fma(modelReal, modelImaginary.mul(modelImaginary)).fma(forReal.add(forImaginary), power);
        }
        FloatVector.zero(SPECIES).add(real).intoArray(projections, into);
        FloatVector.zero(SPECIES).add(imaginary).intoArray(projections, into + LANES);
        FloatVector.broadcast(SPECIES, 0.5f).mul(power).intoArray(projections, into + 2 * LANES);
    }

    @Override
    public void accumulate(
            Run run,
            Correlation feeds,
            boolean toFirst,
            float[] projections,
            float[] gains,
            float[] sums,
            float @Nullable [] probe) {
        int[] own = toFirst ? run.first() : run.second();
        int[] other = toFirst ? run.second() : run.first();
        int ownFeed = toFirst ? feeds.firstFeed() : feeds.secondFeed();
        int otherFeed = toFirst ? feeds.secondFeed() : feeds.firstFeed();
        float sign = toFirst ? 1 : -1;
        for (int baseline = run.from(); baseline < run.to(); baseline++) {
            int from = (baseline - run.from()) * PROJECTION * LANES;
            int row = (2 * other[baseline] + otherFeed) * GAIN_ROW * LANES;
            int into = (2 * own[baseline] + ownFeed) * SUM_ROW * LANES;
            for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
                addGradient(projections, from + lane, 1, sign, gains, row + lane, sums, into + lane);
                if (probe != null) {
                    float parity = 1 - 2 * ((own[baseline] + other[baseline]) & 1);
                    addGradient(projections, from + lane, parity, sign, gains, row + lane, probe, into + lane);
                }
                addCurvature(projections, from + lane, gains, row + lane, sums, into + lane + GAIN_ROW * LANES);
            }
        }
    }

    private static void addGradient(
            float[] projections, int from, float factor, float sign, float[] gains, int row, float[] sums, int into) {
        FloatVector real = FloatVector.fromArray(SPECIES, projections, from).mul(factor);
        FloatVector imaginary =
                FloatVector.fromArray(SPECIES, projections, from + LANES).mul(factor * sign);
        FloatVector negated = imaginary.neg();
        for (int at = 0; at < GAIN_ROW * LANES; at += 2 * LANES) {
            FloatVector gainReal = FloatVector.fromArray(SPECIES, gains, row + at);
            FloatVector gainImaginary = FloatVector.fromArray(SPECIES, gains, row + at + LANES);
            gainReal.fma(real, gainImaginary.fma(negated, FloatVector.fromArray(SPECIES, sums, into + at)))
                    .intoArray(sums, into + at);
            gainReal.fma(imaginary, gainImaginary.fma(real, FloatVector.fromArray(SPECIES, sums, into + at + LANES)))
                    .intoArray(sums, into + at + LANES);
        }
    }

    private static void addCurvature(float[] projections, int from, float[] gains, int row, float[] sums, int into) {
        FloatVector power = FloatVector.fromArray(SPECIES, projections, from + 2 * LANES);
        FloatVector a = FloatVector.fromArray(SPECIES, gains, row);
        FloatVector b = FloatVector.fromArray(SPECIES, gains, row + LANES);
        FloatVector c = FloatVector.fromArray(SPECIES, gains, row + 2 * LANES);
        FloatVector d = FloatVector.fromArray(SPECIES, gains, row + 3 * LANES);
        a.fma(a, b.mul(b))
                .fma(power, FloatVector.fromArray(SPECIES, sums, into))
                .intoArray(sums, into);
        c.fma(c, d.mul(d))
                .fma(power, FloatVector.fromArray(SPECIES, sums, into + LANES))
                .intoArray(sums, into + LANES);
        a.fma(c, b.mul(d))
                .fma(power, FloatVector.fromArray(SPECIES, sums, into + 2 * LANES))
                .intoArray(sums, into + 2 * LANES);
        a.mul(d)
                .sub(b.mul(c))
                .fma(power, FloatVector.fromArray(SPECIES, sums, into + 3 * LANES))
                .intoArray(sums, into + 3 * LANES);
    }
}
