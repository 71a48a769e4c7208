package org.robustcal.sage.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.robustcal.sage.layout.RoundedModel;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;
import org.robustcal.support.VectorSupport;

/**
 * The kernels on the Vector API. The JIT boxes vectors in a method that grows too large, or that passes one to another of
 * ours, so each is short and calls none. It may also box a vector that a loop carries if a method is called on it, so such
 * a vector is only ever an argument.
 */
final class VectorKernels implements Kernels {
    private static final int LANES = SlotGrid.LANES;
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() >= VectorSupport.MOST_FLOATS
                    ? FloatVector.SPECIES_256
                    : FloatVector.SPECIES_128;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int WIDTH = FLOATS.length();

    @Override
    public void expand(Run run, float[] rounded, float[] model) {
        int start = run.from() * run.samples() * LANES;
        int count = run.to() * run.samples() * LANES - start;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            for (int place = 0; place < count; place += LANES) {
                // The JIT boxes the shorter reinterpretAsInts and reinterpretAsFloats.
                IntVector bits = (IntVector)
                        fromArray(FLOATS, rounded, start + place + lane).reinterpretShape(INTS, 0);
                ((FloatVector) bits.and(RoundedModel.REAL).reinterpretShape(FLOATS, 0))
                        .intoArray(model, 2 * place + lane);
                ((FloatVector) bits.lanewise(LSHL, RoundedModel.BITS).reinterpretShape(FLOATS, 0))
                        .intoArray(model, 2 * place + lane + LANES);
            }
        }
    }

    @Override
    public void factors(Run run, Ends ends, float[] left, float[] right, float[] earlier, float[] factors) {
        int[] first = run.first();
        int[] second = run.second();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            for (int baseline = run.from(), at = lane; baseline < run.to(); baseline++, at += 2 * LANES) {
                int one = first[baseline] * ends.stride() + ends.first() + lane;
                int other = second[baseline] * ends.stride() + ends.second() + lane;
                FloatVector a = fromArray(FLOATS, left, one);
                FloatVector b = fromArray(FLOATS, left, one + LANES);
                FloatVector c = fromArray(FLOATS, left, one + 2 * LANES);
                FloatVector d = fromArray(FLOATS, left, one + 3 * LANES);
                FloatVector e = fromArray(FLOATS, right, other);
                FloatVector f = fromArray(FLOATS, right, other + LANES);
                FloatVector g = fromArray(FLOATS, right, other + 2 * LANES);
                FloatVector h = fromArray(FLOATS, right, other + 3 * LANES);
                FloatVector real = a.fma(e, b.fma(f, c.fma(g, d.fma(h, fromArray(FLOATS, earlier, at)))));
                b.fma(e, d.fma(g, fromArray(FLOATS, earlier, at + LANES)))
                        .sub(a.fma(f, c.mul(h)))
                        .intoArray(factors, at + LANES);
                real.intoArray(factors, at);
            }
        }
    }

    @Override
    public void subtract(Run run, float[] factors, float[] model, float[] residual) {
        int stride = 2 * LANES * run.samples();
        int start = run.from() * stride;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            for (int baseline = 0; baseline < run.to() - run.from(); baseline++) {
                FloatVector real =
                        fromArray(FLOATS, factors, 2 * LANES * baseline + lane).neg();
                FloatVector imaginary = fromArray(FLOATS, factors, 2 * LANES * baseline + lane + LANES);
                FloatVector negated = imaginary.neg();
                for (int at = baseline * stride + lane; at < (baseline + 1) * stride; at += 2 * LANES) {
                    FloatVector modelReal = fromArray(FLOATS, model, at);
                    FloatVector modelImaginary = fromArray(FLOATS, model, at + LANES);
                    modelReal
                            .fma(real, modelImaginary.fma(imaginary, fromArray(FLOATS, residual, start + at)))
                            .intoArray(residual, start + at);
                    modelReal
                            .fma(negated, modelImaginary.fma(real, fromArray(FLOATS, residual, start + at + LANES)))
                            .intoArray(residual, start + at + LANES);
                }
            }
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
        int start = run.from() * stride;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            for (int baseline = 0; baseline < run.to() - run.from(); baseline++) {
                FloatVector real = FloatVector.zero(FLOATS);
                FloatVector imaginary = FloatVector.zero(FLOATS);
                FloatVector crossed = FloatVector.zero(FLOATS);
                FloatVector power = FloatVector.zero(FLOATS);
                for (int place = baseline * stride; place < (baseline + 1) * stride; place += LANES) {
                    int at = 2 * place + lane;
                    FloatVector forReal = fromArray(FLOATS, realWeight, start + lane + place);
                    FloatVector forImaginary = fromArray(FLOATS, imaginaryWeight, start + lane + place);
                    FloatVector modelReal = fromArray(FLOATS, model, at);
                    FloatVector modelImaginary = fromArray(FLOATS, model, at + LANES);
                    FloatVector dataReal =
                            fromArray(FLOATS, residual, 2 * start + at).mul(forReal);
                    FloatVector dataImaginary =
                            fromArray(FLOATS, residual, 2 * start + at + LANES).mul(forImaginary);
                    real = modelReal
                            .fma(dataReal, modelImaginary.mul(dataImaginary))
                            .add(real);
                    imaginary = modelReal.fma(dataImaginary, imaginary);
                    crossed = modelImaginary.fma(dataReal, crossed);
                    power = modelReal
                            .fma(modelReal, modelImaginary.mul(modelImaginary))
                            .fma(forReal.add(forImaginary), power);
                }
                int into = baseline * PROJECTION * LANES + lane;
                FloatVector.zero(FLOATS).add(real).intoArray(projections, into);
                FloatVector.zero(FLOATS).add(imaginary).sub(crossed).intoArray(projections, into + LANES);
                FloatVector.broadcast(FLOATS, 0.5f).mul(power).intoArray(projections, into + 2 * LANES);
            }
        }
    }

    @Override
    public void subtract(Run run, Pair factors, float[] rounded, Pair residuals) {
        int stride = LANES * run.samples();
        float[] one = residuals.one();
        float[] other = residuals.other();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            for (int baseline = run.from(), from = lane; baseline < run.to(); baseline++, from += 2 * LANES) {
                FloatVector a = fromArray(FLOATS, factors.one(), from).neg();
                FloatVector b = fromArray(FLOATS, factors.one(), from + LANES);
                FloatVector c = fromArray(FLOATS, factors.other(), from).neg();
                FloatVector d = fromArray(FLOATS, factors.other(), from + LANES);
                FloatVector minusB = b.neg();
                FloatVector minusD = d.neg();
                for (int place = baseline * stride; place < (baseline + 1) * stride; place += LANES) {
                    int at = 2 * place + lane;
                    IntVector bits =
                            (IntVector) fromArray(FLOATS, rounded, place + lane).reinterpretShape(INTS, 0);
                    FloatVector x = (FloatVector) bits.and(RoundedModel.REAL).reinterpretShape(FLOATS, 0);
                    FloatVector y =
                            (FloatVector) bits.lanewise(LSHL, RoundedModel.BITS).reinterpretShape(FLOATS, 0);
                    x.fma(a, y.fma(b, fromArray(FLOATS, one, at))).intoArray(one, at);
                    x.fma(minusB, y.fma(a, fromArray(FLOATS, one, at + LANES))).intoArray(one, at + LANES);
                    x.fma(c, y.fma(d, fromArray(FLOATS, other, at))).intoArray(other, at);
                    x.fma(minusD, y.fma(c, fromArray(FLOATS, other, at + LANES)))
                            .intoArray(other, at + LANES);
                }
            }
        }
    }

    @Override
    public void project(Run run, float[] rounded, Pair residuals, Pair weights, Pair projections) {
        int stride = LANES * run.samples();
        float[] one = residuals.one();
        float[] other = residuals.other();
        float[] forOne = weights.one();
        float[] forOther = weights.other();
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            for (int baseline = run.from(), into = lane; baseline < run.to(); baseline++, into += PROJECTION * LANES) {
                FloatVector real = zero;
                FloatVector imaginary = zero;
                FloatVector power = zero;
                FloatVector otherReal = zero;
                FloatVector otherImaginary = zero;
                FloatVector otherPower = zero;
                for (int place = baseline * stride; place < (baseline + 1) * stride; place += LANES) {
                    int at = 2 * place + lane;
                    IntVector bits =
                            (IntVector) fromArray(FLOATS, rounded, place + lane).reinterpretShape(INTS, 0);
                    FloatVector x = (FloatVector) bits.and(RoundedModel.REAL).reinterpretShape(FLOATS, 0);
                    FloatVector y =
                            (FloatVector) bits.lanewise(LSHL, RoundedModel.BITS).reinterpretShape(FLOATS, 0);
                    FloatVector square = x.fma(x, y.mul(y));
                    FloatVector weight = fromArray(FLOATS, forOne, place + lane);
                    FloatVector a = fromArray(FLOATS, one, at);
                    FloatVector b = fromArray(FLOATS, one, at + LANES);
                    real = x.fma(a, y.mul(b)).fma(weight, real);
                    imaginary = x.mul(b).sub(y.mul(a)).fma(weight, imaginary);
                    power = square.fma(weight, power);
                    weight = fromArray(FLOATS, forOther, place + lane);
                    a = fromArray(FLOATS, other, at);
                    b = fromArray(FLOATS, other, at + LANES);
                    otherReal = x.fma(a, y.mul(b)).fma(weight, otherReal);
                    otherImaginary = x.mul(b).sub(y.mul(a)).fma(weight, otherImaginary);
                    otherPower = square.fma(weight, otherPower);
                }
                zero.add(real).intoArray(projections.one(), into);
                zero.add(imaginary).intoArray(projections.one(), into + LANES);
                zero.add(power).intoArray(projections.one(), into + 2 * LANES);
                zero.add(otherReal).intoArray(projections.other(), into);
                zero.add(otherImaginary).intoArray(projections.other(), into + LANES);
                zero.add(otherPower).intoArray(projections.other(), into + 2 * LANES);
            }
        }
    }

    @Override
    public void accumulate(
            Run run, float[] projections, Ends gains, float[] forFirst, float[] forSecond, Ends into, float[] sums) {
        int[] first = run.first();
        int[] second = run.second();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            for (int baseline = run.from(), at = lane; baseline < run.to(); baseline++, at += PROJECTION * LANES) {
                int p = first[baseline];
                int q = second[baseline];
                int half = Kernels.half(p, q) * (sums.length >> 1) + lane;
                FloatVector real = fromArray(FLOATS, projections, at);
                FloatVector imaginary = fromArray(FLOATS, projections, at + LANES);
                FloatVector power = fromArray(FLOATS, projections, at + 2 * LANES);
                int row = q * gains.stride() + gains.second() + lane;
                int sum = p * into.stride() + into.first() + half;
                FloatVector a = fromArray(FLOATS, forFirst, row);
                FloatVector b = fromArray(FLOATS, forFirst, row + LANES);
                a.fma(real, fromArray(FLOATS, sums, sum)).sub(b.mul(imaginary)).intoArray(sums, sum);
                a.fma(imaginary, b.fma(real, fromArray(FLOATS, sums, sum + LANES)))
                        .intoArray(sums, sum + LANES);
                a.fma(a, b.mul(b))
                        .fma(power, fromArray(FLOATS, sums, sum + 2 * LANES))
                        .intoArray(sums, sum + 2 * LANES);
                row = p * gains.stride() + gains.first() + lane;
                sum = q * into.stride() + into.second() + half;
                a = fromArray(FLOATS, forSecond, row);
                b = fromArray(FLOATS, forSecond, row + LANES);
                a.fma(real, b.fma(imaginary, fromArray(FLOATS, sums, sum))).intoArray(sums, sum);
                b.fma(real, fromArray(FLOATS, sums, sum + LANES))
                        .sub(a.mul(imaginary))
                        .intoArray(sums, sum + LANES);
                a.fma(a, b.mul(b))
                        .fma(power, fromArray(FLOATS, sums, sum + 2 * LANES))
                        .intoArray(sums, sum + 2 * LANES);
            }
        }
    }

    @Override
    public void couple(Run run, float[] projections, Ends gains, float[] forFirst, Ends into, float[] sums) {
        int[] first = run.first();
        int[] second = run.second();
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            for (int baseline = run.from(), at = lane; baseline < run.to(); baseline++, at += PROJECTION * LANES) {
                int row = second[baseline] * gains.stride() + gains.second() + lane;
                int half = (baseline & 1) * (sums.length >> 1);
                int sum = first[baseline] * into.stride() + into.first() + half + lane;
                FloatVector power = fromArray(FLOATS, projections, at + 2 * LANES);
                FloatVector a = fromArray(FLOATS, forFirst, row);
                FloatVector b = fromArray(FLOATS, forFirst, row + LANES);
                FloatVector c = fromArray(FLOATS, forFirst, row + 2 * LANES);
                FloatVector d = fromArray(FLOATS, forFirst, row + 3 * LANES);
                a.fma(c, b.mul(d)).fma(power, fromArray(FLOATS, sums, sum)).intoArray(sums, sum);
                a.mul(d)
                        .sub(b.mul(c))
                        .fma(power, fromArray(FLOATS, sums, sum + LANES))
                        .intoArray(sums, sum + LANES);
            }
        }
    }

    @Override
    public void addPower(float[] residual, float[] weight, int from, int to, float[] power) {
        for (int place = from; place < to; place += WIDTH) {
            int at = Tile.realIndex(place);
            FloatVector real = fromArray(FLOATS, residual, at);
            FloatVector imaginary = fromArray(FLOATS, residual, at + LANES);
            real.fma(real, imaginary.mul(imaginary))
                    .fma(fromArray(FLOATS, weight, place), fromArray(FLOATS, power, place - from))
                    .intoArray(power, place - from);
        }
    }

    @Override
    public void weigh(float[] weights, int start, int count, float factor, float[] robust, int from, float[] into) {
        for (int offset = 0; offset < count; offset += WIDTH) {
            fromArray(FLOATS, weights, start + offset)
                    .mul(factor)
                    .mul(fromArray(FLOATS, robust, from + offset))
                    .intoArray(into, start + offset);
        }
    }
}
