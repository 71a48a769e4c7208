package org.robustcal.sage.kernel;

import org.robustcal.sage.layout.RoundedModel;
import org.robustcal.sage.layout.SlotGrid;
import org.robustcal.sage.layout.Tile;

/** The kernels in plain loops, for a JVM without the vector module. */
final class ScalarKernels implements Kernels {
    private static final int LANES = SlotGrid.LANES;

    @Override
    public void expand(Run run, float[] rounded, float[] model) {
        RoundedModel.expand(rounded, run.from() * run.samples() * LANES, run.to() * run.samples() * LANES, model);
    }

    @Override
    public void factors(Run run, Ends ends, float[] left, float[] right, float[] earlier, float[] factors) {
        for (int baseline = run.from(); baseline < run.to(); baseline++) {
            int one = run.first()[baseline] * ends.stride() + ends.first();
            int other = run.second()[baseline] * ends.stride() + ends.second();
            for (int lane = 0; lane < LANES; lane++) {
                int into = 2 * LANES * (baseline - run.from()) + lane;
                float real = earlier[into];
                float imaginary = earlier[into + LANES];
                for (int at = lane; at < 4 * LANES; at += 2 * LANES) {
                    real += left[one + at] * right[other + at] + left[one + at + LANES] * right[other + at + LANES];
                    imaginary +=
                            left[one + at + LANES] * right[other + at] - left[one + at] * right[other + at + LANES];
                }
                factors[into] = real;
                factors[into + LANES] = imaginary;
            }
        }
    }

    @Override
    public void subtract(Run run, float[] factors, float[] model, float[] residual) {
        int stride = 2 * LANES * run.samples();
        int start = run.from() * stride;
        for (int baseline = 0; baseline < run.to() - run.from(); baseline++) {
            for (int lane = 0; lane < LANES; lane++) {
                float real = factors[2 * LANES * baseline + lane];
                float imaginary = factors[2 * LANES * baseline + lane + LANES];
                for (int at = baseline * stride + lane; at < (baseline + 1) * stride; at += 2 * LANES) {
                    residual[start + at] -= model[at] * real - model[at + LANES] * imaginary;
                    residual[start + at + LANES] -= model[at] * imaginary + model[at + LANES] * real;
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
        for (int baseline = 0; baseline < run.to() - run.from(); baseline++) {
            for (int lane = 0; lane < LANES; lane++) {
                float real = 0;
                float imaginary = 0;
                float power = 0;
                for (int place = baseline * stride + lane; place < (baseline + 1) * stride; place += LANES) {
                    int at = Tile.realIndex(place);
                    float dataReal = residual[2 * start + at] * realWeight[start + place];
                    float dataImaginary = residual[2 * start + at + LANES] * imaginaryWeight[start + place];
                    real += model[at] * dataReal + model[at + LANES] * dataImaginary;
                    imaginary += model[at] * dataImaginary - model[at + LANES] * dataReal;
                    power += (model[at] * model[at] + model[at + LANES] * model[at + LANES])
                            * (realWeight[start + place] + imaginaryWeight[start + place]);
                }
                int into = baseline * PROJECTION * LANES + lane;
                projections[into] = real;
                projections[into + LANES] = imaginary;
                projections[into + 2 * LANES] = power / 2;
            }
        }
    }

    @Override
    public void subtract(Run run, Pair factors, float[] rounded, Pair residuals) {
        float[] model = expanded(run, rounded);
        subtract(run, factors.one(), model, residuals.one());
        subtract(run, factors.other(), model, residuals.other());
    }

    @Override
    public void project(Run run, float[] rounded, Pair residuals, Pair weights, Pair projections) {
        float[] model = expanded(run, rounded);
        project(run, model, residuals.one(), weights.one(), weights.one(), projections.one());
        project(run, model, residuals.other(), weights.other(), weights.other(), projections.other());
    }

    private float[] expanded(Run run, float[] rounded) {
        float[] model = new float[2 * (run.to() - run.from()) * run.samples() * LANES];
        expand(run, rounded, model);
        return model;
    }

    @Override
    public void accumulate(
            Run run, float[] projections, Ends gains, float[] forFirst, float[] forSecond, Ends into, float[] sums) {
        addToFirst(run, projections, 1, gains, forFirst, into, sums);
        addToFirst(run.reversed(), projections, -1, gains.reversed(), forSecond, into.reversed(), sums);
    }

    private static void addToFirst(
            Run run, float[] projections, float sign, Ends gains, float[] table, Ends into, float[] sums) {
        for (int baseline = run.from(); baseline < run.to(); baseline++) {
            int half = Kernels.half(run.first()[baseline], run.second()[baseline]) * (sums.length / 2);
            int row = run.second()[baseline] * gains.stride() + gains.second();
            int sum = run.first()[baseline] * into.stride() + into.first() + half;
            for (int lane = 0; lane < LANES; lane++) {
                int at = (baseline - run.from()) * PROJECTION * LANES + lane;
                float imaginary = sign * projections[at + LANES];
                float a = table[row + lane];
                float b = table[row + lane + LANES];
                sums[sum + lane] += a * projections[at] - b * imaginary;
                sums[sum + lane + LANES] += b * projections[at] + a * imaginary;
                sums[sum + lane + 2 * LANES] += (a * a + b * b) * projections[at + 2 * LANES];
            }
        }
    }

    @Override
    public void couple(Run run, float[] projections, Ends gains, float[] forFirst, Ends into, float[] sums) {
        for (int baseline = run.from(); baseline < run.to(); baseline++) {
            int row = run.second()[baseline] * gains.stride() + gains.second();
            int sum = run.first()[baseline] * into.stride() + into.first() + (baseline & 1) * (sums.length / 2);
            for (int lane = 0; lane < LANES; lane++) {
                float power = projections[((baseline - run.from()) * PROJECTION + 2) * LANES + lane];
                float a = forFirst[row + lane];
                float b = forFirst[row + lane + LANES];
                float c = forFirst[row + lane + 2 * LANES];
                float d = forFirst[row + lane + 3 * LANES];
                sums[sum + lane] += power * (a * c + b * d);
                sums[sum + lane + LANES] += power * (a * d - b * c);
            }
        }
    }

    @Override
    public void addPower(float[] residual, float[] weight, int from, int to, float[] power) {
        for (int place = from; place < to; place++) {
            int at = Tile.realIndex(place);
            power[place - from] +=
                    weight[place] * (residual[at] * residual[at] + residual[at + LANES] * residual[at + LANES]);
        }
    }

    @Override
    public void weigh(float[] weights, int start, int count, float factor, float[] robust, int from, float[] into) {
        for (int offset = 0; offset < count; offset++) {
            into[start + offset] = weights[start + offset] * factor * robust[from + offset];
        }
    }
}
